//! The backtracker that stands in for lazy automata whose caches overflow, against `regex`.

use engine_tests::{captures_all, captures_at, context, load};
use regex_compile::{Engine, Options};
use regex_core::work;
use regex_testkit::generate::{Dialect, Generated, Rng};
use regex_testkit::oracle::Oracle;

/// Checks some texts, and says whether the backtracker stood in.
fn agrees_with_regex(case: &mut Generated) -> bool {
    let Some(oracle) = Oracle::new(&case.pattern, &case.options) else { return false };
    case.options.max_states = Some(0);
    let reasons = load(&case.pattern, &case.options).plan().explain().reasons;
    if !reasons.iter().any(|reason| reason.contains("stands in")) {
        return false;
    }
    // The cache is emptied every few states.
    case.options.cache_size = 2000;
    let engine = load(&case.pattern, &case.options);
    case.options.engines = case.options.engines.without(&[Engine::Backtracker]);
    let (twin, mut stood_in) = (load(&case.pattern, &case.options), false);
    for turn in 0..10 {
        let text = if turn % 5 == 4 { case.haystack_of(200) } else { case.short_haystack() };
        let from = case.rng.u32(..=text.len() as u32) as usize;
        let context = || context(&case.pattern, engine.plan().options(), &text);
        let program = engine.program();
        assert_eq!(captures_all(&program, &text), oracle.captures_all(&text), "{}", context());
        let later = oracle.captures_at(&text, from);
        assert_eq!(captures_at(&program, &text, from), later, "from {from}: {}", context());
        let [ours, twins] = [&engine, &twin].map(|it| work::of(|| _ = it.program().find(&text, 0)));
        stood_in |= ours != twins;
    }
    stood_in
}

#[test]
fn generated_patterns_agree_with_regex() {
    let cases = Generated::many(Dialect::Plain, 91, 1000).map(|mut it| agrees_with_regex(&mut it));
    let stood_in = Vec::from_iter(cases);
    let count = stood_in.iter().filter(|&&it| it).count();
    assert!(count > stood_in.len() / 50, "{count} of {}", stood_in.len());
}

/// Each kind of count is entered again and again, before and after where it last ended.
#[test]
fn repeated_gaps_agree_with_regex() {
    let gaps = [".*", ".+", ".*?", ".+?", "[^,]*", "[aé]{2,}", "[aé]{2,}?", ".{0,5}", ".{1,5}?"];
    let (mut rng, mut stood_in) = (Rng::with_seed(92), 0);
    for _ in 0..400 {
        let mut pick = |pieces: &[&'static str]| *rng.choice(pieces).unwrap();
        let pattern = format!(
            "{}(({}){}|{}(,)){}({}){}",
            pick(&["", "a", ".*?", r"\b"]),
            pick(&gaps),
            pick(&["a", ",", "é", "[a,]"]),
            pick(&gaps),
            pick(&["+", "*", "+?", "{2}", "{1,3}", "{2,4}?"]),
            pick(&gaps),
            pick(&["", "a", ",é", "$"]),
        );
        let mut case = Generated::of(pattern, Options::default(), rng.fork());
        stood_in += usize::from(agrees_with_regex(&mut case));
    }
    assert!(stood_in > 200, "{stood_in}");
}
