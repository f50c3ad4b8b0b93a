//! The job `console`, by logos.

#![no_std]
#![no_main]

use firmware_jobs::fold;
use logos::Logos;

#[derive(Logos)]
#[logos(utf8 = false, skip r"[ \t]+")]
enum Token {
    #[token("set")]
    Set,
    #[token("get")]
    Get,
    #[token("reset")]
    Reset,
    #[token("=")]
    Equals,
    #[token(";")]
    End,
    #[regex("[a-z_][a-z0-9_]*")]
    Name,
    #[regex("[0-9]+")]
    Decimal,
    #[regex("0x[0-9A-Fa-f]+")]
    Hexadecimal,
    #[regex(r#""(?-u:[^"])*""#)]
    Quoted,
}

#[unsafe(no_mangle)]
fn job(text: &[u8]) -> usize {
    let (mut tokens, mut sum) = (Token::lexer(text), 0);
    while let Some(Ok(token)) = tokens.next() {
        sum = fold(usize::wrapping_add(sum, token as usize), tokens.span());
    }
    sum
}
