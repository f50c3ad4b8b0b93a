//! From a kernel's hits to the starts of the matches that could hold them.

use super::{ByteProbe, Hits, Kernel};
use crate::byte_set::ByteSet;
use crate::search::{Cursor, Found};
use crate::unit::Unit;

/// The longest haystack that gets a quick look before a search is set up.
const SHORT: usize = 256;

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
    /// Whether it rules anything out.
    const NARROWS: bool = true;

    /// The next window. It ends after `at`, and no match starts between `at` and it.
    ///
    /// `None` means that there is no hit before `limit`, and so, if that is past the haystack's
    /// end, no match. One search passes the same `hits` each time, and an `at` that is no less
    /// than the end of the last window.
    fn next_window(&self, text: &[U], at: usize, limit: usize, hits: &mut Hits) -> Option<Window>;

    /// Whether it beats a DFA on so many units.
    #[inline(always)]
    fn is_worth(&self, _len: usize) -> bool {
        Self::NARROWS
    }

    /// Whether it is quickly certain that no match starts from `start`.
    #[inline(always)]
    fn rules_out(&self, _text: &[U], _start: usize) -> bool {
        false
    }

    /// Writes the next matches, as far as the hits in hand settle them, and says how many.
    #[inline(always)]
    fn take_spans(&self, _text: &[U], _cursor: &mut Cursor, _out: &mut [Found]) -> usize {
        0
    }
}

/// The absence of a prefilter.
#[derive(Debug)]
pub struct Everywhere;

impl<U> Prefilter<U> for Everywhere {
    const NARROWS: bool = false;

    #[inline(always)]
    fn next_window(&self, _: &[U], at: usize, _: usize, _: &mut Hits) -> Option<Window> {
        Some(Window { start: at, end: at + 1, hit: at })
    }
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
    pub opening: Option<[ByteProbe; 2]>,
}

impl<U: Unit> Prefilter<U> for Scan<'_> {
    #[inline(always)]
    fn is_worth(&self, len: usize) -> bool {
        len >= self.least_text.into()
    }

    #[inline(always)]
    fn rules_out(&self, text: &[U], start: usize) -> bool {
        let rest =
            U::as_bytes(text).and_then(|bytes| bytes.get(start.saturating_sub(self.early)..));
        rest.is_some_and(|rest| rest.len() <= SHORT && self.kernel.rules_out(rest))
    }

    #[inline(always)]
    fn next_window(&self, text: &[U], at: usize, limit: usize, hits: &mut Hits) -> Option<Window> {
        let from = at.saturating_add(self.least).saturating_sub(self.early);
        let hit = match hits.next(self.kernel, text, from, limit.min(text.len())) {
            Some(hit) => hit.checked_add(self.early)?,
            None if self.may_be_empty && (at..limit).contains(&text.len()) => text.len(),
            None => return None,
        };
        if self.reach.is_empty() {
            return Some(Window { start: hit, end: hit.checked_add(1)?, hit });
        }
        let mut before = text.get(at..hit).unwrap_or_default();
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
        let (mut start, end) = (at + before.len(), hit - self.least + 1);
        let fails = |probe: ByteProbe, start: usize| {
            let unit = text.get(start + usize::from(probe.offset));
            unit.is_some_and(|unit| !probe.accepts(unit.narrow()))
        };
        if let Some([rarer, other]) = self.opening {
            while start < end && (fails(rarer, start) || fails(other, start)) {
                start += 1;
            }
        }
        Some(Window { start, end, hit })
    }
}
