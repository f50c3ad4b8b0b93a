//! The ways in which other engines have gone wrong, each on every engine.

use engine_tests::{VARIANTS, captures_all, load, vary};
use regex_testkit::Groups;

use crate::options;

/// The answers are checked as they are, and again far into a haystack, where kernels run in place.
fn check(pattern: &str, text: &str, expected: &[&[(usize, usize)]]) {
    for (variant, margin) in (0..VARIANTS).flat_map(|variant| [(variant, 0), (variant, 200)]) {
        let engine = load(pattern, &vary(&options(|_| ()), variant));
        let margin = if engine.program().is_match(b"\n\n", 0) { 0 } else { margin };
        let text = format!("{0}{text}{0}", "\n".repeat(margin));
        let shifted = |groups: &&[(usize, usize)]| -> Groups {
            groups.iter().map(|&(start, end)| Some((start + margin, end + margin))).collect()
        };
        assert_eq!(
            captures_all(&engine.program(), text.as_bytes()),
            Vec::from_iter(expected.iter().map(shifted)),
            "{pattern} as variant {variant}"
        );
    }
}

#[test]
fn the_first_inner_literal_need_not_be_in_the_leftmost_match() {
    check(r"(?:\d.{5}|[a-z])xyz", "1axyzbxyz", &[&[(0, 9)]]);
    check(r"\w{4}ing", "ingxing", &[&[(0, 7)]]);
    check(r"a.*?b.*QQ|cQQ", "a cQQ b QQ", &[&[(0, 10)]]);
}

#[test]
fn a_literal_is_not_taken_for_a_whole_match() {
    check(r"\bcat\b", "cats cat", &[&[(5, 8)]]);
    check(r"[a-z]+(?=[a-z])", "abc def gh", &[&[(0, 2)], &[(4, 6)], &[(8, 9)]]);
    check(r"[а-я]\b", "я яb я", &[&[(0, 2)], &[(7, 9)]]);
    check("ab.?cd", "abxcd", &[&[(0, 5)]]);
    check("(?:ab)+?", "abab", &[&[(0, 2)], &[(2, 4)]]);
    for count in [1, 8, 9, 96, 97, 401] {
        let words: Vec<String> =
            (0..count).map(|index| format!("{}w{index}", ["k", "q", "z"][index % 3])).collect();
        let last = &words[count - 1];
        check(
            &format!(r"(?:{})\b", words.join("|")),
            &format!("{last}x {last}"),
            &[&[(last.len() + 2, 2 * last.len() + 2)]],
        );
    }
}

#[test]
fn a_rewrite_keeps_the_preference() {
    check("xa{0,1}b?|xa{0,3}b?", "xaaa", &[&[(0, 2)]]);
    check("sam|sx|samwise", "samwise", &[&[(0, 3)]]);
    check("a+?b?|a+?c", "ac", &[&[(0, 1)]]);
    check("[ab]c|ax|[ab]", "ax", &[&[(0, 2)]]);
}

#[test]
fn a_loop_body_may_be_nullable_in_context() {
    check(r"x(?:\b|a)*", "xaa", &[&[(0, 3)]]);
    check(r"-(?:\b|a)*", "-aa", &[&[(0, 1)]]);
    // A class with no member makes `regex` take the body for one that may be empty.
    check(r"x((?:a|b[^\s\S])*?)*y", "xaay", &[&[(0, 4), (2, 3)]]);
    check("x(a|(?m:$)){3}", "xa", &[&[(0, 2), (2, 2)]]);
}

#[test]
fn every_pass_sees_the_context() {
    check(r"\Ba+", "aaa", &[&[(1, 3)]]);
    check(r"(a\B|ab\b|a)(b?)", "abc", &[&[(0, 2), (0, 1), (1, 2)]]);
    check(r"(a+?)(?:\b|a)", "aab", &[&[(0, 2), (0, 1)]]);
    check("(?m)^a", "aaa", &[&[(0, 1)]]);
}

#[test]
fn an_engine_that_gives_up_hands_over() {
    // The backtracker runs out of stack in the first, and of steps in the second.
    let text = format!("{}c", "ab".repeat(100));
    check("(ab|a)*(?:b|ab)c", &text, &[&[(0, 201), (198, 199)]]);
    check("(?:a|aa|aaa){1,20}b|(?:a+)c", &format!("{}c", "a".repeat(30)), &[&[(0, 31)]]);
}

#[test]
fn the_latest_accept_survives_a_failed_longer_attempt() {
    check("a(?:bc)*(?:bd)?", "abcbcbx", &[&[(0, 5)]]);
    check(r"(\d+)(?:\.\d+(?:e\d)?)?", "1.25e", &[&[(0, 4), (0, 1)]]);
}

#[test]
fn an_empty_match_neither_stalls_nor_splits_a_character() {
    check("a*", "éa😀", &[&[(0, 0)], &[(2, 3)], &[(7, 7)]]);
    check(r"(?-u:\b{start-half})", "aé", &[&[(0, 0)], &[(3, 3)]]);
    let text = "é".repeat(20);
    check("[^x\n]{1,30}", &text, &[&[(0, 40)]]);
}

// Code that does not compile is the subject of `tests/compiled` and `tests/hygiene`, and
// rescanning that of `linear.rs`.
