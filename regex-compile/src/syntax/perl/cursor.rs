//! A place in a pattern's text.

use crate::PatternError;
use crate::syntax::reading::Place;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
    /// Whether it reads characters. If not it reads bytes, each as the character of that number.
    pub reads_chars: bool,
    /// Whether it is between `\Q` and `\E`.
    pub is_quoting: bool,
}

impl<'a> Cursor<'a> {
    pub fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        if self.reads_chars {
            self.text[self.at..].chars().next()
        } else {
            self.rest().first().map(|&byte| byte.into())
        }
    }

    pub fn take(&mut self) -> Option<char> {
        let c = self.peek()?;
        self.at += if self.reads_chars { c.len_utf8() } else { 1 };
        Some(c)
    }

    /// Passes over `syntax` if it is next, and is not quoted.
    pub fn eat(&mut self, syntax: &str) -> bool {
        let is_next = !self.is_quoting && self.rest().starts_with(syntax.as_bytes());
        self.at += if is_next { syntax.len() } else { 0 };
        is_next
    }

    /// Passes over the text before the next `end`, and that too.
    pub fn until(&mut self, end: char) -> Option<&'a str> {
        let length = self.rest().iter().position(|&byte| char::from(byte) == end)?;
        let passed = self.text.get(self.at..self.at + length)?;
        self.at += length + 1;
        Some(passed)
    }

    pub fn skip_blanks(&mut self) {
        while self.eat(" ") || self.eat("\t") {}
    }

    /// Passes over every `\Q` and `\E` that is next.
    pub fn skip_quote_marks(&mut self) {
        loop {
            if self.rest().starts_with(br"\E") {
                (self.at, self.is_quoting) = (self.at + 2, false);
            } else if self.eat(r"\Q") {
                self.is_quoting = true;
            } else {
                return;
            }
        }
    }

    /// Reads from one to `most` digits. A number that is too large comes out as the largest.
    pub fn number(&mut self, radix: u32, most: usize) -> Option<u32> {
        let (start, mut number) = (self.at, 0_u32);
        while let Some(digit) = self.peek().and_then(|c| c.to_digit(radix))
            && self.at - start < most
        {
            number = number.saturating_mul(radix).saturating_add(digit);
            self.at += 1;
        }
        (self.at > start).then_some(number)
    }

    /// Reads `{n}`, `{n,}`, `{,m}` or `{n,m}`. Any other brace is an ordinary character.
    pub fn count(&mut self) -> Option<(u32, Option<u32>)> {
        let mut ahead = *self;
        let bound = |cursor: &mut Self| {
            cursor.skip_blanks();
            let bound = cursor.number(10, usize::MAX);
            cursor.skip_blanks();
            bound
        };
        let min = ahead.eat("{").then(|| bound(&mut ahead))?;
        let max = if ahead.eat(",") { bound(&mut ahead) } else { min };
        (min.or(max).is_some() && ahead.eat("}")).then(|| {
            *self = ahead;
            (min.unwrap_or(0), max)
        })
    }

    /// An error about the text from `start` to here.
    pub fn error(&self, start: usize, message: impl Into<String>) -> PatternError {
        self.place(start).error(message)
    }

    /// The text from `start` to here, widened to whole characters.
    pub fn place(&self, start: usize) -> Place<'a> {
        let is_boundary = |&at: &usize| self.text.is_char_boundary(at);
        let start = (0..=start).rfind(is_boundary).unwrap_or(0);
        let end = (self.at..self.text.len()).find(is_boundary).unwrap_or(self.text.len());
        Place { text: self.text, span: start..end }
    }
}
