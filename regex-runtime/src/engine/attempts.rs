//! The least code that searches anywhere, for a pattern on which it stays linear.

use super::{Automaton, Goal, Run, Scratch, Sweep};
use crate::text::Unit;

/// An attempt at each position. With `CHARS`, none starts inside a character.
pub struct Attempts<'a, U, const CHARS: bool> {
    /// It never reads far without a match.
    pub attempt: &'a dyn Automaton<U>,
}

impl<U: Unit, const CHARS: bool> Sweep<U> for Attempts<'_, U, CHARS> {
    #[inline]
    fn sweep(
        &self,
        text: &[U],
        mut at: usize,
        to: usize,
        goal: Goal,
        scratch: &mut Scratch,
    ) -> (usize, Run) {
        let mut limit = if to.max(at + 1) < text.len() { to.max(at + 1) } else { text.len() + 1 };
        let (mut start, mut best) = (at, Run::failed(limit.min(text.len())));
        // A match that starts inside the leftmost one may end sooner. Seen for what it is, this
        // would make the optimiser copy the loop.
        let looks_inside = usize::from(goal == Goal::Shortest);
        #[cfg(not(target_os = "none"))]
        let looks_inside = core::hint::black_box(looks_inside);
        while at < limit {
            let run = self.attempt.run(text, at, usize::MAX, goal, scratch);
            if run.end < best.end {
                (start, best, limit) = (at, run, run.end * looks_inside);
            }
            at = if CHARS { U::next_boundary(text, at + 1) } else { at + 1 };
        }
        (start, best)
    }
}
