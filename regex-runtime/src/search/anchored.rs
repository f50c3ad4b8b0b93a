//! Strategies for patterns tied to an edge of the haystack, which have one match at most.

use super::{Automaton, Cursor, Found, Goal, Scratch, Search};
use crate::unit::Unit;

/// Searches for a pattern that matches only at the start.
pub struct AtStart<'a, U> {
    /// Matches from one position.
    pub attempt: &'a dyn Automaton<U>,
    /// The length of the shortest match.
    pub min_len: u32,
}

impl<U> Search<U> for AtStart<'_, U> {
    #[inline]
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        let (0, Some(slot)) = (core::mem::replace(&mut cursor.at, usize::MAX), out.first_mut())
        else {
            return 0;
        };
        let run = self.attempt.run(text, 0, usize::MAX, cursor.goal, &mut cursor.scratch);
        *slot = Found { start: 0, end: run.end, pattern: run.member };
        usize::from(run.matched())
    }

    #[inline]
    fn find(&self, text: &[U], start: usize, goal: Goal) -> Option<Found> {
        let run = (start == 0)
            .then(|| self.attempt.run(text, 0, usize::MAX, goal, &mut Scratch::default()))?;
        run.matched().then_some(Found { start, end: run.end, pattern: run.member })
    }

    #[inline]
    fn is_match(&self, text: &[U], start: usize) -> bool {
        start == 0
            && u32::try_from(text.len()).unwrap_or(u32::MAX) >= self.min_len
            && self.attempt.run(text, 0, usize::MAX, Goal::Any, &mut Scratch::default()).matched()
    }
}

/// Searches for a pattern that matches only at the end, by reading backward from there.
pub struct AtEnd<'a, U> {
    /// Finds the leftmost start for an end.
    pub reverse: &'a dyn Automaton<U>,
    /// Whether it reads whole characters.
    pub reads_chars: bool,
}

impl<U: Unit> Search<U> for AtEnd<'_, U> {
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        let from = core::mem::replace(&mut cursor.at, usize::MAX);
        let Some(slot) = out.first_mut().filter(|_| from <= text.len()) else { return 0 };
        let from = if self.reads_chars { U::next_boundary(text, from) } else { from };
        let run = self.reverse.run(text, text.len(), from, cursor.goal, &mut cursor.scratch);
        *slot = Found { start: run.end, end: text.len(), pattern: 0 };
        usize::from(run.matched())
    }
}
