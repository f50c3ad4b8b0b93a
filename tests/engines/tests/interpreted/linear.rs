//! Linear time, shown by counting the units that automata read.

use engine_tests::{load, vary};
use regex_compile::{Fallback, Force, MatchKind, SetInterpreter, compile_set};
use regex_runtime::__private::{Cursor, Found, Goal, Search};
use regex_testkit::generate::{Dialect, Generated};

use crate::options;

fn steps(search: &dyn Search<u8>, text: &[u8]) -> usize {
    let (mut cursor, mut batch) = (Cursor::new(0, Goal::Span), [Found::default(); 16]);
    while search.fill(text, &mut cursor, &mut batch) > 0 {}
    cursor.steps()
}

/// Eight times the text would take 64 times the steps if the search were quadratic.
fn assert_linear(search: &dyn Search<u8>, piece: &[u8], label: &str) {
    let text = piece.repeat(2000_usize.div_ceil(piece.len()));
    let (short, long) = (steps(search, &text), steps(search, &text.repeat(8)));
    assert!(
        long <= 12 * short.max(4 * text.len()),
        "{label} on {}: {short} steps, then {long}",
        piece.escape_ascii()
    );
}

#[test]
fn patterns_that_are_quadratic_elsewhere_are_linear() {
    let cases = [
        (".*[^A-Z]|[A-Z]", "A"),
        ("a[^x]*x|a", "a"),
        ("[a-z]+[0-9]", "a"),
        ("(?:ab)*c|b", "ab"),
        ("a.*b.*c", "ab"),
        (r"\w+@\w+\.", "é@"),
        ("(?:a|aa)+b|a{3}", "a"),
        ("a(?=a*b)|a", "a"),
        (".{0,20}x.*y", "x"),
    ];
    for (pattern, piece) in cases {
        for kind in [MatchKind::First, MatchKind::Longest, MatchKind::Earliest] {
            for variant in 0..3 {
                let engine =
                    load(pattern, &vary(&options(|it| it.match_kind = Some(kind)), variant));
                assert_linear(
                    engine.program().search,
                    piece.as_bytes(),
                    &format!("{pattern} {kind:?} {variant}"),
                );
            }
        }
    }
}

#[test]
fn generated_patterns_are_linear_on_repeated_text() {
    for mut case in Generated::many(Dialect::Plain, 60, 300)
        .chain(Generated::many(Dialect::Worded, 61, 150))
        .chain(Generated::many(Dialect::Boolean, 62, 100))
    {
        let engine = load(&case.pattern, &case.options);
        for piece in [case.short_haystack(), b"a".to_vec()].iter().filter(|piece| !piece.is_empty())
        {
            assert_linear(engine.program().search, piece, &case.pattern);
        }
    }
}

#[test]
fn a_split_set_is_linear() {
    for fallback in [Fallback::Lazy, Fallback::Deny] {
        let options = options(|it| (it.force, it.fallback) = (Some(Force::Split), fallback));
        for members in [[".*[^A-Z]", "[A-Z]"], ["[A-Z]+[0-9]", "x"]] {
            let set = SetInterpreter::<u8>::new(compile_set(&members, &options).unwrap());
            assert_linear(set.program().search, b"A", &format!("{members:?} {fallback:?}"));
        }
    }
}

#[test]
fn a_crowd_of_candidates_is_not_attempted_one_by_one() {
    let engine = load(r"AKIA[0-9A-Z]{16}\b", &options(|_| ()));
    let text = "AKIA".repeat(10_000);
    assert!(steps(engine.program().search, text.as_bytes()) <= text.len());
}

#[test]
fn an_ordinary_pattern_reads_its_matches_once() {
    let text = "one two three four five six ".repeat(500);
    assert!(
        steps(load(r"\w+", &options(|_| ())).program().search, text.as_bytes())
            <= text.len() * 11 / 10
    );
}
