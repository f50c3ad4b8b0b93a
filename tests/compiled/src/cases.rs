//! The generated patterns. The build script and the tests draw the same ones.

use regex_compile::{Haystack, MatchKind, Options};
use regex_testkit::generate::{Dialect, Generated, Rng, TokenPatterns};

/// Options that change no result. Generated patterns take them in turn.
pub const VARIANTS: [&str; 5] = ["", ", max_states = 0", ", optimize = \"size\"", "", ""];

fn drawn(dialect: Dialect, seed: u64, count: usize) -> impl Iterator<Item = Generated> {
    let mut rng = Rng::with_seed(seed);
    (0..count).map(move |index| {
        Generated::new(
            dialect,
            if index % 3 == 0 { Haystack::Bytes } else { Haystack::Str },
            rng.fork(),
        )
    })
}

/// Patterns that `regex` has the syntax for.
pub fn plain() -> impl Iterator<Item = Generated> {
    drawn(Dialect::Plain, 1, 300).chain(drawn(Dialect::Worded, 2, 220)).chain(counted())
}

/// Long counts of one class, which generated code passes over by vector. Each comes five times,
/// once for each variant of the options.
fn counted() -> impl Iterator<Item = Generated> {
    let patterns = [
        r"AKIA[0-9A-Z]{16}\b",
        r"\b\w{9}-\d{20}",
        r"(?:[a-f]{8}:)+x",
        r"(?:[a-f0-9]{10})+;",
        r"=[^;]{12}(;|x)",
        // These have spare automata, with the counting engine and with a table.
        r"(a.{0,60}[^;]*){2}/",
        r"(/Lu|[^;]*,){3}u",
    ];
    (0..).zip(patterns.into_iter().flat_map(|pattern| [pattern; 5])).map(|(seed, pattern)| {
        Generated::of(pattern.to_owned(), Options::default(), Rng::with_seed(seed))
    })
}

/// Patterns with the other operators and match kinds.
pub fn extended() -> impl Iterator<Item = Generated> {
    let cases = drawn(Dialect::Lookaround, 3, 80)
        .chain(drawn(Dialect::Boolean, 4, 60))
        .chain(drawn(Dialect::Plain, 5, 40));
    cases.enumerate().map(|(index, mut case)| {
        if index % 4 == 0 || index >= 140 {
            case.options.match_kind =
                Some(if index % 8 < 4 { MatchKind::Earliest } else { MatchKind::Longest });
        }
        case
    })
}

/// Patterns for `str` that are compiled for UTF-16 too.
pub fn wide() -> impl Iterator<Item = Generated> {
    drawn(Dialect::Worded, 6, 40)
        .chain(drawn(Dialect::Lookaround, 7, 20))
        .filter(|case| case.options.haystack == Haystack::Str)
}

/// The members of some sets for `str`.
pub fn sets() -> impl Iterator<Item = Vec<Generated>> {
    let members =
        |seed| drawn(if seed % 2 == 0 { Dialect::Worded } else { Dialect::Plain }, seed, 7);
    (10..34).map(move |seed| {
        members(seed).filter(|case| case.options.haystack == Haystack::Str).collect()
    })
}

/// Generated tokens, and how each is written with a lazy repeat.
const LAZY_TOKENS: [(&str, &str); 4] = [
    (r#""[^"]*""#, r#"(?s)".*?""#),
    (r#""(?:[^"\\]|\\.)*""#, r#""(?:\\.|[^\\])*?""#),
    (r"/\*(?s:[^*]|\*[^/])*\*/", r"(?sU)/\*.*\*/"),
    (r"[a-z]+(?=\()", r"[a-z]+?(?=\()"),
];

/// The tokens of some lexers. Each pair reads the same kind of text, and can morph into each other.
pub fn lexers() -> impl Iterator<Item = TokenPatterns> {
    (0..48).map(|seed| {
        let haystack = if seed / 2 % 3 == 0 { Haystack::Bytes } else { Haystack::Str };
        let mut tokens = TokenPatterns::new(haystack, Rng::with_seed(seed));
        for pattern in tokens.patterns.iter_mut().filter(|_| seed % 3 != 0) {
            if let Some((_, lazy)) = LAZY_TOKENS.iter().find(|(greedy, _)| greedy == pattern) {
                *pattern = (*lazy).to_owned();
            }
        }
        tokens
    })
}

/// Whether a lexer skips this token.
pub fn is_skipped(member: usize) -> bool {
    member % 4 == 3
}
