//! Vector scans that find where matches can start without stepping an automaton.

use core::ops::Range;

/// Narrows a search to windows of possible match starts.
pub trait Prefilter<U>: Sync {
    /// The first window of possible starts in `at..limit`: never empty, never before `at`, and
    /// no match starts between `at` and it. It may reach past `limit`. `None` means that no match
    /// starts in `at..limit`.
    ///
    /// One search passes the same `hits` to each call, with an `at` that never decreases and is
    /// never inside the last window, and the calls together take linear time.
    fn next_window(
        &self,
        text: &[U],
        at: usize,
        limit: usize,
        hits: &mut Hits,
    ) -> Option<Range<usize>>;
}

/// What a prefilter has found and not yet reported.
#[derive(Debug, Default)]
pub struct Hits {}
