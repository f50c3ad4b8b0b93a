//! The usual prefilter: one kernel, and a walk back from each of its hits.

use super::{Gaps, ScanState, Window, Windows};
use crate::engine::{ByteProbe, Kernel, Starts, Stretch, earliest_start, walk_back};
use crate::strategy::HAS_SHORT_PATH;
use crate::text::Unit;
use crate::vector::Passed;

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
    /// Tests that the start of every match passes, which trim a window.
    pub start_probes: Option<[ByteProbe; 2]>,
    /// Does both quickly, if the reach has a gap.
    pub gaps: Option<&'a dyn Gaps>,
}

impl<U: Unit> Windows<U> for Scan<'_> {
    #[inline(always)]
    fn first_scan(&self) -> &Scan<'_> {
        self
    }

    #[inline(always)]
    fn next_window(
        &self,
        text: &[U],
        at: usize,
        limit: usize,
        state: &mut ScanState,
    ) -> Option<Window> {
        let from = at.saturating_add(self.least).saturating_sub(self.early);
        let hit = match state.hits.next(self.kernel, text, from, limit.min(text.len())) {
            Some(hit) => hit.checked_add(self.early)?,
            None if self.may_be_empty && (at..limit).contains(&text.len()) => text.len(),
            None => return None,
        };
        if self.reach.is_empty() {
            return Some(Window { start: hit, end: hit.checked_add(1)?, hit });
        }
        let end = hit - self.least + 1;
        let mut start = match self.gaps.zip(U::as_bytes(text)).filter(|_| HAS_SHORT_PATH) {
            Some((gaps, bytes)) => gaps.window_start(self, bytes, at..end, hit),
            None => walk_back(text, at, hit, self.reach),
        };
        let fails = |probe: ByteProbe, start: usize| {
            let unit = text.get(start + usize::from(probe.offset));
            unit.is_some_and(|unit| !probe.accepts(unit.narrow()))
        };
        if let Some([rarer, other]) = self.start_probes {
            while start < end && (fails(rarer, start) || fails(other, start)) {
                start += 1;
            }
        }
        Some(Window { start, end, hit })
    }
}

impl Scan<'_> {
    /// The first hits of matches from `from`, each as early as the kernel finds it.
    #[inline(always)]
    pub(super) fn first_hits(&self, text: &[u8], from: usize) -> Passed {
        self.kernel.first_hits(text, from.saturating_add(self.least).saturating_sub(self.early))
    }
}

/// For more texts than a gate of the pattern's own can look for.
impl Starts for Scan<'_> {
    #[inline(never)]
    fn starts(&self, text: &[u8], from: usize) -> Passed {
        let hits = self.first_hits(text, from);
        match hits.first() {
            Some(hit) if !self.reach.is_empty() => {
                let base = earliest_start(text, from, hit, self.reach);
                let later = hit.saturating_sub(self.least).saturating_sub(base).min(63);
                Passed { base, mask: u64::MAX >> (63 - later) }
            }
            _ => Passed { base: hits.base + self.early, ..hits },
        }
    }
}
