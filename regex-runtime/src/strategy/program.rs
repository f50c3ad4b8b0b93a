//! A compiled pattern, as the public types and the interpreter both see it.

use core::fmt;

use super::direct::is_short;
use super::search::resolve;
use super::{Bounds, CaptureSpans, OnePass, Search, Spans, Streaming};
use crate::engine::{Found, Gate, Goal, Groups};
use crate::text::Unit;

/// How an iterator gets from one match to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Iteration {
    /// There is one match at most.
    Once,
    /// The first match is a search of its own, and so is each while the rest of the text is short.
    Restarted,
    /// Always with a cursor: engines keep state there that would be costly to build again.
    Resumed,
}

/// The error of a `try_` method: backtracking needed more memory than the option `backtrack_limit`
/// allows, or than the allocator would give.
///
/// ```
/// let run = regex_aot::regex!(r"(.)\1+", backtrack, backtrack_limit = 4096);
/// assert_eq!(run.try_is_match(&"a".repeat(10_000)), Err(regex_aot::LimitExceeded));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimitExceeded;

impl fmt::Display for LimitExceeded {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("backtracking needs more memory than `backtrack_limit` or the allocator allows")
    }
}

impl core::error::Error for LimitExceeded {}

/// One compiled pattern.
///
/// Its methods are inlined and pass on only the fields that they use, so that the optimiser drops
/// the engines that a program never calls.
#[derive(Clone, Copy)]
pub struct Program<'p, U> {
    /// The source text.
    pub pattern: &'p str,
    /// The name of each group, group 0 included.
    pub names: &'p [Option<&'p str>],
    /// How many groups take part in every match, group 0 included, if that never varies.
    pub static_captures_len: Option<usize>,
    /// Refuses a text by its length and its ends.
    pub bounds: Bounds<'p>,
    /// Refuses a short text by what it holds.
    pub gate: Option<&'p dyn Gate>,
    /// Finds spans.
    pub search: &'p dyn Search<U>,
    /// How its matches follow each other.
    pub iteration: Iteration,
    /// Finds groups.
    pub groups: &'p dyn Groups<U>,
    /// Finds matches with that engine alone, if it can.
    pub one_pass: Option<&'p dyn OnePass<U>>,
    /// Searches piece by piece: not for UTF-16, nor if a lookaround has no bound.
    pub streaming: Option<&'p Streaming<'p, U>>,
}

/// Where a search from `start` can begin, unless `gate` refuses the text.
#[inline]
pub(super) fn pass_gate<U: Unit>(
    gate: Option<&dyn Gate>,
    text: &[U],
    start: usize,
) -> Option<usize> {
    match (gate, U::as_bytes(text)) {
        (Some(gate), Some(bytes)) if is_short(text, start) => gate.admit(bytes, start),
        _ => Some(start),
    }
}

impl<'p, U: Unit> Program<'p, U> {
    /// Where a search from `start` can begin, unless it is already certain to fail.
    #[inline]
    pub fn admit(&self, text: &[U], start: usize) -> Option<usize> {
        if self.bounds.allow(text, start) { pass_gate(self.gate, text, start) } else { None }
    }

    /// Whether a match starts at or after `start`.
    #[inline]
    pub fn is_match(&self, text: &[U], start: usize) -> bool {
        let Some(start) = self.admit(text, start) else { return false };
        self.search.is_match(text, start)
    }

    /// The first match from `start`.
    #[inline]
    pub fn find(&self, text: &[U], start: usize) -> Option<Found> {
        self.search.first(text, self.admit(text, start)?, Goal::Span)
    }

    /// The least end of any match from `start`.
    #[inline]
    pub fn shortest(&self, text: &[U], start: usize) -> Option<usize> {
        self.search.first(text, self.admit(text, start)?, Goal::Shortest).map(|found| found.end)
    }

    /// Finds the first match from `start` and writes every slot. Without a match, the slots mean
    /// nothing.
    #[inline]
    pub fn captures(&self, text: &[U], start: usize, slots: &mut [usize]) -> bool {
        self.admit(text, start).is_some_and(|start| self.captures_admitted(text, start, slots))
    }

    /// [`Self::captures`], from a position that [`Self::admit`] gave.
    #[inline]
    pub fn captures_admitted(&self, text: &[U], start: usize, slots: &mut [usize]) -> bool {
        match self.one_pass {
            Some(one_pass) => one_pass.captures(self.groups, text, start, slots),
            None => resolve(self.search.first(text, start, Goal::Span), self.groups, text, slots),
        }
    }

    /// If the pattern may backtrack, [`Self::captures`] from the start and within its limit.
    #[inline]
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables, reason = "nothing backtracks"))]
    pub fn within_limit(
        &self,
        text: &[U],
        slots: &mut [usize],
    ) -> Option<Result<bool, LimitExceeded>> {
        #[cfg(feature = "alloc")]
        if let Some(search) = self.one_pass.and_then(OnePass::unmoved) {
            return Some(super::backtracking::within_limit(search, self.groups, text, slots));
        }
        None
    }

    /// The same, but with the spans that [`Groups::resolve`] takes, which `\K` does not shorten.
    pub fn unmoved(self) -> Self {
        Self { search: self.one_pass.and_then(OnePass::unmoved).unwrap_or(self.search), ..self }
    }

    /// Every match in turn.
    #[inline(always)]
    pub fn spans<'h>(&self, text: &'h [U]) -> Spans<'p, 'h, U> {
        self.spans_admitted(text, self.admit(text, 0))
    }

    /// [`Self::spans`], given what [`Self::admit`] said.
    #[inline(always)]
    pub fn spans_admitted<'h>(&self, text: &'h [U], start: Option<usize>) -> Spans<'p, 'h, U> {
        Spans::new(self.search, self.gate, self.iteration, text, start)
    }

    /// The groups of every match in turn.
    #[inline(always)]
    pub fn capture_spans<'h>(&self, text: &'h [U]) -> CaptureSpans<'p, 'h, U> {
        self.spans(text).with_groups(self.groups, self.one_pass)
    }
}
