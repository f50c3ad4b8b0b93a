//! Cuts a small language into tokens.
//!
//! `cargo run --example lexer [FILE]`

mod common;

use std::io::{self, Write};
use std::process::ExitCode;

use regex_aot::Lexer;

const DEFAULT_FILE: &str = "examples/data/program.txt";

/// The longest match wins, so `letter` is a name. Then a `#[token]` wins, so `let` is a keyword.
#[derive(Lexer)]
#[lexer(skip r"\s+|//.*")]
enum Token<'s> {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name(&'s str),
    #[token("let")]
    #[token("if")]
    #[token("else")]
    #[token("while")]
    Keyword(&'s str),
    #[regex(r"[0-9]+(?:\.[0-9]+)?", |tokens| tokens.slice().parse().ok())]
    Number(f64),
    #[regex(r#""(?:[^"\\]|\\.)*""#)]
    String(&'s str),
    #[regex(r"[-+*/(){};]|[<>=!]=?")]
    Symbol(&'s str),
}

fn report(source: &str, out: &mut dyn Write) -> io::Result<()> {
    for (token, span) in Token::lexer(source).spanned() {
        match token {
            Ok(Token::Name(name)) => writeln!(out, "name    {name}"),
            Ok(Token::Keyword(word)) => writeln!(out, "keyword {word}"),
            Ok(Token::Number(value)) => writeln!(out, "number  {value}"),
            Ok(Token::String(quoted)) => writeln!(out, "string  {quoted}"),
            Ok(Token::Symbol(symbol)) => writeln!(out, "symbol  {symbol}"),
            Err(()) => writeln!(out, "error   {}", &source[span]),
        }?;
    }
    Ok(())
}

fn main() -> ExitCode {
    common::run(DEFAULT_FILE, report)
}

#[test]
fn prefers_the_longest_and_then_a_keyword() {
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
