//! Strategies for patterns tied to an edge of the haystack, which have one match at most.

use super::search::fill_once;
use super::{Cursor, OnePass, Search};
use crate::engine::{Automaton, Found, Goal, Groups, Scratch, Span};
use crate::text::Unit;

/// Searches for a pattern that matches only at the start.
pub struct AtStart<'a, U> {
    /// Matches from one position.
    pub attempt: &'a dyn Automaton<U>,
}

impl<U> Search<U> for AtStart<'_, U> {
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        fill_once(self, text, cursor, out)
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

/// Searches for a pattern that matches only at the end, by reading backward from there.
pub struct AtEnd<'a, U> {
    /// Finds the leftmost start for an end.
    pub reverse: &'a dyn Automaton<U>,
    /// Whether it reads whole characters.
    pub reads_chars: bool,
}

impl<U: Unit> Search<U> for AtEnd<'_, U> {
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        fill_once(self, text, cursor, out)
    }

    fn find(&self, text: &[U], from: usize, goal: Goal, _: &mut usize) -> Span {
        let from = if self.reads_chars { U::next_boundary(text, from) } else { from };
        let run = self.reverse.run(text, text.len(), from, goal, &mut Scratch::default());
        if run.matched() { Span { start: run.end, end: text.len() } } else { Span::NONE }
    }
}
