//! The counting engine in each of its roles.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec, vec::Vec};
use core::ops::RangeInclusive;

use regex_core::cost::rules::GLANCE;
use regex_core::format::{Instruction, MintermSets, pike_vm_words};

use super::backtrack;
use super::pike_vm::PikeVm;
use super::stack::with_words;
use crate::engine::{
    Automaton, Found, Goal, Groups, Run, Scratch, Span, Sweep, Tracer, UNSET, View,
};
#[cfg(feature = "alloc")]
use crate::engine::{Stepped, Stepper, Threads};
use crate::text::Unit;
use crate::vector::Skip;

/// A pattern as a program, which starts at its first instruction.
pub struct Nfa<'a, U> {
    /// How it sees the haystack.
    pub view: &'a View<'a, U>,
    /// The stored instructions.
    pub code: &'a [u8],
    /// The sets that they name.
    pub sets: MintermSets<'a>,
    /// The skips that they name.
    pub skips: &'a [Skip],
    /// The most threads that can read at one position.
    pub threads: u16,
    /// Whether to try the backtracker first.
    pub backtracks: bool,
    /// A lazy DFA that finds the end of a match, which leaves only the groups to the program.
    pub dfa: Option<&'a dyn Automaton<U>>,
    /// Finds the groups of a known match, for a pattern on which the backtracker would give up.
    pub tracer: Option<&'a dyn Tracer<U>>,
}

impl<U> Nfa<'_, U> {
    pub(super) fn instructions(&self) -> usize {
        self.code.len() / Instruction::BYTES
    }

    fn words(&self, width: usize) -> usize {
        pike_vm_words(self.instructions(), self.threads.into(), width)
    }
}

impl<U: Unit> Nfa<'_, U> {
    /// The backtracker's answer, if it has one for less than the Pike VM would spend.
    #[inline]
    fn backtrack(
        &self,
        text: &[U],
        span: Span,
        slots: &mut [usize],
        scratch: &mut Scratch,
    ) -> Option<Run> {
        if !self.backtracks {
            return None;
        }
        span.reset(slots);
        let run = backtrack::run(self, text, span, slots, scratch).ok()?;
        slots.get_mut(1).into_iter().for_each(|end| *end = run.end);
        Some(run)
    }

    /// Writes the slots of a known match, on the heap if there is a tracer and so a heap to use.
    #[inline]
    fn backtrack_thoroughly(
        &self,
        text: &[U],
        found: Span,
        slots: &mut [usize],
        scratch: &mut Scratch,
    ) -> bool {
        #[cfg(feature = "std")]
        if self.tracer.is_some() && self.backtracks && self.can_remember(text, found) {
            return self.resolve_remembering(text, found, slots, scratch);
        }
        self.backtrack(text, found, slots, scratch).is_some()
    }

    /// Whether it matches `wanted`, whose end may be [`UNSET`], if a short look can tell.
    pub(crate) fn glance(&self, text: &[U], wanted: Span) -> Option<bool> {
        /// A run sees one character beyond where it has reached.
        const MARGIN: usize = 4;
        let near = text.get(..wanted.start.saturating_add(GLANCE)).unwrap_or(text);
        let run = backtrack::run(self, near, wanted, &mut [], &mut Scratch::default()).ok()?;
        (near.len() == text.len() || run.reached + MARGIN < near.len()).then_some(run.matched())
    }

    /// An attempt that takes linear time.
    fn run_surely(&self, text: &[U], from: usize, goal: Goal, scratch: &mut Scratch) -> Run {
        match self.dfa {
            Some(dfa) => dfa.run(text, from, usize::MAX, goal, scratch),
            None => self.simulate(text, from..=from, from, goal, scratch).1,
        }
    }

    /// Simulates threads that start in `starts`; see [`Sweep::sweep`].
    fn simulate(
        &self,
        text: &[U],
        starts: RangeInclusive<usize>,
        to: usize,
        goal: Goal,
        scratch: &mut Scratch,
    ) -> (usize, Run) {
        let (from, last_start) = starts.into_inner();
        let (mut start, mut run) = (from, Run::failed(from));
        with_words(self.words(1), 0, &mut |words| {
            let mut vm = PikeVm::new(self, words, 0, 1);
            loop {
                let at = run.reached;
                if at <= last_start && !run.matched() {
                    vm.add(0, at);
                }
                let stepped = vm.step(self, text, at, true, scratch);
                run.reached = stepped.at;
                if stepped.matched.is_some() {
                    (start, run.end) = (vm.best.first().copied().unwrap_or(at), at);
                }
                let may_stop = run.matched()
                    || stepped.at > last_start
                    || (to..text.len()).contains(&stepped.at);
                if stepped.at == at
                    || (run.matched() && goal != Goal::Span)
                    || (vm.is_empty() && may_stop)
                {
                    break;
                }
            }
        });
        (start, run)
    }

    /// Fills `slots`, which start at number `first_slot`, for the match `found`.
    fn simulate_slots(
        &self,
        text: &[U],
        found: Span,
        first_slot: usize,
        slots: &mut [usize],
        words: &mut [usize],
        scratch: &mut Scratch,
    ) {
        let mut vm = PikeVm::new(self, words, first_slot, slots.len());
        vm.add(0, UNSET);
        let mut at = found.start;
        while at < found.end.min(text.len()) {
            at = vm.step(self, text, at, false, scratch).at;
        }
        vm.step(self, text, at, true, scratch);
        slots.iter_mut().zip(&*vm.best).for_each(|(slot, best)| *slot = *best);
    }
}

impl<U: Unit> Automaton<U> for Nfa<'_, U> {
    fn run(&self, text: &[U], from: usize, _: usize, goal: Goal, scratch: &mut Scratch) -> Run {
        if goal != Goal::Shortest
            && self.dfa.is_none()
            && let Some(run) = self.backtrack(text, Span::open_from(from), &mut [], scratch)
        {
            return run;
        }
        self.run_surely(text, from, goal, scratch)
    }
}

impl<U: Unit> Sweep<U> for Nfa<'_, U> {
    fn sweep(
        &self,
        text: &[U],
        from: usize,
        to: usize,
        goal: Goal,
        scratch: &mut Scratch,
    ) -> (usize, Run) {
        self.simulate(text, from..=usize::MAX, to, goal, scratch)
    }
}

impl<U: Unit> Groups<U> for Nfa<'_, U> {
    fn resolve(&self, text: &[U], found: Span, scratch: &mut Scratch, slots: &mut [usize]) -> Run {
        let (start, is_open) = (found.start, found.end == UNSET);
        let tries_at_once = self.tracer.is_none() && !(is_open && self.dfa.is_some());
        if tries_at_once && let Some(run) = self.backtrack(text, found, slots, scratch) {
            return run;
        }
        let run = if is_open {
            self.run_surely(text, start, Goal::Span, scratch)
        } else {
            Run::ending_at(found.end)
        };
        let Some(found) = run.found_from(start).map(Found::span) else { return run };
        if self.tracer.is_some_and(|tracer| tracer.trace(text, found, scratch, slots))
            || (!tries_at_once && self.backtrack_thoroughly(text, found, slots, scratch))
        {
            return run;
        }
        found.reset(slots);
        let slots = slots.get_mut(2..).unwrap_or_default();
        with_words(self.words(1), self.words(slots.len()), &mut |words| {
            // The memory is fixed, so where the slots do not all fit they take several passes.
            let width = (2..=slots.len())
                .rev()
                .find(|&width| self.words(width) <= words.len())
                .unwrap_or(1);
            let (mut first_slot, mut rest) = (2, &mut *slots);
            while let Some(slots) = rest.split_off_mut(..width.min(rest.len().max(1))) {
                self.simulate_slots(text, found, first_slot, slots, words, scratch);
                first_slot += width;
            }
        });
        run
    }
}

#[cfg(feature = "alloc")]
impl<U: Unit> Stepper<U> for Nfa<'_, U> {
    fn is_deterministic(&self) -> bool {
        false
    }

    fn start(&self, _: &[U], _: usize, threads: &mut Threads, _: &mut Scratch) {
        threads.current.push(0);
    }

    fn step(&self, text: &[U], at: usize, threads: &mut Threads, scratch: &mut Scratch) -> Stepped {
        // A packed member's engine is made on the stack, so only its code has an address of its own.
        let owner = self.code.first().unwrap_or(&0);
        let mut words: Box<Vec<usize>> =
            scratch.take(owner).unwrap_or_else(|| Box::new(vec![0; self.words(0)]));
        let mut vm = PikeVm::new(self, &mut words, 0, 0);
        threads.current.as_mut_slice().iter().for_each(|&thread| vm.add(thread as usize, UNSET));
        let stepped = vm.step(self, text, at, true, scratch);
        threads.current.truncate(0);
        vm.threads().iter().for_each(|&thread| threads.current.push(thread as u32));
        scratch.keep(owner, words);
        stepped
    }
}
