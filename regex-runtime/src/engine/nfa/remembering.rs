//! The backtracker with a heap: a stack that grows, and a record of the choices that have failed.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use regex_core::cost::lazy::{MAX_REMEMBERED, STEPS_PER_THREAD};
use regex_core::cost::terms;

use super::Nfa;
use super::backtrack::{Backtracker, Choice, GaveUp, Memory};
use crate::engine::{Scratch, Span, UNSET};
use crate::text::Unit;

/// The depths of stack that are tried in turn.
const DEPTHS: [usize; 3] = [128, 1024, 16 << 10];

struct Visited {
    /// One for each instruction at each position from `first`.
    bits: Vec<u64>,
    last_ends: Vec<Range<usize>>,
    first: usize,
    instructions: usize,
    allowed: usize,
}

impl Memory for Visited {
    /// A second visit can only fail as the first did, since no loop is empty.
    #[inline(always)]
    fn visit(&mut self, index: u16, at: usize) -> bool {
        let place = at.wrapping_sub(self.first).wrapping_mul(self.instructions);
        let place = place.wrapping_add(index.into());
        let Some(word) = self.bits.get_mut(place / 64) else { return true };
        let before = *word;
        *word |= 1 << (place % 64);
        *word != before
    }

    #[inline(always)]
    fn last_ends(&mut self, index: u16) -> Option<&mut Range<usize>> {
        self.last_ends.get_mut(usize::from(index))
    }

    #[inline(always)]
    fn allowed(&self, _: usize) -> usize {
        self.allowed.saturating_add(terms::BACKTRACKING.steps_for(0))
    }
}

/// How many positions a search for `wanted` can be at.
#[inline]
fn positions<U>(text: &[U], wanted: Span) -> usize {
    wanted.end.min(text.len()).saturating_sub(wanted.start) + 1
}

impl<U: Unit> Nfa<'_, U> {
    /// Whether [`Self::search_remembering`] has room to look for `wanted`.
    #[inline]
    pub(crate) fn can_remember(&self, text: &[U], wanted: Span) -> bool {
        positions(text, wanted).saturating_mul(self.instructions()) <= MAX_REMEMBERED
    }

    /// Writes the slots of a known match, unless that would cost more than in the Pike VM.
    pub(super) fn resolve_remembering(
        &self,
        text: &[U],
        found: Span,
        slots: &mut [usize],
        scratch: &mut Scratch,
    ) -> bool {
        let per_unit = usize::from(self.threads) * STEPS_PER_THREAD;
        let allowed = positions(text, found).saturating_mul(per_unit);
        let (span, _) = self.search_remembering(text, found, slots, allowed, scratch);
        span.is_some_and(|span| span.end == found.end)
    }

    /// The match `wanted`, or if its end is [`UNSET`] the first from its start, with any `slots`.
    /// There is no answer if that takes over `allowed` steps. It also gives how many it took.
    pub(crate) fn search_remembering(
        &self,
        text: &[U],
        wanted: Span,
        slots: &mut [usize],
        allowed: usize,
        scratch: &mut Scratch,
    ) -> (Option<Span>, usize) {
        let (instructions, first) = (self.instructions(), wanted.start);
        let words = (positions(text, wanted) * instructions).div_ceil(64);
        let mut steps = 0;
        for depth in DEPTHS {
            let (bits, last_ends) = (vec![0; words], vec![0..0; instructions]);
            let visited = Visited { bits, last_ends, first, instructions, allowed };
            let choices = &mut vec![Choice::NONE; depth];
            let mut backtracker = Backtracker::new(self, text, choices, visited, wanted);
            backtracker.steps = steps + (words + instructions + depth) / 4;
            let outcome = self.try_each_start(&mut backtracker, text, wanted, slots, scratch);
            steps = backtracker.steps;
            if !matches!(outcome, Err(GaveUp::Stack)) {
                return (outcome.ok(), steps);
            }
        }
        (None, steps)
    }

    fn try_each_start(
        &self,
        backtracker: &mut Backtracker<'_, U, Visited>,
        text: &[U],
        wanted: Span,
        slots: &mut [usize],
        scratch: &mut Scratch,
    ) -> Result<Span, GaveUp> {
        // A run that fails puts every slot back.
        wanted.reset(slots);
        let reads_chars = self.view.alphabet.reads_chars();
        let starts = wanted.start..=if wanted.end == UNSET { text.len() } else { wanted.start };
        for start in starts.filter(|&at| !reads_chars || U::next_boundary(text, at) == at) {
            let run = backtracker.run(Span { start, ..wanted }, slots, scratch)?;
            if run.matched() {
                slots.iter_mut().zip([start, run.end]).for_each(|(slot, at)| *slot = at);
                return Ok(Span { start, end: run.end });
            }
        }
        Ok(Span::NONE)
    }
}
