//! A set's members, each with an automaton of its own, attempted as one.

use regex_core::format::{PREFIX_COLUMNS, PREFIX_DEPTH};

use super::{Automaton, Goal, Run, Scratch};
use crate::text::Unit;

/// Matches a set from one position, by trying the members that the next few units allow.
pub struct Dispatch<'a, U> {
    /// Each member's automaton.
    pub members: &'a [&'a dyn Automaton<U>],
    /// For each offset and each of the [`PREFIX_COLUMNS`], the members that allow it there, as
    /// little-endian `u32` masks. It may be empty.
    pub prefixes: &'a [u8],
    /// Whether the longest match wins over the first member's.
    pub longest: bool,
}

impl<U: Unit> Dispatch<'_, U> {
    /// Which of the 32 members from `32 * word` could match at the start of `text`.
    #[inline]
    fn candidates(&self, text: &[U], word: usize) -> u32 {
        let (masks, words) = (self.prefixes.as_chunks().0, self.members.len().div_ceil(32));
        let mut candidates = u32::MAX;
        for (offset, &unit) in text.iter().take(PREFIX_DEPTH).enumerate() {
            let column = (unit.into() as usize).min(PREFIX_COLUMNS - 1);
            let Some(&mask) = masks.get((offset * PREFIX_COLUMNS + column) * words + word) else {
                break;
            };
            candidates &= u32::from_le_bytes(mask);
        }
        candidates
    }
}

impl<U: Unit> Automaton<U> for Dispatch<'_, U> {
    fn run(&self, text: &[U], from: usize, to: usize, goal: Goal, scratch: &mut Scratch) -> Run {
        let mut best = Run::failed(from);
        for (word, members) in self.members.chunks(32).enumerate() {
            let mut candidates = self.candidates(text.get(from..).unwrap_or_default(), word);
            while let Some(automaton) = members.get(candidates.trailing_zeros() as usize) {
                let run = automaton.run(text, from, to, goal, scratch);
                best.reached = best.reached.max(run.reached);
                if run.matched() && (!best.matched() || run.end > best.end) {
                    (best.end, best.member) =
                        (run.end, word * 32 + candidates.trailing_zeros() as usize);
                    if !self.longest || goal == Goal::Any {
                        return best;
                    }
                }
                candidates &= candidates - 1;
            }
        }
        best
    }
}
