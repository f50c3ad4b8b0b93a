//! Every short character, and every way to misspell one, read in both directions.

use engine_tests::{Force, captures_all, load};
use regex_compile::{Haystack, Interpreter, Optimize, Options, compile};
use regex_testkit::oracle::Oracle;

use crate::options;

/// Patterns in several scripts, whose groups show which class each character was taken for.
const PATTERNS: [&str; 8] = [
    r"(\w+)|(\s+)|(.{1,2})",
    r"(\p{Lu}+)|(\p{Ll}+)|(\d+)",
    r"(.{2,3})",
    r"\b(\w{1,3})",
    r"([а-яё]+)|(\p{Greek}+)|(\w{1,2})",
    r"([一我你]+)|(\p{Han}{1,9})|([あ-ん]+)|(\W)",
    r"([한\x{D7FF}\x{E000}\x{FFFF}]+)|(\w{1,3})",
    r"([\x{80}\x{7FF}\x{800}]+)|([क-ह]+)|(\w{1,3})",
];

fn characters() -> String {
    ('\0'..='\u{1_0100}').chain('😀'..='🙏').collect()
}

/// Attempts read forward, and a sweep finds its start by reading backward.
fn engines(haystack: Haystack) -> [Options; 2] {
    [Force::Attempts, Force::Sweeps]
        .map(|force| options(|it| (it.haystack, it.engines) = (haystack, force.engines())))
}

fn agrees_with_regex(haystack: Haystack, text: &[u8]) {
    for pattern in PATTERNS {
        let options = engines(haystack);
        let expected = Oracle::new(pattern, &options[0]).unwrap().captures_all(text);
        assert!(expected.len() > 100, "{pattern}");
        for options in &options {
            let found = captures_all(&load(pattern, options).program(), text);
            let difference = found.iter().zip(&expected).find(|(ours, theirs)| ours != theirs);
            assert_eq!((difference, found.len()), (None, expected.len()), "{pattern}");
        }
    }
}

#[test]
fn each_character_is_in_the_classes_that_regex_puts_it_in() {
    for haystack in [Haystack::Str, Haystack::Bytes] {
        agrees_with_regex(haystack, characters().as_bytes());
    }
}

#[test]
fn overlong_surrogate_and_broken_sequences_are_no_characters() {
    let mut text = Vec::new();
    for lead in 0x80..=0xF5 {
        for second in 0x7F..=0xC0 {
            for third in [b'a', 0x80, 0xBF, 0xD0] {
                text.extend([lead, second, third]);
            }
        }
    }
    agrees_with_regex(Haystack::Bytes, &text);
}

#[test]
fn each_utf16_unit_is_read_as_it_is_without_the_trie() {
    let text: Vec<u16> = (0..=u16::MAX).chain("😀𐐀a".encode_utf16()).collect();
    for pattern in PATTERNS {
        for mut options in engines(Haystack::Utf16) {
            let [quick, plain] = [Optimize::Speed, Optimize::Size].map(|optimize| {
                options.optimize = optimize;
                let engine = Interpreter::<u16>::new(compile(pattern, &options).unwrap());
                captures_all(&engine.program(), &text)
            });
            assert!(quick.len() > 100 && quick == plain, "{pattern}");
        }
    }
}
