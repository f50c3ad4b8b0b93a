//! What the automata that are tables or programs have in common.

use super::{Condition, Scratch};
use crate::text::Alphabet;
use crate::vector::Skip;

/// How a pattern's automata see the haystack.
pub struct View<'a, U> {
    /// Its minterms.
    pub alphabet: Alphabet<'a, U>,
    /// What its states can ask about a position.
    pub conditions: &'a [&'a dyn Condition<U>],
}

/// What a state does before it reads.
#[derive(Clone, Copy, Debug)]
pub enum Extra {
    /// It passes over bytes that lead back to it.
    Skip(Skip),
    /// In a tagged DFA, it passes over all but the last of a run of minterms that lead back to it
    /// with the same moves, which only record the position.
    SkipToLast(Skip),
    /// It asks this condition, and takes its first transition for no and its second for yes.
    Ask(u16),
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

/// Cell number `index`, of one byte or, if `two_bytes`, two.
#[inline(always)]
pub(crate) fn cell(cells: &[u8], two_bytes: bool, index: usize) -> Option<u32> {
    if two_bytes {
        cells.as_chunks().0.get(index).map(|&cell| u16::from_le_bytes(cell).into())
    } else {
        cells.get(index).map(|&cell| cell.into())
    }
}
