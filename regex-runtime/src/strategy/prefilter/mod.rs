//! Prefilters: from a kernel's hits to the starts of the matches that could hold them.

mod backup;
mod class_runs;
mod gaps;
mod scan;

pub use backup::ScanWithBackup;
pub use class_runs::ClassRuns;
pub use gaps::{Gaps, VectorGaps};
pub use scan::Scan;

use super::cursor::ScanState;
use super::direct::is_short;
use super::searcher::Progress;
use super::{Cursor, Searcher};
use crate::engine::{Found, earliest_start};
use crate::text::Unit;

/// The possible starts of a match around one hit. There are none if `start >= end`.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    /// The first.
    pub start: usize,
    /// One past the last.
    pub end: usize,
    /// The hit.
    pub hit: usize,
}

/// Narrows a search to windows of possible match starts. Whatever has [`Windows`] is one.
pub trait Prefilter<U>: Sync {
    /// The scan that it begins with, and whether it mostly finds whole matches, so that attempts are
    /// rare. All else follows from these, and each method is linked whether it is used or not.
    fn outline(&self) -> (&Scan<'_>, bool);

    /// Runs the searcher's inner loop, which is compiled for each kind of prefilter.
    fn scan(
        &self,
        searcher: &Searcher<'_, U>,
        text: &[U],
        cursor: &mut Cursor,
        limit: usize,
        out: &mut [Found],
    ) -> Progress;
}

/// What each kind of prefilter has of its own. All of it is inlined into the searcher's loop.
pub trait Windows<U>: Sync {
    /// Whether [`Self::take_spans`] mostly settles the matches.
    const FINDS_SPANS: bool = false;

    /// The scan that it begins with.
    fn first_scan(&self) -> &Scan<'_>;

    /// The next window. It ends after `at`, and no match starts between `at` and it.
    ///
    /// `None` means that there is no hit before `limit`, and so, if that is past the haystack's
    /// end, no match. One search passes the same `state` each time, and an `at` that is no less
    /// than the end of the last window.
    fn next_window(
        &self,
        text: &[U],
        at: usize,
        limit: usize,
        state: &mut ScanState,
    ) -> Option<Window>;

    /// Writes the next matches, as far as the hits in hand settle them, and says how many.
    #[inline(always)]
    fn take_spans(&self, _text: &[U], _cursor: &mut Cursor, _out: &mut [Found]) -> usize {
        0
    }
}

impl<U: Unit, W: Windows<U>> Prefilter<U> for W {
    fn outline(&self) -> (&Scan<'_>, bool) {
        (self.first_scan(), W::FINDS_SPANS)
    }

    fn scan(
        &self,
        searcher: &Searcher<'_, U>,
        text: &[U],
        cursor: &mut Cursor,
        limit: usize,
        out: &mut [Found],
    ) -> Progress {
        searcher.attempt_windows(self, text, cursor, limit, out)
    }
}

impl<U: Unit> dyn Prefilter<U> + '_ {
    /// Whether it beats a DFA on so many units.
    #[inline]
    pub(super) fn is_worth(&self, len: usize) -> bool {
        len >= self.outline().0.least_text.into()
    }

    /// Whether it mostly finds whole matches.
    #[inline]
    pub(super) fn finds_spans(&self) -> bool {
        self.outline().1
    }

    /// Whether it is quickly certain that no match starts from `start`.
    #[inline]
    pub(super) fn rules_out(&self, text: &[U], start: usize) -> bool {
        let bytes = U::as_bytes(text).filter(|_| is_short(text, start));
        bytes.is_some_and(|bytes| self.outline().0.first_hits(bytes, start).mask == 0)
    }

    /// A position before which no match from `from` starts, given that no hit is before `limit`.
    #[inline]
    pub(super) fn earliest_start(&self, text: &[U], from: usize, limit: usize) -> usize {
        let bytes = U::as_bytes(text).filter(|_| from < limit);
        bytes.map_or(from, |bytes| earliest_start(bytes, from, limit, self.outline().0.reach))
    }
}
