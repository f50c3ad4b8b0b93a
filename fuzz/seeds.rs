//! What the `precompiled` target edits. Between them these have every part, which a test in
//! `regex-compile/tests/tools` checks.

use regex_compile::OptionValue;

/// A pattern, or if there are several, a set.
pub struct Seed {
    pub patterns: Vec<String>,
    pub options: Vec<(&'static str, OptionValue)>,
}

impl Seed {
    fn of(patterns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { patterns: patterns.into_iter().map(Into::into).collect(), options: Vec::new() }
    }

    fn with(mut self, name: &'static str, value: impl Into<OptionValue>) -> Self {
        self.options.push((name, value.into()));
        self
    }
}

/// Different words of eight letters.
fn words(count: u64) -> Vec<String> {
    let word = |number: u64| {
        let bytes = number.wrapping_mul(0x9E37_79B9_7F4A_7C15).to_le_bytes();
        bytes.iter().map(|byte| char::from(b'a' + byte % 26)).collect()
    };
    (1..=count).map(word).collect()
}

pub fn all() -> Vec<Seed> {
    let one = |pattern: &str| Seed::of([pattern]);
    vec![
        one("([a-z]+)ing"),
        one(r"(?-u)\b[a-c]{2,5}\b"),
        one("(?<=a )(?:tom|huck|é)(?!b*c)"),
        one("^[0-9]{4}-[ab]$"),
        one("^(a+)(b|cd)*e"),
        one("[аб]+.$").with("optimize", "size"),
        one("ab?c").with("optimize", "size"),
        one("[ab]*a[ab]{20}x"),
        one("(a|b)*a(?:a|b|cd){20}(x)"),
        one("(?:(a)|b*)*a[ab]{20}"),
        one(r"(tom).{0,200}\b(sing)\b"),
        one(r"tom\s+sing\s+\w+xyz"),
        one("[a-z]+"),
        one(r"[a-z]+|\d+|[^a-z\d]"),
        one(r"a\K(?=(b+))b").with("syntax", "perl"),
        one(r"(\w)\w*(?<=\1)").with("backtrack", true),
        one("a.*b&~(.*c)").with("boolean", true).with("max_states", 0),
        one("(?-u).*[^a]|a").with("match_kind", "earliest"),
        one(&words(300).join("|")),
        one(&Vec::from_iter(words(16_000).chunks(2).map(<[String]>::concat)).join("|")),
        one(r"\b(?-u:\xFF)"),
        one("(a.{0,60}[^;]*){2}/"),
        Seed::of(["(a)".repeat(33), "b".to_owned()]),
        Seed::of(["abc", "xyz+", "tom"]).with("max_states", 6),
        Seed::of(words(40).iter().map(|word| format!("{word}=(.{{1,40}});"))),
    ]
}
