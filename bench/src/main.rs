//! Measures regex-aot beside other engines. README.md has the method.

#![allow(deprecated, reason = "the macros warn of real and generated patterns that are suspect")]

mod build_time;
mod calls;
mod chart;
mod costs;
mod engines;
mod everyday;
mod firmware;
mod haystack;
mod heap;
mod hunt;
#[cfg(feature = "logos")]
mod lexers;
mod model;
mod rules;
mod scaling;
mod scratch;
mod size;
mod speed;
mod stalls;
mod standalone;
mod summary;
mod timing;
mod wasm;
mod workload;
mod worth;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use lexopt::{Arg, ValueExt};

use timing::Effort;
use workload::Result;

const USAGE: &str = "\
usage: regex-aot-bench [MODE] [--quick] [--all] [--out FILE] [FILTER...]

  speed       MB/s and ratios for each row and suite (the default)
  chart       the same, drawn to --out (default: docs/performance.svg)
  everyday    real patterns, one line at a time; --all lists every call
  hunt        generated patterns beside `regex`; it takes a seed and a count, or patterns
  rules       sets as lists of rules, beside Hyperscan and regex-filtered
  lexers      lexers beside logos, and splitters beside `regex`; it needs the feature `logos`
  worth       every suite without each mechanism in turn; a FILTER chooses among those
  scaling     longer haystacks, two threads, and text that defeats a prefilter
  stalls      a long branch that fails after every match, as a pattern, a set and a lexer
  costs       each engine on its own, for the cost model
  size        what patterns add to a Linux program and to flash
  firmware    flash, stack and instructions on an emulated Cortex-M3, beside re2c and logos
  wasm        the rows in WebAssembly, beside `regex` and `regex-lite`; `size` measures only modules
  standalone  source with no dependency, beside the same two; `weight` measures only builds and size
  build-time  what `compiler`, `patterns`, `lexer` and `rules` add to a build

A FILTER keeps the rows whose suite/name holds it. --quick takes fewer samples.";

/// Where the shared workloads and haystacks are, if they are anywhere.
fn data_folder() -> &'static Path {
    Path::new(env!("BENCH_DATA_FOLDER"))
}

fn run() -> Result<()> {
    let mut effort = Effort::FULL;
    let mut out = workload::root().join("docs/performance.svg");
    let mut lists_all = false;
    let mut words = Vec::new();
    let mut parser = lexopt::Parser::from_env();
    while let Some(arg) = parser.next()? {
        match arg {
            Arg::Long("quick") => effort = Effort::QUICK,
            Arg::Long("all") => lists_all = true,
            Arg::Long("out") => out = PathBuf::from(parser.value()?),
            Arg::Value(word) => words.push(word.string()?),
            Arg::Short('h') | Arg::Long("help") => {
                println!("{USAGE}");
                return Ok(());
            }
            _ => return Err(format!("{}\n{USAGE}", arg.unexpected()).into()),
        }
    }
    match words.first().map(String::as_str) {
        Some("speed") => speed::run(&words[1..], effort).map(drop),
        Some("chart") => chart::write(&speed::run(&words[1..], effort)?, &out),
        Some("everyday") => everyday::run(&words[1..], effort, lists_all),
        Some("hunt") => hunt::run(&words[1..], lists_all),
        Some("rules") => rules::run(&words[1..], effort),
        #[cfg(feature = "logos")]
        Some("lexers") => lexers::run(effort),
        #[cfg(not(feature = "logos"))]
        Some("lexers") => Err("`lexers` needs `--features logos`".into()),
        Some("worth") => worth::run(&words[1..], effort),
        Some("scaling") => scaling::run(effort),
        Some("stalls") => stalls::run(effort),
        Some("costs") => costs::run(effort),
        Some("size") => size::run(),
        Some("firmware") => firmware::run(),
        Some("wasm") => wasm::run(&words[1..], effort),
        Some("standalone") => standalone::run(&words[1..], effort, lists_all),
        Some("build-time") => build_time::run(&words[1..]),
        _ => speed::run(&words, effort).map(drop),
    }
}

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
