//! One source, `tour.rs`, compiled against the `regex` crate and against this one.

#![allow(clippy::duplicate_mod)]

/// Mounts the tour on the module `$api`, searching `$text`. `set!` is the one thing that differs
/// between the crates: this one has no constructors.
macro_rules! mount {
    ($name:ident, $($api:ident)::+, $haystack:ident, $set:ident) => {
        #[path = "."]
        mod $name {
            use ::$($api)::+ as api;
            use super::{$haystack as haystack, $set as set};
            pub mod tour;
        }
    };
}

macro_rules! built_set {
    ($($pattern:literal),*) => { &api::RegexSet::new::<_, &str>([$($pattern),*]).unwrap() };
}
macro_rules! compiled_set {
    ($($pattern:literal),*) => { api::regex_set!([$($pattern),*]) };
}
use {built_set, compiled_set};

mod string {
    pub type Text = str;

    pub fn text(text: &str) -> &Text {
        text
    }

    pub fn odd_texts() -> Vec<&'static Text> {
        vec!["\0\x01\t\r\x19\x1b\x7f'\"\\ e\u{301}"]
    }

    macro_rules! matched {
        ($found:expr) => {
            $found.as_str()
        };
    }
    macro_rules! further_replacers {
        () => {
            (String::from("$1"), &String::from("-"))
        };
    }
    pub(super) use {further_replacers, matched};
}

mod bytes {
    pub type Text = [u8];

    pub fn text(text: &str) -> &Text {
        text.as_bytes()
    }

    pub fn odd_texts() -> Vec<&'static Text> {
        vec![b"\0\x01\t\r\x19\x1b\x7f'\"\\ e\xCC\x81", b"a\xFF1 \xE2\x82b=2\xF0", b"${\xFF}$1"]
    }

    macro_rules! matched {
        ($found:expr) => {
            $found.as_bytes()
        };
    }
    macro_rules! further_replacers {
        () => {
            (*b"$1", b"-")
        };
    }
    pub(super) use {further_replacers, matched};
}

mount!(their_str, regex, string, built_set);
mount!(our_str, regex_aot, string, compiled_set);
mount!(their_bytes, regex::bytes, bytes, built_set);
mount!(our_bytes, regex_aot::bytes, bytes, compiled_set);

fn assert_same(ours: &[String], theirs: &[String]) {
    for (ours, theirs) in ours.iter().zip(theirs) {
        assert_eq!(ours, theirs);
    }
    assert_eq!(ours.len(), theirs.len());
    assert!(ours.len() > 1000, "the tour was cut short");
}

#[test]
fn str_api_agrees() {
    assert_same(&our_str::tour::run(), &their_str::tour::run());
}

#[test]
fn bytes_api_agrees() {
    assert_same(&our_bytes::tour::run(), &their_bytes::tour::run());
}

#[test]
fn escape_agrees() {
    let text: String = ('\0'..'\u{200}').collect();
    assert_eq!(regex_aot::escape(&text), regex::escape(&text));
}

#[test]
fn templates_expand_alike() {
    const PATTERN: &str = "(?<a>x)(y)(?<a1>z)?";
    let ours = regex_aot::regex!("(?<a>x)(y)(?<a1>z)?").captures("xy").unwrap();
    let theirs = regex::Regex::new(PATTERN).unwrap().captures("xy").unwrap();
    let alphabet = ['$', '{', '}', '0', '2', 'a', '+', 'é'];
    let mut templates = vec![String::new()];
    for _ in 0..5 {
        templates = templates.iter().flat_map(|it| alphabet.map(|c| format!("{it}{c}"))).collect();
        for template in &templates {
            let (mut left, mut right) = (String::new(), String::new());
            ours.expand(template, &mut left);
            theirs.expand(template, &mut right);
            assert_eq!(left, right, "{template}");
        }
    }
}
