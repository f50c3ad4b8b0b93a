use regex_compile::{MatchKind, Options};

use crate::{Groups, Reference, conformance, generate};

#[test]
fn the_reference_passes_the_conformance_cases() {
    for case in conformance::cases() {
        let found =
            Reference::new(&case.pattern, &case.options).unwrap().captures_all(&case.haystack);
        assert!(case.accepts(&found), "{}: {found:?}", case.name);
    }
}

#[test]
fn the_reference_agrees_with_regex() {
    let rng = &mut generate::Rng::with_seed(1);
    for _ in 0..600 {
        let pattern = generate::pattern(rng, 4);
        let ours = Reference::new(&pattern, &Options::default()).unwrap();
        let theirs = regex::Regex::new(&pattern).unwrap();
        for _ in 0..8 {
            let text = generate::haystack(rng, 8);
            let found = ours.captures_all(text.as_bytes());
            let groups = found.first().map_or(1, Vec::len);
            let spans = |all: regex::Captures| -> Groups {
                (0..groups).map(|n| all.get(n).map(|group| (group.start(), group.end()))).collect()
            };
            let expected: Vec<_> = theirs.captures_iter(&text).map(spans).collect();
            assert_eq!(found, expected, "{pattern} in {text:?}");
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
