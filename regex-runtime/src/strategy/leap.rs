//! The way out of a prefilter that was chosen on a wrong estimate of what is rare.
//!
//! Landmarks and the gate look for other parts of the pattern than the prefilter does. Where the
//! prefilter is slow or its hits keep failing, they are asked how far the search can leap. While
//! the leaps by landmarks are long, those stand in for the prefilter altogether.

use regex_core::cost::gate::MAX_LANDMARKS;
use regex_core::cost::searcher::*;
use regex_core::cost::terms::{self, Terms};

use super::Cursor;
use crate::engine::{Account, Gate, Landmarks, Starts};
use crate::text::Unit;

/// What a search of a long text can leap by.
#[derive(Clone, Copy, Default)]
pub struct Leaps<'a> {
    /// Literals that the prefilter does not look for.
    pub landmarks: Option<&'a dyn Landmarks>,
    /// The pattern's gate.
    pub gate: Option<&'a dyn Gate>,
    /// Finds likely starts.
    pub starts: Option<&'a dyn Starts>,
    /// Whether they pass over text faster than the prefilter, and so are tried though nothing fails.
    pub outrun_prefilter: bool,
}

/// How a search has fared between leaps.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    /// What its failed hits have cost.
    misses: Account,
    /// By how many units they may put it behind a gate. The less that leaps gain, the more.
    slack: usize,
    /// How many units past a match a batch looks for another.
    horizon: usize,
    /// What the leaps have cost, against the units that they have passed over.
    leaps: Account,
    leapt: usize,
    /// Whether each leap follows the last with no scan between them.
    is_leaping: bool,
    /// See [`Landmarks::pass`].
    landmarks_until: [usize; MAX_LANDMARKS],
}

impl Pace {
    #[cfg(not(target_os = "none"))]
    pub const FRESH: Self = Self {
        misses: Account::opened_at(0),
        slack: HORIZON / 4,
        horizon: HORIZON,
        leaps: Account::opened_at(0),
        leapt: 0,
        is_leaping: false,
        landmarks_until: [0; MAX_LANDMARKS],
    };

    #[inline(always)]
    fn terms(&self) -> Terms {
        Terms { rate: 1, slack: self.slack, savings: 0 }
    }
}

impl Cursor {
    /// Counts a hit that led to no match.
    #[inline(always)]
    pub(super) fn count_miss(&mut self) {
        let at = self.at;
        self.pace().map(|pace| pace.misses.charge(pace.terms(), at, LEAP_SPACING));
    }

    /// Calls for a leap as the next step.
    #[inline(always)]
    pub(super) fn call_for_leap(&mut self) {
        if let Some(pace) = self.pace() {
            pace.misses = Account::opened_at(usize::MAX);
        }
    }

    /// Whether misses have come so close together that a leap is worth trying, or the starts that
    /// the last one left have been tried.
    #[inline(always)]
    pub(super) fn wants_leap(&mut self) -> bool {
        let (at, window_end) = (self.at, self.window_end);
        self.pace().is_some_and(|pace| {
            if pace.is_leaping {
                at >= window_end
            } else {
                pace.misses.is_overdrawn(pace.terms(), at)
            }
        })
    }

    /// Where to stop reading and ask whether a leap would be quicker.
    #[inline(always)]
    pub(super) fn patient_until(&mut self) -> usize {
        let (at, window_end) = (self.at, self.window_end);
        self.pace().map_or(usize::MAX, |pace| {
            if pace.is_leaping { window_end.max(at + 1) } else { at.saturating_add(pace.slack) }
        })
    }

    /// How far to look for more matches, now that there is one to return.
    #[inline(always)]
    pub(super) fn horizon<U>(&mut self, text: &[U]) -> usize {
        let units = self.pace().map_or(HORIZON, |pace| pace.horizon);
        self.at.saturating_add(units).min(text.len()) + 1
    }
}

impl Leaps<'_> {
    /// Calls for a leap from `start`, after a scan to `scanned_to` with no hit.
    #[inline(always)]
    pub(super) fn follow_scan(&mut self, start: usize, scanned_to: usize, cursor: &mut Cursor) {
        let from = core::mem::replace(&mut cursor.at, start);
        // A match can reach back over most of that, which would be scanned again and again.
        if start.saturating_sub(from) > (scanned_to - from) / 2 {
            cursor.call_for_leap();
        } else {
            self.outrun_prefilter = false;
        }
    }

    /// Moves the cursor past text in which no match starts.
    ///
    /// The gate may read far without moving it, though never past the next match. So it is asked
    /// only once before each, and then forgotten, which keeps the search linear.
    pub(super) fn leap<U: Unit>(&mut self, text: &[U], cursor: &mut Cursor) {
        let from = cursor.at;
        let Some(pace) = cursor.pace() else { return };
        // A gate's vectors are narrower, so its turn comes once landmarks have gained little.
        let asks_gate = self.landmarks.is_none() || pace.slack >= HORIZON / 2;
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
        let to = to.unwrap_or(usize::MAX);
        pace.leapt = pace.leapt.saturating_add(to - from);
        let pays = !pace.leaps.charge(terms::LEAPS, pace.leapt, LEAP_COST);
        if !pays {
            pace.leaps = Account::opened_at(pace.leapt.saturating_add(terms::LEAPS.slack));
        }
        pace.slack = if pays { LEAP_SPACING } else { (2 * pace.slack).min(SWEEP_LENGTH) };
        if self.outrun_prefilter {
            pace.horizon = pace.slack.min(HORIZON);
        }
        pace.misses = Account::opened_at(to);
        // Until the search is past the nearest landmark, another leap would get no further.
        let window_end = pace.landmarks_until.into_iter().filter(|&until| until > 0).min();
        let window_end = window_end.filter(|end| end.saturating_sub(to) <= LANDMARK_WINDOW);
        let window_end = window_end.filter(|_| self.outrun_prefilter && pays);
        pace.is_leaping = window_end.is_some();
        (cursor.at, cursor.window_end) = (to, cursor.window_end.max(window_end.unwrap_or(0)));
    }
}
