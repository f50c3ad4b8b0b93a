//! The measurements behind the cost model in `regex-core/src/cost`: each engine on its own.

use std::hint::black_box;

use regex_compile::Engine::{self, *};
use regex_compile::{Engines, Interpreter, Options};

use crate::haystack;
use crate::timing::{Effort, take_turns};
use crate::workload::Result;

/// Everything that a row is without, unless it names it.
const OPTIONAL: [Engine; 11] = [
    ByteScanner,
    Teddy,
    ShiftOr,
    Parabix,
    Unfiltered,
    Direct,
    Searcher,
    Sweeps,
    AttemptDfa,
    Backtracker,
    Spares,
];
/// Text with a hit in every 16 bytes, at which `zq[a-z]*\d` fails in four steps.
const MISSES: &str = "zqa.............";
const IN_PROSE: Option<&str> = None;

/// What is measured, by which pattern and engines, and on what text if not prose. None matches.
const ROWS: [(&str, &str, &[Engine], Option<&str>); 11] = [
    ("A table DFA's step", "[a-q][^u-z]{3}#", &[Sweeps, AttemptDfa], IN_PROSE),
    ("The Pike VM, a byte", "[a-q][^u-z]{3}#", &[Sweeps], IN_PROSE),
    (
        "A byte scanner with one probe, a byte",
        "\x01",
        &[ByteScanner, Searcher, AttemptDfa],
        IN_PROSE,
    ),
    ("With two probes", "zq", &[ByteScanner, Searcher, AttemptDfa], IN_PROSE),
    ("Teddy for four texts, a byte", "zqj|qzx|jxq|xjz", &[Teddy, Searcher, AttemptDfa], IN_PROSE),
    ("Shift-or, a byte", "zqjkv|qzxkv|jxqkv", &[ShiftOr, Searcher, AttemptDfa], IN_PROSE),
    ("Parabix with one class, a byte", "[\x01-\x05]", &[Parabix, Searcher, AttemptDfa], IN_PROSE),
    ("With three classes", "[\x01-\x05][a-f][x-z]", &[Parabix, Searcher, AttemptDfa], IN_PROSE),
    (
        "A hit and a table's failed attempt",
        r"zq[a-z]*\d",
        &[ByteScanner, Searcher, AttemptDfa],
        Some(MISSES),
    ),
    (
        "The same with the backtracker",
        r"zq[a-z]{0,9}\d",
        &[ByteScanner, Searcher, Backtracker],
        Some(MISSES),
    ),
    ("The same with a lazy DFA", r"zq[a-z]{0,9}\d", &[ByteScanner, Searcher, Spares], Some(MISSES)),
];

pub fn run(effort: Effort) -> Result<()> {
    let prose = haystack::generate("twain.txt", 1 << 18);
    let mut jobs = Vec::new();
    for (_, pattern, engines, piece) in ROWS {
        let missing = Vec::from_iter(OPTIONAL.into_iter().filter(|it| !engines.contains(it)));
        let mut options = Options::default();
        (options.engines, options.unicode) =
            (Engines::ALL.without(&missing), pattern.contains('^'));
        let (text, count) =
            piece.map_or((prose.clone(), prose.len()), |it| (it.repeat(4096), 4096));
        jobs.push((
            Interpreter::<u8>::new(regex_compile::compile(pattern, &options)?),
            text,
            count,
        ));
    }
    let times = take_turns(jobs.len(), effort, |n| {
        black_box(jobs[n].0.program().spans(jobs[n].1.as_bytes()).count());
    });
    let each = Vec::from_iter(times.iter().zip(&jobs).map(|(time, job)| time * 1e9 / job.2 as f64));
    println!("| What | ns | Steps | Cycles, at 6 to a step |\n| --- | ---: | ---: | ---: |");
    for ((name, ..), time) in ROWS.iter().zip(&each) {
        let steps = time / each[0];
        println!("| {name} | {time:.3} | {steps:.3} | {:.2} |", 6.0 * steps);
    }
    Ok(())
}
