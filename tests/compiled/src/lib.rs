//! What the macros generate, against the conformance cases, `regex` and the reference matcher.

#![cfg(test)]
#![forbid(unsafe_code)]
#![deny(warnings)]

mod cases;
mod lexers;

use engine_tests::{captures_all, context, load};
use regex_aot::__private::{force_isa, supported_isas};
use regex_aot::bytes::Partial;
use regex_compile::{Haystack, Optimize, compile};
use regex_testkit::oracle::Oracle;
use regex_testkit::{Groups, Reference, conformance, groups_of, short};

enum Compiled {
    Str(&'static regex_aot::Regex),
    Bytes(&'static regex_aot::bytes::Regex),
}

/// Every generated pattern, in surroundings as strict as those of `tests/hygiene`.
#[no_implicit_prelude]
#[deny(unreachable_pub, unused_qualifications, unused_results, clippy::all, clippy::pedantic)]
#[allow(clippy::unicode_not_nfc, clippy::invisible_characters, reason = "patterns hold any text")]
#[allow(deprecated, reason = "generated patterns are often suspect")]
mod strict {
    use super::Compiled;

    ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/compiled.rs"));
}

use strict::*;

/// Every match with its groups, once the other ways of asking have been seen to agree.
macro_rules! captures_all {
    ($regex:expr, $text:expr) => {{
        let (regex, text) = ($regex, $text);
        let all: Vec<Groups> = regex
            .captures_iter(text)
            .map(|captures| groups_of!(captures, regex.captures_len()))
            .collect();
        let spans =
            Vec::from_iter(regex.find_iter(text).map(|found| Some((found.start(), found.end()))));
        assert_eq!(
            spans,
            Vec::from_iter(all.iter().map(|groups| groups[0])),
            "{regex} in {text:?}"
        );
        assert_eq!(
            regex
                .captures(text)
                .map(|captures| groups_of!(captures, regex.captures_len()))
                .as_ref(),
            all.first(),
            "{regex} in {text:?}"
        );
        assert_eq!(
            regex.find(text).map(|found| (found.start(), found.end())),
            spans.first().copied().flatten(),
            "{regex} in {text:?}"
        );
        assert_eq!(regex.is_match(text), !all.is_empty(), "{regex} in {text:?}");
        all
    }};
}

/// What replacing, splitting and starting part of the way in give, for either crate.
macro_rules! edits {
    ($regex:expr, $text:expr, $template:expr) => {{
        let (regex, text) = ($regex, $text);
        let later = regex.find_at(text, text.len() / 2).map(|found| found.range());
        (
            regex.replace_all(text, $template),
            regex.replacen(text, 2, $template),
            Vec::from_iter(regex.split(text)),
            Vec::from_iter(regex.splitn(text, 3)),
            later,
        )
    }};
}

/// Feeds `text` a byte at a time, and asks what its first half settles.
fn check_pieces(regex: &regex_aot::bytes::Regex, text: &[u8], is_match: bool) {
    let Ok(mut stream) = regex.try_stream() else { return };
    for byte in text.chunks(1).take(40) {
        stream.feed(byte);
        assert_ne!(stream.verdict(), Some(!is_match), "{regex} in {text:?}");
    }
    stream.feed(text.get(40..).unwrap_or_default());
    assert_eq!(stream.finish(), is_match, "{regex} in {text:?}");
    let found = regex.find(text).map(|found| found.range());
    let holds = match regex.find_partial(&text[..text.len() / 2]) {
        Partial::Match(first) => found == Some(first.range()),
        Partial::None => found.is_none(),
        Partial::Incomplete(start) => found.is_none_or(|found| found.start >= start),
    };
    assert!(holds, "{regex} in {text:?}");
}

impl Compiled {
    fn captures_all(&self, text: &[u8]) -> Vec<Groups> {
        match self {
            Self::Str(regex) => captures_all!(regex, str::from_utf8(text).unwrap()),
            Self::Bytes(regex) => {
                let all = captures_all!(regex, text);
                check_pieces(regex, text, !all.is_empty());
                all
            }
        }
    }
}

#[test]
#[cfg_attr(not(shared_data), ignore = "it needs ../shared")]
fn the_conformance_cases_pass_by_default_and_lazily_and_for_size() {
    let cases = conformance::cases();
    for (variant, compiled) in [("default", DEFAULT), ("lazy", LAZY), ("size", SMALL)] {
        assert_eq!(
            compiled.len(),
            cases.len(),
            "the cases have changed: run `cargo clean -p compiled-tests`"
        );
        for (case, compiled) in cases.iter().zip(compiled) {
            let found = compiled.captures_all(&case.haystack);
            assert!(case.accepts(&found), "{} ({variant}): {found:?}", case.name);
        }
    }
}

#[test]
fn generated_patterns_agree_with_regex_on_each_instruction_set() {
    let mut compared = 0;
    for (mut case, compiled) in cases::plain().zip(PLAIN) {
        let Some(oracle) = Oracle::new(&case.pattern, &case.options) else { continue };
        compared += 1;
        for &isa in supported_isas().iter().cycle().take(12) {
            assert!(force_isa(isa));
            let text = case.haystack();
            let context = context(&case.pattern, &case.options, &text);
            assert_eq!(
                compiled.captures_all(&text),
                oracle.captures_all(&text),
                "{isa:?}: {context}"
            );
            match (compiled, &oracle.text, str::from_utf8(&text)) {
                (Compiled::Str(ours), Some(theirs), Ok(text)) => assert_eq!(
                    edits!(ours, text, "<$1|${0}$$>"),
                    edits!(theirs, text, "<$1|${0}$$>"),
                    "{context}"
                ),
                (Compiled::Bytes(ours), ..) => assert_eq!(
                    edits!(ours, &text[..], b"\xFF$2"),
                    edits!(&oracle.bytes, &text[..], b"\xFF$2"),
                    "{context}"
                ),
                _ => unreachable!("a case for `str` has UTF-8 text"),
            }
        }
    }
    assert!(compared >= 500, "{compared}");
}

#[test]
fn short_texts_agree_with_regex_at_every_length() {
    // Every fifth of the generated patterns has the default options.
    let generated = cases::plain().zip(PLAIN).step_by(cases::VARIANTS.len());
    for (mut case, compiled) in short::cases().zip(SHORT).chain(generated) {
        let Some(oracle) = Oracle::new(&case.pattern, &case.options) else { continue };
        for len in 0..=short::LONGEST {
            let text = case.haystack_of(len);
            let expected = oracle.captures_all(&text);
            assert_eq!(
                compiled.captures_all(&text),
                expected,
                "{}",
                context(&case.pattern, &case.options, &text)
            );
        }
    }
}

#[test]
fn every_transition_of_every_emitted_automaton_follows_the_reference() {
    let all = short::cases().zip(SHORT).map(|(case, compiled)| (case, compiled, ""));
    let variants = || cases::VARIANTS.into_iter().cycle();
    let plain = cases::plain().zip(PLAIN).zip(variants());
    let generated = plain.chain(cases::extended().zip(EXTENDED).zip(variants()));
    let (mut taken, mut matched) = (0, 0);
    for (mut case, compiled, variant) in
        all.chain(generated.map(|((case, it), variant)| (case, it, variant)))
    {
        if variant.contains("max_states") {
            continue;
        }
        case.options.optimize =
            if variant.contains("size") { Optimize::Size } else { Optimize::Speed };
        let reference = Reference::new(&case.pattern, &case.options).unwrap();
        let oracle =
            Oracle::new(&case.pattern, &case.options).filter(|_| case.options.match_kind.is_none());
        for text in compile(&case.pattern, &case.options).unwrap().covering_texts() {
            // The reference is brute force, so a long text is left to `regex`.
            let expected = match &oracle {
                _ if case.options.haystack == Haystack::Str && str::from_utf8(&text).is_err() => {
                    continue;
                }
                _ if text.len() <= 12 => reference.captures_all(&text),
                Some(oracle) => oracle.captures_all(&text),
                None if text.len() <= 40 => reference.captures_all(&text),
                None => continue,
            };
            assert_eq!(
                compiled.captures_all(&text),
                expected,
                "{}",
                context(&case.pattern, &case.options, &text)
            );
            (taken, matched) = (taken + 1, matched + usize::from(!expected.is_empty()));
        }
    }
    assert!(taken > 50_000 && (taken / 4..taken).contains(&matched), "{matched} of {taken}");
}

#[test]
fn operators_and_match_kinds_follow_their_definitions() {
    for (mut case, compiled) in cases::extended().zip(EXTENDED) {
        let (reference, interpreted) = (
            Reference::new(&case.pattern, &case.options).unwrap(),
            load(&case.pattern, &case.options),
        );
        for _ in 0..6 {
            let (short, long) = (case.short_haystack(), case.haystack());
            assert_eq!(
                compiled.captures_all(&short),
                reference.captures_all(&short),
                "{}",
                context(&case.pattern, &case.options, &short)
            );
            assert_eq!(
                compiled.captures_all(&long),
                captures_all(&interpreted.program(), &long),
                "{}",
                context(&case.pattern, &case.options, &long)
            );
        }
    }
}

#[test]
fn utf16_matches_the_same_text() {
    for (mut case, wide) in cases::wide().zip(WIDE) {
        let narrow = load(&case.pattern, &case.options);
        for _ in 0..8 {
            let text = String::from_utf8(case.haystack()).unwrap();
            let mut expected = captures_all(&narrow.program(), text.as_bytes());
            let units = |end: usize| text[..end].encode_utf16().count();
            expected
                .iter_mut()
                .flatten()
                .flatten()
                .for_each(|span| *span = (units(span.0), units(span.1)));
            assert_eq!(
                captures_all!(wide, &Vec::from_iter(text.encode_utf16())[..]),
                expected,
                "{wide} in {text:?}"
            );
        }
    }
}

#[test]
fn sets_agree_with_their_members() {
    for (mut members, set) in cases::sets().zip(SETS) {
        let oracles: Vec<_> = members
            .iter()
            .map(|case| Oracle::new(&case.pattern, &case.options).unwrap().text.unwrap())
            .collect();
        for index in (0..members.len()).cycle().take(16) {
            let text = String::from_utf8(members[index].haystack()).unwrap();
            let found = Vec::from_iter(
                oracles
                    .iter()
                    .enumerate()
                    .filter_map(|(member, oracle)| Some((member, oracle.find(&text)?.range()))),
            );
            assert_eq!(
                Vec::from_iter(set.matches(&text)),
                Vec::from_iter(found.iter().map(|found| found.0)),
                "{set:?} in {text:?}"
            );
            assert_eq!(
                set.find(&text).map(|found| (found.pattern(), found.range())),
                found.into_iter().min_by_key(|found| found.1.start),
                "{set:?} in {text:?}"
            );
        }
    }
}
