//! Lexers beside logos, and the split patterns of tokenizers beside `regex`.

#![allow(clippy::duplicate_mod, reason = "both derives get the same source")]

mod json;
#[macro_use]
mod languages;
mod sets;
mod splitters;

#[path = "."]
mod ours {
    use regex_aot::logos;
    pub mod parsers;
}

#[path = "."]
mod theirs {
    use ::logos;
    pub mod parsers;
}

use std::hint::black_box;
use std::ops::Range;

use crate::haystack;
use crate::summary::{mean, ratio_text};
use crate::timing::{Effort, take_turns};
use crate::workload::Result;

/// The length of a typical line, and how many inputs of a size are timed.
const LINE: usize = 50;
const INPUTS: usize = 2000;

/// Reads a text, and gives a checksum.
type Drive = fn(&str) -> usize;

/// What a timed loop does with a token, so that neither its kind nor its span can be left out.
#[inline(always)]
fn weight(kind: Option<usize>, span: Range<usize>) -> usize {
    kind.unwrap_or(0) + span.start + 3 * span.end
}

/// A text, and parts of it in which every token is whole.
struct Inputs {
    /// One line, the same line again and again, a kilobyte, and the whole file.
    sizes: [Vec<String>; 4],
}

impl Inputs {
    fn new(text: &str, lines: Vec<String>, is_whole: fn(&str) -> bool) -> Self {
        let (mut parts, mut part) = (Vec::new(), String::new());
        // A part ends at a line's end, or in a text with none, at a record's.
        for piece in text.split_inclusive(if text.contains('\n') { '\n' } else { '}' }) {
            part += piece;
            if part.len() >= 1000 {
                parts.extend(Some(std::mem::take(&mut part)).filter(|part| is_whole(part)));
            }
        }
        let whole = parts.concat();
        parts.retain(|part| part.len() < 1200);
        parts.truncate(INPUTS);
        let lines = Vec::from_iter(lines.into_iter().filter(|line| is_whole(line)).take(INPUTS));
        let middle = lines.get(lines.len() / 2).cloned().unwrap_or_default();
        Self { sizes: [lines, vec![middle; 100], parts, vec![whole]] }
    }

    fn of_source(text: &str, is_whole: fn(&str) -> bool) -> Self {
        let lines = text.lines().map(str::trim_start).filter(|it| it.len().abs_diff(LINE) < 25);
        Self::new(text, lines.map(str::to_owned).collect(), is_whole)
    }
}

/// The speed of `ours` over that of `theirs`, and its own in MB/s.
fn compare(ours: Drive, theirs: Drive, texts: &[String], effort: Effort) -> Result<[f64; 2]> {
    if let Some(text) = texts.iter().find(|text| ours(text) != theirs(text)) {
        let start = &text[..text.floor_char_boundary(200)];
        return Err(format!("the tokens differ from those of logos in {start:?}").into());
    }
    let times = take_turns(2, effort, |contender| {
        let drive = black_box([ours, theirs][contender]);
        black_box(texts.iter().map(|text| drive(text)).fold(0, usize::wrapping_add));
    });
    let len: usize = texts.iter().map(String::len).sum();
    Ok([times[1] / times[0], len as f64 / times[0] / 1e6])
}

/// Whether logos reads `$text` with no error.
macro_rules! is_whole {
    ($language:ident) => {
        |text| logos::Lexer::<theirs::parsers::$language::Token>::new(text).all(|it| it.is_ok())
    };
}

/// A way to drive a lexer, with each derive.
macro_rules! twins {
    ($($drive:ident)::+) => {
        [ours::parsers::$($drive)::+ as Drive, theirs::parsers::$($drive)::+]
    };
}

pub fn run(effort: Effort) -> Result<()> {
    let [rust, python, words] =
        ["rust-source.txt", "python-source.txt", "estonian.txt"].map(haystack::named);
    let (rust, python, words) = (rust?, python?, words?);
    let [json, dense] = [true, false].map(|indents| {
        let records = json::short_records(&words, LINE);
        Inputs::new(&json::generate(&words, indents), records, is_whole!(json))
    });
    let comments = String::from_iter(rust.split_inclusive('\n').filter(|it| it.contains("//")));
    let [rust, comments] = [rust, comments].map(|text| Inputs::of_source(&text, is_whole!(rust)));
    let python = Inputs::of_source(&python, is_whole!(python));
    let rows = [
        ("Every token", "JSON, indented", twins!(json::take_all), &json),
        ("Every token", "JSON, no blanks", twins!(json::take_all), &dense),
        ("Every token", "Rust", twins!(rust::take_all), &rust),
        ("Every token", "Python", twins!(python::take_all), &python),
        ("Line comments", "Rust", twins!(rust::take_all), &comments),
        ("Peeking by `clone`", "JSON, indented", twins!(json::peek), &json),
        ("Peeking by `clone`", "Rust", twins!(rust::peek), &rust),
        ("Peeking by `clone`", "Python", twins!(python::peek), &python),
        ("Modes by `morph`", "JSON, indented", twins!(morph), &json),
        ("A lexer in a callback", "JSON, indented", twins!(nest), &json),
        ("Callbacks that `bump`", "Python", twins!(bump), &python),
    ];
    println!("Speed over that of logos:\n");
    println!(
        "| Driven by | Text | Lines | One line again | 1 KB | Whole file | Whole file, MB/s |"
    );
    println!("| --- | --- |{}", " ---: |".repeat(5));
    let mut all = Vec::new();
    for (way, language, [ours, theirs], inputs) in rows {
        print!("| {way} | {language} |");
        let mut speed = 0.0;
        for texts in &inputs.sizes {
            let ratio;
            [ratio, speed] = compare(ours, theirs, texts, effort)?;
            print!(" {ratio:.2} |");
            all.push(ratio);
        }
        println!(" {speed:.0} |");
    }
    let least = all.iter().copied().fold(f64::INFINITY, f64::min);
    let mean = ratio_text(mean(&all, |&ratio| Some(ratio)));
    println!("\nMean {mean} (at least 1.3), least {least:.2} (at least 0.95)");
    sets::run([&json, &rust, &python], effort)?;
    splitters::run(effort)
}
