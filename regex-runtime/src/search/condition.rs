//! Conditions on a position that an automaton cannot settle from the two minterms beside it.

use super::{Automaton, Goal, Scratch};
use crate::char_set::CharSet;
use crate::unit::Unit;

/// A yes or no for each position of a haystack.
pub trait Condition<U>: Sync {
    /// The answer at `at`.
    fn holds(&self, text: &[U], at: usize, scratch: &mut Scratch) -> bool;
}

/// Asks condition number `index`.
#[inline]
pub(crate) fn ask<U>(
    conditions: &[&dyn Condition<U>],
    index: usize,
    text: &[U],
    at: usize,
    scratch: &mut Scratch,
) -> bool {
    conditions.get(index).is_some_and(|condition| condition.holds(text, at, scratch))
}

/// A lookaround that is settled in a few steps, so it is simply run where it is asked.
pub struct Lookaround<'a, U> {
    /// Reads away from the position.
    pub outward: &'a dyn Automaton<U>,
}

impl<U> Condition<U> for Lookaround<'_, U> {
    fn holds(&self, text: &[U], at: usize, scratch: &mut Scratch) -> bool {
        self.outward.run(text, at, 0, Goal::Any, scratch).matched()
    }
}

/// What a Unicode word assertion sees on one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Neighbour {
    /// A word character.
    Word,
    /// Another character, or the edge of the haystack.
    Other,
    /// Something ill-formed.
    Invalid,
}

impl Neighbour {
    /// The bit of a [`WordEdge`]'s truth table for this behind a position and `ahead` after it.
    pub const fn bit(self, ahead: Self) -> u16 {
        1 << (self as u16 * 3 + ahead as u16)
    }
}

/// A Unicode word assertion, in a pattern that reads bytes.
#[derive(Debug)]
pub struct WordEdge<'a> {
    /// The non-ASCII word characters.
    pub word: CharSet<'a>,
    /// Where it holds; see [`Neighbour::bit`].
    pub truth: u16,
}

impl<U: Unit> Condition<U> for WordEdge<'_> {
    fn holds(&self, text: &[U], at: usize, _: &mut Scratch) -> bool {
        let kind = |is_edge, code: Option<u32>| match code {
            _ if is_edge => Neighbour::Other,
            None => Neighbour::Invalid,
            Some(code @ 0..0x80)
                if (code as u8).is_ascii_alphanumeric() || code == u32::from(b'_') =>
            {
                Neighbour::Word
            }
            Some(code @ 0x80..) if self.word.contains(code) => Neighbour::Word,
            Some(_) => Neighbour::Other,
        };
        let (before, after) = text.split_at(at.min(text.len()));
        let behind =
            kind(before.is_empty(), U::decode_around(before, at).map(|(_, (code, _))| code));
        let ahead = kind(after.is_empty(), U::decode(after, 0).map(|(code, _)| code));
        self.truth & behind.bit(ahead) != 0
    }
}
