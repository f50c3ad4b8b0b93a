//! The everyday calls and the long texts, through standalone source.

use std::fmt::Write;

use super::{Pattern, generate};
use crate::everyday::collection::{self, DEFAULT_PATTERNS};
use crate::everyday::read_lines;
use crate::scratch::Package;
use crate::summary::{mean, ratio_text};
use crate::workload::{self, Model, Result, is_selected, root};
use crate::{data_folder, haystack};

/// Standalone source has no `replace_all`, which needs a heap.
const METHODS: &[&str] = &["is_match", "find", "find_iter", "captures", "captures_iter", "split"];
/// How many of a suite's slowest calls are shown.
const SHOWN: usize = 4;

struct Job {
    pattern: String,
    unicode: bool,
    methods: &'static [&'static str],
    text: String,
    by_line: bool,
}

/// Patterns that share a file.
struct Suite {
    name: String,
    jobs: Vec<Job>,
}

/// One method of one pattern: its speed over that of each peer.
struct Call<'c> {
    suite: &'c str,
    pattern: &'c str,
    method: &'c str,
    regex: f64,
    lite: Option<f64>,
}

fn suites(filters: &[String]) -> Result<Vec<Suite>> {
    let mut suites = Vec::new();
    for collection in collection::load(data_folder(), DEFAULT_PATTERNS)? {
        let job = |entry: collection::Entry| {
            let (text, unicode) = (read_lines(&entry.lines)?.join("\n"), collection.unicode);
            Ok(Job { pattern: entry.pattern, unicode, methods: METHODS, text, by_line: true })
        };
        let jobs = collection.entries.into_iter().map(job).collect::<Result<_>>()?;
        suites.push(Suite { name: format!("everyday/{}", collection.name), jobs });
    }
    let mut rows = workload::load(data_folder())?;
    // The peers have neither sets that iterate nor the further operators.
    rows.retain(|row| {
        row.patterns.len() == 1
            && regex::bytes::RegexBuilder::new(&row.patterns[0])
                .unicode(row.unicode)
                .size_limit(1 << 30)
                .build()
                .is_ok()
            && !row.boolean
    });
    for rows in rows.chunk_by(|a, b| a.suite == b.suite) {
        let job = |row: &workload::Workload| {
            let methods: &[&str] = match row.model {
                Model::Count | Model::CountSpans => &["find_iter"],
                Model::CountCaptures | Model::GrepCaptures => &["captures_iter"],
                Model::Grep => &["is_match"],
            };
            let pattern =
                [if row.case_insensitive { "(?i)" } else { "" }, &row.patterns[0]].concat();
            let by_line = matches!(row.model, Model::Grep | Model::GrepCaptures);
            Ok(Job { pattern, unicode: row.unicode, methods, text: haystack::load(row)?, by_line })
        };
        let jobs = rows.iter().map(job).collect::<Result<_>>()?;
        suites.push(Suite { name: format!("long/{}", rows[0].suite), jobs });
    }
    suites.retain(|suite| is_selected(&suite.name, filters));
    Ok(suites)
}

/// Writes the program, and gives the jobs that it has.
fn write_program<'s>(package: &Package, suites: &'s [Suite]) -> Result<Vec<(&'s Suite, &'s Job)>> {
    let timing = root().join("bench/src/timing.rs");
    let mut head = format!("#[allow(dead_code)]\n#[path = {timing:?}]\nmod timing;\n");
    let (mut calls, mut list, mut jobs) = (String::new(), String::new(), Vec::new());
    for (number, suite) in suites.iter().enumerate() {
        let patterns =
            suite.jobs.iter().map(|job| Pattern { text: &job.pattern, unicode: job.unicode });
        let (module, mut kinds) = (format!("suite{number}"), Vec::new());
        writeln!(head, "mod {module};")?;
        for index in generate(package, &module, &Vec::from_iter(patterns))? {
            let job @ Job { pattern, unicode, methods, text, by_line } = &suite.jobs[index];
            let first = suite.jobs.iter().position(|other| other.text == *text).unwrap_or(index);
            let text = package.write(&format!("texts/{number}-{first}"), text)?;
            let fields = format!(
                "unicode: {unicode}, methods: &{methods:?}, text: {text:?}, by_line: {by_line}"
            );
            writeln!(list, "Job {{ pattern: {pattern:?}, ours: {module}::P{index}_, {fields} }},")?;
            if !kinds.contains(unicode) {
                kinds.push(*unicode);
                let arguments = if *unicode { ", identity" } else { "::bytes, str::as_bytes" };
                writeln!(calls, "calls!({module}{arguments});")?;
            }
            jobs.push((suite, job));
        }
    }
    let program = include_str!("../../programs/standalone.rs");
    package.write("src/calls.rs", &calls)?;
    package.write("src/main.rs", &format!("{head}const JOBS: &[Job] = &[\n{list}];\n{program}"))?;
    Ok(jobs)
}

pub fn run(filters: &[String], is_quick: bool, lists_all: bool) -> Result<()> {
    let package = Package::new("standalone", "regex = '1.13'\nregex-lite = '0.1'")?;
    let suites = suites(filters)?;
    let jobs = write_program(&package, &suites)?;
    let report =
        package.cargo(&["run", "--release", "--", "quick"][..3 + usize::from(is_quick)])?;
    let mut calls = Vec::new();
    for line in report.lines() {
        let [index, method, ours, regex, lite] = Vec::from_iter(line.split(' '))[..] else {
            return Err(format!("unexpected output: {line}").into());
        };
        let ((suite, job), ours) = (jobs[index.parse::<usize>()?], ours.parse::<f64>()?);
        let (regex, lite) = (regex.parse::<f64>()? / ours, lite.parse::<f64>()? / ours);
        let lite = Some(lite).filter(|&ratio| ratio > 0.0);
        calls.push(Call { suite: &suite.name, pattern: &job.pattern, method, regex, lite });
    }

    println!("Speed over that of each peer, as geometric means and at worst:\n");
    println!(
        "| Suite | Stand alone | × regex | Worst | × regex-lite | Worst |\n| --- |{}",
        " ---: |".repeat(5)
    );
    calls.sort_by(|a, b| a.regex.total_cmp(&b.regex));
    let kinds = ["everyday", "long"].into_iter();
    for name in suites.iter().map(|suite| &*suite.name).chain(kinds) {
        let own = Vec::from_iter(calls.iter().filter(|call| call.suite.starts_with(name)));
        let of = |ratio: fn(&&Call<'_>) -> Option<f64>| {
            let worst = own.iter().filter_map(ratio).min_by(f64::total_cmp);
            format!("{} | {}", ratio_text(mean(&own, ratio)), ratio_text(worst))
        };
        let standing = jobs.iter().filter(|(suite, _)| suite.name.starts_with(name)).count();
        let all: usize =
            suites.iter().filter(|it| it.name.starts_with(name)).map(|it| it.jobs.len()).sum();
        println!(
            "| {name} | {standing} of {all} | {} | {} |",
            of(|it| Some(it.regex)),
            of(|it| it.lite)
        );
    }
    println!(
        "\n| Suite | Method | × regex | × regex-lite | Pattern |\n| --- | --- | ---: | ---: | --- |"
    );
    for suite in &suites {
        let own = calls.iter().filter(|call| call.suite == suite.name);
        for Call { suite, pattern, method, regex, lite } in
            own.take(if lists_all { usize::MAX } else { SHOWN })
        {
            println!(
                "| {suite} | {method} | {regex:.2} | {} | `{pattern:.120}` |",
                ratio_text(*lite)
            );
        }
    }
    Ok(())
}
