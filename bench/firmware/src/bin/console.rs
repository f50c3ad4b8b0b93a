//! The tokens of a console's commands.

#![no_std]
#![no_main]

use firmware_jobs::fold;
use regex_aot::Lexer;

#[derive(Lexer)]
#[lexer(bytes, unicode = false, skip r"[ \t]+")]
#[cfg_attr(feature = "size", lexer(optimize = "size"))]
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
    #[regex(r#""[^"]*""#)]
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
