use regex_compile::{MatchKind, Options};

use crate::generate::{Dialect, Generated};
use crate::oracle::Oracle;
use crate::{Reference, conformance};

#[test]
#[cfg_attr(not(shared_data), ignore = "it needs ../shared")]
fn the_reference_passes_the_conformance_cases() {
    for case in conformance::cases() {
        let found =
            Reference::new(&case.pattern, &case.options).unwrap().captures_all(&case.haystack);
        assert!(case.accepts(&found), "{}: {found:?}", case.name);
    }
}

#[test]
fn the_reference_agrees_with_regex() {
    for mut case in Generated::many(Dialect::Plain, 1, 600) {
        let ours = Reference::new(&case.pattern, &case.options).unwrap();
        let theirs = Oracle::new(&case.pattern, &case.options).unwrap();
        for _ in 0..8 {
            let text = case.short_haystack();
            assert_eq!(
                ours.captures_all(&text),
                theirs.captures_all(&text),
                "{} in {text:?}",
                case.pattern
            );
        }
    }
}

#[test]
fn match_kinds_and_extensions_follow_their_definitions() {
    for (kind, pattern, text, span) in [
        (MatchKind::Longest, "a|ab", "ab", (0, 2)),
        (MatchKind::Earliest, "abc|b", "abc", (1, 2)),
        (MatchKind::Longest, r"\w+&~(.*c.*)", "abcd", (0, 2)),
        (MatchKind::Longest, "(?<=a+)b(?!c)", "babcab", (5, 6)),
    ] {
        let mut options = Options::default();
        (options.boolean, options.match_kind) = (true, Some(kind));
        let found = Reference::new(pattern, &options).unwrap().captures_at(text.as_bytes(), 0);
        assert_eq!(found, Some(vec![Some(span)]), "{pattern}");
    }
}
