//! From the haystack to minterms: the classes of characters that a pattern cannot tell apart.

use regex_core::work;

use super::{CharReader, CharTrie, Read, Unit};

/// How a pattern reads its haystack.
#[derive(Clone, Copy)]
pub struct Alphabet<'a, U> {
    /// The minterm of each of the first code units. Each such unit stands alone.
    pub direct: &'a [u8],
    /// A short cut to some of the characters that `beyond` reads.
    pub trie: CharTrie<'a>,
    /// How the remaining units are read.
    pub beyond: Beyond<'a, U>,
    /// The last minterm, which stands for either end of the haystack.
    pub edge: u16,
}

/// How code units past the direct table are read.
#[derive(Clone, Copy)]
pub enum Beyond<'a, U> {
    /// Each stands alone, with this minterm.
    Units(u16),
    /// They spell characters. Only a program that has such a pattern links the code for them.
    Chars(&'a dyn CharReader<U>),
}

// Generated code reads in every state. Inlined there, reading would be half of a debug build.
impl<U: Unit> Alphabet<'_, U> {
    /// Reads forward from `at`. At the end, the edge minterm and `at`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn after(&self, text: &[U], at: usize) -> Read {
        work::add(1);
        let Some(&unit) = text.get(at) else { return (usize::from(self.edge), at) };
        match self.direct.get(unit.into() as usize) {
            Some(&minterm) => (usize::from(minterm), at + 1),
            None => self.char_after(text, at),
        }
    }

    /// Reads backward from `at`. At the start, the edge minterm and `at`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn before(&self, text: &[U], at: usize) -> Read {
        work::add(1);
        let Some(&unit) = text.get(at.wrapping_sub(1)) else { return (usize::from(self.edge), at) };
        match self.direct.get(unit.into() as usize) {
            Some(&minterm) => (usize::from(minterm), at - 1),
            None => self.char_before(text, at),
        }
    }

    /// Reads from `at` in either direction.
    #[inline(always)]
    pub fn read(&self, text: &[U], at: usize, backward: bool) -> Read {
        if backward { self.before(text, at) } else { self.after(text, at) }
    }

    /// Whether a minterm can span several units, so that some positions are never visited.
    #[inline]
    pub fn reads_chars(&self) -> bool {
        !matches!(self.beyond, Beyond::Units(_))
    }

    /// Where the last minterm before `at` starts, in text known to be well-formed.
    #[inline]
    pub fn retreat(&self, text: &[U], at: usize) -> usize {
        let mut start = at.saturating_sub(1);
        while start > 0
            && text.get(start).is_some_and(|unit| unit.is_trailing())
            && self.reads_chars()
        {
            start -= 1;
        }
        start
    }

    /// As [`Self::read`], in less code: the trie is not used.
    #[inline(never)]
    pub(crate) fn read_plainly(&self, text: &[U], at: usize, backward: bool) -> Read {
        work::add(1);
        let place = at.wrapping_sub(backward.into());
        let Some(&unit) = text.get(place) else { return (usize::from(self.edge), at) };
        let end = place + usize::from(!backward);
        match (self.direct.get(unit.into() as usize), self.beyond) {
            (Some(&minterm), _) => (minterm.into(), end),
            (None, Beyond::Units(minterm)) => (minterm.into(), end),
            (None, Beyond::Chars(reader)) => reader.read(self.direct, text, at, backward),
        }
    }

    #[inline(never)]
    fn char_after(&self, text: &[U], at: usize) -> Read {
        self.trie.after(text, at).unwrap_or_else(|| self.read_plainly(text, at, false))
    }

    #[inline(never)]
    fn char_before(&self, text: &[U], at: usize) -> Read {
        let is_trailing = |at: usize| text.get(at).is_none_or(|unit| unit.is_trailing());
        // Most characters are this long, and can be read forward from their start.
        let width =
            if size_of::<U>() > 1 { 1 } else { 2 + usize::from(is_trailing(at.wrapping_sub(2))) };
        let start = at.wrapping_sub(width);
        match (!is_trailing(start)).then(|| self.char_after(text, start)) {
            Some((minterm, end)) if end == at => (minterm, start),
            _ => self.read_plainly(text, at, true),
        }
    }
}

/// Whether `text` has `literal` at `at`.
#[inline]
pub fn spells<const LEN: usize>(text: &[u8], at: usize, literal: &[u8; LEN]) -> bool {
    work::add(1);
    text.get(at..).and_then(<[u8]>::first_chunk) == Some(literal)
}
