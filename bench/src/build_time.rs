//! What patterns add to a build.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::data_folder;
use crate::scratch::{CAPTURES, Package, program_using};
use crate::timing::median;
use crate::workload::{Result, read, root};

/// Cargo compiles a dependency incrementally only if it comes from a path, as `regex` does not.
const AS_IF_PUBLISHED: &str = "[profile.dev.package.'*']\nincremental = false";
/// How many times each program is built.
const TURNS: usize = 3;

pub fn run() -> Result<()> {
    let path = root().join("bench/workloads/hundred.txt");
    let everyday = read(&path)?;
    let everyday: Vec<&str> = everyday.lines().collect();
    let probe = Package::new("probe", "regex-compile = { path = 'ROOT/regex-compile' }")?;
    probe.write("src/main.rs", include_str!("../programs/probe.rs"))?;
    probe.cargo(&["build"])?;
    expansions(&probe, &path, &everyday)?;
    bundles(&probe, &everyday)?;
    rebuilds(&everyday)
}

/// The processor time of one build, in seconds, by the shell's own account of its children.
fn build(package: &Package, profile: &str) -> Result<f64> {
    let script =
        format!("unset CARGO_INCREMENTAL; cargo build --offline --profile {profile} && times");
    let report = package.run(Command::new("sh").args(["-c", &script]))?;
    let seconds = |time: &str| -> Result<f64> {
        let (minutes, seconds) =
            time.trim_end_matches('s').split_once('m').ok_or("`times` gave no time")?;
        Ok(60.0 * minutes.parse::<f64>()? + seconds.parse::<f64>()?)
    };
    report.lines().last().unwrap_or_default().split_whitespace().map(seconds).sum()
}

/// The same program on both crates, with Cargo's defaults for each profile.
fn rebuilds(patterns: &[&str]) -> Result<()> {
    let source = program_using(patterns, CAPTURES);
    let contenders = [
        (
            Package::new(
                "hundred",
                &format!("regex-aot = {{ path = 'ROOT' }}\n{AS_IF_PUBLISHED}"),
            )?,
            source.clone(),
        ),
        (Package::new("hundred-peer", "regex = '1.13'")?, source.replace("regex_aot::", "regex::")),
    ];
    println!("\n| {} patterns, processor time | regex-aot | `regex` | Ratio |", patterns.len());
    println!("| --- | ---: | ---: | ---: |");
    for profile in ["dev", "release"] {
        // For each kind of build and each contender, the time in each turn.
        let mut times: [[Vec<f64>; 2]; 2] = Default::default();
        for (index, (package, source)) in contenders.iter().enumerate().cycle().take(2 * TURNS) {
            package.write("src/main.rs", source)?;
            package.cargo(&["fetch"])?;
            package.cargo(&["clean"])?;
            times[0][index].push(build(package, profile)?);
            package.write("src/main.rs", &source.replace("text.len();", "text.len() + 1;"))?;
            times[1][index].push(build(package, profile)?);
        }
        for (kind, times) in ["from clean", "after an edit"].into_iter().zip(times) {
            let [ours, theirs] = times.map(median);
            println!("| {profile}, {kind} | {ours:.1} s | {theirs:.1} s | {:.2} |", ours / theirs);
        }
    }
    Ok(())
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
