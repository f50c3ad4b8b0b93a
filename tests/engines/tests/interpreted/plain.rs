//! The syntax of `regex`, against `regex`.

use engine_tests::{VARIANTS, captures_all, captures_at, context, load, vary};
use regex_compile::{Engine, Haystack, Options};
use regex_testkit::generate::{Dialect, Generated};
use regex_testkit::oracle::Oracle;
use regex_testkit::{Reference, groups_of};

use crate::{options, with_each_isa};

/// Ten haystacks for each pattern, with the default engines and with one other choice.
fn agrees_with_regex(dialect: Dialect, seed: u64, patterns: usize) {
    let (mut drawn, mut pairs, mut matched) = (0, 0, 0);
    for (index, mut case) in Generated::many(dialect, seed, patterns).enumerate() {
        drawn += 1;
        let Some(oracle) = Oracle::new(&case.pattern, &case.options) else { continue };
        let engines = [0, 1 + index % (VARIANTS - 1)]
            .map(|variant| load(&case.pattern, &vary(&case.options, variant)));
        for _ in 0..10 {
            let text = case.haystack();
            let from = case.rng.u32(..=text.len() as u32) as usize;
            let (all, later) = (oracle.captures_all(&text), oracle.captures_at(&text, from));
            for engine in &engines {
                let options = engine.plan().options();
                let check = || {
                    let context = || context(&case.pattern, options, &text);
                    assert_eq!(captures_all(&engine.program(), &text), all, "{}", context());
                    assert_eq!(
                        captures_at(&engine.program(), &text, from),
                        later,
                        "from {from}: {}",
                        context()
                    );
                };
                let scans = *options == case.options || !options.engines.has(Engine::Unfiltered);
                if scans { with_each_isa(check) } else { check() }
            }
            (pairs, matched) = (pairs + 1, matched + usize::from(!all.is_empty()));
        }
    }
    assert!(
        pairs >= drawn * 99 / 10 && (pairs / 2..pairs).contains(&matched),
        "{matched} of {pairs} matched"
    );
}

#[test]
fn nested_patterns_agree_with_regex() {
    agrees_with_regex(Dialect::Plain, 1, 7000);
}

#[test]
fn worded_patterns_agree_with_regex() {
    agrees_with_regex(Dialect::Worded, 2, 3200);
}

#[test]
fn the_shortest_match_has_the_least_end() {
    for (index, mut case) in Generated::many(Dialect::Plain, 3, 800).enumerate() {
        let engine = load(&case.pattern, &vary(&case.options, index));
        let reference = Reference::new(&case.pattern, &case.options).unwrap();
        for _ in 0..5 {
            let text = case.short_haystack();
            assert_eq!(
                engine.program().shortest(&text, 0),
                reference.least_end(&text),
                "{}",
                context(&case.pattern, engine.plan().options(), &text)
            );
        }
    }
}

/// Where the two crates differ, the right groups were worked out from the rule of preference.
#[test]
fn a_byte_is_not_taken_for_the_character_of_the_same_number() {
    let text = [&b"caf\xE9 au lait, "[..], "café noir".as_bytes()].concat();
    for pattern in
        [r"caf(?:é|(?-u:\xE9))", r"caf(?:(?-u:\xE9)|é)", r"caf(?:[é-ë]|(?-u:[\xE9-\xEB]))"]
    {
        for variant in 0..VARIANTS {
            let engine =
                load(pattern, &vary(&options(|it| it.haystack = Haystack::Bytes), variant));
            let spans = engine.program().spans(&text).map(|found| found.start..found.end);
            assert_eq!(Vec::from_iter(spans), [0..4, 14..19], "{pattern} as variant {variant}");
        }
    }
}

#[test]
fn disputes_between_regex_and_regex_lite_are_settled() {
    let mut disputes = 0;
    for (pattern, text, expected) in [
        // The first branch is preferred in every round, so the loop stops after one empty round.
        (r"(|a)*", "aa", vec![Some((0, 0)), Some((0, 0))]),
        (r"(|a)+", "aa", vec![Some((0, 0)), Some((0, 0))]),
        // A round that would match nothing after one that matched something is not taken.
        (r"(a*)*", "aab", vec![Some((0, 2)), Some((0, 2))]),
        (r"(a*)+", "b", vec![Some((0, 0)), Some((0, 0))]),
        // A group keeps what it matched in an earlier round.
        (r"(?:(a)|b){2}", "ab", vec![Some((0, 2)), Some((0, 1))]),
        // A group that is repeated no times keeps its number and takes no part.
        (r"(x){0}(a)", "a", vec![Some((0, 1)), None, Some((0, 1))]),
        // `regex-lite` has no Unicode classes, so its `\w` stops at the accent.
        (r"(\w+)", "né", vec![Some((0, 3)), Some((0, 3))]),
    ] {
        for variant in 0..VARIANTS {
            let engine = load(pattern, &vary(&Options::default(), variant));
            assert_eq!(
                captures_at(&engine.program(), text.as_bytes(), 0).unwrap(),
                expected,
                "{pattern}"
            );
        }
        assert_eq!(
            groups_of!(regex::Regex::new(pattern).unwrap().captures(text).unwrap(), expected.len()),
            expected,
            "{pattern}"
        );
        disputes += usize::from(
            groups_of!(
                regex_lite::Regex::new(pattern).unwrap().captures(text).unwrap(),
                expected.len()
            ) != expected,
        );
    }
    assert!(disputes > 0);
}

/// Each mode of the searcher lasts for some kilobytes, so only such texts see one end.
#[test]
fn long_texts_agree_with_regex() {
    for mut case in Generated::many(Dialect::Worded, 71, 120) {
        let Some(oracle) = Oracle::new(&case.pattern, &case.options) else { continue };
        let (filler, end) = ([case.short_haystack(), b"\n".into()].concat(), case.haystack());
        let text = [filler.repeat(36_000 / filler.len()), end].concat();
        let found = captures_all(&load(&case.pattern, &case.options).program(), &text);
        let context = || context(&case.pattern, &case.options, &filler);
        assert!(found == oracle.captures_all(&text), "{}", context());
    }
}
