//! The usual prefilter: one kernel, and a walk back from each of its hits.

use super::{Window, Windows};
use crate::engine::{Hits, Kernel, Stretch, walk_back};
use crate::text::Unit;

/// A prefilter for a pattern of which every match holds a hit.
///
/// The first hit need not belong to the leftmost match. But walking back over each stretch as far
/// as it allows gives a bound on the start that never decreases from one hit to the next. So no
/// later hit's match starts before this hit's window.
#[derive(Clone, Copy)]
pub struct Scan<'a> {
    /// Finds the hits.
    pub kernel: &'a dyn Kernel,
    /// How many units the kernel finds a hit early, by the text of a lookbehind.
    pub early: usize,
    /// Whether a match can be empty, and so start at the end of the text, where there is no hit.
    pub may_be_empty: bool,
    /// On a shorter text, setting the kernel up costs more than it saves.
    pub least_text: u8,
    /// The fewest units between a match's start and its hit.
    pub least: usize,
    /// What can lie between them, from the hit backward.
    pub reach: &'a [Stretch],
}

impl<U: Unit> Windows<U> for Scan<'_> {
    #[inline(always)]
    fn first_scan(&self) -> &Scan<'_> {
        self
    }
}

impl Scan<'_> {
    /// The first position at which the kernel can have a hit for a match from `at`.
    #[inline(always)]
    pub(super) fn first_hit(&self, at: usize) -> usize {
        at.saturating_add(self.least).saturating_sub(self.early)
    }

    /// The next window. It ends after `at`, and no match starts between `at` and it.
    ///
    /// `None` means that there is no hit before `limit`, and so, if that is past the haystack's
    /// end, no match. One search passes the same `hits` each time, and an `at` that is no less
    /// than the end of the last window.
    #[inline(always)]
    pub(in crate::strategy) fn next_window<U: Unit>(
        &self,
        text: &[U],
        at: usize,
        limit: usize,
        hits: &mut Hits,
    ) -> Option<Window> {
        let hit = match hits.next(self.kernel, text, self.first_hit(at), limit.min(text.len())) {
            Some(hit) => hit.checked_add(self.early)?,
            None if self.may_be_empty && (at..limit).contains(&text.len()) => text.len(),
            None => return None,
        };
        if self.reach.is_empty() {
            return Some(Window { start: hit, end: hit.checked_add(1)?, hit });
        }
        let start = walk_back(text, at, hit, self.reach);
        Some(Window { start, end: hit - self.least + 1, hit })
    }
}
