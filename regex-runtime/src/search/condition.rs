//! Conditions on a position that an automaton cannot settle from the two minterms beside it.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec, vec::Vec};

use super::{Automaton, Goal, Scratch};
#[cfg(feature = "alloc")]
use super::{Stepper, Threads};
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

/// A lookaround that is settled within a bounded distance, so it is simply run where it is asked.
pub struct Lookaround<'a, U> {
    /// Reads away from the position.
    pub outward: &'a dyn Automaton<U>,
}

impl<U> Condition<U> for Lookaround<'_, U> {
    fn holds(&self, text: &[U], at: usize, scratch: &mut Scratch) -> bool {
        self.outward.run(text, at, 0, Goal::Any, scratch).matched()
    }
}

/// A lookaround of any length. It is run where it is asked until that has cost as much as
/// answering for every position, which is then done in one pass: one bit for each code unit.
#[cfg(feature = "alloc")]
pub struct LongLookaround<'a, U> {
    /// Reads away from the position.
    pub outward: &'a dyn Automaton<U>,
    /// Reads the other way, from the haystack's edge, and matches wherever the lookaround holds.
    pub inward: &'a dyn Stepper<U>,
    /// Whether it is a lookbehind.
    pub behind: bool,
}

#[cfg(feature = "alloc")]
impl<U> LongLookaround<'_, U> {
    /// About how many steps of `outward` cost as much as one of `inward`.
    const PASS_COST: usize = 4;

    fn answer_all(&self, text: &[U], scratch: &mut Scratch) -> Vec<u8> {
        let mut bits = vec![0; text.len() / 8 + 1];
        let mut threads = Threads::default();
        let mut at = if self.behind { 0 } else { text.len() };
        self.inward.start(text, at, &mut threads, scratch);
        loop {
            let stepped = self.inward.step(text, at, &mut threads, scratch);
            if let (Some(_), Some(byte)) = (stepped.matched, bits.get_mut(at / 8)) {
                *byte |= 1 << (at % 8);
            }
            if stepped.at == at {
                return bits;
            }
            at = stepped.at;
        }
    }
}

#[cfg(feature = "alloc")]
impl<U> Condition<U> for LongLookaround<'_, U> {
    fn holds(&self, text: &[U], at: usize, scratch: &mut Scratch) -> bool {
        let budget = text.len().saturating_mul(Self::PASS_COST).saturating_add(1024);
        if scratch.looked < budget {
            let run = self.outward.run(text, at, 0, Goal::Any, scratch);
            scratch.looked = scratch.looked.saturating_add(run.reached.abs_diff(at));
            return run.matched();
        }
        let bits: Box<Vec<u8>> =
            scratch.take(self).unwrap_or_else(|| Box::new(self.answer_all(text, scratch)));
        let holds = bits.get(at / 8).is_some_and(|byte| byte >> (at % 8) & 1 != 0);
        scratch.keep(self, bits);
        holds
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
