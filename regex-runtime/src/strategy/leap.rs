//! The way out of a prefilter that was chosen on a wrong estimate of what is rare.
//!
//! Landmarks and the gate look for other parts of the pattern than the prefilter does. Where the
//! prefilter is slow or its hits keep failing, they are asked how far the search can leap.

use regex_core::cost::gate::MAX_LANDMARKS;
use regex_core::cost::searcher::{HORIZON, LEAP_SPACING, SWEEP_LENGTH};

use super::Cursor;
use crate::engine::{Gate, Landmarks, Starts};
use crate::text::Unit;

/// What a search of a long text can leap by.
#[derive(Clone, Copy, Default)]
pub(super) struct Leaps<'a> {
    pub landmarks: Option<&'a dyn Landmarks>,
    pub gate: Option<&'a dyn Gate>,
    pub starts: Option<&'a dyn Starts>,
    /// Whether they pass over text faster than the prefilter, and so are tried though nothing fails.
    pub outrun_prefilter: bool,
}

/// How a search has fared between leaps.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    /// How far the search has to come for its failed hits to be sparse.
    misses_paid_at: usize,
    /// By how many units it may fall behind that. The less that leaps gain, the more.
    slack: usize,
    /// How many units past a match a batch looks for another.
    horizon: usize,
    /// One past where each landmark was last found, or 0.
    landmarks_until: [usize; MAX_LANDMARKS],
}

impl Pace {
    pub const FRESH: Self = Self {
        misses_paid_at: 0,
        slack: HORIZON,
        horizon: HORIZON,
        landmarks_until: [0; MAX_LANDMARKS],
    };
}

impl Cursor {
    /// Counts a hit that led to no match.
    #[inline(always)]
    pub(super) fn count_miss(&mut self) {
        for pace in &mut self.pace {
            pace.misses_paid_at = pace.misses_paid_at.max(self.at).saturating_add(LEAP_SPACING);
        }
    }

    /// Calls for a leap as the next step.
    #[inline(always)]
    pub(super) fn call_for_leap(&mut self) {
        self.pace.iter_mut().for_each(|pace| pace.misses_paid_at = usize::MAX);
    }

    /// Whether misses have come so close together that a leap is worth trying.
    #[inline(always)]
    pub(super) fn wants_leap(&self) -> bool {
        self.pace.iter().any(|pace| pace.misses_paid_at > self.at.saturating_add(pace.slack))
    }

    /// Where to stop reading and ask whether a leap would be quicker.
    #[inline(always)]
    pub(super) fn patient_until(&self) -> usize {
        self.pace.first().map_or(usize::MAX, |pace| self.at.saturating_add(pace.slack))
    }

    /// How far to look for more matches, now that there is one to return.
    #[inline(always)]
    pub(super) fn horizon<U>(&self, text: &[U]) -> usize {
        let units = self.pace.first().map_or(HORIZON, |pace| pace.horizon);
        self.at.saturating_add(units).min(text.len()) + 1
    }
}

impl Leaps<'_> {
    /// Whether the landmarks have not been looked for yet. That comes first, since a few failures
    /// would cost more than finding that one is nowhere.
    #[inline(always)]
    pub fn are_unseen(&self, cursor: &Cursor) -> bool {
        cursor.pace.iter().any(|pace| self.are_unseen_at(pace))
    }

    #[inline(always)]
    fn are_unseen_at(&self, pace: &Pace) -> bool {
        self.landmarks.is_some() && pace.landmarks_until[0] == 0
    }

    /// Moves the cursor past text in which no match starts.
    ///
    /// The gate may read far without moving it, though never past the next match. So it is asked
    /// only once before each, and then forgotten, which keeps the search linear.
    #[inline(never)]
    pub fn leap<U: Unit>(&mut self, text: &[U], cursor: &mut Cursor) {
        let (from, is_wanted) = (cursor.at, cursor.wants_leap());
        let Some(pace) = cursor.pace.first_mut() else { return };
        if self.are_unseen_at(pace) {
            pace.slack = LEAP_SPACING;
        }
        // A gate's vectors are narrower, so its turn comes once landmarks have gained little.
        let asks_gate = is_wanted && (self.landmarks.is_none() || pace.slack >= HORIZON / 2);
        let to = U::as_bytes(text).map_or(Some(from), |bytes| {
            let at = self
                .landmarks
                .map_or(Some(from), |it| it.pass(bytes, from, &mut pace.landmarks_until))?;
            if !asks_gate || at - from >= LEAP_SPACING {
                return Some(at);
            }
            match (self.gate.take(), self.starts) {
                (Some(gate), _) => gate.admit(bytes, at),
                // Only the gate knows of the branches that are tied to the start.
                (None, Some(starts)) if at > 0 => starts.starts(bytes, at).first(),
                _ => Some(at),
            }
        });
        cursor.at = to.unwrap_or(usize::MAX);
        let is_long = cursor.at - from >= LEAP_SPACING / 2;
        pace.slack = if is_long { LEAP_SPACING } else { (2 * pace.slack).min(SWEEP_LENGTH) };
        if self.outrun_prefilter {
            pace.horizon = pace.slack.min(HORIZON);
        }
        pace.misses_paid_at = cursor.at;
    }
}
