//! The strategy for patterns tied to the start of the haystack, which have one match at most.

use super::{Cursor, OnePass, Search, fill_by_finding};
use crate::engine::{Automaton, Found, Goal, Groups, Scratch, Span};

/// Searches for a pattern that matches only at the start.
pub struct AtStart<'a, U> {
    /// Matches from one position.
    pub attempt: &'a dyn Automaton<U>,
}

impl<U> Search<U> for AtStart<'_, U> {
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        fill_by_finding(self, text, cursor, out)
    }

    #[inline]
    fn find(&self, text: &[U], start: usize, goal: Goal, member: &mut usize) -> Span {
        if start > 0 {
            return Span::NONE;
        }
        let run = self.attempt.run(text, 0, usize::MAX, goal, &mut Scratch::default());
        *member = run.member;
        Span { start, end: run.end }
    }
}

/// Finds the groups of a pattern that matches only at the start.
pub struct FromStart {}

impl<U> OnePass<U> for FromStart {
    #[inline]
    fn captures(
        &self,
        groups: &dyn Groups<U>,
        text: &[U],
        start: usize,
        slots: &mut [usize],
    ) -> bool {
        start == 0
            && groups.resolve(text, Span::open_from(0), &mut Scratch::default(), slots).matched()
    }
}
