//! Patterns at the limits compile and match, and those past them are refused.

use engine_tests::load;
use regex_compile::syntax::limits::*;
use regex_compile::{Fallback, Options, compile, compile_set};

use crate::{options, spans};

fn states(pattern: &str) -> Option<usize> {
    load(pattern, &Options::default()).plan().explain().automata[0].states
}

#[test]
fn unicode_counts_have_few_states() {
    for pattern in [r"\w{20}", r"\p{L}{8,13}"] {
        let total: usize = load(pattern, &Options::default())
            .plan()
            .explain()
            .automata
            .iter()
            .map(|automaton| automaton.states.unwrap())
            .sum();
        assert!(total < 100, "{pattern} has {total} states");
    }
}

#[test]
fn large_counts_need_no_fallback() {
    let tail = "b".repeat(30);
    for (pattern, text) in [
        ("[a-q][^u-z]{13}x", "a0123456789012x".to_owned()),
        ("[ab]*a[ab]{30}", format!("bba{tail}")),
        (r"\w{200}", "é".repeat(200)),
        (
            r"[A-Za-z]{10}\s+[\s\S]{0,100}Result[\s\S]{0,100}\s+[A-Za-z]{10}",
            "abcdefghij Result abcdefghij".to_owned(),
        ),
    ] {
        assert!(states(pattern).is_some(), "{pattern} is lazy");
        for options in [
            Options::default(),
            options(|it| it.fallback = Fallback::Deny),
            options(|it| it.max_states = Some(0)),
            options(|it| it.max_states = Some(1000)),
        ] {
            assert_eq!(
                spans(pattern, &options, format!("-{text}").as_bytes()),
                [(1, text.len() + 1)],
                "{pattern}"
            );
        }
    }
}

#[test]
fn the_fallback_can_be_denied() {
    let error = compile(
        "(?:a|b|ab)*a(?:a|b|cc){30}",
        &options(|it| (it.fallback, it.max_states) = (Fallback::Deny, Some(100))),
    )
    .unwrap_err();
    assert!(error.to_string().contains("needs the lazy fallback"), "{error}");
}

/// The macros compile on a thread with this much stack.
fn on_the_macros_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(64 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn large_patterns_compile_and_match() {
    on_the_macros_stack(|| {
        let literal: String = (0..100_000_u32)
            .map(|index| char::from(b'a' + (index.wrapping_mul(2_654_435_761) >> 28) as u8))
            .collect();
        let words: Vec<String> = (0..40_000_u32)
            .map(|index| format!("{:x};", index.wrapping_mul(2_654_435_761)))
            .collect();
        let complements = (0..100).fold("a".to_owned(), |inner, _| format!("~({inner})"));
        for (pattern, text, boolean) in [
            (format!("{}a{}", "(".repeat(250), ")".repeat(250)), "a".to_owned(), false),
            ("((a{100}){100}){100}".to_owned(), "a".repeat(1_000_000), false),
            (literal.clone(), literal, false),
            (words.join("|"), words[39_999].clone(), false),
            (complements, "a".to_owned(), true),
            (
                (0..20).fold("a".to_owned(), |inner, _| format!("~(.*{inner}b)c")),
                "c".to_owned(),
                true,
            ),
        ] {
            let engine = load(&pattern, &options(|it| it.boolean = boolean));
            let (program, text) = (engine.program(), text.as_bytes());
            let mut slots = vec![0; 2 * program.names.len()];
            assert!(
                program.captures(text, 0, &mut slots) && slots[..2] == [0, text.len()],
                "{pattern:.40}"
            );
            assert!(program.is_match(text, 0) && !program.is_match(text, 1), "{pattern:.40}");
        }
    });
}

#[test]
fn each_limit_is_a_clear_error() {
    on_the_macros_stack(|| {
        let depth = MAX_NESTING as usize + 1;
        let distinct = |count: u32, wrap: fn(char) -> String| {
            (0..count)
                .filter_map(|index| char::from_u32(0x2_0000 + index))
                .map(wrap)
                .collect::<String>()
        };
        for (pattern, options, words) in [
            ("a".repeat(MAX_PATTERN_BYTES + 1), Options::default(), MAX_PATTERN_BYTES.to_string()),
            (
                format!("{}a{}", "(".repeat(depth), ")".repeat(depth)),
                Options::default(),
                MAX_NESTING.to_string(),
            ),
            (
                format!("(?:a{{1024}}){{{}}}", MAX_UNROLLED / 1024 + 1),
                Options::default(),
                MAX_UNROLLED.to_string(),
            ),
            (
                distinct(16_001, String::from),
                options(|it| it.haystack = regex_compile::Haystack::Utf16),
                "distinct characters".to_owned(),
            ),
            (
                distinct(5000, |letter| format!("(?!{letter}a)")),
                Options::default(),
                "distinct lookarounds".to_owned(),
            ),
        ] {
            let error = compile(&pattern, &options).map(drop).expect_err(&words).to_string();
            assert!(error.contains(&words), "{error}");
        }
        let error = compile_set(&vec!["a"; MAX_SET_PATTERNS + 1], &Options::default())
            .map(drop)
            .unwrap_err();
        assert_eq!(error.member(), Some(MAX_SET_PATTERNS));
    });
}
