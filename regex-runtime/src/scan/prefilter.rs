//! From a kernel's hits to the starts of the matches that could hold them.

use super::{Hits, Kernel};
use crate::byte_set::ByteSet;
use crate::unit::Unit;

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

/// Narrows a search to windows of possible match starts.
pub trait Prefilter<U>: Sync {
    /// The next window. It ends after `at`, and no match starts between `at` and it.
    ///
    /// `None` means that there is no hit before `limit`, and so, if that is past the haystack's
    /// end, no match. One search passes the same `hits` each time, and `at` never decreases.
    fn next_window(&self, text: &[U], at: usize, limit: usize, hits: &mut Hits) -> Option<Window>;
}

/// A part of a match before its hit.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    /// The [narrowed](Unit::narrow) units that it can hold.
    pub bytes: ByteSet,
    /// The most characters that it can hold, or `u32::MAX`.
    pub most: u32,
}

/// A prefilter for a pattern of which every match holds a hit.
///
/// The first hit need not belong to the leftmost match. But walking back over each stretch as far
/// as it allows gives a bound on the start that never decreases from one hit to the next. So no
/// later hit's match starts before this hit's window.
pub struct Scan<'a> {
    /// Finds the hits.
    pub kernel: &'a dyn Kernel,
    /// The fewest units between a match's start and its hit.
    pub least: usize,
    /// What can lie between them, from the hit backward.
    pub reach: &'a [Stretch],
}

impl<U: Unit> Prefilter<U> for Scan<'_> {
    fn next_window(&self, text: &[U], at: usize, limit: usize, hits: &mut Hits) -> Option<Window> {
        let hit =
            hits.next(self.kernel, text, at.checked_add(self.least)?, limit.min(text.len()))?;
        let mut before = text.get(at..hit)?;
        for stretch in self.reach {
            let mut left = stretch.most;
            while let ([rest @ .., unit], 1..) = (before, left) {
                if !stretch.bytes.contains(unit.narrow()) {
                    break;
                }
                left -= u32::from(!unit.is_trailing() && left != u32::MAX);
                before = rest;
            }
        }
        Some(Window { start: at + before.len(), end: hit - self.least + 1, hit })
    }
}
