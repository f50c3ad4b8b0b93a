//! Sets whose members keep their own automata.

use super::{Automaton, Goal, Run, Scratch, Search, Which};
use crate::scan::Wake;
use crate::unit::Unit;

/// How many units a [`Dispatch`] looks at.
pub const OPENING_DEPTH: usize = 4;
/// Each ASCII unit is an opening, and all others together are the last.
pub const OPENINGS: usize = 129;

/// Matches a set from one position, by trying the members that the next few units allow.
pub struct Dispatch<'a, U> {
    /// Each member's automaton.
    pub members: &'a [&'a dyn Automaton<U>],
    /// For each offset and each [opening](OPENINGS), the members that allow it there, as
    /// little-endian `u32` masks. It may be empty.
    pub openings: &'a [u8],
    /// Whether the longest match wins over the first member's.
    pub longest: bool,
}

impl<U: Unit> Dispatch<'_, U> {
    /// Which of the 32 members from `32 * word` could match at the start of `text`.
    #[inline]
    fn candidates(&self, text: &[U], word: usize) -> u32 {
        let (masks, words) = (self.openings.as_chunks().0, self.members.len().div_ceil(32));
        let mut candidates = u32::MAX;
        for (offset, &unit) in text.iter().take(OPENING_DEPTH).enumerate() {
            let opening = (unit.into() as usize).min(OPENINGS - 1);
            let Some(&mask) = masks.get((offset * OPENINGS + opening) * words + word) else {
                break;
            };
            candidates &= u32::from_le_bytes(mask);
            if opening == OPENINGS - 1 {
                break;
            }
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

/// Finds which members match by searching for each one that a shared scan wakes.
pub struct Members<'a, U> {
    /// Each member's search.
    pub searches: &'a [&'a dyn Search<U>],
    /// The shared scan. Without one, every member is searched for.
    pub wake: Option<&'a dyn Wake<U>>,
    /// The members that the scan knows nothing of.
    pub always: &'a [u32],
}

impl<U> Which<U> for Members<'_, U> {
    fn which(&self, text: &[U], start: usize, matched: &mut [u32]) {
        let mut mark = |member: usize| {
            if let Some(word) = matched.get_mut(member / 32) {
                *word |= 1 << (member % 32);
            }
        };
        if let Some(wake) = self.wake {
            self.always.iter().for_each(|&member| mark(member as usize));
            wake.wake(text, start, &mut mark);
        } else {
            (0..self.searches.len()).for_each(mark);
        }
        for (word, searches) in matched.iter_mut().zip(self.searches.chunks(32)) {
            let mut woken = *word;
            while let Some(search) = searches.get(woken.trailing_zeros() as usize) {
                if !search.is_match(text, start) {
                    *word &= !(1 << woken.trailing_zeros());
                }
                woken &= woken - 1;
            }
        }
    }
}
