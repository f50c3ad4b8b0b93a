//! A DFA with too many states for a full table, such as that of a long list of words.
//!
//! Most of its transitions lead nowhere, so the rows are laid over each other with only the others
//! stored, and each cell says which column it is for: Tarjan and Yao's row displacement.

use core::ops::Range;

use regex_core::format::sparse::{ASKS, COLUMN, MATCHED, OVER, ROW_SHIFT};

use super::machine::{self, Machine};
use crate::engine::{Automaton, Goal, Run, Scratch, Stepped, Stepper, Threads, View};
use crate::text::Unit;

/// An explored forward DFA, in the format of [`regex_core::format::sparse`].
pub struct SparseDfa<'a, U> {
    /// How it sees the haystack.
    pub view: &'a View<'a, U>,
    /// The cells, as little-endian `u32`s.
    pub cells: &'a [u8],
    /// The start state by the minterm behind, or one for all.
    pub starts: &'a [u32],
}

impl<U> SparseDfa<'_, U> {
    /// What the row of `state` has in `column`, if anything.
    #[inline(always)]
    fn cell(&self, state: u32, column: usize) -> Option<u32> {
        let cells = self.cells.as_chunks().0;
        let cell = u32::from_le_bytes(*cells.get((state >> ROW_SHIFT) as usize + column)?);
        ((cell & COLUMN) as usize == column).then_some(cell & !COLUMN)
    }

    /// The column after those of the minterms.
    #[inline(always)]
    fn other_column(&self) -> usize {
        usize::from(self.view.alphabet.edge) + 1
    }
}

impl<U> Machine for &SparseDfa<'_, U> {
    #[inline(always)]
    fn start(&mut self, behind: impl FnOnce() -> usize) -> u32 {
        let index = if self.starts.len() > 1 { behind() } else { 0 };
        self.starts.get(index).copied().unwrap_or(OVER)
    }

    #[inline(always)]
    fn next(&mut self, state: u32, column: usize) -> u32 {
        self.cell(state, column).or_else(|| self.cell(state, self.other_column())).unwrap_or(OVER)
    }

    #[inline(always)]
    fn is_special(&self, state: u32) -> bool {
        state & (MATCHED | OVER | ASKS) != 0
    }

    #[inline(always)]
    fn matched(&self, state: u32) -> Option<usize> {
        (state & MATCHED != 0).then_some(0)
    }

    #[inline(always)]
    fn is_over(&self, state: u32) -> bool {
        state & OVER != 0
    }

    #[inline(always)]
    fn is_idle(&self, _: u32) -> bool {
        false
    }

    #[inline(always)]
    fn question(&self, state: u32) -> Option<usize> {
        let cell = (state & ASKS != 0).then(|| self.cell(state, self.other_column() + 1))??;
        Some((cell >> ROW_SHIFT) as usize)
    }
}

impl<U: Unit> Automaton<U> for SparseDfa<'_, U> {
    fn run(&self, text: &[U], from: usize, to: usize, goal: Goal, scratch: &mut Scratch) -> Run {
        machine::run::<U, false>(&mut &*self, self.view, false, text, from, to, goal, scratch)
    }
}

impl<U: Unit> Stepper<U> for SparseDfa<'_, U> {
    fn start(&self, text: &[U], at: usize, threads: &mut Threads, _: &mut Scratch) {
        threads.current.push(Machine::start(&mut &*self, || self.view.alphabet.before(text, at).0));
    }

    fn step(&self, text: &[U], at: usize, threads: &mut Threads, scratch: &mut Scratch) -> Stepped {
        machine::step(&mut &*self, self.view, false, text, at, threads, scratch)
    }

    fn skim(
        &self,
        text: &[U],
        range: Range<usize>,
        threads: &mut Threads,
        _: &mut Scratch,
    ) -> usize {
        machine::skim(&mut &*self, self.view, text, range, threads)
    }
}
