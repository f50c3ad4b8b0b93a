//! Trying a program's threads one at a time, in order of preference, on a budget.

use core::ops::Range;

use regex_core::cost::terms;
use regex_core::format::{Instruction, Op};
use regex_core::work;

use super::Nfa;
use crate::engine::{Run, Scratch, Span, UNSET, ask};
use crate::text::Unit;

/// How many choices can be open at once.
const DEPTH: usize = if cfg!(feature = "std") { 64 } else { 24 };

/// What ran out, so that nothing is known.
pub(super) enum GaveUp {
    Budget,
    Stack,
}

/// A way back.
#[derive(Clone, Copy)]
pub(super) enum Choice {
    /// Go on at an instruction and a position.
    Resume(u16, usize),
    /// Put a slot's value back.
    Restore(u16, usize),
    /// Have a greedy count, now at a position, give back text down to another.
    Shrink(u16, usize, usize),
    /// Have a lazy count, now at a position, take up to so many more minterms.
    Grow(u16, usize, usize),
}

impl Choice {
    pub const NONE: Self = Self::Resume(0, 0);
}

/// What a backtracker keeps of its past, and so how long it is worth going on.
pub(super) trait Memory {
    /// Notes that a choice is being made, and says whether that is worth doing.
    fn visit(&mut self, index: u16, at: usize) -> bool;

    /// Where a greedy count with no bound may last have ended, if that is kept: each end is tried.
    fn last_ends(&mut self, index: u16) -> Option<&mut Range<usize>>;

    /// The steps that a run may take to read so many units.
    fn allowed(&self, units: usize) -> usize;
}

struct Forgetful;

impl Memory for Forgetful {
    #[inline(always)]
    fn visit(&mut self, _: u16, _: usize) -> bool {
        true
    }

    #[inline(always)]
    fn last_ends(&mut self, _: u16) -> Option<&mut Range<usize>> {
        None
    }

    #[inline(always)]
    fn allowed(&self, units: usize) -> usize {
        terms::BACKTRACKING.steps_for(units)
    }
}

pub(super) struct Backtracker<'r, U, M> {
    nfa: &'r Nfa<'r, U>,
    text: &'r [U],
    /// Nothing from here on is consumed.
    limit: usize,
    choices: &'r mut [Choice],
    depth: usize,
    reached: usize,
    pub steps: usize,
    memory: M,
}

/// The most preferred way to match `wanted`, which may end anywhere if its end is [`UNSET`].
///
/// The program must have no loop whose body can be empty: there the order of preference depends
/// on what other threads have done.
pub(super) fn run<U: Unit>(
    nfa: &Nfa<'_, U>,
    text: &[U],
    wanted: Span,
    slots: &mut [usize],
    scratch: &mut Scratch,
) -> Result<Run, GaveUp> {
    // Most attempts fail at once, and clearing the whole stack would be most of their cost.
    if slots.is_empty() {
        let choices = &mut [Choice::NONE; 4];
        match run_with(choices, nfa, text, wanted, slots, scratch) {
            Err(GaveUp::Stack) => {}
            settled => return settled,
        }
    }
    run_with(&mut [Choice::NONE; DEPTH], nfa, text, wanted, slots, scratch)
}

#[inline(never)]
fn run_with<U: Unit>(
    choices: &mut [Choice],
    nfa: &Nfa<'_, U>,
    text: &[U],
    wanted: Span,
    slots: &mut [usize],
    scratch: &mut Scratch,
) -> Result<Run, GaveUp> {
    Backtracker::new(nfa, text, choices, Forgetful, wanted).run(wanted, slots, scratch)
}

impl<'r, U: Unit, M: Memory> Backtracker<'r, U, M> {
    #[inline(always)]
    pub fn new(
        nfa: &'r Nfa<'r, U>,
        text: &'r [U],
        choices: &'r mut [Choice],
        memory: M,
        Span { start, end }: Span,
    ) -> Self {
        let limit = end.min(text.len());
        Self { nfa, text, limit, choices, depth: 0, reached: start, steps: 0, memory }
    }

    /// See [`run`]. After a failure it can be run again.
    #[inline(always)]
    pub fn run(
        &mut self,
        Span { start, end }: Span,
        slots: &mut [usize],
        scratch: &mut Scratch,
    ) -> Result<Run, GaveUp> {
        let Self { nfa, text, .. } = *self;
        let (mut index, mut at) = (0_u16, start);
        loop {
            self.spend(start, at)?;
            let mut instruction = Instruction::at(nfa.code, index.into());
            let operand = usize::from(instruction.operand);
            let moved = match instruction.op {
                Op::Fail => None,
                Op::Accept if end == UNSET || at == end => {
                    return Ok(Run { end: at, member: 0, reached: self.reached });
                }
                Op::Accept => None,
                Op::Read => self.read_all(&mut instruction, at),
                Op::Fork if !self.memory.visit(index, at) => None,
                Op::Count => self.count(index, &instruction, at)?,
                Op::Fork => {
                    self.pass_hopeless(&mut index, &mut instruction, at);
                    if instruction.op != Op::Fork {
                        continue;
                    }
                    self.push(Choice::Resume(instruction.other, at))?;
                    Some(at)
                }
                Op::Tag => {
                    if let Some(slot) = slots.get_mut(operand) {
                        self.push(Choice::Restore(
                            instruction.operand,
                            core::mem::replace(slot, at),
                        ))?;
                    }
                    Some(at)
                }
                Op::Behind => {
                    nfa.sets.contains(operand, nfa.view.alphabet.before(text, at).0).then_some(at)
                }
                Op::Ahead => {
                    nfa.sets.contains(operand, nfa.view.alphabet.after(text, at).0).then_some(at)
                }
                Op::Ask => (ask(nfa.view.conditions, operand, text, at, scratch)
                    == instruction.flag)
                    .then_some(at),
            };
            (index, at) = match moved {
                Some(at) => (instruction.next, at),
                None => match self.back(slots)? {
                    Some(resumed) => resumed,
                    None => return Ok(Run::failed(self.reached)),
                },
            };
        }
    }

    /// Pays for one step at `at`.
    #[inline(always)]
    fn spend(&mut self, start: usize, at: usize) -> Result<(), GaveUp> {
        work::add(1);
        self.steps += 1;
        self.reached = self.reached.max(at);
        let allowed = self.memory.allowed(self.reached.saturating_sub(start));
        if self.steps <= allowed { Ok(()) } else { Err(GaveUp::Budget) }
    }

    #[inline(always)]
    fn push(&mut self, choice: Choice) -> Result<(), GaveUp> {
        *self.choices.get_mut(self.depth).ok_or(GaveUp::Stack)? = choice;
        self.depth += 1;
        Ok(())
    }

    /// The next instruction and position to try.
    #[inline(always)]
    fn back(&mut self, slots: &mut [usize]) -> Result<Option<(u16, usize)>, GaveUp> {
        while let Some(&choice) = self.choices.get(self.depth.wrapping_sub(1)) {
            self.depth -= 1;
            let (count, resumed) = match choice {
                Choice::Resume(index, at) => return Ok(Some((index, at))),
                Choice::Restore(slot, value) => {
                    slots.get_mut(usize::from(slot)).into_iter().for_each(|slot| *slot = value);
                    continue;
                }
                Choice::Shrink(index, at, least) => {
                    let count = Instruction::at(self.nfa.code, index.into());
                    (
                        count,
                        self.shrink(
                            index,
                            &count,
                            self.nfa.view.alphabet.before(self.text, at).1,
                            least,
                        )?,
                    )
                }
                Choice::Grow(index, at, more) => {
                    let count = Instruction::at(self.nfa.code, index.into());
                    let Some(at) = self.read(count.operand.into(), at) else { continue };
                    (count, self.grow(index, &count, at, more - 1)?)
                }
            };
            if let Some(at) = resumed {
                return Ok(Some((count.next, at)));
            }
        }
        Ok(None)
    }

    #[inline(always)]
    fn read(&self, set: usize, at: usize) -> Option<usize> {
        let (minterm, after) = self.nfa.view.alphabet.after(self.text, at);
        (at < self.limit && self.nfa.sets.contains(set, minterm)).then_some(after)
    }

    /// Does the read in `instruction` and those that follow it, and leaves the last one there.
    #[inline(always)]
    fn read_all(&mut self, instruction: &mut Instruction, mut at: usize) -> Option<usize> {
        loop {
            at = self.read(instruction.operand.into(), at)?;
            let next = Instruction::at(self.nfa.code, instruction.next.into());
            if next.op != Op::Read {
                return Some(at);
            }
            (*instruction, self.reached, self.steps) = (next, self.reached.max(at), self.steps + 1);
        }
    }

    /// Goes from a fork to its second way for as long as the first has no chance at `at`.
    #[inline(always)]
    fn pass_hopeless(&mut self, index: &mut u16, instruction: &mut Instruction, at: usize) {
        let ahead = self.nfa.view.alphabet.after(self.text, at).0;
        let sets = self.nfa.sets;
        let is_hopeless = |fork: &Instruction| {
            fork.guard != Instruction::NONE && !sets.contains(fork.guard.into(), ahead)
        };
        // The bound is for a damaged program, whose forks may lead in a circle.
        for _ in 0..self.nfa.instructions() {
            if instruction.op != Op::Fork || !is_hopeless(instruction) {
                break;
            }
            work::add(1);
            (*index, self.steps) = (instruction.other, self.steps + 1);
            *instruction = Instruction::at(self.nfa.code, usize::from(*index));
        }
    }

    /// Whether what follows `instruction` has a chance at `at`.
    #[inline(always)]
    fn allows(&self, instruction: &Instruction, at: usize) -> bool {
        instruction.guard == Instruction::NONE
            || self
                .nfa
                .sets
                .contains(instruction.guard.into(), self.nfa.view.alphabet.after(self.text, at).0)
    }

    /// Reads up to `most` minterms of a count's set: the position, and how many more were allowed.
    #[inline]
    fn take(&mut self, count: &Instruction, start: usize, mut most: usize) -> (usize, usize) {
        let skip = self.nfa.skips.get(usize::from(count.skip)).zip(U::as_bytes(self.text));
        let mut at = start;
        while most > 0 {
            if let Some((skip, bytes)) = skip {
                let within =
                    bytes.get(..self.limit.min(at.saturating_add(most))).unwrap_or_default();
                let skipped = skip.skip_out_of_line(within, at).max(at);
                (at, most) = (skipped, most - (skipped - at));
            }
            let Some(after) = self.read(count.operand.into(), at).filter(|_| most > 0) else {
                break;
            };
            (at, most) = (after, most - 1);
        }
        self.steps += (at - start) / 4;
        self.reached = self.reached.max(at);
        (at, most)
    }

    fn count(
        &mut self,
        index: u16,
        count: &Instruction,
        at: usize,
    ) -> Result<Option<usize>, GaveUp> {
        let (least, 0) = self.take(count, at, count.min.into()) else { return Ok(None) };
        let is_endless = count.max == Instruction::NONE;
        let more = if is_endless {
            usize::MAX
        } else if !self.memory.visit(index, least) {
            return Ok(None);
        } else {
            count.max.saturating_sub(count.min).into()
        };
        if !count.flag {
            return self.grow(index, count, least, more);
        }
        let tried = self.memory.last_ends(index).filter(|_| is_endless).cloned();
        if tried.as_ref().is_some_and(|tried| tried.contains(&least)) {
            return Ok(None);
        }
        let (mut most, _) = self.take(count, least, more);
        if let Some((tried, ends)) = tried.zip(self.memory.last_ends(index)) {
            *ends = least..most + 1;
            if tried.end == most + 1 {
                most = self.nfa.view.alphabet.before(self.text, tried.start).1;
            }
        }
        self.shrink(index, count, most, least)
    }

    /// The last position from `least` to `at` where the count may end.
    fn shrink(
        &mut self,
        index: u16,
        count: &Instruction,
        mut at: usize,
        least: usize,
    ) -> Result<Option<usize>, GaveUp> {
        while !self.allows(count, at) {
            if at <= least {
                return Ok(None);
            }
            at = self.nfa.view.alphabet.before(self.text, at).1;
        }
        if at > least {
            self.push(Choice::Shrink(index, at, least))?;
        }
        Ok(Some(at))
    }

    /// The first position from `start`, within `more` minterms, where the count may end.
    fn grow(
        &mut self,
        index: u16,
        count: &Instruction,
        start: usize,
        mut more: usize,
    ) -> Result<Option<usize>, GaveUp> {
        let mut at = start;
        let allowed = loop {
            if self.allows(count, at) {
                break true;
            }
            let Some(after) = self.read(count.operand.into(), at).filter(|_| more > 0) else {
                break false;
            };
            (at, more) = (after, more - 1);
        };
        self.steps += (at - start) / 2;
        self.reached = self.reached.max(at);
        let allowed = allowed && (count.max != Instruction::NONE || self.memory.visit(index, at));
        if allowed && more > 0 {
            self.push(Choice::Grow(index, at, more))?;
        }
        Ok(allowed.then_some(at))
    }
}
