//! Lexers, and the ways in which parsers drive them. This file is mounted once for each `logos`.
//!
//! Each way gives a checksum of kinds and spans.

use super::logos::{self, Lexer, Logos};
use crate::lexers::weight;

macro_rules! enums {
    ($($language:ident {
        skip $skip:literal;
        tokens $($token:ident $text:literal $escaped:literal),+;
        patterns $($variant:ident $pattern:literal),+;
    })+) => {$(
        pub mod $language {
            use super::{Logos, weight};

            #[derive(Logos, Clone, Copy)]
            #[logos(skip $skip)]
            pub enum Token {
                $(#[token($text, priority = 100)] $token,)+
                $(#[regex($pattern, allow_greedy = true)] $variant,)+
            }

            pub fn take_all(text: &str) -> usize {
                let mut sum = 0;
                for (token, span) in Token::lexer(text).spanned() {
                    sum += weight(token.ok().map(|it| it as usize), span);
                }
                sum
            }

            /// Looks at each token through a clone before it takes it.
            pub fn peek(text: &str) -> usize {
                let (mut lexer, mut sum) = (Token::lexer(text), 0);
                while let Some(ahead) = lexer.clone().next() {
                    sum += ahead.map_or(0, |it| it as usize);
                    let token = lexer.next().and_then(Result::ok);
                    sum += weight(token.map(|it| it as usize), lexer.span());
                }
                sum
            }
        }
    )+};
}

languages!(enums);

/// The inside of a JSON string.
#[derive(Logos, Clone, Copy, PartialEq)]
enum Piece {
    #[regex(r#"[^"\\]+"#)]
    Text,
    #[regex(r#"\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})"#)]
    Escape,
    #[token("\"")]
    End,
}

/// JSON, with this attribute on the quote that opens a string.
macro_rules! around_strings {
    ($name:ident, #[$quote:meta]) => {
        #[derive(Logos, Clone, Copy, PartialEq)]
        #[logos(skip r"[ \t\r\n]+")]
        enum $name {
            #[regex(r"[\[{]")]
            Open,
            #[regex(r"[\]}]")]
            Close,
            #[token(":")]
            Colon,
            #[token(",")]
            Comma,
            #[regex("[a-z]+")]
            Word,
            #[regex(r"-?[0-9]+(?:\.[0-9]+)?")]
            Number,
            #[$quote]
            Quote,
        }
    };
}

around_strings!(Outer, #[token("\"")]);
around_strings!(Nesting, #[token("\"", read_string)]);

/// Switches to another mode for each string.
pub fn morph(text: &str) -> usize {
    let (mut outer, mut sum) = (Outer::lexer(text), 0);
    while let Some(token) = outer.next() {
        sum += weight(token.ok().map(|it| it as usize), outer.span());
        if token == Ok(Outer::Quote) {
            let mut inner = outer.morph::<Piece>();
            while let Some(Ok(piece @ (Piece::Text | Piece::Escape))) = inner.next() {
                sum += weight(Some(piece as usize), inner.span());
            }
            outer = inner.morph();
        }
    }
    sum
}

fn read_string(lexer: &mut Lexer<'_, Nesting>) -> bool {
    let mut pieces = Piece::lexer(lexer.remainder());
    let is_closed = pieces.any(|piece| piece == Ok(Piece::End));
    lexer.bump(pieces.span().end);
    is_closed
}

/// Reads each string with a second lexer, in a callback.
pub fn nest(text: &str) -> usize {
    let tokens = Nesting::lexer(text).spanned();
    tokens.map(|(token, span)| weight(token.ok().map(|it| it as usize), span)).sum()
}

/// A script in which callbacks find the ends of comments and strings.
#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+", skip("#", pass_line))]
enum Script<'s> {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'s str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(usize),
    #[regex("[\"']", quoted)]
    Text(&'s str),
    #[regex(r"[-+*/%@&|^~<>=!:;,.\\(){}\[\]]")]
    Mark,
}

fn pass_line<'s>(lexer: &mut Lexer<'s, Script<'s>>) -> logos::Skip {
    let rest = lexer.remainder();
    lexer.bump(rest.find('\n').unwrap_or(rest.len()));
    logos::Skip
}

fn quoted<'s>(lexer: &mut Lexer<'s, Script<'s>>) -> Option<&'s str> {
    let (inside, _) = lexer.remainder().split_once(lexer.slice().chars().next()?)?;
    lexer.bump(inside.len() + 1);
    Some(inside)
}

pub fn bump(text: &str) -> usize {
    let value = |token| match token {
        Script::Name(text) | Script::Text(text) => text.len(),
        Script::Number(number) => number % 256,
        Script::Mark => 1,
    };
    Script::lexer(text).spanned().map(|(token, span)| weight(token.ok().map(value), span)).sum()
}
