//! Prefilters: from a kernel's hits to the starts of the matches that could hold them.

mod class_runs;
mod scan;

pub use class_runs::ClassRuns;
pub use scan::Scan;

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
    /// Its scan, and whether it mostly finds whole matches, so that attempts are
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

    /// What finds its windows.
    fn first_scan(&self) -> &Scan<'_>;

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

    /// Whether any number of words can lie between the start of a match and its hit.
    #[inline]
    pub(super) fn crosses_gap(&self) -> bool {
        self.outline().0.reach.iter().any(|it| it.most == u32::MAX && it.bytes.contains(b' '))
    }

    /// Whether it is quickly certain that no match starts from `start`.
    #[inline]
    pub(super) fn rules_out(&self, text: &[U], start: usize) -> bool {
        let bytes = U::as_bytes(text).filter(|_| is_short(text, start));
        let scan = self.outline().0;
        bytes.is_some_and(|bytes| scan.kernel.first_hits(bytes, scan.first_hit(start)).mask == 0)
    }

    /// A position before which no match from `from` starts, given that no hit is before `limit`.
    #[inline]
    pub(super) fn earliest_start(&self, text: &[U], from: usize, limit: usize) -> usize {
        let bytes = U::as_bytes(text).filter(|_| from < limit);
        bytes.map_or(from, |bytes| earliest_start(bytes, from, limit, self.outline().0.reach))
    }
}
