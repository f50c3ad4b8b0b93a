//! Running all of a program's threads at once, in time linear in the haystack.

use core::mem;

use regex_core::format::{Instruction, Op};
use regex_core::work;

use super::Nfa;
use crate::engine::{Scratch, Stepped, UNSET, ask};
use crate::text::Unit;

const WORD_BITS: usize = usize::BITS as usize;

// What is left to do in a closure: a kind, with a slot's index above it, and then a value.
const FOLLOW: usize = 0;
const READ: usize = 1;
const RESTORE: usize = 2;

/// A stack of words in borrowed memory. A program's stated sizes leave room for every push.
#[derive(Default)]
struct Pile<'w> {
    words: &'w mut [usize],
    len: usize,
}

impl Pile<'_> {
    #[inline]
    fn push(&mut self, word: usize) {
        if let Some(slot) = self.words.get_mut(self.len) {
            *slot = word;
            self.len += 1;
        }
    }

    #[inline]
    fn pop(&mut self) -> Option<usize> {
        self.len = self.len.checked_sub(1)?;
        self.words.get(self.len).copied()
    }

    #[inline]
    fn push_thread(&mut self, thread: usize, slots: &[usize]) {
        self.push(thread);
        slots.iter().for_each(|&slot| self.push(slot));
    }
}

/// Where a step is taken, and the minterm there.
#[derive(Clone, Copy)]
struct Position<'t, U> {
    text: &'t [U],
    at: usize,
    ahead: usize,
    /// Whether a match may end there.
    accepts: bool,
}

/// Threads in order of preference. Each is an instruction's number, with a count in the bits from
/// 16 up, followed by the values of the slots from `first_slot`.
pub(super) struct PikeVm<'w> {
    current: Pile<'w>,
    next: Pile<'w>,
    pending: Pile<'w>,
    visited: &'w mut [usize],
    first_slot: usize,
    /// The slots of the last match.
    pub best: &'w mut [usize],
}

impl<'w> PikeVm<'w> {
    pub fn new<U>(
        nfa: &Nfa<'_, U>,
        mut words: &'w mut [usize],
        first_slot: usize,
        width: usize,
    ) -> Self {
        let (instructions, threads) = (nfa.instructions(), usize::from(nfa.threads));
        let mut take = |len: usize| words.split_off_mut(..len).unwrap_or_default();
        let mut pile = |len| Pile { words: take(len), len: 0 };
        let (current, next) =
            (pile((threads + 1) * (width + 1)), pile((threads + 1) * (width + 1)));
        let pending = pile(2 * (instructions + 1));
        Self {
            current,
            next,
            pending,
            visited: take((instructions + threads).div_ceil(WORD_BITS)),
            first_slot,
            best: take(width),
        }
    }

    /// Adds a thread, least preferred, whose first slot is `first` and whose others are unset.
    #[inline]
    pub fn add(&mut self, thread: usize, first: usize) {
        self.current.push(thread);
        (0..self.best.len())
            .for_each(|index| self.current.push(if index == 0 { first } else { UNSET }));
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.current.len == 0
    }

    /// The threads, if they have no slots.
    #[cfg(feature = "alloc")]
    pub fn threads(&self) -> &[usize] {
        &self.current.words[..self.current.len]
    }

    /// Moves every thread over the minterm at `at`. If `accepts`, the first thread to match ends
    /// the step, so those that it is preferred to are dropped.
    pub fn step<U: Unit>(
        &mut self,
        nfa: &Nfa<'_, U>,
        text: &[U],
        at: usize,
        accepts: bool,
        scratch: &mut Scratch,
    ) -> Stepped {
        let (ahead, after) = nfa.view.alphabet.after(text, at);
        let position = Position { text, at, ahead, accepts };
        self.visited.fill(0);
        let mut current = mem::take(&mut self.current);
        let mut records = current.words.get_mut(..current.len).unwrap_or_default();
        let mut matched = None;
        while let Some([thread, slots @ ..]) = records.split_off_mut(..self.best.len() + 1) {
            if self.follow(nfa, *thread, slots, position, scratch) {
                self.best.iter_mut().zip(slots).for_each(|(best, slot)| *best = *slot);
                matched = Some(0);
                break;
            }
        }
        current.len = 0;
        self.current = mem::replace(&mut self.next, current);
        Stepped { matched, at: after }
    }

    /// Follows one thread until all its branches have read or died, or one has matched.
    #[inline(always)]
    fn follow<U: Unit>(
        &mut self,
        nfa: &Nfa<'_, U>,
        thread: usize,
        slots: &mut [usize],
        Position { text, at, ahead, accepts }: Position<'_, U>,
        scratch: &mut Scratch,
    ) -> bool {
        work::add(1);
        self.pending.len = 0;
        let mut task = (FOLLOW, thread);
        loop {
            match task {
                (FOLLOW, thread) if self.visit(nfa.code, thread) => {
                    let (index, count) = (thread & 0xFFFF, thread >> 16);
                    let instruction = Instruction::at(nfa.code, index);
                    let (operand, next) =
                        (usize::from(instruction.operand), usize::from(instruction.next));
                    let holds = |minterm| nfa.sets.contains(operand, minterm);
                    let goes_on = match instruction.op {
                        Op::Fail => false,
                        Op::Accept if accepts => return true,
                        Op::Accept => false,
                        Op::Read => {
                            if holds(ahead) {
                                self.next.push_thread(next, slots);
                            }
                            false
                        }
                        Op::Count => {
                            let (min, max) =
                                (usize::from(instruction.min), usize::from(instruction.max));
                            if holds(ahead) {
                                // With no upper bound, counts past the least are all alike.
                                let count = if instruction.max == Instruction::NONE {
                                    min.min(count + 1)
                                } else {
                                    count + 1
                                };
                                let counted = if count >= max { next } else { index | count << 16 };
                                if instruction.flag {
                                    self.next.push_thread(counted, slots)
                                } else {
                                    self.defer(READ, counted)
                                }
                            }
                            count >= min
                        }
                        Op::Fork => {
                            self.defer(FOLLOW, instruction.other.into());
                            true
                        }
                        Op::Tag => {
                            let index = operand.wrapping_sub(self.first_slot);
                            if let Some(slot) = slots.get_mut(index) {
                                self.defer(RESTORE | index << 2, mem::replace(slot, at));
                            }
                            true
                        }
                        Op::Behind => holds(nfa.view.alphabet.before(text, at).0),
                        Op::Ahead => holds(ahead),
                        Op::Ask => {
                            ask(nfa.view.conditions, operand, text, at, scratch) == instruction.flag
                        }
                    };
                    if goes_on {
                        task = (FOLLOW, next);
                        continue;
                    }
                }
                (FOLLOW, _) => {}
                (READ, thread) => self.next.push_thread(thread, slots),
                (restore, value) => {
                    slots.get_mut(restore >> 2).into_iter().for_each(|slot| *slot = value)
                }
            }
            let Some(pending) = self.pending.pop().zip(self.pending.pop()) else { return false };
            task = pending;
        }
    }

    #[inline]
    fn defer(&mut self, kind: usize, value: usize) {
        self.pending.push(value);
        self.pending.push(kind);
    }

    /// Whether `thread` is new at this position.
    #[inline]
    fn visit(&mut self, code: &[u8], thread: usize) -> bool {
        let number = match thread >> 16 {
            0 => thread,
            count => usize::from(Instruction::at(code, thread & 0xFFFF).other) + count - 1,
        };
        let bit = 1 << (number % WORD_BITS);
        self.visited
            .get_mut(number / WORD_BITS)
            .is_some_and(|word| mem::replace(word, *word | bit) & bit == 0)
    }
}
