//! One member's matches in turn, found by its own search.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

use super::Member;
#[cfg(feature = "alloc")]
use crate::engine::Goal;
use crate::engine::{Found, UNSET};
#[cfg(feature = "alloc")]
use crate::strategy::{Cursor, direct::is_short};
use crate::text::Unit;

/// What is kept from one match of a member to the next.
#[derive(Default)]
pub(super) struct Solo {
    /// Made once a long text has had a match, since it is what keeps many searches linear.
    #[cfg(feature = "alloc")]
    cursor: Option<Box<Cursor>>,
}

impl Solo {
    /// The first match from `at`, but for an empty one at `last_end`.
    pub fn next<U: Unit>(
        &mut self,
        member: &Member<'_, U>,
        text: &[U],
        at: usize,
        last_end: usize,
    ) -> Option<Found> {
        if at > text.len() {
            return None;
        }
        #[cfg(feature = "alloc")]
        if self.cursor.is_some() || !is_short(text, at) {
            // A cursor cannot go back.
            let kept = self.cursor.take().filter(|cursor| cursor.at <= at);
            let cursor =
                self.cursor.insert(kept.unwrap_or_else(|| Cursor::new(at, Goal::Span).into()));
            (cursor.at, cursor.last_end) = (at, last_end);
            let mut out = [Found::default()];
            let filled = member.search.fill(text, cursor, &mut out);
            return (filled > 0).then_some(Found { pattern: member.number, ..out[0] });
        }
        let found = member.find(text, at)?;
        if found.end == last_end { self.next(member, text, at + 1, UNSET) } else { Some(found) }
    }

    /// The match after `last`, as the member's own iterator would find it.
    pub fn after<U: Unit>(
        &mut self,
        member: &Member<'_, U>,
        text: &[U],
        last: Found,
    ) -> Option<Found> {
        self.next(member, text, last.end.max(last.start + 1), last.end)
    }
}
