//! Writes a macro invocation for each workload, so that what is measured is what users get.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

#[allow(dead_code, reason = "the benchmark itself uses the rest")]
#[path = "src/workload.rs"]
mod workload;

#[allow(dead_code, reason = "the benchmark itself uses the rest")]
#[path = "src/everyday/collection.rs"]
mod collection;

#[path = "src/rules/lists.rs"]
mod lists;

use workload::{Model, Workload, is_selected};

fn main() -> workload::Result<()> {
    println!("cargo::rerun-if-env-changed=BENCH_DATA");
    println!("cargo::rerun-if-env-changed=BENCH_ONLY");
    println!("cargo::rerun-if-env-changed=BENCH_PATTERNS");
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
    for workload in
        workload::load(&data)?.iter().filter(|workload| is_selected(&workload.id(), &only))
    {
        writeln!(rows, "    ({:?}, || {}),", workload.id(), runner(workload))?;
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("rows.rs"), rows + "]\n")?;
    fs::write(out.join("rules.rs"), rules(&data, &only)?)?;
    let splitters = fs::read_to_string(data.join("patterns/tokenizers.txt")).unwrap_or_default();
    fs::write(out.join("splitters.rs"), regexes(&splitters))?;
    fs::write(out.join("hunt.rs"), regexes(&handed_over("BENCH_HUNT")?.unwrap_or_default()))?;
    fs::write(out.join("worth.rs"), handed_over("BENCH_WORTH")?.unwrap_or("&[]".to_owned()))?;
    Ok(fs::write(out.join("everyday.rs"), everyday(&data, &only)?)?)
}

/// The file that `variable` names, which a mode has written before building the benchmark again.
fn handed_over(variable: &str) -> workload::Result<Option<String>> {
    println!("cargo::rerun-if-env-changed={variable}");
    let Ok(path) = env::var(variable) else { return Ok(None) };
    println!("cargo::rerun-if-changed={path}");
    workload::read(Path::new(&path)).map(Some)
}

/// An invocation for each line.
fn regexes(patterns: &str) -> String {
    let invocations =
        patterns.lines().map(|pattern| format!("    regex_aot::regex!({pattern:?}),\n"));
    format!("&[\n{}]\n", String::from_iter(invocations))
}

fn rules(data: &Path, only: &[&str]) -> workload::Result<String> {
    let mut source = String::from("&[\n");
    for lists::List { name, classifies, patterns } in lists::load(data)? {
        let set = if classifies {
            format!("Set::Classifies(regex_aot::regex_set!({patterns:?}))")
        } else {
            format!("Set::Scans(regex_aot::bytes::regex_set!({patterns:?}, unicode = false))")
        };
        if is_selected(&format!("rules/{name}"), only) {
            writeln!(source, "    ({name:?}, {set}),")?;
        }
    }
    Ok(source + "]\n")
}

fn everyday(data: &Path, only: &[&str]) -> workload::Result<String> {
    let count = match env::var("BENCH_PATTERNS") {
        Ok(count) => count.parse().map_err(|_| format!("BENCH_PATTERNS is no number: {count}"))?,
        Err(_) => collection::DEFAULT_PATTERNS,
    };
    println!("cargo::rustc-env=BENCH_PATTERN_COUNT={count}");
    let mut source = String::from("&[\n");
    for collection::Collection { name, unicode, entries } in collection::load(data, count)? {
        if is_selected(&format!("everyday/{name}"), only) {
            let (module, option) =
                if unicode { ("", "") } else { ("bytes::", ", unicode = false") };
            writeln!(source, "({name:?}, &[")?;
            for entry in entries {
                writeln!(source, "    regex_aot::{module}regex!({:?}{option}),", entry.pattern)?;
            }
            source += "]),\n";
        }
    }
    Ok(source + "]\n")
}

fn runner(workload: &Workload) -> String {
    let (module, prefix) = if workload.unicode { ("", "Str") } else { ("bytes::", "Bytes") };
    let mut options = String::new();
    for (wanted, option) in [
        (!workload.unicode, ", unicode = false"),
        (workload.case_insensitive, ", case_insensitive"),
        (workload.boolean, ", boolean"),
        (workload.backtrack, ", backtrack"),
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
        [one] => format!("{prefix}Regex(|| regex_aot::{module}regex!({one:?}{options}))"),
        many => format!("{prefix}Set(|| regex_aot::{module}regex_set!({many:?}{options}))"),
    };
    format!("crate::model::bind({searcher}, crate::model::{model})")
}
