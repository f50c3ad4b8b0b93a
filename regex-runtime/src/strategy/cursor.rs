//! The state of one search of a long text, kept between matches.

#[cfg(feature = "alloc")]
use super::batch::LargeBatch;
use super::leap::Pace;
use crate::engine::{Account, ColdDrop, Goal, Hits, Scratch, Threads, UNSET};

/// How the [`Searcher`](super::Searcher) is looking for the next match. Each mode but the first
/// lasts until the search has reached some position, and then the first resumes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    /// The prefilter finds possible starts, and each is attempted.
    Attempt,
    /// Attempts have failed so densely that one pass over the text is cheaper.
    Sweep { until: usize },
    /// A sweep has seen a match end at `until`, and attempts are finding its start.
    Locate { until: usize },
    /// Runs have read far in vain, so attempts remember their failures.
    Memoize { until: usize },
}

/// The state of one search of one haystack.
// In this order, at most three words in a row start as zero. The optimiser clears more than that
// with `memset` and then moves them with `memcpy`, which add a kilobyte to firmware.
#[repr(C)]
pub struct Cursor {
    /// No match that starts before this is wanted. Past the haystack's end, the search is over.
    pub(super) at: usize,
    /// Where the prefilter's last window ends.
    pub(super) window_end: usize,
    /// What failed attempts have cost.
    pub(super) failures: Account,
    /// Where the last match ended: an empty match there is not reported.
    pub(super) last_end: usize,
    /// What reading in vain has cost.
    pub(super) overruns: Account,
    /// Bare metal has nothing to leap by.
    #[cfg(not(target_os = "none"))]
    pace: Pace,
    pub(super) mode: Mode,
    pub(super) goal: Goal,
    /// Makes a larger batch, once so many matches are found at once that it would be repaid. It is a
    /// pointer so that only a program with such a search links the code.
    #[cfg(feature = "alloc")]
    pub(super) large_batch: Option<fn(&mut Option<LargeBatch>)>,
    pub(super) scratch: Scratch,
    /// Made when a prefilter first needs it.
    pub(super) hits: Option<Hits>,
    pub(super) threads: ColdDrop<Threads>,
}

impl Cursor {
    /// A search from `start`.
    #[inline]
    pub fn new(start: usize, goal: Goal) -> Self {
        Self {
            at: start,
            window_end: 0,
            failures: Account::default(),
            last_end: UNSET,
            overruns: Account::default(),
            #[cfg(not(target_os = "none"))]
            pace: Pace::FRESH,
            mode: Mode::Attempt,
            goal,
            #[cfg(feature = "alloc")]
            large_batch: None,
            scratch: Scratch::default(),
            hits: None,
            threads: ColdDrop::default(),
        }
    }

    /// How the search has fared between leaps, on a target that has them.
    #[inline(always)]
    pub(super) fn pace(&mut self) -> Option<&mut Pace> {
        #[cfg(not(target_os = "none"))]
        return Some(&mut self.pace);
        #[cfg(target_os = "none")]
        None
    }

    /// Ends a mode that has run its course.
    #[inline]
    pub(super) fn update_mode(&mut self) {
        if let Mode::Sweep { until } | Mode::Locate { until } | Mode::Memoize { until } = self.mode
            && self.at >= until
        {
            self.mode = Mode::Attempt;
        }
    }

    /// Moves past a match, and says whether it is to be reported.
    #[inline]
    pub(super) fn pass(&mut self, start: usize, end: usize) -> bool {
        pass(&mut self.at, &mut self.last_end, start, end)
    }

    /// Moves past a match that is not empty.
    #[inline]
    pub(super) fn pass_to(&mut self, end: usize) {
        (self.at, self.last_end) = (end, end);
    }
}

/// Moves `at` past a match, and says whether it is to be reported: an empty one is not, where the
/// one before it ended.
#[inline]
pub(super) fn pass(at: &mut usize, last_end: &mut usize, start: usize, end: usize) -> bool {
    debug_assert!(start <= end);
    *at = start.saturating_add(1).max(end);
    core::mem::replace(last_end, end) != end || start < end
}
