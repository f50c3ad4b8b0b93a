//! Writes a macro invocation for each workload, so that what is measured is what users get.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

#[allow(dead_code, reason = "the benchmark itself uses the rest")]
#[path = "src/workload.rs"]
mod workload;

use workload::{Model, Workload};

fn main() -> workload::Result<()> {
    println!("cargo::rerun-if-env-changed=BENCH_DATA");
    println!("cargo::rerun-if-env-changed=BENCH_ONLY");
    println!("cargo::rerun-if-changed=workloads");
    let data = workload::root().join(env::var("BENCH_DATA").unwrap_or("../shared/bench".into()));
    println!("cargo::rustc-env=BENCH_DATA_FOLDER={}", data.display());
    let listing = data.join("workloads.toml");
    if listing.exists() {
        println!("cargo::rerun-if-changed={}", listing.display());
        println!("cargo::rerun-if-changed={}", data.join("patterns").display());
    } else if env::var_os("BENCH_DATA").is_some() {
        return Err(format!("BENCH_DATA is set, but there is no {}", listing.display()).into());
    }

    let only = env::var("BENCH_ONLY").unwrap_or_default();
    let only: Vec<&str> = only.split(',').collect();
    let mut rows = String::from("&[\n");
    for workload in workload::load(&data)?.iter().filter(|workload| workload.is_selected(&only)) {
        writeln!(rows, "    ({:?}, || {}),", workload.id(), runner(workload))?;
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("rows.rs"), rows + "]\n")?)
}

fn runner(workload: &Workload) -> String {
    let (module, prefix) = if workload.unicode { ("", "Str") } else { ("bytes::", "Bytes") };
    let mut options = String::new();
    for (wanted, option) in [
        (!workload.unicode, ", unicode = false"),
        (workload.case_insensitive, ", case_insensitive"),
        (workload.boolean, ", boolean"),
    ] {
        options += if wanted { option } else { "" };
    }
    let model = match workload.model {
        Model::Count => "count",
        Model::CountSpans => "count_spans",
        Model::CountCaptures => "count_captures",
        Model::Grep => "grep",
        Model::GrepCaptures => "grep_captures",
    };
    let searcher = match workload.patterns.as_slice() {
        [one] => format!("{prefix}Regex::new(|| regex_aot::{module}regex!({one:?}{options}))"),
        many => format!("{prefix}Set(|| regex_aot::{module}regex_set!({many:?}{options}))"),
    };
    format!("model::bind({searcher}, model::{model})")
}
