//! The state of one search, kept between matches.

use super::seldom::Seldom;
use super::{NO_SPAN, Scratch, Threads, UNSET};
use crate::scan::Hits;

/// A match, in code units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Found {
    /// Where it starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// Which member of a set matched; 0 for a single pattern.
    pub pattern: usize,
}

impl Found {
    /// Puts this span in the slots of group 0, and unsets the others.
    #[inline]
    pub fn reset(self, slots: &mut [usize]) {
        if let [whole, others @ ..] = slots.as_chunks_mut().0 {
            *whole = [self.start, self.end];
            others.fill(NO_SPAN);
        }
    }
}

/// How much the caller needs to know of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Only that there is one: the span reported means nothing.
    Any,
    /// The least end of any match: the start reported means nothing.
    Shortest,
    /// Its span.
    Span,
}

/// The state of one search of one haystack.
// In this order, at most three words in a row start as zero. The optimiser clears more than that
// with `memset` and then moves them with `memcpy`, which add a kilobyte to firmware.
#[repr(C)]
pub struct Cursor {
    /// No match that starts before this is wanted. Past the haystack's end, the search is over.
    pub(crate) at: usize,
    /// Where the prefilter's last window ends.
    pub(crate) window_end: usize,
    /// How far a sweep would have come for what failed attempts have cost.
    pub(crate) spent: usize,
    /// Where the last match ended: an empty match there is not reported.
    pub(crate) last_end: usize,
    /// Up to here, sweeps stand in for the prefilter.
    pub(crate) sweep_until: usize,
    /// Up to here, a sweep has already seen a match.
    pub(crate) attempt_until: usize,
    /// How far the search has to come to pay for the text that it read in vain.
    pub(crate) careful_until: usize,
    pub(crate) goal: Goal,
    steps: usize,
    pub(crate) scratch: Scratch,
    /// Made when a prefilter first needs it.
    pub(crate) hits: Option<Hits>,
    pub(crate) threads: Seldom<Threads>,
}

impl Cursor {
    /// A search from `start`.
    #[inline]
    pub fn new(start: usize, goal: Goal) -> Self {
        Self {
            at: start,
            window_end: 0,
            spent: 0,
            last_end: UNSET,
            sweep_until: 0,
            attempt_until: 0,
            careful_until: 0,
            goal,
            steps: 0,
            scratch: Scratch::default(),
            hits: None,
            threads: Seldom::default(),
        }
    }

    /// How many units forward attempts and sweeps have read, counting each every time.
    pub fn steps(&self) -> usize {
        self.steps
    }

    #[inline]
    pub(crate) fn count_steps(&mut self, from: usize, reached: usize) {
        self.steps = self.steps.wrapping_add(reached.wrapping_sub(from));
    }

    /// Moves past a match, and says whether it is to be reported.
    #[inline]
    pub(crate) fn pass(&mut self, start: usize, end: usize) -> bool {
        self.at = start.saturating_add(1).max(end);
        core::mem::replace(&mut self.last_end, end) != end || start < end
    }

    /// Moves past a match that is not empty.
    #[inline]
    pub(crate) fn pass_to(&mut self, end: usize) {
        (self.at, self.last_end) = (end, end);
    }
}
