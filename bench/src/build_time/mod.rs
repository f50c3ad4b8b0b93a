//! What patterns add to a build.

mod programs;

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::data_folder;
use crate::scratch::Package;
use crate::timing::median;
use crate::workload::{Result, is_selected, read, root};

pub fn run(filters: &[String]) -> Result<()> {
    let path = root().join("bench/workloads/hundred.txt");
    let everyday = read(&path)?;
    let everyday: Vec<&str> = everyday.lines().collect();
    let parts: [(&str, &dyn Fn() -> Result<()>); 4] = [
        ("compiler", &|| compiler(&path, &everyday)),
        ("patterns", &|| programs::patterns(&everyday)),
        ("lexer", &programs::lexer),
        ("rules", &programs::rules),
    ];
    parts.iter().filter(|(name, _)| is_selected(name, filters)).try_for_each(|(_, run)| run())
}

/// The compiler alone, without rustc.
fn compiler(path: &Path, everyday: &[&str]) -> Result<()> {
    let probe = Package::new("probe", "regex-compile = { path = 'ROOT/regex-compile' }")?;
    probe.write("src/main.rs", include_str!("../../programs/probe.rs"))?;
    probe.cargo(&["build"])?;
    expansions(&probe, path, everyday)?;
    bundles(&probe, everyday)
}

/// The seconds that the probe reports for each job in `input`.
fn times(probe: &Package, input: &Path) -> Result<Vec<f64>> {
    let mut command = Command::new(probe.folder.join("target/debug/probe"));
    let report = probe.run(command.arg(input).env("OUT_DIR", probe.folder.join("out")))?;
    report
        .lines()
        .filter(|line| !line.starts_with("cargo:"))
        .map(|line| Ok(line.parse()?))
        .collect()
}

fn expansions(probe: &Package, path: &Path, patterns: &[&str]) -> Result<()> {
    let times = times(probe, path)?;
    let mut ranked: Vec<_> = times.iter().copied().zip(patterns).collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    println!("From pattern to Rust source, unoptimised:\n");
    println!("- median: {:.1} ms (under 20)", median(times) * 1e3);
    for (time, pattern) in ranked.iter().take(3) {
        println!("- among the slowest: {:.0} ms (under 1,000) for `{pattern}`", time * 1e3);
    }
    for pattern in [r"\w{20}", r"\p{L}{8,13}", "[ab]*a[ab]{30}"] {
        let time = self::times(probe, &probe.write("alone.txt", pattern)?)?[0];
        println!("- alone: {:.0} ms (under 300) for `{pattern}`", time * 1e3);
    }
    Ok(())
}

/// Keys and patterns as the body of a TOML table.
fn table(patterns: impl Iterator<Item = String>) -> String {
    let line = |(n, pattern)| format!("P{n} = {}\n", toml::Value::String(pattern));
    patterns.enumerate().map(line).collect()
}

fn bundles(probe: &Package, everyday: &[&str]) -> Result<()> {
    println!("\n| Bundle, unoptimised | Cold | Cached |\n| --- | ---: | ---: |");
    let measure = |name: &str, bundle: String| -> Result<f64> {
        let out = probe.folder.join("out");
        if out.exists() {
            fs::remove_dir_all(&out)?;
        }
        fs::create_dir(out)?;
        let path = probe.write("bundle.toml", &bundle)?;
        let (cold, cached) = (times(probe, &path)?[0], times(probe, &path)?[0]);
        println!("| {name} | {cold:.2} s | {cached:.2} s |");
        Ok(cold)
    };

    let shared = data_folder().join("patterns");
    if shared.exists() {
        let ascii = "[options]\nunicode = false\nbytes = true\n";
        let secrets = table(read(&shared.join("secrets.txt"))?.lines().map(str::to_owned));
        measure("secrets.txt as a set (10 s, 1 s)", format!("{ascii}[set.SECRETS]\n{secrets}"))?;
        let words = read(&shared.join("dictionary.txt"))?.lines().collect::<Vec<_>>().join("|");
        let words = table([words].into_iter());
        measure(
            "dictionary.txt as one alternation (10 s, 1 s)",
            format!("{ascii}[regex]\n{words}"),
        )?;
    }
    // A group name makes each copy a different pattern of the same difficulty.
    let copies = |copies: usize| {
        let copy = |n| everyday.iter().map(move |pattern| format!("(?<copy{n}>{pattern})"));
        format!("[regex]\n{}", table((0..copies).flat_map(copy)))
    };
    let hundred = measure("100 everyday patterns", copies(1))?;
    let thousand = measure("1,000 everyday patterns", copies(10))?;
    println!("\nTen times the patterns take {:.1} times as long (at most 12).", thousand / hundred);
    Ok(())
}
