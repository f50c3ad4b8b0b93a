//! The size of a module that does little but search.

use std::fs;

use super::BUILDS;
use crate::workload::Result;

/// Each engine, and what `regex!($pattern)` is with it.
const ENGINES: [(&str, &str); 5] = [
    ("regex-aot", "regex_aot::regex!($pattern)"),
    ("`fallback = \"deny\"`", "regex_aot::regex!($pattern, fallback = \"deny\")"),
    ("`optimize = \"size\"`", "regex_aot::regex!($pattern, optimize = \"size\")"),
    ("regex-lite", "regex_lite::Regex::new($pattern).ok().unwrap()"),
    ("regex", "regex::Regex::new($pattern).ok().unwrap()"),
];

/// The calls of the Linux program of `size`.
const THREE: &str = r#"
    usize::from(regex!(r"^[\w.+-]+@[\w-]+(?:\.[\w-]+)+$").is_match(text))
        + regex!(r"(\d{4})-(\d{2})-(\d{2})").captures(text).and_then(|it| it.get(2)).map_or(0, |it| it.start())
        + regex!(r"(?i)Tom|Sawyer|Huckleberry|Finn").find_iter(text).count()"#;

/// Calls of `is_match` for `count` of the hundred everyday patterns, evenly spaced.
fn everyday(count: usize) -> String {
    let patterns = include_str!("../../workloads/hundred.txt").lines().step_by(100 / count);
    let calls = patterns.map(|pattern| format!("usize::from(regex!({pattern:?}).is_match(text))"));
    Vec::from_iter(calls).join("\n+ ")
}

pub fn run() -> Result<()> {
    let programs = [
        ("3 patterns", THREE.to_owned()),
        ("10 patterns", everyday(10)),
        ("100 patterns", everyday(100)),
    ];
    println!("| Module, KiB | {} |", ENGINES.map(|(name, _)| name).join(" | "));
    println!("| --- |{}", " ---: |".repeat(ENGINES.len()));
    for build in BUILDS {
        for (name, calls) in &programs {
            let mut line = format!("| {}, {name} |", build.name);
            for (_, regex) in ENGINES {
                let source = format!(
                    "#![no_main]\nmacro_rules! regex {{ ($pattern:literal) => {{ {regex} }} }}\n\
                     #[unsafe(no_mangle)]\npub fn search(text: &str) -> usize {{\n{calls}\n}}\n"
                );
                let bytes = fs::metadata(build.module("small", "size", &source)?)?.len();
                line += &format!(" {:.0} |", bytes as f64 / 1024.0);
            }
            println!("{line}");
        }
    }
    Ok(())
}
