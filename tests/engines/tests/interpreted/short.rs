//! The short path, at every length up to and past the one at which the general searcher takes over.

use engine_tests::{Force, captures_all, captures_at, context, load};
use regex_compile::{MatchKind, Options};
use regex_core::cost::direct::{FIRST_LOOK, SHORT_TEXT};
use regex_testkit::generate::{Dialect, Generated};
use regex_testkit::oracle::Oracle;
use regex_testkit::short::{self, LONGEST};

const _: () = assert!(SHORT_TEXT + 32 < LONGEST);

/// The number of texts that matched.
fn agrees_at_every_length(case: &mut Generated) -> usize {
    let Some(oracle) = Oracle::new(&case.pattern, &case.options) else { return 0 };
    let (engine, mut matched) = (load(&case.pattern, &case.options), 0);
    for len in 0..=LONGEST {
        let text = case.haystack_of(len);
        let (expected, context) =
            (oracle.captures_all(&text), || context(&case.pattern, &case.options, &text));
        assert_eq!(captures_all(&engine.program(), &text), expected, "{}", context());
        // What is left of the text is as long as the short path takes, one more, or anything.
        for left in [SHORT_TEXT, SHORT_TEXT + 1, case.rng.u32(..=len as u32) as usize] {
            let Some(from) = len.checked_sub(left) else { continue };
            let found = captures_at(&engine.program(), &text, from);
            assert_eq!(found, oracle.captures_at(&text, from), "from {from}: {}", context());
        }
        matched += usize::from(!expected.is_empty());
    }
    matched
}

#[test]
fn each_kind_of_gate_agrees_with_regex_at_every_length() {
    for mut case in short::cases() {
        let matched: usize = (0..4).map(|_| agrees_at_every_length(&mut case)).sum();
        assert!(matched > 0 || case.pattern == "^.{249}$", "no text matched {}", case.pattern);
    }
}

#[test]
fn generated_patterns_agree_with_regex_at_every_length() {
    let cases =
        Generated::many(Dialect::Worded, 80, 120).chain(Generated::many(Dialect::Plain, 81, 80));
    assert!(cases.map(|mut case| agrees_at_every_length(&mut case)).sum::<usize>() > 0);
}

#[test]
fn a_match_is_found_on_either_side_of_the_first_look() {
    let mut matched = 0;
    for mut case in short::cases().chain(Generated::many(Dialect::Worded, 85, 60)) {
        let Some(oracle) = Oracle::new(&case.pattern, &case.options) else { continue };
        let engine = load(&case.pattern, &case.options);
        for len in FIRST_LOOK - 24..FIRST_LOOK + 40 {
            let filler = case.rng.choice(["~", "я", "的", "\n"]).unwrap();
            let mut text =
                ("~".repeat(len % filler.len()) + &filler.repeat(len / filler.len())).into_bytes();
            text.extend(case.haystack_of(len % 50));
            let (found, expected) =
                (captures_at(&engine.program(), &text, 0), oracle.captures_at(&text, 0));
            assert_eq!(found, expected, "{}", context(&case.pattern, &case.options, &text));
            matched += usize::from(found.is_some());
        }
    }
    assert!(matched > 0);
}

#[test]
fn lookarounds_and_match_kinds_agree_with_plain_attempts_at_every_length() {
    let cases = Generated::many(Dialect::Lookaround, 82, 50).chain(Generated::many(
        Dialect::Boolean,
        83,
        30,
    ));
    for (index, mut case) in cases.chain(Generated::many(Dialect::Worded, 84, 30)).enumerate() {
        let kinds = [case.options.match_kind, Some(MatchKind::Longest), Some(MatchKind::Earliest)];
        case.options.match_kind = kinds[index % 3];
        let engine = load(&case.pattern, &case.options);
        case.options.engines = Force::Attempts.engines();
        let plain = load(&case.pattern, &case.options);
        for len in 0..=LONGEST {
            let text = case.haystack_of(len);
            let [found, expected] = [&engine, &plain].map(|it| captures_all(&it.program(), &text));
            assert_eq!(found, expected, "{}", context(&case.pattern, &case.options, &text));
        }
    }
}

#[test]
fn a_length_is_refused_only_outside_the_bounds() {
    let engine = load("^.{2,249}$", &Options::default());
    for (piece, count) in [("a", 1), ("a", 2), ("a", 249), ("a", 250), ("😀", 249), ("😀", 250)]
    {
        let matches = engine.program().is_match(piece.repeat(count).as_bytes(), 0);
        assert_eq!(matches, (2..=249).contains(&count), "{count} of {piece}");
    }
}

#[test]
fn a_needle_that_begins_inside_a_character_allows_for_longer_ones() {
    let members = ["q", "©", "€", "😀"];
    for (shortest, before, after) in (0..3).flat_map(|n| [(n, "", ""), (n, "", "Q"), (n, "e", "e")])
    {
        let pattern = format!("{before}[{}]{after}", members[shortest..].concat());
        let engine = load(&pattern, &Options::default());
        for (member, margin) in members[shortest..].iter().flat_map(|it| [(it, 0), (it, 30)]) {
            let text = format!("{0}{before}{member}{after}{0}", " ".repeat(margin));
            let expected = [[Some((margin, text.len() - margin))]];
            assert_eq!(captures_all(&engine.program(), text.as_bytes()), expected, "{pattern}");
        }
    }
}

#[test]
fn the_cases_reach_each_kind_of_gate() {
    let explained = Vec::from_iter(
        short::cases().map(|case| load(&case.pattern, &case.options).plan().explain()),
    );
    for reason in [
        "A gate refuses",
        "the start of any branch",
        "only at the start",
        "only at the end",
        "counting engine",
    ] {
        assert!(
            explained.iter().flat_map(|it| &it.reasons).any(|it| it.contains(reason)),
            "{reason}"
        );
    }
}
