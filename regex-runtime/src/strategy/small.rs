//! The strategy that keeps nothing from one match to the next.

use super::{Cursor, Search};
use crate::engine::{Found, Goal, Run, Scratch, Span, Sweep};
use crate::text::Unit;

/// One sweep for each match. With `CHARS`, none starts inside a character.
pub struct Sweeps<'a, U, const CHARS: bool> {
    /// It never reads far past a match.
    pub sweep: &'a dyn Sweep<U>,
}

impl<U: Unit, const CHARS: bool> Sweeps<'_, U, CHARS> {
    #[inline(always)]
    fn sweep(&self, text: &[U], at: usize, goal: Goal, scratch: &mut Scratch) -> (usize, Run) {
        let at = if CHARS { U::next_boundary(text, at) } else { at };
        self.sweep.sweep(text, at, usize::MAX, goal, scratch)
    }
}

impl<U: Unit, const CHARS: bool> Search<U> for Sweeps<'_, U, CHARS> {
    #[inline]
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        while let (Some(slot), true) = (out.first_mut(), cursor.at <= text.len()) {
            let (start, run) = self.sweep(text, cursor.at, cursor.goal, &mut cursor.scratch);
            let Some(found) = run.found_from(start) else { break };
            *slot = found;
            if cursor.pass(start, run.end) {
                return 1;
            }
        }
        0
    }

    #[inline]
    fn find(&self, text: &[U], from: usize, goal: Goal, member: &mut usize) -> Span {
        let (start, run) = self.sweep(text, from, goal, &mut Scratch::default());
        Span::of(run.found_from(start), member)
    }

    #[inline]
    fn is_match(&self, text: &[U], from: usize) -> bool {
        self.sweep(text, from, Goal::Any, &mut Scratch::default()).1.matched()
    }
}
