//! Searching for a pattern with `\K`.

use super::search::resolve;
use super::{Cursor, OnePass, Search};
use crate::engine::{Found, Goal, Groups, Scratch, Span, UNSET};

/// Reports each match from the start that its groups give.
pub struct MovedStart<'a, U> {
    /// Finds all the text that a match reads.
    pub search: &'a dyn Search<U>,
    /// Given that, puts the moved start in the first slot.
    pub groups: &'a dyn Groups<U>,
}

impl<U> MovedStart<'_, U> {
    fn start(&self, text: &[U], read: Span, scratch: &mut Scratch) -> usize {
        let mut whole = [read.start, read.end];
        self.groups.resolve(text, read, scratch, &mut whole);
        whole[0].max(read.start).min(read.end)
    }
}

impl<U> Search<U> for MovedStart<'_, U> {
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        let filled = self.search.fill(text, cursor, out);
        for found in out.iter_mut().take(filled) {
            found.start = self.start(text, found.span(), &mut cursor.scratch);
        }
        filled
    }

    fn find(&self, text: &[U], start: usize, _: Goal, member: &mut usize) -> Span {
        let read = self.search.find(text, start, Goal::Span, member);
        if read.end == UNSET {
            return read;
        }
        Span { start: self.start(text, read, &mut Scratch::default()), ..read }
    }

    fn is_match(&self, text: &[U], start: usize) -> bool {
        self.search.is_match(text, start)
    }
}

impl<U> OnePass<U> for MovedStart<'_, U> {
    fn captures(
        &self,
        groups: &dyn Groups<U>,
        text: &[U],
        start: usize,
        slots: &mut [usize],
    ) -> bool {
        resolve(self.search.first(text, start, Goal::Span), groups, text, slots)
    }

    fn unmoved(&self) -> Option<&dyn Search<U>> {
        Some(self.search)
    }
}
