//! The patterns by which tokenizers for language models split their input.

use std::hint::black_box;

use crate::haystack;
use crate::timing::{Effort, median, take_turns};
use crate::workload::Result;

static COMPILED: &[&regex_aot::Regex] = include!(concat!(env!("OUT_DIR"), "/splitters.rs"));

/// `regex` has no lookahead, so it runs each pattern without this branch.
const LOOKAHEAD: &str = r"|\s+(?!\S)";
const TEXTS: [&str; 4] = ["twain.txt", "python-source.txt", "subtitles-ru.txt", "subtitles-zh.txt"];

pub fn run(effort: Effort) -> Result<()> {
    if COMPILED.is_empty() {
        return Ok(());
    }
    println!(
        "\n| Splitter | Text | MB/s | `regex` | × regex |\n| --- | --- | ---: | ---: | ---: |"
    );
    let mut ratios = Vec::new();
    for (name, ours) in ["GPT-2", "cl100k", "o200k"].into_iter().zip(COMPILED) {
        let theirs = regex::Regex::new(&ours.as_str().replace(LOOKAHEAD, ""))?;
        let oracle = fancy_regex::Regex::new(ours.as_str())?;
        for text_name in TEXTS {
            let text = haystack::named(text_name)?;
            let expected =
                oracle.find_iter(&text).map(|found| found.ok().map(|found| found.range()));
            if !ours.find_iter(&text).map(|found| Some(found.range())).eq(expected) {
                return Err(format!("{name} on {text_name} differs from fancy-regex").into());
            }
            let times = take_turns(2, effort, |contender| {
                let (text, mut sum) = (black_box(&text), 0);
                match contender {
                    0 => {
                        for found in ours.find_iter(text) {
                            sum += found.start() + 3 * found.end()
                        }
                    }
                    _ => {
                        for found in theirs.find_iter(text) {
                            sum += found.start() + 3 * found.end()
                        }
                    }
                }
                black_box(sum);
            });
            let [ours, theirs] = [0, 1].map(|n| text.len() as f64 / times[n] / 1e6);
            println!("| {name} | {text_name} | {ours:.0} | {theirs:.0} | {:.2} |", ours / theirs);
            ratios.push(ours / theirs);
        }
    }
    ratios.sort_by(f64::total_cmp);
    let lower = ratios[(ratios.len() - 1) / 2];
    println!("| median | | | | {:.2} |", (lower + median(ratios)) / 2.0);
    Ok(())
}
