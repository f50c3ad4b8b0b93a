//! Every macro and many shapes of pattern, among items that are named to get in their way.
//! Each crate in this folder compiles it under its own edition and its own path to `regex-aot`.

use crate::engine;

#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
mod decoys {
    pub(super) mod rt {}
    pub(super) mod core {}
    pub(super) mod regex_aot {}
    pub(super) struct Option;
    pub(super) struct Some;
    pub(super) struct None;
    pub(super) struct Result;
    pub(super) struct Ok;
    pub(super) struct Err;
    pub(super) struct Iterator;
    pub(super) struct Regex;
    pub(super) struct usize;
    pub(super) struct u8;
    pub(super) struct bool;
    pub(super) struct str;
    pub(super) const REGEX: () = ();
    pub(super) const text: () = ();
    pub(super) const at: () = ();
    pub(super) const start: () = ();
    pub(super) const captures: () = ();
}
#[allow(unused_imports, clippy::wildcard_imports)]
use self::decoys::*;

macro_rules! patterns {
    ($($pattern:expr $(, $option:ident = $value:expr)*;)*) => {
        &[$(engine::regex!($pattern $(, $option = $value)*)),*]
    };
}

/// Patterns for different engines. Each matches `Tom 2025-03-01 singing`.
pub static PATTERNS: &[&engine::Regex] = patterns! {
    "";
    "Tom";
    "(?i)tom|finn|huck";
    r"^(\w+) ([0-9]{4})-([0-9]{2})-([0-9]{2}) (.*)$";
    r"^[A-Z][a-z]{2} [0-9]{4}";
    r"\b\w+ing\b";
    r"(?i)\b(tom|finn)\w*";
    r"[A-Za-z]{5,13}";
    r"(s|si)(n|ing)(g*)";
    r"(?<=\d )\w+(?!.*x)";
    r"(\d+)-(\d+)", optimize = "size";
    r"(\d+)-(\d+)", max_states = 0;
    r"\w+&~(.*o.*)", boolean = true;
};

/// A pattern that matches nothing.
#[allow(deprecated)]
pub const NEVER: &engine::Regex = engine::regex!("[a&&b]");
/// A set.
pub static SET: &engine::RegexSet = engine::regex_set!([r"\d+", "[a-z]+"], match_kind = "longest");
/// A pattern for bytes.
pub static BYTES: &engine::bytes::Regex = engine::bytes::regex!(r"(?-u)\xFF+");
/// A set for bytes.
pub static BYTE_SET: &engine::bytes::RegexSet = engine::bytes::regex_set!([r"(?-u)\xFF", "a"]);
/// A pattern for UTF-16.
pub static UTF16: &engine::utf16::Regex = engine::utf16::regex!(r"\p{Lu}");
/// A pattern with a dependency for rustc to track.
pub static NAME: &engine::Regex = engine::regex!(env!("CARGO_PKG_NAME"));

/// A derived struct.
#[derive(engine::FromRegex)]
#[regex(r"(?<key>\w+)=(?<value>\d+)?", crate = crate::engine)]
pub struct Pair<'h, T> {
    /// Borrowed.
    pub key: &'h ::core::primitive::str,
    /// Parsed.
    pub value: ::core::option::Option<T>,
}

/// A derived enum.
#[derive(engine::FromRegex)]
#[regex(crate = engine)]
pub enum Reply {
    /// No fields.
    #[regex("ok")]
    Fine,
    /// One field.
    #[regex(r"error (\d+)")]
    Failed(u16),
}

macro_rules! ping {
    ($path:path) => {
        /// A derived struct that reads no group.
        #[derive(engine::FromRegex)]
        #[regex("ping", crate = $path)]
        pub struct Ping;
    };
}
ping!(engine);

/// A collection that needs no heap.
pub struct Last<T>(pub ::core::option::Option<T>);

impl<T> ::core::iter::FromIterator<T> for Last<T> {
    fn from_iter<I: ::core::iter::IntoIterator<Item = T>>(items: I) -> Self {
        Self(::core::iter::Iterator::last(::core::iter::IntoIterator::into_iter(items)))
    }
}

/// A derived struct with every attribute of a field.
#[derive(engine::FromRegex)]
#[regex(r"(?<replies>.*);(?<code>\d++)?", crate = engine, syntax = "perl")]
pub struct Log {
    /// Cut up, and read by another pattern.
    #[regex(split = ",", nested)]
    pub replies: Last<Reply>,
    /// Read by a function.
    #[regex(default, with = ::core::primitive::str::parse)]
    pub code: u16,
}

/// A lexer.
#[derive(engine::Lexer)]
#[lexer(crate = engine, skip " ", skip("\n", |_| ()), error((), |_| ()))]
pub enum Token<'s> {
    /// With no value.
    #[token("let")]
    Let,
    /// With its text.
    #[regex("[a-z]+")]
    Name(&'s ::core::primitive::str),
    /// With a callback.
    #[regex("[0-9]+", |tokens| tokens.slice().len())]
    Digits(::core::primitive::usize),
}

/// One that is written for logos, with keywords and with a token that can read far in vain.
#[derive(engine::logos::Logos)]
#[logos(crate = engine::logos, skip " +")]
pub enum Ported<'a> {
    /// A keyword.
    #[token("let")]
    Let,
    /// With its text.
    #[regex(r"\p{Greek}+|[a-z]+|/")]
    Name(&'a ::core::primitive::str),
    /// With a callback.
    #[regex(r"/\*[^*]*\*/", engine::logos::skip)]
    Comment,
}

/// Each macro that searches at once and needs no heap.
#[must_use]
pub fn count_hits(line: &::core::primitive::str) -> ::core::primitive::usize {
    let hits = [
        engine::regex_is_match!("A"i, line),
        engine::regex_find!("a", line).is_some(),
        engine::regex_captures!("(a)(b)?", line).is_some(),
        ::core::iter::Iterator::count(engine::regex_captures_iter!("a", line)) > 0,
        engine::regex_if!("(?<word>a)(?<unused>b)?", line, word.len()).is_some(),
        engine::regex_switch!(line, "b" => 0, "(?<word>a)" => word.len()).is_some(),
    ];
    ::core::iter::Iterator::count(::core::iter::Iterator::filter(hits.iter(), |&&hit| hit))
}

#[test]
fn all_of_it_works() {
    use ::core::iter::Iterator as _;
    use ::core::{assert, matches, option::Option::Some, result::Result::Ok};
    use engine::FromRegex as _;

    for regex in PATTERNS {
        assert!(regex.captures("Tom 2025-03-01 singing").is_some(), "{}", regex);
    }
    assert!(!NEVER.is_match("ab") && NAME.is_match(::core::env!("CARGO_PKG_NAME")));
    assert!(SET.matches("a1").matched_all() && BYTE_SET.matches(b"a\xFF").matched_all());
    assert!(BYTES.is_match(b"\xFF") && UTF16.is_match(&[0x41]));
    assert!(matches!(Pair::parse("a=1"), Ok(Pair { key: "a", value: Some(1) })));
    assert!(matches!(Reply::find_iter("ok, error 7").last(), Some(Ok(Reply::Failed(7)))));
    assert!(matches!(
        <Token as engine::Lexer>::lexer("let a 12").nth(2),
        Some(Ok(Token::Digits(2)))
    ));
    assert!(Ping::parse("ping").is_ok());
    assert!(matches!(
        Log::parse("error 1,ok;"),
        Ok(Log { replies: Last(Some(Reply::Fine)), code: 0 })
    ));
    assert!(matches!([count_hits("a"), count_hits("c")], [6, 0]));
}
