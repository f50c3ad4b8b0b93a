//! Lexers beside logos, and the split patterns of tokenizers beside `regex`.

mod json;
mod languages;
mod splitters;

use std::hint::black_box;
use std::ops::Range;

use logos::Logos;
use regex_aot::Lexer;

use crate::haystack;
use crate::summary::{mean, ratio_text};
use crate::timing::{Effort, take_turns};
use crate::workload::Result;

/// The length of a short input.
const SHORT: usize = 50;

/// A token's number or an error, and where it is.
type Spanned = (Option<usize>, Range<usize>);

/// What a timed loop does with a token, so that neither its kind nor its span can be left out.
#[inline(always)]
fn weight((kind, span): Spanned) -> usize {
    kind.unwrap_or(0) + span.start + 3 * span.end
}

/// The first whole characters of the lines that are long enough, without their indentation.
fn short_inputs(text: &str) -> Vec<&str> {
    let lines = text.lines().map(str::trim_start).filter(|line| line.len() >= SHORT);
    lines.map(|line| &line[..line.floor_char_boundary(SHORT)]).take(2000).collect()
}

/// Prints a row, and gives the derive's and the set's speed over that of logos.
macro_rules! measure {
    ($language:ident, $input:expr, $inputs:expr, $effort:expr) => {{
        use languages::$language::{Ours, SET, Theirs};
        let ours = |text| {
            Ours::lexer(text).spanned().map(|(it, span)| (it.ok().map(|it| it as usize), span))
        };
        let theirs = |text| {
            Theirs::lexer(text).spanned().map(|(it, span)| (it.ok().map(|it| it as usize), span))
        };
        let members = |text| SET.find_iter(text).filter(|it| it.pattern() + 1 < SET.len());
        let set = |text| members(text).map(|it| (Some(it.pattern()), it.range()));
        let inputs: &[&str] = $inputs;
        for &text in inputs {
            agree(stringify!($language), ours(text), theirs(text), set(text))?;
        }
        let times = take_turns(3, $effort, |contender| {
            let mut sum = 0;
            for &text in black_box(inputs) {
                match contender {
                    0 => {
                        for token in ours(text) {
                            sum += weight(token)
                        }
                    }
                    1 => {
                        for token in set(text) {
                            sum += weight(token)
                        }
                    }
                    _ => {
                        for token in theirs(text) {
                            sum += weight(token)
                        }
                    }
                }
            }
            black_box(sum);
        });
        let len: usize = inputs.iter().map(|text| text.len()).sum();
        let [derive, set, logos] = [0, 1, 2].map(|n| len as f64 / times[n] / 1e6);
        let (name, ratios) = (stringify!($language), [derive / logos, set / logos]);
        println!(
            "| {name} | {} | {derive:.0} | {set:.0} | {logos:.0} | {:.2} | {:.2} |",
            $input, ratios[0], ratios[1]
        );
        ratios
    }};
}

/// Compares all three up to the first error, whose length logos takes to be all that it has read.
fn agree(
    language: &str,
    ours: impl Iterator<Item = Spanned>,
    mut theirs: impl Iterator<Item = Spanned>,
    mut set: impl Iterator<Item = Spanned>,
) -> Result<()> {
    for token in ours {
        let (other, member) = (theirs.next(), set.next());
        match (&token, &other) {
            ((None, span), Some((None, other))) if span.start == other.start => return Ok(()),
            _ if other.as_ref() == Some(&token) && member == other => {}
            _ => {
                return Err(format!(
                    "{language}: {token:?}, but logos has {other:?} and the set {member:?}"
                )
                .into());
            }
        }
    }
    theirs.next().map_or(Ok(()), |more| Err(format!("{language}: logos also has {more:?}").into()))
}

/// The stretches of `text`, cut at blank lines, that logos reads with no error.
macro_rules! well_formed {
    ($language:ident, $text:expr) => {{
        let is_whole = |part: &str| languages::$language::Theirs::lexer(part).all(|it| it.is_ok());
        String::from_iter($text.split_inclusive("\n\n").filter(|part| is_whole(part)))
    }};
}

pub fn run(effort: Effort) -> Result<()> {
    let [rust, python] = ["rust-source.txt", "python-source.txt"].map(haystack::named);
    let (rust, python) = (well_formed!(rust, rust?), well_formed!(python, python?));
    let words = haystack::named("estonian.txt")?;
    let [json, dense_json] = [true, false].map(|indents| json::generate(&words, indents));
    println!("| Lexer | Input | Derive, MB/s | Set | logos | Derive × logos | Set × logos |");
    println!("| --- | --- |{}", " ---: |".repeat(5));
    let whole = [
        measure!(json, "indented", &[&json], effort),
        measure!(json, "one line", &[&dense_json], effort),
        measure!(rust, "source", &[&rust], effort),
        measure!(python, "source", &[&python], effort),
    ];
    let [derive, set] = [0, 1].map(|n| ratio_text(mean(&whole, |ratios| Some(ratios[n]))));
    println!("| mean | | | | | {derive} | {set} |");
    let records = json::short_records(&words, SHORT);
    measure!(json, "50 bytes", &Vec::from_iter(records.iter().map(String::as_str)), effort);
    measure!(rust, "50 bytes", &short_inputs(&rust), effort);
    measure!(python, "50 bytes", &short_inputs(&python), effort);
    measure!(
        rust,
        "the same 50 bytes again",
        &["let total = items.iter().map(|it| it.len() + 12);"; 100],
        effort
    );
    splitters::run(effort)
}
