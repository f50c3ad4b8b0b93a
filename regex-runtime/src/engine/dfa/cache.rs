//! The transitions that the lazy fallback has worked out so far.

use alloc::vec;
use alloc::vec::Vec;

use regex_core::cost::lazy::{MAX_PAIRED, SETTLING_STEPS};
use regex_core::term::{Algebra, ConditionId, Order, StateId, States, TermId};

use super::machine::Machine;
use super::trail::Trails;
use crate::text::Unit;

// A cell is the offset of a state's row, under these flags.
const MATCHED: u32 = 1 << 31;
const OVER: u32 = 1 << 30;
const ASKS: u32 = 1 << 29;
const OFFSET: u32 = ASKS - 1;
const UNKNOWN: u32 = u32::MAX;
/// The largest budget at which every offset still fits below the flags.
const MAX_BUDGET: usize = 256 << 20;

// A row starts with these words; its transitions follow.
const STATE: usize = 0;
const MEMBER: usize = 1;
const QUESTION: usize = 2;
const IDLE: usize = 3;
const HEADER: usize = 4;

/// What outlasts the emptying of a cache, besides the states that are held.
#[derive(PartialEq)]
pub(super) enum Kept {
    /// The terms, under the same numbers. Most patterns have few, however many states they have.
    Terms,
    Nothing,
}

/// A DFA under construction, which starts afresh when it outgrows its budget.
#[derive(Debug)]
pub(super) struct Cache {
    states: States,
    root: TermId,
    /// Whether `root` looks for a match anywhere.
    floats: bool,
    rows: Vec<u32>,
    /// The cell of each state.
    cells: Vec<u32>,
    /// The start cell for each minterm behind, or one for all.
    starts: Vec<u32>,
    budget: usize,
    /// The size of the pattern's own terms and the held states, which are not held against it.
    floor: usize,
    /// Whether a transition may empty it. Not so while the caller holds several states.
    pub empties_itself: bool,
    pub trails: Trails,
    /// The bytes that have been thrown away, and the units read, since that was last reported.
    pub wasted: usize,
    pub read: usize,
    /// The number of minterms, if each row goes on with a transition for each pair of them; or 0.
    paired: usize,
}

impl Cache {
    pub fn new(terms: &[u8], order: Order, floats: bool, size: usize) -> Self {
        let (algebra, roots) =
            Algebra::decode(terms).unwrap_or_else(|| (Algebra::new(2), Vec::new()));
        let root = roots.first().copied().unwrap_or(TermId::NOTHING);
        let paired = if algebra.columns() <= MAX_PAIRED { algebra.columns() } else { 0 };
        let states = States::new(algebra, order);
        // Vectors double as they grow, so half of the size is kept for spare capacity.
        let budget = (size / 2).min(MAX_BUDGET);
        let mut cache = Self {
            floor: states.bytes(),
            states,
            root,
            floats,
            rows: Vec::new(),
            cells: Vec::new(),
            starts: Vec::new(),
            budget,
            empties_itself: true,
            trails: Trails::default(),
            wasted: 0,
            read: 0,
            paired,
        };
        cache.forget_rows();
        cache
    }

    fn forget_rows(&mut self) {
        self.rows.clear();
        self.cells.clear();
        self.trails = Trails::default();
        let starts =
            if self.states.looks_behind(self.root) { self.states.algebra.columns() } else { 1 };
        self.starts = vec![UNKNOWN; starts];
    }

    pub fn is_full(&self) -> bool {
        let rows = size_of_val(self.rows.as_slice()) + size_of_val(self.cells.as_slice());
        self.states.bytes() + rows + self.trails.bytes() > self.floor + self.budget
    }

    /// Forgets the states but those in `held`, whose cells are rewritten.
    pub fn empty(&mut self, held: &mut [&mut u32]) -> Kept {
        let mut states: Vec<StateId> =
            held.iter().map(|cell| StateId(self.word(**cell, STATE))).collect();
        self.states.keep_only(&mut states);
        let is_roomy = self.states.bytes() <= self.floor + self.budget / 2;
        if !is_roomy {
            self.states.compact(&mut self.root, &mut states);
            self.floor = self.states.bytes();
        }
        self.wasted = self.wasted.saturating_add(self.budget);
        // The room is better spent on more states.
        self.paired = 0;
        self.forget_rows();
        held.iter_mut().zip(states).for_each(|(cell, state)| **cell = self.cell(state));
        if is_roomy { Kept::Terms } else { Kept::Nothing }
    }

    /// The terms that the state of `cell` is made of.
    pub fn threads(&self, cell: u32) -> &[u32] {
        self.states.threads(StateId(self.word(cell, STATE)))
    }

    #[inline(always)]
    fn word(&self, cell: u32, index: usize) -> u32 {
        self.rows.get((cell & OFFSET) as usize + index).copied().unwrap_or(0)
    }

    /// The cell of `state`, adding rows for it and any earlier state that has none.
    fn cell(&mut self, state: StateId) -> u32 {
        while self.cells.len() <= state.0 as usize {
            let new = StateId(self.cells.len() as u32);
            let (member, question) = (self.states.matched(new), self.states.question(new));
            let is_over = self.states.threads(new).is_empty();
            let is_idle = self.floats && self.states.is_start(new, self.root);
            let flag = |holds: bool, flag| if holds { flag } else { 0 };
            let flags = flag(member.is_some(), MATCHED)
                | flag(is_over, OVER)
                | flag(question.is_some(), ASKS);
            self.cells.push(self.rows.len() as u32 | flags);
            self.rows.extend([
                new.0,
                member.unwrap_or(0),
                question.map_or(0, |question| question.0),
                is_idle.into(),
            ]);
            let transitions = self.states.algebra.columns() + self.paired * self.paired;
            self.rows.resize(self.rows.len() + transitions, UNKNOWN);
        }
        self.cells[state.0 as usize]
    }

    /// Where the trail of a transition is, and whether making it has left the cache full.
    #[inline]
    pub fn trail(&mut self, cell: u32, minterm: usize) -> (u32, bool) {
        let index = (cell & OFFSET) as usize + HEADER + minterm;
        if let Some(place) = self.trails.known(index) {
            return (place, false);
        }
        let state = StateId(self.word(cell, STATE));
        (self.trails.add(index, &mut self.states, state, minterm), self.is_full())
    }

    /// Steps over pairs of units, with one load to wait for in each: the row, and how many units.
    /// It stops before any state that is special.
    #[inline(always)]
    fn glide_in_pairs<U: Unit>(
        &mut self,
        mut row: u32,
        direct: &[u8],
        units: &[U],
    ) -> (u32, usize) {
        let (paired, mut steps) = (self.paired, 0);
        let Some(rows) = self.rows.get_mut(HEADER..) else { return (row, 0) };
        let minterm = |unit: U| direct.get(unit.into() as usize).map(|&it| usize::from(it));
        for &[first, second] in units.as_chunks().0 {
            let Some((first, second)) = minterm(first).zip(minterm(second)) else { break };
            let column = (first + 1) * paired + second;
            let mut next = rows.get(column..).and_then(|rows| rows.get(row as usize).copied());
            if next == Some(UNKNOWN) {
                let step = |row: u32, minterm: usize| {
                    rows.get(row as usize + minterm).copied().filter(|&next| next < ASKS)
                };
                next = step(row, first).and_then(|between| step(between, second));
                rows[row as usize + column] = next.unwrap_or(UNKNOWN);
            }
            let Some(next) = next else { break };
            (row, steps) = (next, steps + 2);
        }
        (row, steps)
    }

    #[cold]
    fn work_out(&mut self, mut cell: u32, column: usize) -> u32 {
        if self.empties_itself && self.is_full() {
            self.empty(&mut [&mut cell]);
        }
        let state = StateId(self.word(cell, STATE));
        let next = match self.question(cell) {
            Some(condition) => {
                self.states.answer(state, ConditionId(condition as u32), column != 0)
            }
            None => self.states.next(state, column),
        };
        let next = self.cell(next);
        if column < self.states.algebra.columns() {
            self.rows[(cell & OFFSET) as usize + HEADER + column] = next;
        }
        next
    }
}

impl Machine for Cache {
    #[inline]
    fn start(&mut self, behind: impl FnOnce() -> usize) -> u32 {
        let behind = if self.starts.len() > 1 { behind().min(self.starts.len() - 1) } else { 0 };
        if self.starts[behind] == UNKNOWN {
            let state = self.states.start(self.root, behind);
            self.starts[behind] = self.cell(state);
        }
        self.starts[behind]
    }

    #[inline(always)]
    fn next(&mut self, cell: u32, column: usize) -> u32 {
        match self.rows.get((cell & OFFSET) as usize + HEADER + column) {
            Some(&next) if next != UNKNOWN => next,
            _ => self.work_out(cell, column),
        }
    }

    /// A cell with no flag is its row's offset, so a step waits for one load and no arithmetic.
    #[inline(always)]
    fn glide<U: Unit>(&mut self, first: u32, direct: &[u8], units: &[U]) -> (u32, usize) {
        let (mut row, mut steps) = (first & OFFSET, 0);
        'gliding: loop {
            let (before, stop) = (row, steps + SETTLING_STEPS);
            // Most runs are over within a few steps, and the first pair would be a wrong guess.
            if steps > 0 && self.paired > 0 {
                let units = units.get(steps..stop.min(units.len())).unwrap_or_default();
                let (after, taken) = self.glide_in_pairs(row, direct, units);
                (row, steps) = (after, steps + taken);
            }
            let rows = self.rows.get(HEADER..).unwrap_or_default();
            let target = |row: u32, at: usize| {
                let minterm = *direct.get((*units.get(at)?).into() as usize)?;
                rows.get(minterm.into()..)?.get(row as usize).copied()
            };
            while steps < stop {
                match target(row, steps) {
                    Some(next) if !self.is_special(next) => (row, steps) = (next, steps + 1),
                    None | Some(UNKNOWN) => break 'gliding,
                    Some(special) => return (special, steps + 1),
                }
            }
            // While the state stays, no load waits for another.
            while row == before && target(before, steps) == Some(before) {
                steps += 1;
            }
        }
        (if steps == 0 { first } else { row }, steps)
    }

    #[inline(always)]
    fn is_special(&self, cell: u32) -> bool {
        cell >= ASKS
    }

    #[inline(always)]
    fn matched(&self, cell: u32) -> Option<usize> {
        (cell & MATCHED != 0).then(|| self.word(cell, MEMBER) as usize)
    }

    #[inline(always)]
    fn is_over(&self, cell: u32) -> bool {
        cell & OVER != 0
    }

    #[inline(always)]
    fn is_idle(&self, cell: u32) -> bool {
        self.word(cell, IDLE) != 0
    }

    #[inline(always)]
    fn question(&self, cell: u32) -> Option<usize> {
        (cell & ASKS != 0).then(|| self.word(cell, QUESTION) as usize)
    }
}
