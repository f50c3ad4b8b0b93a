//! The way out of a prefilter that was chosen on a wrong estimate of what is rare.
//!
//! A gate looks for other parts of the pattern than the prefilter does. Where the prefilter is slow
//! or its hits keep failing, the gate is asked how far the search can leap.

use regex_core::cost::searcher::{LEAP_SLACK, LEAP_SPACING};

use super::{Cursor, HAS_SHORT_PATH};
use crate::engine::{Gate, Starts};
use crate::text::Unit;

/// What a search of a long text can leap by.
#[derive(Clone, Copy, Default)]
pub(super) struct Leaps<'a> {
    pub gate: Option<&'a dyn Gate>,
    pub starts: Option<&'a dyn Starts>,
    /// Whether to ask the gate before anything has failed.
    pub at_once: bool,
}

impl Cursor {
    /// Counts a hit that led to no match.
    #[inline(always)]
    pub(super) fn count_miss(&mut self) {
        self.misses_paid_at =
            self.misses_paid_at.map(|it| it.max(self.at).saturating_add(LEAP_SPACING));
    }

    /// Whether misses have come so close together that a leap is worth trying.
    #[inline(always)]
    pub(super) fn wants_leap(&self) -> bool {
        self.misses_paid_at.first().is_some_and(|&it| it > self.at.saturating_add(LEAP_SLACK))
    }
}

impl Leaps<'_> {
    /// Whether the search for a batch is to begin with a leap.
    #[inline(always)]
    pub fn begin(&self) -> bool {
        HAS_SHORT_PATH && self.at_once && self.gate.is_some()
    }

    /// Moves the cursor past text in which no match starts.
    ///
    /// The gate may read far without moving it, though never past the next match. So it is asked
    /// only once before each, and then forgotten, which keeps the search linear.
    #[inline(never)]
    pub fn leap<U: Unit>(&mut self, text: &[U], cursor: &mut Cursor) {
        let from = cursor.at;
        let to = match (U::as_bytes(text), self.gate.take(), self.starts) {
            (Some(bytes), Some(gate), _) => gate.admit(bytes, from),
            // Only the gate knows of the branches that are tied to the start.
            (Some(bytes), None, Some(starts)) if from > 0 => starts.starts(bytes, from).first(),
            _ => Some(from),
        };
        cursor.at = to.unwrap_or(usize::MAX);
        // After a long leap, one more miss calls for another.
        let is_long = cursor.at - from >= LEAP_SPACING;
        cursor.misses_paid_at.fill(cursor.at.saturating_add(if is_long { LEAP_SLACK } else { 0 }));
    }
}
