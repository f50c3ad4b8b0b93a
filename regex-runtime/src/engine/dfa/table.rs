//! A DFA as a table.

use core::ops::Range;

use super::machine::{self, Machine};
use crate::engine::{Automaton, Extra, Goal, Run, Scratch, Stepped, Stepper, Threads, View, cell};
use crate::text::Unit;
use crate::vector::Skip;

/// The first state of each kind, so that a comparison tells a state's kind.
///
/// State 0 is dead. Those from 1 to `running` have matched and are over, and have no row.
#[derive(Clone, Copy, Debug)]
pub struct Bands {
    /// States that have matched and go on.
    pub running: u32,
    /// Those of them that have an extra.
    pub extra: u32,
    /// States that have not matched and have an extra.
    pub unmatched: u32,
    /// States that only read.
    pub plain: u32,
    /// Those of them in which a search for a match anywhere has none in progress.
    pub idle: u32,
}

/// An explored DFA. As an [`Automaton`] it is small and plain; [`FastDfa`] is fast.
pub struct Dfa<'a, U> {
    /// How it sees the haystack.
    pub view: &'a View<'a, U>,
    /// Whether it reads toward the start.
    pub backward: bool,
    /// Whether a cell is a little-endian `u16` and not a byte.
    pub two_bytes: bool,
    /// The next state, column by column, after a spare cell for each state that has no row. A step
    /// then waits for one load and no arithmetic.
    pub cells: &'a [u8],
    /// The cells in one column.
    pub rows: u32,
    /// Cells that give each running state the one whose place it uses, if rows are shared.
    pub shared_rows: &'a [u8],
    /// Cells that give the start state by the minterm behind, or one cell for all.
    pub starts: &'a [u8],
    /// The kinds of state.
    pub bands: Bands,
    /// The extra of each state from `bands.extra` to `bands.plain`.
    pub extras: &'a [Extra],
    /// For a set, the member that each matched state reports.
    pub members: &'a [u32],
}

/// A [`Dfa`] with no shared rows, run by a loop made for its cell width and direction. Only a
/// `FULL` one has the code for extras, and for runs of non-ASCII characters.
pub struct FastDfa<'a, U, const TWO_BYTES: bool, const BACKWARD: bool, const FULL: bool> {
    /// The table.
    pub dfa: &'a Dfa<'a, U>,
}

/// A table being read; `FAST` promises that it shares no rows.
struct Walk<'a, U, const FAST: bool> {
    dfa: &'a Dfa<'a, U>,
    two_bytes: bool,
}

impl<U, const FAST: bool> Walk<'_, U, FAST> {
    /// The column does not depend on the state, so finding it is no part of the wait.
    #[inline(always)]
    fn target(&self, place: u32, column: usize) -> Option<u32> {
        let start = column.wrapping_mul(self.dfa.rows as usize) << u8::from(self.two_bytes);
        cell(self.dfa.cells.get(start..)?, self.two_bytes, place as usize)
    }

    #[inline(always)]
    fn extra(&self, state: u32) -> Option<&Extra> {
        self.dfa.extras.get(state.wrapping_sub(self.dfa.bands.extra) as usize)
    }
}

impl<U, const FAST: bool> Machine for Walk<'_, U, FAST> {
    #[inline(always)]
    fn start(&mut self, behind: impl FnOnce() -> usize) -> u32 {
        let index =
            if self.dfa.starts.len() > 1 + usize::from(self.two_bytes) { behind() } else { 0 };
        cell(self.dfa.starts, self.two_bytes, index).unwrap_or(0)
    }

    #[inline(always)]
    fn next(&mut self, state: u32, column: usize) -> u32 {
        let Dfa { shared_rows, bands, .. } = *self.dfa;
        let row = state.wrapping_sub(bands.running) as usize;
        let shared = if FAST { None } else { cell(shared_rows, self.two_bytes, row) };
        self.target(shared.unwrap_or(state), column).unwrap_or(0)
    }

    /// The bare loop, apart from the general one so that all it needs stays in registers.
    #[inline(always)]
    fn glide<V: Unit>(&mut self, mut state: u32, direct: &[u8], units: &[V]) -> (u32, usize) {
        let mut steps = 0;
        while FAST
            && let Some(&minterm) =
                units.get(steps).and_then(|&unit| direct.get(unit.into() as usize))
            && let Some(next) = self.target(state, minterm.into())
        {
            (state, steps) = (next, steps + 1);
            if self.is_special(state) {
                break;
            }
        }
        (state, steps)
    }

    #[inline(always)]
    fn is_special(&self, state: u32) -> bool {
        state < self.dfa.bands.plain
    }

    #[inline(always)]
    fn matched(&self, state: u32) -> Option<usize> {
        let member =
            || self.dfa.members.get(state as usize - 1).map_or(0, |&member| member as usize);
        (state != 0 && state < self.dfa.bands.unmatched).then(member)
    }

    #[inline(always)]
    fn is_over(&self, state: u32) -> bool {
        state < self.dfa.bands.running
    }

    #[inline(always)]
    fn is_idle(&self, state: u32) -> bool {
        state >= self.dfa.bands.idle
    }

    #[inline(always)]
    fn question(&self, state: u32) -> Option<usize> {
        if let Extra::Ask(condition) = *self.extra(state)? { Some(condition.into()) } else { None }
    }

    #[inline(always)]
    fn skip(&self, state: u32) -> Option<&Skip> {
        if let Extra::Skip(skip) = self.extra(state).filter(|_| FAST)? { Some(skip) } else { None }
    }
}

impl<U: Unit> Dfa<'_, U> {
    fn walk(&self) -> Walk<'_, U, false> {
        Walk { dfa: self, two_bytes: self.two_bytes }
    }

    /// The state that follows one which is not over.
    #[inline(always)]
    pub(crate) fn after(&self, state: u32, minterm: usize) -> u32 {
        self.walk().next(state, minterm)
    }
}

impl<U: Unit> Automaton<U> for Dfa<'_, U> {
    fn run(&self, text: &[U], from: usize, to: usize, goal: Goal, scratch: &mut Scratch) -> Run {
        let (mut walk, mut run) = (self.walk(), Run::failed(from));
        let alphabet = &self.view.alphabet;
        let mut state = walk.start(|| alphabet.read_plainly(text, from, !self.backward).0);
        loop {
            let at = run.reached;
            state = machine::settle(&mut walk, self.view, state, text, at, scratch);
            if walk.is_over(state) {
                return run;
            }
            let minterm;
            (minterm, run.reached) = alphabet.read_plainly(text, at, self.backward);
            state = walk.next(state, minterm);
            if let Some(member) = walk.matched(state) {
                (run.end, run.member) = (at, member);
            }
            if run.reached == at
                || (run.matched() && goal != Goal::Span)
                || (self.backward && at <= to)
            {
                return run;
            }
        }
    }
}

impl<U: Unit, const TWO_BYTES: bool, const BACKWARD: bool, const FULL: bool> Automaton<U>
    for FastDfa<'_, U, TWO_BYTES, BACKWARD, FULL>
{
    #[inline]
    fn run(&self, text: &[U], from: usize, to: usize, goal: Goal, scratch: &mut Scratch) -> Run {
        // A copy, so that the optimiser keeps the fields in registers.
        let dfa = Dfa { extras: if FULL { self.dfa.extras } else { &[] }, ..*self.dfa };
        let mut walk = Walk::<U, true> { dfa: &dfa, two_bytes: TWO_BYTES };
        machine::run::<U, FULL>(&mut walk, dfa.view, BACKWARD, text, from, to, goal, scratch)
    }
}

impl<U: Unit> Stepper<U> for Dfa<'_, U> {
    fn start(&self, text: &[U], at: usize, threads: &mut Threads, _: &mut Scratch) {
        threads
            .current
            .push(self.walk().start(|| self.view.alphabet.read(text, at, !self.backward).0));
    }

    fn step(&self, text: &[U], at: usize, threads: &mut Threads, scratch: &mut Scratch) -> Stepped {
        machine::step(&mut self.walk(), self.view, self.backward, text, at, threads, scratch)
    }

    fn skim(
        &self,
        text: &[U],
        range: Range<usize>,
        threads: &mut Threads,
        _: &mut Scratch,
    ) -> usize {
        machine::skim(&mut self.walk(), self.view, text, range, threads)
    }
}
