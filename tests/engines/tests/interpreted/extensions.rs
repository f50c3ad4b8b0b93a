//! Lookarounds, Boolean operators and match kinds, against their definitions and against peers.

use engine_tests::{Force, VARIANTS, captures_all, captures_at, context, load, vary};
use regex_compile::{Haystack, MatchKind, compile, compile_set};
use regex_testkit::Reference;
use regex_testkit::generate::{Dialect, Generated, Rng};
use unicode_segmentation::UnicodeSegmentation;

use crate::{options, spans};

/// Short texts are settled by brute force, and long ones by attempts at every position.
fn follows_its_definition(dialect: Dialect, kind: MatchKind, patterns: usize) {
    for (index, mut case) in Generated::many(dialect, 10 + kind as u64, patterns).enumerate() {
        case.options.match_kind = Some(kind);
        let reference = Reference::new(&case.pattern, &case.options).unwrap();
        let engines = [0, 1 + index % (VARIANTS - 1)]
            .map(|variant| load(&case.pattern, &vary(&case.options, variant)));
        let mut plain = case.options.clone();
        plain.engines = Force::Attempts.engines();
        let plain = load(&case.pattern, &plain);
        for round in 0..8 {
            let text = if round < 5 { case.short_haystack() } else { case.haystack() };
            let from = case.rng.u32(..=text.len() as u32) as usize;
            let expected = match round {
                0..5 => (reference.captures_all(&text), reference.captures_at(&text, from)),
                _ => (
                    captures_all(&plain.program(), &text),
                    captures_at(&plain.program(), &text, from),
                ),
            };
            for engine in &engines {
                let found = (
                    captures_all(&engine.program(), &text),
                    captures_at(&engine.program(), &text, from),
                );
                assert_eq!(
                    found,
                    expected,
                    "from {from}: {}",
                    context(&case.pattern, engine.plan().options(), &text)
                );
            }
        }
    }
}

#[test]
fn lookarounds_follow_their_definition() {
    follows_its_definition(Dialect::Lookaround, MatchKind::First, 2000);
}

#[test]
fn boolean_operators_follow_their_definition() {
    follows_its_definition(Dialect::Boolean, MatchKind::Longest, 1200);
    follows_its_definition(Dialect::Boolean, MatchKind::Earliest, 300);
}

#[test]
fn match_kinds_follow_their_definitions() {
    for kind in [MatchKind::Longest, MatchKind::Earliest] {
        follows_its_definition(Dialect::Plain, kind, 700);
        follows_its_definition(Dialect::Worded, kind, 200);
        follows_its_definition(Dialect::Lookaround, kind, 300);
    }
}

/// Patterns in a row of `parts`, and texts over their alphabet.
fn rows(
    seed: u64,
    parts: &'static [&str],
    joints: &'static [&str],
) -> impl Iterator<Item = (String, Vec<String>)> {
    let mut rng = Rng::with_seed(seed);
    (0..300).map(move |_| {
        let mut pattern = rng.choice(parts).unwrap().to_string();
        for _ in 0..rng.u32(1..4) {
            pattern =
                format!("{pattern}{}{}", rng.choice(joints).unwrap(), rng.choice(parts).unwrap());
        }
        let mut text = |_| {
            (0..rng.u32(..40))
                .map(|_| rng.choice(['a', 'a', 'b', 'c', 'é', ' ', '\n']).unwrap())
                .collect()
        };
        (pattern, (0..10).map(&mut text).collect())
    })
}

#[test]
fn lookarounds_agree_with_fancy_regex() {
    const PARTS: &[&str] = &[
        "a",
        "b+",
        "[ab]",
        r"\w{1,3}",
        "(?:a|bc)",
        "(?=a)",
        "(?!b)",
        "(?<=a)",
        "(?<!b )",
        "(?=.*c)",
        r"(?!\w*é)",
        "(?<=a|bc)",
        "(?=a(?<!ba))",
        r"(?<!\w)",
    ];
    for (pattern, texts) in rows(20, PARTS, &["", "", "", "|"]) {
        let (ours, theirs) =
            (load(&pattern, &options(|_| ())), fancy_regex::Regex::new(&pattern).unwrap());
        for text in texts {
            let expected: Vec<_> =
                theirs.find_iter(&text).map(|found| found.unwrap().range()).collect();
            assert_eq!(
                ours.program()
                    .spans(text.as_bytes())
                    .map(|found| found.start..found.end)
                    .collect::<Vec<_>>(),
                expected,
                "{pattern} in {text:?}"
            );
        }
    }
}

/// `resharp` reads bytes and has its own rule for empty matches, so texts are ASCII and no match is
/// empty.
#[test]
fn boolean_operators_agree_with_resharp() {
    const PARTS: &[&str] = &[
        "[ab]+",
        ".*a.*",
        ".*bc.*",
        "[a-c]{2,4}",
        "~(.*c.*)",
        "~(ab)",
        "(a|bc)*",
        "~(.*aa.*&.*b)",
    ];
    let mut compared = 0;
    for (pattern, texts) in rows(21, PARTS, &["&", "&", "", "|"]) {
        let pattern = format!("({pattern})&.+");
        let Ok(theirs) = resharp::Regex::new(&pattern) else { continue };
        let ours = load(&pattern, &options(|it| it.boolean = true));
        for text in texts.iter().map(|text| text.replace('é', "e")) {
            let expected: Vec<_> = theirs
                .find_all(text.as_bytes())
                .unwrap()
                .iter()
                .map(|found| found.start..found.end)
                .collect();
            assert_eq!(
                ours.program()
                    .spans(text.as_bytes())
                    .map(|found| found.start..found.end)
                    .collect::<Vec<_>>(),
                expected,
                "{pattern} in {text:?}"
            );
            compared += 1;
        }
    }
    assert!(compared > 2500, "{compared}");
}

#[test]
fn clusters_agree_with_unicode_segmentation() {
    let letters: Vec<char> = "ab \r\n\u{301}\u{200D}\u{FE0F}\u{600}\u{903}\u{94D}कष\u{1100}\u{1161}\u{11A8}가각🇪🇸👩🏽❤\u{7F}".chars().collect();
    let mut rng = Rng::with_seed(22);
    for variant in 0..3 {
        let [clusters, boundaries] =
            [r"\X", r"\b{g}"].map(|pattern| load(pattern, &vary(&options(|_| ()), variant)));
        for _ in 0..2000 {
            let text: String =
                (0..rng.u32(1..16)).map(|_| *rng.choice(&letters).unwrap()).collect();
            let expected: Vec<_> = text
                .grapheme_indices(true)
                .map(|(start, cluster)| (start, start + cluster.len()))
                .collect();
            assert_eq!(
                Vec::from_iter(
                    clusters.program().spans(text.as_bytes()).map(|found| (found.start, found.end))
                ),
                expected,
                "{text:?}"
            );
            let edges: Vec<_> = expected.iter().map(|span| span.0).chain([text.len()]).collect();
            assert_eq!(
                Vec::from_iter(
                    boundaries.program().spans(text.as_bytes()).map(|found| found.start)
                ),
                edges,
                "{text:?}"
            );
        }
    }
}

#[test]
fn an_unbounded_lookaround_is_right_once_it_takes_its_own_pass() {
    let text = format!("{}b{}", "a".repeat(3000), "a".repeat(3000));
    for variant in 0..3 {
        let options = vary(&options(|it| it.haystack = Haystack::Bytes), variant);
        assert_eq!(
            spans("a(?=a*b)", &options, text.as_bytes()),
            Vec::from_iter((0..3000).map(|at| (at, at + 1)))
        );
        assert_eq!(
            spans("(?<=ba*)a", &options, text.as_bytes()),
            Vec::from_iter((3001..6001).map(|at| (at, at + 1)))
        );
    }
}

#[test]
fn the_costs_of_bounded_lookarounds_neither_multiply_nor_grow_with_the_bound() {
    // Run wherever they are asked, these would take years, and minutes.
    let nested = format!("a{}b{}", "(?=.{0,9}".repeat(16), ")".repeat(16));
    let text = format!("{0}b{0}", "a".repeat(20_000));
    for variant in 0..3 {
        let options = vary(&options(|it| it.haystack = Haystack::Bytes), variant);
        for (pattern, starts) in [
            (&*nested, 19_855..20_000),
            ("a(?=.{0,300}b)", 19_699..20_000),
            ("a(?=.{0,5000}b)", 14_999..20_000),
            ("(?<=b.{0,5000})a", 20_001..25_002),
        ] {
            assert_eq!(
                spans(pattern, &options, text.as_bytes()),
                Vec::from_iter(starts.map(|at| (at, at + 1))),
                "{pattern} as variant {variant}"
            );
        }
    }
}

#[test]
fn what_can_never_match_or_never_win_is_pointed_out() {
    let boolean = options(|it| it.boolean = true);
    assert_eq!(compile("a+&b+", &boolean).unwrap().warnings(), ["this pattern can never match"]);
    assert!(compile("a+&.+", &boolean).unwrap().warnings().is_empty());
    let hidden = |patterns: &[&str]| {
        Vec::from_iter(
            compile_set(patterns, &boolean)
                .unwrap()
                .warnings()
                .into_iter()
                .map(|(member, _)| member),
        )
    };
    assert_eq!(hidden(&["[a-z]+", "if", "[0-9]"]), [1]);
    assert_eq!(hidden(&["if", "[a-z]+"]), [0; 0]);
}
