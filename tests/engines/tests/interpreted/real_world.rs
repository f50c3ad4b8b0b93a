//! Patterns as projects write them, against `regex`.

use engine_tests::{captures_all, context, load};
use regex_testkit::generate::{Generated, Rng};
use regex_testkit::oracle::Oracle;

const WRITTEN: &[&str] = &[
    r"(?i)[\w.-]{0,50}?(?:key|token)[\w .-]{0,20}=\s*(\w{32,64})",
    r"(Mozilla).{0,200}\((Linux|Windows).{0,200}\).{0,200}(Chrome|Firefox)/(\d+)\.(\d+)",
    r#"^(?:[a-z0-9!#$%&'*+/=?^_`{|}~-]{1,64}(?:\.[a-z0-9!#$%&'*+/=?^_`{|}~-]{1,64})*|"(?:[\x01-\x08\x0b\x0c\x0e-\x1f\x21\x23-\x5b\x5d-\x7f]|\\[\x01-\x7f])*")@((?:[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?\.){1,126}[a-z]{2,63}|\[(?:\d{1,3}\.){3}\d{1,3}\])$"#,
];

fn agrees_with_regex(pattern: &str, haystacks: usize) {
    let mut case = Generated::of(pattern.to_owned(), crate::options(|_| ()), Rng::with_seed(70));
    let (engine, oracle) =
        (load(pattern, &case.options), Oracle::new(pattern, &case.options).expect(pattern));
    let mut matched = false;
    for round in 0..40 * haystacks {
        let text = case.haystack();
        let expected = oracle.captures_all(&text);
        assert_eq!(
            captures_all(&engine.program(), &text),
            expected,
            "{}",
            context(pattern, &case.options, &text)
        );
        matched |= !expected.is_empty();
        if matched && round >= haystacks {
            return;
        }
    }
    panic!("no haystack matched {pattern}");
}

#[test]
fn everyday_patterns_agree_with_regex() {
    let everyday = include_str!("../../../../bench/workloads/hundred.txt").lines();
    everyday.chain(WRITTEN.iter().copied()).for_each(|pattern| agrees_with_regex(pattern, 20));
}

#[test]
#[cfg_attr(not(shared_data), ignore = "it needs ../shared")]
fn the_benchmarks_pattern_files_agree_with_regex() {
    for name in ["date", "dictionary", "secrets", "service-log", "unicode-data", "veryl-tokens"] {
        let text = regex_testkit::read_shared(&format!("bench/patterns/{name}.txt"));
        agrees_with_regex(
            &Vec::from_iter(text.lines().map(|line| format!("(?:{line})"))).join("|"),
            30,
        );
        text.lines().take(100).for_each(|pattern| agrees_with_regex(pattern, 5));
    }
}
