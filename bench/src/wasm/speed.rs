//! The suites' rows in a module, on whole texts and by line.

use std::path::Path;
use std::process::Command;

use super::{BUILDS, package};
use crate::summary::{mean, ratio_text};
use crate::timing::Effort;
use crate::workload::{self, Model, Result, Workload, root};
use crate::{data_folder, haystack};

/// The bytes of a text that are searched, and those that `regex-lite` has time for.
const TEXT: usize = 1 << 20;
const START: usize = 16 << 10;

/// One way to search one workload's text.
struct Search {
    name: String,
    row: usize,
    by_line: bool,
}

/// In MB/s.
struct Speeds<'s> {
    search: &'s Search,
    ours: f64,
    regex: f64,
    lite: Option<f64>,
}

impl Speeds<'_> {
    fn over_regex(&self) -> Option<f64> {
        Some(self.ours / self.regex)
    }

    fn over_lite(&self) -> Option<f64> {
        Some(self.ours / self.lite?)
    }
}

/// The whole lines among the first `most` bytes.
fn first_lines(text: &str, most: usize) -> &str {
    let newline = text.as_bytes().get(..most).and_then(|it| it.iter().rposition(|&it| it == b'\n'));
    newline.map_or(text, |newline| &text[..=newline])
}

fn row_source(workload: &Workload) -> String {
    let Workload { unicode, case_insensitive, .. } = workload;
    format!(
        "{}, {:?}, unicode = {unicode}, case_insensitive = {case_insensitive}, counts_groups = {};\n",
        if *unicode { "[] identity" } else { "[bytes] str::as_bytes" },
        workload.patterns[0],
        matches!(workload.model, Model::CountCaptures | Model::GrepCaptures),
    )
}

pub fn run(filters: &[String], effort: Effort) -> Result<()> {
    let mut workloads = workload::load(data_folder())?;
    workloads.retain(|it| {
        let suits_regex = it.patterns.len() == 1 && !["operators", "cliffs"].contains(&&*it.suite);
        suits_regex && workload::is_selected(&it.id(), filters)
    });
    if workloads.is_empty() {
        return Err(format!("no row's suite/name holds any of {filters:?}").into());
    }
    let (package, mut searches) = (package()?, Vec::new());
    for (row, workload) in workloads.iter().enumerate() {
        let text = haystack::load(workload)?;
        package.write(&format!("texts/{row}.text"), first_lines(&text, TEXT))?;
        package.write(&format!("texts/{row}.start"), first_lines(&text, START))?;
        if !matches!(workload.model, Model::Grep | Model::GrepCaptures) {
            searches.push(Search { name: workload.id(), row, by_line: false });
        }
        searches.push(Search { name: format!("{}, by line", workload.id()), row, by_line: true });
    }
    let rows = String::from_iter(workloads.iter().map(row_source));
    let source = format!("{}rows! {{\n{rows}}}\n", include_str!("../../wasm/speed.rs"));
    for build in BUILDS {
        let module = build.module("release", "speed", &source)?;
        print(build.name, &measure(&module, &searches, effort)?);
    }
    Ok(())
}

fn measure<'s>(module: &Path, searches: &'s [Search], effort: Effort) -> Result<Vec<Speeds<'s>>> {
    let mut node = Command::new("node");
    // Otherwise the first calls would run as unoptimised code.
    node.arg("--no-liftoff").arg(root().join("bench/wasm/time.mjs"));
    node.arg(module).arg(effort.turns.to_string());
    node.args(searches.iter().map(|it| format!("{}:{}", it.row, u8::from(it.by_line))));
    let (output, mut all) = (package()?.run(&mut node)?, Vec::new());
    for (search, line) in searches.iter().zip(output.lines()) {
        let [ours, regex, lite] = Vec::from_iter(line.split(' ').flat_map(str::parse))[..] else {
            return Err(format!("unexpected output from node: {line}").into());
        };
        all.push(Speeds { search, ours, regex, lite: (lite > 0.0).then_some(lite) });
    }
    Ok(all)
}

fn print(build: &str, all: &[Speeds<'_>]) {
    println!("| {build} (MB/s) | regex-aot | regex | regex-lite | × regex |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    for speeds @ Speeds { search, ours, regex, lite } in all {
        let lite = lite.map_or("-".to_owned(), |lite| format!("{lite:.1}"));
        let ratio = ratio_text(speeds.over_regex());
        println!("| {:<36} | {ours:>6.0} | {regex:>6.0} | {lite:>6} | {ratio:>6} |", search.name);
    }
    println!("\n| {build} | Rows | × regex | × regex-lite | Behind regex | Lowest × regex |");
    println!("| --- | ---: | ---: | ---: | ---: | --- |");
    for (name, by_line) in [("Whole texts", Some(false)), ("By line", Some(true)), ("All", None)] {
        let rows = Vec::from_iter(all.iter().filter(|it| by_line != Some(!it.search.by_line)));
        let ratios = rows.iter().map(|it| (it.ours / it.regex, &it.search.name));
        let Some((lowest, worst)) = ratios.min_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
        println!(
            "| {name} | {} | {} | {} | {} | {lowest:.2} ({worst}) |",
            rows.len(),
            ratio_text(mean(&rows, |it| it.over_regex())),
            ratio_text(mean(&rows, |it| it.over_lite())),
            rows.iter().filter(|it| it.ours < it.regex).count(),
        );
    }
    println!();
}
