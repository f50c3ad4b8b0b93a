//! The cliff hunt: generated patterns, each timed beside `regex` on every text.
//!
//! It builds the benchmark again with the patterns in it. Only shrinking uses the interpreter.

mod pattern;

use std::env;
use std::hint::black_box;
use std::time::{Duration, Instant};

use regex_compile::{Engine, Engines, Interpreter, Options};

use self::pattern::Piece;
use crate::calls::{Calls, METHODS, weight};
use crate::engines::SIZE_LIMIT;
use crate::haystack::{self, Random};
use crate::scratch::rerun_with;
use crate::summary::{mean, ratio_text};
use crate::timing::{Effort, take_turns};
use crate::workload::Result;

static COMPILED: &[&regex_aot::Regex] = include!(concat!(env!("OUT_DIR"), "/hunt.rs"));

/// The indices of `is_match`, `find_iter` and `captures`.
const HUNTED: [usize; 3] = [0, 2, 3];
/// How much of each text is searched.
const TEXT_LEN: usize = 16 << 10;
/// The other texts are one of these, again and again.
const UNITS: [&str; 3] = ["a", "1,", "é x\n"];
/// How long `regex` may take over a part of it, before no more is tried.
const PATIENCE: Duration = Duration::from_millis(10);
/// How many of the slowest patterns are shrunk and shown.
const SHOWN: usize = 12;
/// The ratio below which a call is timed again with care, and listed by `--all`.
const LOSS: f64 = 0.5;
/// The ratio below which a call is a cliff.
const CLIFF: f64 = 0.25;

struct Text {
    name: String,
    whole: String,
}

/// One method of one pattern on one text.
#[derive(Clone, Copy)]
struct Call {
    pattern: usize,
    text: usize,
    method: usize,
    /// Speed over that of `regex`.
    ratio: f64,
    /// Nanoseconds for each byte.
    ours: f64,
}

/// A pattern that rustc has not seen. It has tables where the macro writes code, so is the slower.
struct Interpreted(Interpreter<u8>);

impl Interpreted {
    fn new(pattern: &Piece) -> Result<Self> {
        Self::with(pattern, Engines::ALL)
    }

    fn with(pattern: &Piece, engines: Engines) -> Result<Self> {
        let mut options = Options::default();
        options.engines = engines;
        Ok(Self(Interpreter::new(regex_compile::compile(&pattern.to_string(), &options)?)))
    }
}

impl Calls for Interpreted {
    fn call(&self, method: usize, lines: &[&str]) -> usize {
        let program = self.0.program();
        let mut slots = vec![0; 2 * program.names.len()];
        let call = |line: &[u8]| match METHODS[method] {
            "is_match" => program.is_match(line, 0).into(),
            "find_iter" => program.spans(line).map(|found| weight(found.start..found.end)).sum(),
            _ if !program.captures(line, 0, &mut slots) => 0,
            _ => slots
                .chunks(2)
                .filter(|it| it[0] != usize::MAX)
                .map(|it| weight(it[0]..it[1]))
                .sum(),
        };
        lines.iter().map(|line| line.as_bytes()).map(call).sum()
    }
}

fn peer(pattern: &Piece) -> Result<regex::Regex> {
    Ok(regex::RegexBuilder::new(&pattern.to_string()).size_limit(SIZE_LIMIT).build()?)
}

/// `find_iter` gets the whole text, and the other methods each line.
fn time(
    ours: &dyn Calls,
    theirs: &regex::Regex,
    call: Call,
    texts: &[Text],
    effort: Effort,
) -> Result<Call> {
    let (Text { name, whole }, method) = (&texts[call.text], METHODS[call.method]);
    let cut = |len: usize| {
        let part = &whole[..whole.floor_char_boundary(len)];
        (part, if method == "find_iter" { vec![part] } else { part.lines().collect() })
    };
    // `regex` takes minutes over some patterns. Those are timed on the start of the text.
    let is_endless = |(_, lines): &(_, Vec<&str>)| {
        let start = Instant::now();
        theirs.call(call.method, lines);
        start.elapsed() > PATIENCE
    };
    let short = [TEXT_LEN / 64, TEXT_LEN / 8].into_iter().map(cut).find(is_endless);
    let (whole, lines) = short.unwrap_or_else(|| cut(TEXT_LEN));
    let run = |n: usize| [ours, theirs][n].call(call.method, black_box(&lines));
    if run(0) != run(1) {
        return Err(format!("`{method}` of `{theirs}` on {name} differs from `regex`'s").into());
    }
    let times = take_turns(2, effort, |n| _ = black_box(run(n)));
    Ok(Call { ratio: times[1] / times[0], ours: times[0] * 1e9 / whole.len() as f64, ..call })
}

fn texts() -> Result<Vec<Text>> {
    let read = |name: String| {
        let text = haystack::named(&name)?;
        let from =
            text.ceil_char_boundary((text.len() / 2).min(text.len().saturating_sub(TEXT_LEN)));
        let whole = text[from..text.floor_char_boundary(from + TEXT_LEN)].to_owned();
        Ok(Text { name, whole })
    };
    let repeat = |unit: &str| {
        Ok(Text { name: format!("{unit:?} repeated"), whole: unit.repeat(TEXT_LEN / unit.len()) })
    };
    haystack::names()?.into_iter().map(read).chain(UNITS.map(repeat)).collect()
}

fn generate(seed: u64, count: usize, texts: &[Text]) -> Vec<Piece> {
    let words = |text: &'_ Text| -> Vec<String> {
        let words = text.whole.split(|letter: char| !letter.is_alphanumeric());
        // Chinese has no spaces, so its words are cut shorter.
        let most = |word: &str| if word.len() > 2 * word.chars().count() { 2 } else { 10 };
        words
            .filter(|word| !word.is_empty())
            .map(|word| word.chars().take(most(word)).collect())
            .collect()
    };
    let (words, mut random) = (Vec::from_iter(texts.iter().map(words)), Random::new(seed));
    let pattern = |_| {
        let words = Vec::from_iter(words[random.below(words.len())].iter().map(String::as_str));
        Piece::generate(&mut random, &words)
    };
    (0..count).map(pattern).collect()
}

/// A simpler pattern that loses nearly as badly, and as slowly.
fn shrink(mut pattern: Piece, call: Call, texts: &[Text]) -> Result<Piece> {
    let time = |pattern: &Piece| {
        time(&Interpreted::new(pattern)?, &peer(pattern)?, call, texts, Effort::GLANCE)
    };
    let first = time(&pattern)?;
    'shrinking: loop {
        for simpler in pattern.simpler() {
            let timed = time(&simpler)?;
            if timed.ratio < 1.5 * first.ratio && 2.0 * timed.ours > first.ours {
                pattern = simpler;
                continue 'shrinking;
            }
        }
        return Ok(pattern);
    }
}

/// For each of `engines`, how many of 500 interpreted patterns have a cliff only without it.
pub fn new_cliffs(engines: &[Engine]) -> Result<Vec<usize>> {
    let (texts, mut counts) = (texts()?, vec![0; engines.len()]);
    for piece in generate(1, 500, &texts) {
        let (whole, theirs) = (Interpreted::new(&piece)?, peer(&piece)?);
        let has_cliff = |ours: &Interpreted| -> Result<bool> {
            // A third of the texts has every script.
            for (text, method) in calls_on(texts.len()).filter(|(text, _)| text % 3 == 0) {
                let call = Call { pattern: 0, text, method, ratio: 0.0, ours: 0.0 };
                if time_with_care(ours, &theirs, call, &texts)?.ratio < CLIFF {
                    return Ok(true);
                }
            }
            Ok(false)
        };
        if has_cliff(&whole)? {
            continue;
        }
        let plan = whole.0.plan().to_rust();
        for (&engine, count) in engines.iter().zip(&mut counts) {
            let without = Interpreted::with(&piece, Engines::ALL.without(&[engine]))?;
            *count += usize::from(without.0.plan().to_rust() != plan && has_cliff(&without)?);
        }
    }
    Ok(counts)
}

/// Each of so many texts with each method.
fn calls_on(texts: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..texts).flat_map(|text| HUNTED.map(|method| (text, method)))
}

/// A glance can catch the machine at a busy moment, so a loss is timed again.
fn time_with_care(
    ours: &dyn Calls,
    theirs: &regex::Regex,
    call: Call,
    texts: &[Text],
) -> Result<Call> {
    let call = time(ours, theirs, call, texts, Effort::GLANCE)?;
    if call.ratio >= LOSS {
        return Ok(call);
    }
    time(ours, theirs, call, texts, Effort::QUICK.for_short_jobs())
}

/// `words` are a seed and a count of patterns, or else the patterns themselves.
pub fn run(words: &[String], lists_all: bool) -> Result<()> {
    let texts = texts()?;
    let numbers: Option<Vec<usize>> = words.iter().map(|word| word.parse().ok()).collect();
    let patterns = match numbers.as_deref() {
        Some([]) => generate(1, 1000, &texts),
        Some(&[seed]) => generate(seed as u64, 1000, &texts),
        Some(&[seed, count]) => generate(seed as u64, count, &texts),
        _ => words.iter().cloned().map(Piece::Atom).collect(),
    };
    if env::var_os("BENCH_HUNT").is_none() {
        let lines = Vec::from_iter(patterns.iter().map(Piece::to_string)).join("\n");
        return rerun_with("BENCH_HUNT", &lines);
    }
    let mut calls = Vec::new();
    for (pattern, (piece, &ours)) in patterns.iter().zip(COMPILED).enumerate() {
        let theirs = peer(piece)?;
        for (text, method) in calls_on(texts.len()) {
            let call = Call { pattern, text, method, ratio: 0.0, ours: 0.0 };
            calls.push(time_with_care(ours, &theirs, call, &texts)?);
        }
    }
    calls.sort_by(|a, b| a.ratio.total_cmp(&b.ratio));

    println!(
        "Speed over that of `regex`, for {} patterns on {} texts:\n",
        patterns.len(),
        texts.len()
    );
    println!(
        "| Method | Mean | Calls that reach 0.5 | Under 0.25 | Worst | Patterns that reach 0.5 | Worst pattern |"
    );
    println!("| --- |{}", " ---: |".repeat(6));
    for (method, name) in HUNTED.map(|method| (method, METHODS[method])) {
        let calls = Vec::from_iter(calls.iter().filter(|call| call.method == method));
        let of_pattern =
            |pattern| mean(&calls, |call| (call.pattern == pattern).then_some(call.ratio));
        let means = Vec::from_iter((0..patterns.len()).filter_map(of_pattern));
        let ratios = Vec::from_iter(calls.iter().map(|call| call.ratio));
        let below = |ratios: &[f64], bound| ratios.iter().filter(|&&ratio| ratio < bound).count();
        let reach =
            |ratios: &[f64]| 100.0 - 100.0 * below(ratios, 0.5) as f64 / ratios.len() as f64;
        println!(
            "| {name} | {} | {:.1}% | {} | {} | {:.1}% | {} |",
            ratio_text(mean(&ratios, |&ratio| Some(ratio))),
            reach(&ratios),
            below(&ratios, CLIFF),
            ratio_text(ratios.first().copied()),
            reach(&means),
            ratio_text(means.iter().copied().reduce(f64::min)),
        );
    }

    println!(
        "\n| Ratio | ns a byte | Method | Text | Engine | Pattern |\n| ---: | ---: | --- | --- | --- | --- |"
    );
    let mut shown = Vec::new();
    for &call in &calls {
        let has_room = if lists_all { call.ratio < LOSS } else { shown.len() < SHOWN };
        if has_room && !shown.contains(&call.pattern) {
            shown.push(call.pattern);
            let (Call { ratio, ours, .. }, whole) = (call, patterns[call.pattern].clone());
            let engine = Interpreted::new(&whole)?.0.plan().explain().engine;
            let pattern = if lists_all { whole } else { shrink(whole, call, &texts)? };
            let (method, text) = (METHODS[call.method], &texts[call.text].name);
            println!("| {ratio:.3} | {ours:.2} | {method} | {text} | {engine} | `{pattern}` |");
        }
    }
    Ok(())
}
