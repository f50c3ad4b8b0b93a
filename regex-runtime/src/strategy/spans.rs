//! Iterating over matches. An iterator writes a few words to begin with, and builds a cursor only
//! once the text proves long and has had a match.

use regex_core::cost::searcher::{BATCH, FREE_OVERRUN};

use super::batch::Batch;
use super::cursor::pass;
use super::direct::is_short;
use super::program::pass_gate;
use super::search::resolve;
use super::{HAS_SHORT_PATH, Iteration, OnePass, Search};
use crate::engine::{Found, Gate, Goal, Groups, Span, UNSET};
use crate::text::Unit;

/// The position of an iterator that has no more matches.
const OVER: usize = usize::MAX;

type Advance<U> = fn(&mut Spans<'_, '_, U>) -> Span;

/// The matches in a haystack.
///
/// Most of it is room for a batch. Whatever makes one is always inlined: only then does the
/// optimiser see that the room is empty, and not copy it each time that the iterator is moved.
pub struct Spans<'p, 'h, U> {
    search: &'p dyn Search<U>,
    gate: Option<&'p dyn Gate>,
    iteration: Iteration,
    /// A pointer, so that a program whose patterns have no short path does not link one.
    advance: Option<Advance<U>>,
    text: &'h [U],
    /// Where the next search starts, until there is a batch; or [`OVER`].
    at: usize,
    /// Where the last match ended, until there is a batch.
    last_end: usize,
    batch: Option<Batch>,
}

impl<'p, 'h, U: Unit> Spans<'p, 'h, U> {
    /// `start` has passed the gate. `None` means that there is no match.
    #[inline(always)]
    pub(super) fn new(
        search: &'p dyn Search<U>,
        gate: Option<&'p dyn Gate>,
        iteration: Iteration,
        text: &'h [U],
        start: Option<usize>,
    ) -> Self {
        Self {
            search,
            gate,
            iteration,
            advance: if HAS_SHORT_PATH && iteration != Iteration::Resumed {
                Some(|spans| spans.advance_either_way())
            } else {
                None
            },
            text,
            at: start.unwrap_or(OVER),
            last_end: UNSET,
            // Without a short path it is always needed, and making it here takes less code.
            batch: if HAS_SHORT_PATH {
                None
            } else {
                Some(Batch::new(start.unwrap_or(OVER), UNSET))
            },
        }
    }

    /// The same matches, each with its groups.
    #[inline(always)]
    pub fn with_groups(
        self,
        groups: &'p dyn Groups<U>,
        one_pass: Option<&'p dyn OnePass<U>>,
    ) -> CaptureSpans<'p, 'h, U> {
        CaptureSpans { spans: self, groups, one_pass }
    }

    /// Whether it is already known that no match is left.
    #[inline]
    pub fn is_over(&self) -> bool {
        HAS_SHORT_PATH && self.at > self.text.len()
    }

    #[inline]
    fn needs_cursor(&self) -> bool {
        match self.iteration {
            _ if !HAS_SHORT_PATH => true,
            Iteration::Once => false,
            Iteration::Restarted => {
                self.batch.is_some() || (self.last_end != UNSET && !is_short(self.text, self.at))
            }
            Iteration::Resumed => true,
        }
    }

    /// The next match, where `find` gives the first from a position.
    #[inline]
    fn restart(&mut self, mut find: impl FnMut(usize) -> Option<Found>) -> Option<Found> {
        while !self.is_over() {
            // What the optimiser knew of the fields, it would use to make four copies of the loop.
            core::hint::black_box(&mut *self);
            let mut at = core::mem::replace(&mut self.at, OVER);
            if self.last_end != UNSET {
                at = pass_gate(self.gate, self.text, at)?;
            }
            let found = find(at)?;
            if self.iteration == Iteration::Once
                || pass(&mut self.at, &mut self.last_end, found.start, found.end)
            {
                return Some(found);
            }
        }
        None
    }

    /// The next match, where `find` gives it from the batch.
    #[inline]
    fn resume(&mut self, find: impl FnOnce(&mut Batch) -> Option<Found>) -> Option<Found> {
        let (at, last_end) = (self.at, self.last_end);
        if !HAS_SHORT_PATH {
            return find(self.batch.as_mut()?);
        }
        let found = find(self.batch.get_or_insert_with(|| Batch::new(at, last_end)));
        if found.is_none() {
            self.at = OVER;
        }
        found
    }

    #[cfg_attr(target_os = "none", inline(always))]
    #[cfg_attr(not(target_os = "none"), inline(never))]
    fn advance_by_cursor(&mut self) -> Option<Found> {
        let (search, text) = (self.search, self.text);
        let found = self.resume(|batch| batch.refill(search, text, usize::MAX));
        self.restate(search);
        found
    }

    /// Tells the optimiser that a call through a pointer has not changed the search. It can then call
    /// that of a known pattern by name, and where that is plain code, drop most of the cursor.
    #[inline(always)]
    fn restate(&mut self, search: &'p dyn Search<U>) {
        if !HAS_SHORT_PATH {
            self.search = search;
        }
    }

    /// This is not for sets, so the member does not matter.
    fn advance_either_way(&mut self) -> Span {
        let (search, text) = (self.search, self.text);
        let found = if self.needs_cursor() {
            self.advance_by_cursor()
        } else {
            self.restart(|at| search.first(text, at, Goal::Span))
        };
        Span::of(found, &mut 0)
    }
}

impl<U: Unit> Iterator for Spans<'_, '_, U> {
    type Item = Found;

    #[inline]
    fn next(&mut self) -> Option<Found> {
        match (self.batch.as_mut().and_then(Batch::take), self.advance) {
            (None, _) if self.is_over() => None,
            (None, Some(advance)) if HAS_SHORT_PATH => advance(self).found(0),
            (None, _) => self.advance_by_cursor(),
            (found, _) => found,
        }
    }

    /// Goes through each batch in a loop that keeps its place in a register.
    #[inline]
    fn fold<B, F: FnMut(B, Found) -> B>(mut self, mut value: B, mut add: F) -> B {
        while let Some(first) = self.next() {
            value = add(value, first);
            if let Some(batch) = self.batch.as_mut().filter(|_| BATCH > 1) {
                for &found in batch.take_all() {
                    value = add(value, found);
                }
            }
        }
        value
    }
}

/// The matches in a haystack, with their groups.
pub struct CaptureSpans<'p, 'h, U> {
    /// The matches still to come.
    pub spans: Spans<'p, 'h, U>,
    groups: &'p dyn Groups<U>,
    one_pass: Option<&'p dyn OnePass<U>>,
}

impl<U: Unit> CaptureSpans<'_, '_, U> {
    /// Writes every slot for the next match, if there is one.
    #[cfg_attr(target_os = "none", inline(always))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub fn next_into(&mut self, slots: &mut [usize]) -> bool {
        let Self { spans: Spans { search, text, .. }, groups, one_pass } = *self;
        if self.spans.is_over() {
            return false;
        }
        if !self.spans.needs_cursor() {
            let find = |at| {
                let matched = if let Some(one_pass) = one_pass {
                    one_pass.captures(groups, text, at, slots)
                } else {
                    resolve(search.first(text, at, Goal::Span), groups, text, slots)
                };
                let &[start, end] = slots.first_chunk().filter(|_| matched)?;
                Some(Found { start, end, pattern: 0 })
            };
            return self.spans.restart(find).is_some();
        }
        self.next_by_cursor(slots)
    }

    #[cfg_attr(target_os = "none", inline(always))]
    #[cfg_attr(not(target_os = "none"), inline(never))]
    fn next_by_cursor(&mut self, slots: &mut [usize]) -> bool {
        let Self { spans: Spans { search, text, .. }, groups, one_pass } = *self;
        let find = |batch: &mut Batch| {
            let mut most = usize::MAX;
            if let Some(one_pass) = one_pass.filter(|_| HAS_SHORT_PATH)
                && batch.is_empty()
                && let Some(start) = one_pass.likely_start(text, &mut batch.cursor)
            {
                let run =
                    groups.resolve(text, Span::open_from(start), &mut batch.cursor.scratch, slots);
                // The searcher deals with failures, empty matches and overruns, and so makes such
                // an attempt again.
                if run.matched() && run.end > start && run.reached <= run.end + FREE_OVERRUN {
                    batch.cursor.pass_to(run.end);
                    return run.found_from(start);
                }
                most = 1;
            }
            let search = || one_pass.and_then(OnePass::unmoved).unwrap_or(search);
            let found = batch.take().or_else(|| batch.refill(search(), text, most))?;
            groups.resolve(text, found.span(), &mut batch.cursor.scratch, slots);
            Some(found)
        };
        let matched = self.spans.resume(find).is_some();
        if !HAS_SHORT_PATH {
            self.spans.restate(search);
            (self.groups, self.one_pass) = (groups, one_pass);
        }
        matched
    }
}
