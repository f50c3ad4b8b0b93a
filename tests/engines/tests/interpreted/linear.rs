//! Linear time, shown by counting every look at the text: by automata in either direction,
//! lookarounds, prefilters and the engines that find groups.

use engine_tests::{Force, load, vary};
use regex_compile::{Fallback, Interpreter, MatchKind, SetInterpreter, compile_set};
use regex_core::work;
use regex_testkit::generate::{Dialect, Generated};

use crate::options;

/// The work of finding every match with its groups.
fn steps(engine: &Interpreter<u8>, text: &[u8]) -> usize {
    let program = engine.program();
    let (mut matches, mut slots) = (program.capture_spans(text), vec![0; 2 * program.names.len()]);
    work::of(|| while matches.next_into(&mut slots) {})
}

/// Eight times the text would take 64 times the steps if the search were quadratic.
fn is_linear(steps: impl Fn(&[u8]) -> usize, piece: &[u8]) -> Result<(), String> {
    let text = piece.repeat(2500_usize.div_ceil(piece.len()));
    let (short, long) = (steps(&text), steps(&text.repeat(8)));
    if long <= 12 * short.max(4 * text.len()) {
        return Ok(());
    }
    Err(format!("on {}: {short} steps, then {long}", piece.escape_ascii()))
}

fn assert_linear(engine: &Interpreter<u8>, piece: &[u8], label: &str) {
    assert_eq!(is_linear(|text| steps(engine, text), piece), Ok(()), "{label}");
}

#[test]
fn each_kind_of_work_is_counted() {
    let text = format!("{}bQZ", "a".repeat(1000));
    let work = |pattern, force: Force| {
        steps(&load(pattern, &options(|it| it.engines = force.engines())), text.as_bytes())
    };
    // Only a prefilter, a lookaround and a walk back read the letters.
    assert!(work("c", Force::Searcher) >= 1000);
    assert!(work("^(?=a*b)", Force::Searcher) >= 1000);
    assert!(work("[ac]+bQZ", Force::Searcher) >= 3000);
    // The forward pass, and then the reverse one.
    assert!(work("a+b", Force::Sweeps) >= 2000);
}

#[test]
fn a_quadratic_search_is_noticed() {
    let engine = load("a(?=a*b)", &options(|_| ()));
    let from_each = |text: &[u8]| {
        work::of(|| (0..text.len() / 8).for_each(|at| _ = engine.program().find(text, 8 * at)))
    };
    assert!(is_linear(from_each, b"a").is_err());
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
        ("(?<=ba*)a|a", "a"),
        ("(a)(?:(a*)b)?", "a"),
        ("[a-z]+ing[0-9]", "ing"),
    ];
    for (pattern, piece) in cases {
        for kind in [MatchKind::First, MatchKind::Longest, MatchKind::Earliest] {
            for variant in 0..3 {
                let engine =
                    load(pattern, &vary(&options(|it| it.match_kind = Some(kind)), variant));
                assert_linear(&engine, piece.as_bytes(), &format!("{pattern} {kind:?} {variant}"));
            }
        }
    }
}

#[test]
fn generated_patterns_are_linear_on_repeated_text() {
    for mut case in Generated::many(Dialect::Plain, 60, 300)
        .chain(Generated::many(Dialect::Worded, 61, 150))
        .chain(Generated::many(Dialect::Boolean, 62, 100))
        .chain(Generated::many(Dialect::Lookaround, 63, 100))
    {
        let engine = load(&case.pattern, &case.options);
        for piece in [case.short_haystack(), b"a".to_vec()].iter().filter(|piece| !piece.is_empty())
        {
            assert_linear(&engine, piece, &case.pattern);
        }
    }
}

#[test]
fn a_split_set_is_linear() {
    for fallback in [Fallback::Lazy, Fallback::Deny] {
        let options = options(|it| (it.engines, it.fallback) = (Force::Split.engines(), fallback));
        for members in [[".*[^A-Z]", "[A-Z]"], ["[A-Z]+[0-9]", "x"]] {
            let set = SetInterpreter::new(compile_set(&members, &options).unwrap());
            let steps = |text: &[u8]| work::of(|| _ = set.program().spans(text).count());
            assert_eq!(is_linear(steps, b"A"), Ok(()), "{members:?} {fallback:?}");
        }
    }
}

#[test]
fn a_crowd_of_candidates_is_not_attempted_one_by_one() {
    let engine = load(r"AKIA[0-9A-Z]{16}\b", &options(|_| ()));
    let text = "AKIA".repeat(10_000);
    // A scan and a sweep look at each byte once. An attempt at each candidate would add five looks.
    assert!(steps(&engine, text.as_bytes()) <= 2 * text.len());
}

#[test]
fn an_ordinary_pattern_reads_its_matches_once() {
    let text = "one two three four five six ".repeat(500);
    assert!(steps(&load(r"\w+", &options(|_| ())), text.as_bytes()) <= text.len() * 11 / 10);
}

/// Each text has every literal that a match needs, but never a hit, and a match could start anywhere.
#[test]
fn a_scan_gets_on_where_no_start_can_be_ruled_out() {
    let patterns = [
        r#"([^"]{2,8}\W+Courtney|[a-z]{2,}(?:"re|真的\W{3}|[^"]*[^"]*|\S){2,8}){4}:\s"#,
        r"(?s)[a-z].*:\s",
        r"[a-z][^!]*/[^!]*(?:tea|milk|sugar)",
    ];
    for pattern in patterns {
        let engine = load(pattern, &options(|_| ()));
        assert_linear(&engine, &b"http://example.test/a\n".repeat(500), pattern);
    }
}
