//! What keeps unlucky patterns quick: rewrites, leaps, spare automata and sparse tables.

use engine_tests::{Force, captures_all, captures_at, context, load};
use regex_compile::{Haystack, Options};
use regex_core::work;
use regex_runtime::__private::Found;
use regex_testkit::Reference;
use regex_testkit::generate::{Dialect, Generated, Rng};
use regex_testkit::oracle::Oracle;

use crate::options;

fn text_of(pieces: &[&[u8]], count: usize, rng: &mut Rng) -> Vec<u8> {
    (0..count).flat_map(|_| rng.choice(pieces).unwrap().to_vec()).collect()
}

#[test]
fn counts_of_counts_agree_with_regex() {
    let counts = ["*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,3}", "{2,}", "+?", "{2}?", "{1,2}?"];
    for (inner, outer) in counts.iter().flat_map(|inner| counts.map(|outer| (inner, outer))) {
        for rest in ["", "(x{2})", "(x{3}|x)(x?)y"] {
            let (pattern, options) = (format!("((?:x{inner}){outer}){rest}"), Options::default());
            let (engine, oracle) =
                (load(&pattern, &options), Oracle::new(&pattern, &options).unwrap());
            for text in (0..14).map(|len| ("x".repeat(len) + "y").into_bytes()) {
                assert_eq!(
                    captures_all(&engine.program(), &text),
                    oracle.captures_all(&text),
                    "{pattern}"
                );
            }
        }
    }
}

#[test]
fn lookarounds_of_alternatives_follow_their_definition() {
    let bodies = ["^|,", r"\s|$", "(?m:^)|a", "é|(?m:$)", "a|é|,", "^|$", "(?s:.)|^", "ab|^"];
    let mut patterns =
        Vec::from(["(?:^|(?<=,))a*", "a*(?:(?=é)|$)", "(?:$|(?<=,))"].map(String::from));
    for (body, look) in
        bodies.iter().flat_map(|body| ["<=", "<!", "=", "!"].map(|look| (body, look)))
    {
        patterns.push(format!("a?(?{look}{body})"));
    }
    let pieces: [&[u8]; 7] = [b"a", b"b", b",", b" ", b"\n", "é".as_bytes(), b"\xFF"];
    let mut rng = Rng::with_seed(90);
    for (haystack, pieces) in [(Haystack::Str, &pieces[..6]), (Haystack::Bytes, &pieces)] {
        for pattern in &patterns {
            let options = options(|it| it.haystack = haystack);
            let (engine, reference) =
                (load(pattern, &options), Reference::new(pattern, &options).unwrap());
            for text in (0..40).map(|round| text_of(pieces, round % 7, &mut rng)) {
                let found = captures_all(&engine.program(), &text);
                assert_eq!(
                    found,
                    reference.captures_all(&text),
                    "{}",
                    context(pattern, &options, &text)
                );
            }
        }
    }
}

#[test]
fn a_lookaround_of_a_class_or_an_edge_needs_no_automaton() {
    let explained = load(r"(?<=\s|^)[a-z]+(?=\s|$)", &Options::default()).plan().explain();
    assert!(explained.automata.iter().all(|automaton| automaton.role != "lookaround"));
}

/// Long texts of near misses, with a match or a rare part of one here and there.
#[test]
fn leaps_and_spares_agree_with_regex_on_long_texts() {
    let patterns = [
        r#"\(([^"]{5,})http"#,
        r"(\w{0,20})ab.{0,40}(Z)",
        r"^x|[a-z]?\)",
        r#"(a(.{0,60}[^"]*)){2}/"#,
        r#"(/Lu|[^"]*,){3}u"#,
        r"(?:(?:.*?\W){2}=|\)){3}",
        r"(.{5,}){42,}",
        r"(é|ab|b|a|http)([^Z]{0,1100})Z",
    ];
    let common: [&[u8]; 6] = [b"http", b"ab", b" ", b"a", b",", "é".as_bytes()];
    let rare: [&[u8]; 10] = [b"(", b")", b"Z", b"\"", b"/", b"\n", b"=", b",u", b"x", b"/Lu"];
    let (mut rng, options) = (Rng::with_seed(91), Options::default());
    for pattern in patterns {
        let (engine, oracle) = (load(pattern, &options), Oracle::new(pattern, &options).unwrap());
        let mut matches = 0;
        for _ in 0..12 {
            let mut text = Vec::new();
            for _ in 0..30 {
                let len = 1 << rng.u32(..10);
                text.extend(text_of(&common, len, &mut rng));
                text.extend(text_of(&rare, 1, &mut rng));
            }
            let expected = oracle.captures_all(&text);
            assert_eq!(captures_all(&engine.program(), &text), expected, "{pattern}");
            matches += expected.len();
        }
        assert!(matches > 0, "{pattern}");
    }
}

#[test]
fn a_search_leaps_where_its_prefilter_keeps_missing() {
    let text = "see http here ".repeat(5000);
    let work = |force: Option<Force>| {
        let options = options(|it| it.engines = force.map_or(it.engines, Force::engines));
        let engine = load(r#"\([^"]{5,}http"#, &options);
        work::of(|| assert_eq!(engine.program().spans(text.as_bytes()).count(), 0))
    };
    assert!(work(None) < text.len() * 11 / 10);
    assert!(work(Some(Force::Searcher)) > work(None));
}

#[test]
fn a_spare_automaton_spends_less_than_the_pike_vm() {
    let text = "one, two ".repeat(1000);
    let work = |force: Force| {
        let engine = load(r"(?:(?:.*?\W){2}=|\)){3}", &options(|it| it.engines = force.engines()));
        work::of(|| assert_eq!(engine.program().spans(format!("{text}=").as_bytes()).count(), 0))
    };
    assert!(2 * work(Force::CountingWithSpares) < work(Force::Counting));
}

#[test]
fn a_list_of_more_states_than_a_full_table_holds_needs_no_heap() {
    let mut rng = Rng::with_seed(92);
    let mut word = |_| (0..rng.usize(3..24)).map(|_| rng.char('a'..='p')).collect::<String>();
    let pattern = Vec::from_iter((0..13_000).map(&mut word)).join("|");
    let mut case = Generated::of(pattern, Options::default(), Rng::with_seed(93));
    let engine = load(&case.pattern, &case.options);
    let explained = engine.plan().explain();
    assert_eq!((explained.automata[0].form, explained.needs_heap), ("sparse", None));
    let oracle = Oracle::new(&case.pattern, &case.options).unwrap();
    for text in [case.pattern.replace('|', "").into_bytes(), case.haystack()] {
        assert_eq!(captures_all(&engine.program(), &text), oracle.captures_all(&text));
    }
}

/// Each literal is absent from some stretches and crowded in others, so that every leap is taken.
#[test]
fn landmarks_never_leap_over_a_match() {
    const PIECES: [&str; 14] = [
        "(?m:^)",
        "[a-z]{2}",
        "ab",
        "=",
        "é/",
        "abcabcabcabcabcabcZ",
        ".*",
        "[a-z]{0,3}",
        r"\w+",
        "(?:x|yy)",
        r#"[^"]*"#,
        "(=a)+",
        r"\b",
        " ",
    ];
    let words = ["ab", "=", "é/", "abcabcabcabcabcabcZ", "x", "yy", "=a", " ", "\"", "\n", "-"]
        .map(str::as_bytes);
    let (mut matches, options) = (0, Options::default());
    for mut seed in Generated::many(Dialect::Plain, 94, 150) {
        let rng = &mut seed.rng;
        let pattern = String::from_iter((0..rng.u32(2..7)).map(|_| rng.choice(PIECES).unwrap()));
        let (engine, oracle) = (load(&pattern, &options), Oracle::new(&pattern, &options).unwrap());
        let mut text = Vec::new();
        for _ in 0..12 {
            let some = Vec::from_iter((0..rng.u32(1..6)).map(|_| rng.choice(words).unwrap()));
            text.extend(text_of(&some, 1 << rng.u32(..10), rng));
            text.extend(
                Generated::of(pattern.clone(), options.clone(), rng.fork()).short_haystack(),
            );
        }
        let expected = oracle.captures_all(&text);
        crate::with_each_isa(|| {
            assert_eq!(captures_all(&engine.program(), &text), expected, "{pattern}")
        });
        for from in (0..20).map(|_| rng.usize(..=text.len())) {
            let (found, program) = (oracle.captures_at(&text, from), engine.program());
            assert_eq!(captures_at(&program, &text, from), found, "{pattern} from {from}");
        }
        matches += expected.len();
    }
    assert!(matches > 0);
}

#[test]
fn a_pattern_that_ends_at_the_end_is_read_from_there_whatever_its_size() {
    let (pattern, text) =
        ("(?:[aeiou]+|-.{0,100}|[ab]{20}a[ab]*)$", "some-text ".repeat(2000) + "\nau");
    let engine = load(pattern, &Options::default());
    let span = |found: Option<Found>| found.map(|found| found.start..found.end);
    let steps = work::of(|| {
        assert_eq!(span(engine.program().find(text.as_bytes(), 0)), Some(20_001..20_003))
    });
    assert!(steps < 1000, "{steps}");
}
