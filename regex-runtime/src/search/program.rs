//! A compiled pattern, as the public types and the interpreter both see it.

use super::{Cursor, Found, Goal, Scratch};
use crate::stream::Streaming;

/// No position. It is in the first slot of a group that took no part.
pub const UNSET: usize = usize::MAX;
/// The slots of such a group. Were they alike, filling them would link `memset` into firmware.
pub(crate) const NO_SPAN: [usize; 2] = [UNSET, 0];

/// How many matches an iterator takes at once, so that dense matches share one restart.
const BATCH: usize = if cfg!(target_pointer_width = "64") { 16 } else { 1 };

/// Finds matches.
pub trait Search<U>: Sync {
    /// Writes the next matches to the front of `out`, moves `cursor` past them and says how many
    /// there are. Zero means that none is left. It may stop short of filling `out`, so that a
    /// caller who wants few matches does not pay for the whole haystack.
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize;

    /// The first match from `start`.
    #[inline]
    fn find(&self, text: &[U], start: usize, goal: Goal) -> Option<Found> {
        first(self, text, start, goal)
    }

    /// Whether a match starts at or after `start`.
    #[inline]
    fn is_match(&self, text: &[U], start: usize) -> bool {
        self.find(text, start, Goal::Any).is_some()
    }
}

#[inline]
pub(super) fn first<U>(
    search: &(impl Search<U> + ?Sized),
    text: &[U],
    start: usize,
    goal: Goal,
) -> Option<Found> {
    let mut out = [Found::default()];
    let filled = search.fill(text, &mut Cursor::new(start, goal), &mut out);
    // Field by field, as they were written: a wider load would have to wait for the stores.
    let [Found { start, end, pattern }] = out;
    (filled != 0).then_some(Found { start, end, pattern })
}

/// Finds the groups of a match. Group `n` has slots `2n` and `2n + 1`.
pub trait Groups<U>: Sync {
    /// Writes every slot for the match `found`.
    fn resolve(&self, text: &[U], found: Found, scratch: &mut Scratch, slots: &mut [usize]);

    /// Finds the first match from `start` and writes every slot. Without a match, the slots
    /// mean nothing.
    #[inline]
    fn captures(
        &self,
        search: &dyn Search<U>,
        text: &[U],
        start: usize,
        slots: &mut [usize],
    ) -> bool {
        search_then_resolve(self, search, text, start, slots)
    }
}

#[inline]
pub(crate) fn search_then_resolve<U>(
    groups: &(impl Groups<U> + ?Sized),
    search: &dyn Search<U>,
    text: &[U],
    start: usize,
    slots: &mut [usize],
) -> bool {
    let Some(found) = search.find(text, start, Goal::Span) else { return false };
    groups.resolve(text, found, &mut Scratch::default(), slots);
    true
}

/// Finds which members of a set match.
pub trait Which<U>: Sync {
    /// Sets bit `n % 32` of `matched[n / 32]` for each member `n` that matches from `start`.
    fn which(&self, text: &[U], start: usize, matched: &mut [u32]);
}

/// One compiled pattern.
///
/// Its methods are inlined and pass on only the field that they use, so that the optimiser drops
/// the engines that a program never calls.
#[derive(Clone, Copy)]
pub struct Program<'p, U> {
    /// The source text.
    pub pattern: &'p str,
    /// The name of each group, group 0 included.
    pub names: &'p [Option<&'p str>],
    /// How many groups take part in every match, group 0 included, if that never varies.
    pub static_captures_len: Option<usize>,
    /// Finds spans.
    pub search: &'p dyn Search<U>,
    /// Finds groups.
    pub groups: &'p dyn Groups<U>,
    /// Searches piece by piece: for bytes, unless a lookaround has no bound.
    pub streaming: Option<&'p Streaming<'p>>,
}

impl<'p, U> Program<'p, U> {
    /// Whether a match starts at or after `start`.
    #[inline]
    pub fn is_match(&self, text: &[U], start: usize) -> bool {
        self.search.is_match(text, start)
    }

    /// The first match from `start`.
    #[inline]
    pub fn find(&self, text: &[U], start: usize) -> Option<Found> {
        self.search.find(text, start, Goal::Span)
    }

    /// The least end of any match from `start`.
    #[inline]
    pub fn shortest(&self, text: &[U], start: usize) -> Option<usize> {
        self.search.find(text, start, Goal::Shortest).map(|found| found.end)
    }

    /// The groups of the first match from `start`; see [`Groups::captures`].
    #[inline]
    pub fn captures(&self, text: &[U], start: usize, slots: &mut [usize]) -> bool {
        self.groups.captures(self.search, text, start, slots)
    }

    /// Every match in turn.
    #[inline]
    pub fn spans<'h>(&self, text: &'h [U]) -> Spans<'p, 'h, U> {
        Spans::new(self.search, text)
    }

    /// The groups of every match in turn.
    #[inline]
    pub fn capture_spans<'h>(&self, text: &'h [U]) -> CaptureSpans<'p, 'h, U> {
        CaptureSpans { spans: self.spans(text), groups: self.groups }
    }
}

/// A compiled set of patterns.
#[derive(Clone, Copy)]
pub struct SetProgram<'p, U> {
    /// The source text of each member.
    pub patterns: &'p [&'p str],
    /// The members' keys in a bundle; empty for a set made by the macro.
    pub names: &'p [&'p str],
    /// Finds spans, each with its member.
    pub search: &'p dyn Search<U>,
    /// Finds every member that matches.
    pub which: &'p dyn Which<U>,
}

impl<'p, U> SetProgram<'p, U> {
    /// The first match from `start`.
    #[inline]
    pub fn find(&self, text: &[U], start: usize) -> Option<Found> {
        self.search.find(text, start, Goal::Span)
    }

    /// Every match in turn.
    #[inline]
    pub fn spans<'h>(&self, text: &'h [U]) -> Spans<'p, 'h, U> {
        Spans::new(self.search, text)
    }
}

/// The matches in a haystack.
pub struct Spans<'p, 'h, U> {
    search: &'p dyn Search<U>,
    text: &'h [U],
    cursor: Cursor,
    batch: [Found; BATCH],
    taken: usize,
    filled: usize,
}

impl<'p, 'h, U> Spans<'p, 'h, U> {
    #[inline]
    fn new(search: &'p dyn Search<U>, text: &'h [U]) -> Self {
        let cursor = Cursor::new(0, Goal::Span);
        // The counts do not start at zero, for the reason that a cursor's fields are ordered.
        Self { search, text, cursor, batch: [Found::default(); BATCH], taken: BATCH, filled: BATCH }
    }
}

impl<U> Iterator for Spans<'_, '_, U> {
    type Item = Found;

    #[inline]
    fn next(&mut self) -> Option<Found> {
        if self.taken >= self.filled {
            if self.cursor.at > self.text.len() {
                return None;
            }
            self.taken = 0;
            self.filled = self.search.fill(self.text, &mut self.cursor, &mut self.batch);
            if self.filled == 0 {
                self.cursor.at = usize::MAX;
                return None;
            }
        }
        self.taken += 1;
        self.batch.get(self.taken - 1).copied()
    }
}

/// The matches in a haystack, with their groups.
pub struct CaptureSpans<'p, 'h, U> {
    /// The matches still to come.
    pub spans: Spans<'p, 'h, U>,
    groups: &'p dyn Groups<U>,
}

impl<U> CaptureSpans<'_, '_, U> {
    /// Writes every slot for the next match, if there is one.
    #[inline]
    pub fn next_into(&mut self, slots: &mut [usize]) -> bool {
        let Some(found) = self.spans.next() else { return false };
        self.groups.resolve(self.spans.text, found, &mut self.spans.cursor.scratch, slots);
        true
    }
}
