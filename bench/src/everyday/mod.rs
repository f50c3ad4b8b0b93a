//! The `everyday` suite: real patterns, called on one line at a time through the ordinary methods.

#[allow(dead_code, reason = "the build script uses the rest")]
pub mod collection;

use std::hint::black_box;

use self::collection::{Collection, Entry, Lines, spread};
use crate::calls::{Calls, METHODS};
use crate::engines::SIZE_LIMIT;
use crate::summary::{mean, ratio_text};
use crate::timing::{Effort, take_turns};
use crate::workload::{self, Result};
use crate::{data_folder, haystack};

/// How many lines each pattern is called on.
const LINES: usize = 2000;
/// How many of a collection's slowest calls are shown.
const SHOWN: usize = 8;

/// Each collection's name and compiled patterns.
type Compiled = (&'static str, &'static [&'static (dyn Calls + Sync)]);

static COMPILED: &[Compiled] = include!(concat!(env!("OUT_DIR"), "/everyday.rs"));

/// One method of one pattern, in nanoseconds for each line.
struct Timing<'c> {
    pattern: &'c str,
    method: usize,
    ours: f64,
    theirs: f64,
}

impl Timing<'_> {
    fn ratio(&self) -> f64 {
        self.theirs / self.ours
    }
}

pub fn run(filters: &[String], effort: Effort, lists_all: bool) -> Result<()> {
    let collections = collection::load(data_folder(), env!("BENCH_PATTERN_COUNT").parse()?)?;
    let mut results = Vec::new();
    for collection in &collections {
        let compiled = COMPILED.iter().find(|(name, _)| *name == collection.name);
        if let Some((name, compiled)) = compiled
            && workload::is_selected(&format!("everyday/{name}"), filters)
        {
            results.push((name, measure(collection, compiled, effort.for_short_jobs())?));
        }
    }
    if results.is_empty() {
        return Err(format!("no collection in this build holds any of {filters:?}").into());
    }

    println!("Speed over that of `regex`, as geometric means:\n");
    println!("| Collection | Patterns | All | {} | Under 1 | Worst |", METHODS.join(" | "));
    println!("| --- |{}", " ---: |".repeat(METHODS.len() + 4));
    for (name, timings) in &mut results {
        timings.sort_by(|a, b| a.ratio().total_cmp(&b.ratio()));
        let of_method = |method| mean(timings, |it| (it.method == method).then(|| it.ratio()));
        let means = [mean(timings, |it| Some(it.ratio()))].into_iter();
        let means: Vec<_> =
            means.chain((0..METHODS.len()).map(of_method)).map(ratio_text).collect();
        let slower = timings.iter().filter(|it| it.ratio() < 1.0).count();
        println!(
            "| {name} | {} | {} | {:.1}% | {} |",
            timings.len() / METHODS.len(),
            means.join(" | "),
            100.0 * slower as f64 / timings.len() as f64,
            ratio_text(timings.first().map(Timing::ratio)),
        );
    }
    println!("\n| Collection | Method | ns a line | `regex` | Ratio | Pattern |");
    println!("| --- | --- | ---: | ---: | ---: | --- |");
    for (name, timings) in &results {
        for timing in timings.iter().take(if lists_all { usize::MAX } else { SHOWN }) {
            let Timing { pattern, method, ours, theirs } = *timing;
            let (method, ratio) = (METHODS[method], timing.ratio());
            println!("| {name} | {method} | {ours:.1} | {theirs:.1} | {ratio:.2} | `{pattern}` |");
        }
    }
    Ok(())
}

fn measure<'c>(
    collection: &'c Collection,
    compiled: &[&(dyn Calls + Sync)],
    effort: Effort,
) -> Result<Vec<Timing<'c>>> {
    let mut timings = Vec::new();
    let mut compiled = compiled.iter();
    for entries in collection.entries.chunk_by(|a, b| a.lines == b.lines) {
        let lines = read_lines(&entries[0].lines)?;
        let lines: Vec<&str> = lines.iter().map(String::as_str).collect();
        for (Entry { pattern, .. }, &ours) in entries.iter().zip(&mut compiled) {
            let contenders: [&dyn Calls; 2] = [ours, &*peer(pattern, collection.unicode)?];
            for (method, name) in METHODS.iter().enumerate() {
                let call = |n: usize| contenders[n].call(method, black_box(&lines));
                if call(0) != call(1) {
                    return Err(format!("`{name}` of `{pattern}` differs from `regex`'s").into());
                }
                let times = take_turns(2, effort, |n| _ = black_box(call(n)));
                let [ours, theirs] = [0, 1].map(|n| times[n] * 1e9 / lines.len() as f64);
                timings.push(Timing { pattern, method, ours, theirs });
            }
        }
    }
    Ok(timings)
}

pub fn peer(pattern: &str, unicode: bool) -> Result<Box<dyn Calls>> {
    Ok(if unicode {
        Box::new(regex::RegexBuilder::new(pattern).size_limit(SIZE_LIMIT).build()?)
    } else {
        let mut builder = regex::bytes::RegexBuilder::new(pattern);
        Box::new(builder.unicode(false).size_limit(SIZE_LIMIT).build()?)
    })
}

pub fn read_lines(source: &Lines) -> Result<Vec<String>> {
    let names = match source {
        Lines::Inputs(inputs) => return Ok(inputs.iter().cycle().take(LINES).cloned().collect()),
        Lines::Haystacks(names) if names.is_empty() => haystack::names()?,
        Lines::Haystacks(names) => names.clone(),
    };
    let mut lines = Vec::new();
    for name in &names {
        let text = haystack::named(name)?;
        lines.extend(
            spread(text.lines().collect(), LINES / names.len()).into_iter().map(String::from),
        );
    }
    Ok(lines)
}
