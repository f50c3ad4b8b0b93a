//! The memory of failed runs: it gives the same matches, and costs no more than searching again.

use engine_tests::{Force, captures_all, context, load};
use regex_compile::{Haystack, Interpreter, MatchKind, Options, SetInterpreter, compile_set};
use regex_core::work;
use regex_runtime::__private::{Goal, ReaderMatches, Search};
use regex_testkit::generate::{Dialect, Generated, Rng};
use regex_testkit::oracle::Oracle;

use crate::options;

const PROSE: &str = "the river was wide and the raft went on down it, ";

/// A branch that reads far and fails in many ways, one that matches at once, and a unit of text.
const STALLS: [([&str; 2], &str); 4] = [
    (["(?:[a-z]{32,33})+=", "a"], "a"),
    ([r"\w.{0,1000}END", r"\w+"], PROSE),
    (["(?:a{20})+b", "a"], "a"),
    (["(?:é{7}|é{9})+x", "é"], "é"),
];

/// The work of finding each match with a search that knows nothing of the last.
fn work_afresh(search: &dyn Search<u8>, text: &[u8]) -> usize {
    work::of(|| {
        let mut at = 0;
        while let Some(found) = search.find(text, at, Goal::Span, &mut 0).found(0) {
            at = found.end;
        }
    })
}

fn assert_cheap(label: &str, unit: &str, search: &dyn Search<u8>, iterate: impl Fn(&[u8])) {
    let text = |len: usize| unit.repeat(len / unit.len()).into_bytes();
    let work = |len| work::of(|| iterate(&text(len)));
    for len in [500, 2000] {
        let (ours, afresh) = (work(len), work_afresh(search, &text(len)));
        assert!(ours <= 2 * afresh, "{label} on {len} bytes: {ours} steps, and {afresh} afresh");
    }
    let (short, long) = (work(4000), work(40_000));
    assert!(long <= 12 * short, "{label}: {short} steps, then {long}");
}

#[test]
fn a_pattern_never_pays_much_more_than_for_searching_again() {
    for (branches, unit) in STALLS {
        for engines in [Options::default().engines, Force::Counting.engines()] {
            let engine = load(&branches.join("|"), &options(|it| it.engines = engines));
            let program = engine.program();
            assert_cheap(program.pattern, unit, program.search, |text| {
                program.spans(text).for_each(drop);
            });
        }
    }
}

#[test]
fn nor_does_a_set() {
    for (members, unit) in STALLS {
        for kind in [MatchKind::First, MatchKind::Longest] {
            let options = options(|it| it.match_kind = Some(kind));
            let set = SetInterpreter::new(compile_set(&members, &options).unwrap());
            assert_cheap(members[0], unit, set.program().search, |text| {
                set.program().spans(text).for_each(drop);
            });
        }
    }
}

#[test]
fn nor_does_a_reader() {
    let text = format!("{}\n", PROSE.repeat(100)).into_bytes();
    let engine = load(r"\w.{0,300}END|\d", &options(|it| it.haystack = Haystack::Bytes));
    let program = engine.program();
    let unfinished = &text[..text.len() - 1];
    let matches = ReaderMatches::new(program.search, program.streaming, unfinished);
    let steps = work::of(|| assert_eq!(matches.count(), 0));
    assert!(steps <= 2 * 300 * text.len(), "{steps}");
}

/// Runs of one unit, long enough to pass checkpoints, with what ends a match here and there.
#[test]
fn checkpoints_agree_with_regex() {
    let (mut matches, forces) = (0, [Force::Memoized, Force::MemoizedCounting, Force::Searcher]);
    for Generated { mut rng, .. } in Generated::many(Dialect::Plain, 95, 300) {
        let (least, spread) = (rng.u32(2..12), rng.u32(0..3));
        let mut pick = |pieces: &[&'static str]| *rng.choice(pieces).unwrap();
        let pattern = format!(
            "(?:{}{{{least},{}}}){}({})|{}",
            pick(&["a", "[aé]", r"\w", "(?:a|é)"]),
            least + spread,
            pick(&["+", "*", "+?", "{3,}"]),
            pick(&["b", r"\b,", "$", "ab?b"]),
            pick(&["a", "é|a", "a{2}", "", ","]),
        );
        let mut options = Options::default();
        let oracle = Oracle::new(&pattern, &options).unwrap();
        options.engines = rng.choice(forces).unwrap().engines();
        if rng.bool() {
            (options.max_states, options.cache_size) = (Some(0), 1 << rng.u32(11..16));
        }
        matches += check(&load(&pattern, &options), &oracle, &mut rng);
    }
    assert!(matches > 0);
}

fn check(engine: &Interpreter<u8>, oracle: &Oracle, rng: &mut Rng) -> usize {
    let mut text = String::new();
    for _ in 0..6 {
        text += &rng.choice(["a", "a", "é", "aé"]).unwrap().repeat(rng.usize(..300));
        text += rng.choice(["b", ",", "", "", " "]).unwrap();
    }
    let (program, text) = (engine.program(), text.as_bytes());
    let expected = oracle.captures_all(text);
    let context = || context(program.pattern, engine.plan().options(), text);
    assert!(captures_all(&program, text) == expected, "{}", context());
    expected.len()
}
