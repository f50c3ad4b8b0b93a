//! What patterns add to a program, on Linux and in flash.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::scratch::{CAPTURES, IS_MATCH, Package, program_using};
use crate::workload::{Result, root};

const LINUX_PROFILE: &str = "[profile.release]\nlto = true\nstrip = true";
const FLASH_TARGET: &str = "thumbv7m-none-eabi";

/// `regex` cannot link without an allocator. This one adds next to nothing to its size.
const NO_HEAP: &str = "struct Heap;
    #[global_allocator]
    static HEAP: Heap = Heap;
    unsafe impl core::alloc::GlobalAlloc for Heap {
        unsafe fn alloc(&self, _: core::alloc::Layout) -> *mut u8 { black_box(0 as *mut u8) }
        unsafe fn dealloc(&self, _: *mut u8, _: core::alloc::Layout) {}
    }\n";

/// A definition of `regex!` in which `$pattern` becomes `body`.
fn define(body: &str) -> String {
    format!("macro_rules! regex {{ ($pattern:literal) => {{ {body} }} }}\n")
}

fn at_run_time(module: &str) -> String {
    define(&format!("{module}::Regex::new($pattern).ok().unwrap()"))
}

/// The bytes of code and constants, and of static RAM, by `size` from binutils.
fn sections(package: &Package, binary: &Path) -> Result<(i64, i64)> {
    let report = package.run(Command::new("size").arg("-B").arg(binary))?;
    let numbers = report.lines().skip(1).flat_map(str::split_whitespace).take(3).map(str::parse);
    match numbers.collect::<std::result::Result<Vec<i64>, _>>()?[..] {
        [text, data, bss] => Ok((text + data, data + bss)),
        _ => Err(format!("unexpected output from size: {report}").into()),
    }
}

/// Builds the programs, and prints what each adds to the first.
fn compare(package: &Package, programs: &[(&str, String)], target: Option<&str>) -> Result<()> {
    for (index, (_, source)) in programs.iter().enumerate() {
        package.write(&format!("src/bin/p{index}.rs"), source)?;
    }
    let mut build = Command::new(target.map_or("cargo".into(), |_| root().join(".ci/cross")));
    package.run(build.args(target).args(["build", "--release"]))?;
    let folder = package.folder.join("target").join(target.unwrap_or("")).join("release");
    let measure = |index: usize| -> Result<[i64; 3]> {
        let binary = folder.join(format!("p{index}"));
        let (code, ram) = sections(package, &binary)?;
        Ok([fs::metadata(&binary)?.len().try_into()?, code, ram])
    };
    println!("| {} | File, KiB | Code and tables, bytes | Static data, bytes |", programs[0].0);
    println!("| --- | ---: | ---: | ---: |");
    let base = measure(0)?;
    for (index, (name, _)) in programs.iter().enumerate().skip(1) {
        let sizes = measure(index)?;
        let [file, code, ram] = [0, 1, 2].map(|column| sizes[column] - base[column]);
        println!("| {name} | {:.1} | {code} | {ram} |", file as f64 / 1024.0);
    }
    println!();
    Ok(())
}

fn linux() -> Result<()> {
    let manifest = &format!(
        "regex-aot = {{ path = 'ROOT' }}\nregex = '1.13'\nregex-lite = '0.1'\n{LINUX_PROFILE}"
    );
    let three = |definition: String| definition + include_str!("../programs/linux.rs");
    let grouped = r"(\w+)=(\w+|\d+\.\d+)(?:;(.*))?";
    let many = |class: &str, count: usize| {
        program_using((0..count).map(|n| format!("^{class}+={n}$")), IS_MATCH)
    };
    let programs = [
        ("Added on Linux (LTO, stripped)", program_using([""; 0], "")),
        (
            "Three patterns, regex-aot (at most 40 KiB)",
            three(define("regex_aot::regex!($pattern)")),
        ),
        (
            "Three patterns, regex-aot with `optimize = \"size\"`",
            three(define("regex_aot::regex!($pattern, optimize = \"size\")")),
        ),
        ("Three patterns, regex-lite", three(at_run_time("regex_lite"))),
        ("Three patterns, regex", three(at_run_time("regex"))),
        // The first two of these are alike if unused groups are not linked.
        ("No groups, `is_match`", program_using([r"\w+=(?:\w+|\d+\.\d+)(?:;.*)?"], IS_MATCH)),
        ("Groups, `is_match`", program_using([grouped], IS_MATCH)),
        ("Groups, `captures`", program_using([grouped], CAPTURES)),
        // The gap within each pair is alike if the table is carried once.
        ("One pattern with `[0-9A-Za-z_]`", many("[0-9A-Za-z_]", 1)),
        ("One pattern with `\\w`", many(r"\w", 1)),
        ("100 patterns with `[0-9A-Za-z_]`", many("[0-9A-Za-z_]", 100)),
        ("100 patterns with `\\w`", many(r"\w", 100)),
    ];
    compare(&Package::new("linux", manifest)?, &programs, None)?;
    // A package of its own, since Cargo would unite the features.
    let fewest = "regex = { version = '1.13', default-features = false, \
                  features = ['std', 'unicode-perl', 'unicode-case'] }";
    let programs = [
        programs[0].clone(),
        ("Three patterns, regex with only the features they need", three(at_run_time("regex"))),
    ];
    compare(&Package::new("fewest", &format!("{fewest}\n{LINUX_PROFILE}"))?, &programs, None)
}

fn flash() -> Result<()> {
    let manifest = "regex-aot = { path = 'ROOT', default-features = false, features = ['macros'] }\n\
                    regex = { version = '1.13', default-features = false }\n\
                    [profile.release]\nopt-level = 's'\nlto = true\nstrip = true\ncodegen-units = 1";
    let start = include_str!("../programs/flash_start.rs");
    let three = |prelude: String| [start, &prelude, include_str!("../programs/flash.rs")].concat();
    let programs = [
        (
            "Added on a Cortex-M3 (opt-level s, LTO)",
            format!("{start}fn work(text: &[u8]) -> usize {{ text.len() }}"),
        ),
        (
            "regex-aot with `optimize = \"size\"` (at most 1,500 bytes)",
            three(define("regex_aot::bytes::regex!($pattern, optimize = \"size\")")),
        ),
        ("regex-aot (at most 4,096 bytes)", three(define("regex_aot::bytes::regex!($pattern)"))),
        ("regex, no features, less its allocator", three(at_run_time("regex::bytes") + NO_HEAP)),
    ];
    compare(&Package::new("flash", manifest)?, &programs, Some(FLASH_TARGET))?;
    println!("regex-lite needs the standard library, so it has no row for flash.");
    Ok(())
}

pub fn run() -> Result<()> {
    linux()?;
    flash()
}
