//! How searches scale: with the haystack, with threads, and on text that defeats a prefilter.

use std::hint::black_box;
use std::sync::atomic::{AtomicU32, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use regex_aot::{Regex, regex};
use regex_compile::{Engine, Engines, Interpreter, Options};

use crate::timing::{Effort, median, take_turns};
use crate::workload::Result;
use crate::{haystack, heap};

/// Without these, a search is a plain DFA.
const SHORTCUTS: &[Engine] = &[
    Engine::ByteScanner,
    Engine::Teddy,
    Engine::ShiftOr,
    Engine::Parabix,
    Engine::Anchored,
    Engine::Direct,
    Engine::Searcher,
];

/// How long threads work in one turn: long enough that starting and ending them is lost in it.
const SHIFT: Duration = Duration::from_millis(100);

macro_rules! lazy {
    () => {
        regex!(r"[a-z]+ [a-m]\w+ \w*[,.]", max_states = 0)
    };
}

/// One pattern twice, each with caches of its own. Only the lazy fallback has any state to share.
static LAZY_TWINS: [&Regex; 2] = [lazy!(), lazy!()];

/// One pattern for each broad way of searching.
static PATTERNS: &[(&str, &Regex)] = &[
    ("literal", regex!("steamboat")),
    ("literals", regex!("(?i)Becky|Polly|pilot|island")),
    ("inner literal", regex!(r"\w+ful\b")),
    ("dense words", regex!(r"\b\w+\b")),
    ("counted", regex!(r"[a-q][^u-z]{13}y")),
    ("no match, long attempts", regex!(r"(?s)[a-z].*[#%]")),
    ("lazy fallback", LAZY_TWINS[0]),
];

macro_rules! decoys {
    ($($pattern:literal on $piece:literal,)*) => {
        &[$((regex!($pattern), $piece)),*]
    };
}

/// A pattern, and a piece of text that looks like a match to a prefilter.
static DECOYS: &[(&Regex, &str)] = decoys![
    r"zq[a-z]*\d" on "zq",
    r"Sherlock\s+\d" on "Sherlock ",
    r"(?i)(?:tom|huck|finn)\d" on "tomHUCKfinn",
    r"\d[a-z]+ing" on "ing",
    r"\w+@\w+\.com" on "a@",
    r"[a-q][^u-z]{5}x" on "x",
    r"AKIA[0-9A-Z]{16}\b" on "AKIA",
    r"(?i)key[a-z0-9]{20}=" on "keyKEY",
    r"EAA\w{24}-" on "EAA",
    r"steamboat" on "steamboaX",
];

fn count(regex: &Regex, text: &str) -> usize {
    black_box(regex.find_iter(black_box(text)).count())
}

pub fn run(effort: Effort) -> Result<()> {
    let text = haystack::generate("twain.txt", 1 << 20);
    lengths(&text, effort)?;
    threads(&text, effort);
    decoys(effort)
}

fn check(regex: &Regex, counted: usize, expected: usize) -> Result<()> {
    if counted == expected {
        return Ok(());
    }
    Err(format!("{regex}: regex-aot counts {counted}, but regex counts {expected}").into())
}

fn lengths(text: &str, effort: Effort) -> Result<()> {
    let long = text.repeat(10);
    println!("| Ten times the haystack | Time (at most 12×) | Peak heap, 1× | Peak heap, 10× |");
    println!("| --- | ---: | ---: | ---: |");
    for (name, regex) in PATTERNS {
        // The first searches with this pattern, so the peaks include any cache that it keeps.
        heap::watch();
        let [(counted, short_peak), (_, long_peak)] =
            [text, &long].map(|text| (count(regex, text), heap::peak()));
        heap::stop();
        check(regex, counted, regex::Regex::new(regex.as_str())?.find_iter(text).count())?;
        // The short haystack is each tenth of the long one in turn. Searched again and again, one
        // would stay in a cache that the long one does not fit.
        let times = take_turns(2, effort, |n| {
            let len = [text.len(), long.len()][n];
            (0..long.len()).step_by(len).for_each(|at| _ = count(regex, &long[at..at + len]));
        });
        let ratio = 10.0 * times[1] / times[0];
        println!("| {name} | {ratio:.1}× | {short_peak} B | {long_peak} B |");
    }
    Ok(())
}

/// How many jobs are done in a second, by one thread for each of `regexes`.
fn throughput(regexes: &[&Regex], job: &(dyn Fn(&Regex) + Sync)) -> f64 {
    // All threads work for the same time. With equal work, the slower core would count twice.
    let (start, done) = (Instant::now(), AtomicU32::new(0));
    thread::scope(|scope| {
        for regex in regexes {
            scope.spawn(|| {
                while start.elapsed() < SHIFT {
                    job(regex);
                    done.fetch_add(1, Ordering::Relaxed);
                }
            });
        }
    });
    f64::from(done.into_inner()) / start.elapsed().as_secs_f64()
}

fn threads(text: &str, effort: Effort) {
    let lines: Vec<&str> = text.lines().collect();
    let long = |regex: &Regex| _ = count(regex, text);
    let by_line = |regex: &Regex| lines.iter().for_each(|line| _ = black_box(regex.is_match(line)));
    let compare = |name: &str, these: &[&Regex], those: &[&Regex]| {
        let [long, by_line] = [&long as &(dyn Fn(&Regex) + Sync), &by_line].map(|job| {
            let ratio = |_| throughput(these, job) / throughput(those, job);
            median((0..effort.turns).map(ratio).collect())
        });
        println!("| {name} | {long:.2}× | {by_line:.2}× |");
    };
    println!("\n| Two threads on one `Regex` (at least 1.8×) | One long haystack | Line by line |");
    println!("| --- | ---: | ---: |");
    for &(name, regex) in PATTERNS {
        compare(name, &[regex, regex], &[regex]);
    }
    // Virtual cores can share a physical one. This row leaves the machine out of the ratio.
    let [one, other] = LAZY_TWINS;
    compare("lazy fallback, against a `Regex` each (1× is no loss)", &[one, one], &[one, other]);
}

fn decoys(effort: Effort) -> Result<()> {
    println!("\n| Pattern | Text, repeated | MB/s | Plain DFA | Ratio (at least 0.5) |");
    println!("| --- | --- | ---: | ---: | ---: |");
    for &(fast, piece) in DECOYS {
        let text = piece.repeat((1 << 20) / piece.len());
        // The fastest table loop, in one pass with no prefilter.
        let mut options = Options::default();
        (options.engines, options.max_states) = (Engines::ALL.without(SHORTCUTS), Some(50_000));
        let plain = Interpreter::<u8>::new(regex_compile::compile(fast.as_str(), &options)?);
        let count = |n: usize| {
            if n == 0 {
                count(fast, &text)
            } else {
                black_box(plain.program().spans(text.as_bytes()).count())
            }
        };
        let expected = regex::Regex::new(fast.as_str())?.find_iter(&text).count();
        (0..2).try_for_each(|n| check(fast, count(n), expected))?;
        let times = take_turns(2, effort, |n| _ = count(n));
        let [ours, dfa] = [0, 1].map(|n| text.len() as f64 / times[n] / 1e6);
        let pattern = fast.as_str().replace('|', "\\|");
        println!("| `{pattern}` | `{piece}` | {ours:.0} | {dfa:.0} | {:.2} |", ours / dfa);
    }
    Ok(())
}
