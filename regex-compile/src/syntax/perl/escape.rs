//! Reads what follows a backslash.

use regex_syntax::hir::ClassUnicode;

use super::Result;
use super::class::{self, spelt};
use super::parser::Parser;
use crate::syntax::mark::{self, Kind};
use crate::syntax::nodes::{alternate, concat, look};
use crate::syntax::reading::Mention;
use crate::syntax::{Assertion, Node, Side, builtin, fold, remedy};

/// An escape that can also stand in a class.
pub(super) enum Member {
    Char(char),
    /// No flag changes it any more.
    Set(ClassUnicode),
}

impl<'a> Parser<'_, 'a> {
    /// An escape outside a class, other than an assertion.
    pub(super) fn escape(&mut self, start: usize) -> Result<Node> {
        let mut ahead = self.cursor;
        let is_backreference = match ahead.peek() {
            Some('g' | 'k' | '8' | '9') => true,
            Some('1'..='7') => ahead
                .number(10, usize::MAX)
                .is_some_and(|it| it < 10 || it as usize <= self.last_group),
            _ => false,
        };
        if is_backreference {
            return self.reference(start);
        } else if self.cursor.eat("R") {
            return self.line_break(start);
        } else if self.cursor.reads_chars && self.cursor.eat("X") {
            let cluster = builtin::tree(&builtin::cluster());
            return self.charge(start, cluster.size()).map(|()| cluster);
        } else if ahead.eat("N") && (ahead.peek() != Some('{') || ahead.count().is_some()) {
            self.cursor.take();
            return Ok(self.any_char(false));
        }
        match self.member(start)? {
            Member::Char(c) => self.literal(start, c),
            Member::Set(set) => self.class(start, set),
        }
    }

    /// Reads the backreference at `start`.
    pub(super) fn reference(&mut self, start: usize) -> Result<Node> {
        let Some(found) = mark::reference(&self.cursor.text[start..]) else {
            self.cursor.take();
            return Err(self.unsupported(
                start,
                "this form of backreference is",
                remedy::BACKREFERENCE,
            ));
        };
        self.mention(start, found, Kind::Reference(self.reading.flags.case()))
    }

    /// Passes over the `len` bytes at `start`, which name `group`.
    pub(super) fn mention(
        &mut self,
        start: usize,
        (len, group): (usize, &'a str),
        kind: Kind,
    ) -> Result<Node> {
        self.cursor.at = start + len;
        let mention =
            Mention { place: self.cursor.place(start), group, last_group: self.last_group };
        self.reading.mark(kind, Some(mention))
    }

    pub(super) fn keep(&mut self, start: usize) -> Result<Node> {
        if self.is_in_look {
            let remedy = "move it out: a match could otherwise start after its end";
            return Err(self.unsupported(start, r"`\K` inside a lookaround is", remedy));
        }
        self.reading.mark(Kind::Keep, None)
    }

    /// An escape that means the same inside a class as outside.
    pub(super) fn member(&mut self, start: usize) -> Result<Member> {
        let before = self.cursor;
        let Some(c) = self.cursor.take() else {
            return Err(self.cursor.error(start, "the pattern ends in a backslash"));
        };
        let code = match c {
            'd' | 's' | 'w' | 'h' | 'v' | 'D' | 'S' | 'W' | 'H' | 'V' => {
                let set = class::shorthand(c.to_ascii_lowercase(), self.has_properties());
                return Ok(Member::Set(fold::negated_if(c.is_ascii_uppercase(), set)));
            }
            'p' | 'P' => return self.property(start, c == 'P').map(Member::Set),
            'a' => Some(0x07),
            'b' => Some(0x08),
            't' => Some(0x09),
            'n' => Some(0x0A),
            'f' => Some(0x0C),
            'r' => Some(0x0D),
            'e' => Some(0x1B),
            'c' => (self.cursor.take().filter(|c| (' '..='~').contains(c)))
                .map(|c| u32::from(c.to_ascii_uppercase()) ^ 0x40),
            '0'..='7' => {
                self.cursor = before;
                self.cursor.number(8, 3)
            }
            'x' if self.cursor.peek() != Some('{') => self.cursor.number(16, 2),
            'x' => self.braced("", 16),
            'o' => self.braced("", 8),
            'N' if self.cursor.reads_chars => self.braced("U+", 16),
            _ if c.is_ascii_alphabetic() => {
                return Err(self.cursor.error(start, format!(r"`\{c}` is not supported here")));
            }
            _ => Some(c.into()),
        };
        let is_in_range = |&code: &u32| self.cursor.reads_chars || code <= 0xFF;
        code.filter(is_in_range).and_then(char::from_u32).map(Member::Char).ok_or_else(|| {
            let remedy = r"write a code as in `\x1B`, `\x{2603}`, `\N{U+2603}`, `\o{33}` or `\c[`";
            self.cursor.error(start, "this escape is no character of the text").with_remedy(remedy)
        })
    }

    fn braced(&mut self, prefix: &str, radix: u32) -> Option<u32> {
        self.cursor.eat("{").then(|| self.cursor.skip_blanks())?;
        let code = self.cursor.eat(prefix).then(|| self.cursor.number(radix, usize::MAX))?;
        self.cursor.skip_blanks();
        code.filter(|_| self.cursor.eat("}"))
    }

    fn property(&mut self, start: usize, negated: bool) -> Result<ClassUnicode> {
        let mut name = if self.cursor.eat("{") {
            self.cursor.until('}').unwrap_or_default().to_ascii_lowercase()
        } else {
            String::from_iter(self.cursor.take()).to_ascii_lowercase()
        };
        name.retain(|c| !matches!(c, '_' | '-' | ' ' | '\t'..='\r'));
        let (name, negated) = name.strip_prefix('^').map_or((&*name, negated), |it| (it, !negated));
        let set = class::property(name, self.reading.flags.case_insensitive);
        let set = set.ok_or_else(|| self.cursor.error(start, "unknown or unsupported property"))?;
        Ok(fold::negated_if(negated, set))
    }

    /// `\R`, which never gives back the line feed of a CRLF.
    fn line_break(&mut self, start: usize) -> Result<Node> {
        let (cr, lf) = (self.literal(start, '\r')?, self.literal(start, '\n')?);
        let others = self.class(start, spelt(r"[\n\v\f\x85\u2028\u2029]"))?;
        let lone = concat(vec![cr.clone(), look(Side::Ahead, true, lf.clone())]);
        Ok(alternate(vec![concat(vec![cr, lf]), lone, others]))
    }

    pub(super) fn word_boundary(&mut self, start: usize, negated: bool) -> Result<Node> {
        if let [b'{', b'a'..=b'z', ..] = self.cursor.rest() {
            let remedy = r"write `\{` for the character";
            return Err(self.unsupported(start, r"a kind of boundary, as in `\b{g}`, is", remedy));
        } else if !self.has_properties() {
            let assertion = if negated { Assertion::WordAsciiNegate } else { Assertion::WordAscii };
            return Ok(Node::Assert(assertion));
        }
        // The built-in assertion has the word characters of `regex`, which are not quite these.
        let word = self.class(start, class::shorthand('w', true))?;
        let edge = |is_outside: bool| {
            let ahead = look(Side::Ahead, is_outside == negated, word.clone());
            concat(vec![look(Side::Behind, is_outside, word.clone()), ahead])
        };
        Ok(alternate(vec![edge(true), edge(false)]))
    }
}
