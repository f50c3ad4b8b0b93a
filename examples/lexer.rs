//! Cuts a small language into tokens with a set of patterns.
//!
//! `cargo run --example lexer [FILE]`

mod common;

use std::io::{self, Write};
use std::process::ExitCode;

use regex_aot::{RegexSet, regex_set};

const DEFAULT_FILE: &str = "examples/data/program.txt";

/// The longest match wins, so `letter` is a name. Then the first listed wins, so `let` is a
/// keyword.
static TOKENS: &RegexSet = regex_set!(
    [
        r"\s+|//.*",
        "let|if|else|while",
        r"[_\p{XID_Start}]\p{XID_Continue}*",
        r"[0-9]+(?:\.[0-9]+)?",
        r#""(?:[^"\\]|\\.)*""#,
        r"[-+*/(){};]|[<>=!]=?",
        "(?s).",
    ],
    match_kind = "longest",
);

/// What each pattern stands for. Blanks and comments are not reported.
const KINDS: [Option<&str>; 7] = [
    None,
    Some("keyword"),
    Some("name"),
    Some("number"),
    Some("string"),
    Some("symbol"),
    Some("error"),
];

fn report(source: &str, out: &mut dyn Write) -> io::Result<()> {
    for token in TOKENS.find_iter(source) {
        if let Some(kind) = KINDS[token.pattern()] {
            writeln!(out, "{kind:8}{}", token.as_str())?;
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    common::run(DEFAULT_FILE, report)
}

#[test]
fn prefers_the_longest_and_then_the_first() {
    let expected = [
        "keyword let",
        "name    letter",
        "symbol  =",
        r#"string  "a\"b""#,
        "keyword if",
        "name    größe",
        "symbol  <=",
        "number  2.5",
        "error   ?",
    ];
    assert_eq!(common::output(DEFAULT_FILE, report), expected);
}
