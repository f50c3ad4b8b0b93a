//! Spans and groups, against `regex`, the conformance cases and the reference matcher.

use regex_compile::{MatchKind, Optimize, Options, SetInterpreter, compile_set};
use regex_testkit::generate::{Dialect, Generated, Rng};
use regex_testkit::oracle::Oracle;
use regex_testkit::{Groups, Reference, conformance, read_shared};

use crate::program::{Case, search};

/// Enough for tables whose cells take two bytes. Larger ones only slow the tests.
const MOST_STATES: usize = 400;

fn case_of(mut drawn: Generated, mut text: impl FnMut(&mut Generated) -> Vec<u8>) -> Case {
    let texts = (0..16).map(|_| text(&mut drawn)).collect();
    Case { patterns: vec![drawn.pattern], is_set: false, options: drawn.options, texts }
}

fn context(case: &Case, text: &[u8]) -> String {
    format!("{:?} in {:?}\n{:?}", case.patterns, text.escape_ascii().to_string(), case.options)
}

fn agree_with_regex(test: &str, cases: &[Case]) -> f64 {
    let oracles = Vec::from_iter(cases.iter().map(|it| Oracle::new(&it.patterns[0], &it.options)));
    search(test, cases, |index, text, found| {
        let Some(oracle) = &oracles[index] else { return };
        assert_eq!(
            found,
            format!("{:?}", oracle.captures_all(text)),
            "{}",
            context(&cases[index], text)
        );
    })
}

/// Every fourth is optimised for size, which makes tables of most automata and has no scan.
fn varied(cases: impl Iterator<Item = Generated>) -> impl Iterator<Item = Generated> {
    cases.enumerate().map(|(index, mut case)| {
        case.options.optimize = if index % 4 == 3 { Optimize::Size } else { Optimize::Speed };
        case.options.max_states = Some(MOST_STATES);
        case
    })
}

#[test]
fn generated_patterns_agree_with_regex() {
    let drawn = [(Dialect::Plain, 160), (Dialect::Worded, 200), (Dialect::Terse, 40)];
    let drawn = drawn.into_iter().flat_map(|(dialect, count)| Generated::many(dialect, 70, count));
    let cases = Vec::from_iter(varied(drawn).map(|case| case_of(case, Generated::haystack)));
    assert!(agree_with_regex("generated", &cases) > 0.85);
}

#[test]
fn attempts_that_are_made_side_by_side_agree_with_regex() {
    // A long run of what a pattern starts with makes its attempts cost too much.
    let patterns = [
        r"(\w+)@(\w+)",
        r"[a-z]+\d|ab",
        r"\b(?:a|é| )+?x(a*)",
        r"(?:aa)+b|a(?:aaa)*c",
        r"(?m)a[^x]*(?:x|b$)",
        r"(?:a{1,70} ?)+b",
    ];
    let mut rng = Rng::with_seed(71);
    let mut case = |pattern: &str| {
        case_of(Generated::of(pattern.to_owned(), Options::default(), rng.fork()), |drawn| {
            let run = |drawn: &mut Generated| "a".repeat(drawn.rng.usize(60..200)).into_bytes();
            [run(drawn), drawn.short_haystack(), run(drawn), drawn.haystack()].concat()
        })
    };
    assert_eq!(agree_with_regex("swept", &patterns.map(&mut case)), 1.0);
}

#[test]
fn lookarounds_operators_and_match_kinds_agree_with_the_reference() {
    let drawn = [(Dialect::Lookaround, 160), (Dialect::Boolean, 60), (Dialect::Plain, 80)];
    let drawn = drawn.into_iter().flat_map(|(dialect, count)| Generated::many(dialect, 72, count));
    let case = |(index, mut drawn): (usize, Generated)| {
        let kinds = [drawn.options.match_kind, Some(MatchKind::Earliest), Some(MatchKind::Longest)];
        drawn.options.match_kind = kinds[index % 3];
        case_of(drawn, Generated::short_haystack)
    };
    let cases = Vec::from_iter(varied(drawn).enumerate().map(case));
    let share = search("extended", &cases, |index, text, found| {
        let case = &cases[index];
        let expected = Reference::new(&case.patterns[0], &case.options).unwrap().captures_all(text);
        assert_eq!(found, format!("{expected:?}"), "{}", context(case, text));
    });
    assert!(share > 0.6, "{share}");
}

#[test]
fn sets_agree_with_those_of_the_runtime() {
    let case = |(index, mut seed): (usize, Generated)| {
        let dialect = [Dialect::Plain, Dialect::Worded][index % 2];
        let member = |_| Generated::new(dialect, seed.options.haystack, seed.rng.fork());
        let mut members = Vec::from_iter((0..=index % 4).map(member));
        let texts = (0..16).map(|turn| members[turn % (index % 4 + 1)].haystack()).collect();
        let mut options = seed.options;
        options.match_kind = [None, Some(MatchKind::Longest), Some(MatchKind::Earliest)][index % 3];
        // With so few, the members often fit and their joint automaton does not.
        options.max_states = Some(if index % 5 < 2 { 20 } else { MOST_STATES });
        let patterns = members.into_iter().map(|member| member.pattern).collect();
        Case { patterns, is_set: true, options, texts }
    };
    let cases = Vec::from_iter(Generated::many(Dialect::Plain, 73, 120).enumerate().map(case));
    let set = |case: &Case| {
        let patterns = Vec::from_iter(case.patterns.iter().map(String::as_str));
        SetInterpreter::new(compile_set(&patterns, &case.options).unwrap())
    };
    let sets = Vec::from_iter(cases.iter().map(set));
    let share = search("sets", &cases, |index, text, found| {
        let set = &sets[index];
        let first = set.members().iter().position(|member| member.is_match(text, 0));
        let all =
            Vec::from_iter(set.program().spans(text).map(|it| (it.pattern, it.start, it.end)));
        assert_eq!(found, format!("{:?}", (first, all)), "{}", context(&cases[index], text));
    });
    assert!(share > 0.5, "{share}");
}

/// What the driver prints for a pattern.
fn parsed(printed: &str) -> Vec<Groups> {
    let group = |text: &str| {
        let (start, end) = text.strip_prefix("Some((")?.strip_suffix("))")?.split_once(',')?;
        Some((start.parse().unwrap(), end.parse().unwrap()))
    };
    let compact = printed.replace(", None", ";None").replace(", Some", ";Some").replace(' ', "");
    let matches = compact.strip_suffix(']').expect(printed)[1..].split_terminator(']');
    matches.map(|all| all.trim_start_matches([',', '[']).split(';').map(group).collect()).collect()
}

#[test]
#[cfg_attr(not(shared_data), ignore = "it needs ../shared")]
fn the_conformance_cases_stand_alone_and_pass() {
    let (listed, mut cases) = (conformance::cases(), Vec::<Case>::new());
    let is_of = |case: &Case, it: &conformance::Case| {
        case.patterns[0] == it.pattern && case.options == it.options
    };
    for it in &listed {
        match cases.iter_mut().find(|case| is_of(case, it)) {
            Some(case) => case.texts.push(it.haystack.clone()),
            None => cases.push(Case {
                patterns: vec![it.pattern.clone()],
                is_set: false,
                options: it.options.clone(),
                texts: vec![it.haystack.clone()],
            }),
        }
    }
    let share = search("conformance", &cases, |index, text, found| {
        for it in listed.iter().filter(|it| is_of(&cases[index], it) && it.haystack == text) {
            assert!(it.accepts(&parsed(found)), "{}: {found}", it.name);
        }
    });
    assert_eq!(share, 1.0);
}

#[test]
#[cfg_attr(not(shared_data), ignore = "it needs ../shared")]
fn nearly_all_assorted_patterns_stand_alone_and_agree_with_regex() {
    let mut rng = Rng::with_seed(74);
    let case = |pattern: &str| {
        let drawn = Generated::of(pattern.to_owned(), Options::default(), rng.fork());
        case_of(
            drawn,
            |drawn| if drawn.rng.bool() { drawn.short_haystack() } else { drawn.haystack() },
        )
    };
    let cases = Vec::from_iter(read_shared("bench/patterns/assorted.txt").lines().map(case));
    let share = agree_with_regex("assorted", &cases);
    assert!(share >= 0.95, "{share}");
}
