//! Searching for a pattern with backreferences: automata propose starts, and backtracking decides.

mod attempt;
mod lookbehind;
mod memory;
mod op;

use alloc::boxed::Box;

use regex_core::work;

pub use self::lookbehind::{Copies, Lookbehind};
use self::memory::Memory;
use self::op::look_up;
pub use self::op::{Manner, Op, OpClass};
use super::{Cursor, LimitExceeded, OnePass, Search};
use crate::engine::{Condition, Found, Goal, Groups, Run, Scratch, Span, UNSET};
use crate::text::Unit;

/// After a longer match of the filter, each position in it is attempted. To ask the filter again
/// from each would read the same text over and over.
const SHORT_MATCH: usize = 64;

/// If the filter keeps skipping fewer units than this, asking it costs more than it saves.
const SHORT_SKIP: usize = 8;
/// For how many units it is then left out.
const UNFILTERED: usize = 256;

/// A program, and the search for a regular pattern that matches wherever it does.
pub struct Backtracking<'a, U> {
    /// That search.
    pub filter: &'a dyn Search<U>,
    /// The program. To run off its end is to match.
    pub code: &'a [Op],
    /// The classes that it names.
    pub classes: &'a [OpClass<'a>],
    /// The class that every match starts with, if there is one.
    pub first: Option<u32>,
    /// The assertions that it names.
    pub checks: &'a [&'a dyn Condition<U>],
    /// The lookbehinds that it names.
    pub looks: &'a [Lookbehind<'a, U>],
    /// In order, each character that has a lesser one of another case, and then the least such.
    pub folds: &'a [u32],
    /// How many groups there are, group 0 included.
    pub groups: usize,
    /// The groups on which failure can depend.
    pub compared: &'a [u32],
    /// The [`Op::Position`]s on which it can.
    pub positions: &'a [u32],
    /// Those of which it only matters whether anything has been read since.
    pub rounds: &'a [u32],
    /// How often an attempt may go back for each unit read, before it remembers its failures.
    pub patience: usize,
    /// Whether no match starts inside a character.
    pub keeps_chars: bool,
    /// The bytes that it may hold under a `try_` method.
    pub limit: usize,
}

/// Its address is the key under which a scratch keeps the memory: a search has one such engine.
static MEMORY: u8 = 0;

/// Finds the first match and writes every slot, with any backtracking kept to its limit.
pub(super) fn within_limit<U>(
    search: &dyn Search<U>,
    groups: &dyn Groups<U>,
    text: &[U],
    slots: &mut [usize],
) -> Result<bool, LimitExceeded> {
    let (mut cursor, mut found) = (Cursor::new(0, Goal::Span), [Found::default()]);
    let mut memory = Box::<Memory>::default();
    // The engine lowers this to its own.
    memory.account.limit = Some(usize::MAX);
    cursor.scratch.keep(&MEMORY, memory);
    let matched = search.fill(text, &mut cursor, &mut found) > 0;
    if matched {
        groups.resolve(text, found[0].span(), &mut cursor.scratch, slots);
    }
    match cursor.scratch.take::<Memory, _>(&MEMORY) {
        Some(memory) if memory.account.has_refused => Err(LimitExceeded),
        _ => Ok(matched),
    }
}

impl<U: Unit> Backtracking<'_, U> {
    fn next(&self, text: &[U], mut at: usize, memory: &mut Memory, scratch: &mut Scratch) -> Span {
        let (mut attempt_until, mut short_skips) = (0, 0_u8);
        let first = self.first.and_then(|class| self.classes.get(class as usize));
        let table = if let Some(&Op::Check(_, table)) = self.code.first() { table } else { 0 };
        while at <= text.len() {
            if at >= attempt_until {
                let likely = self.filter.first(text, at, Goal::Span);
                let Some(likely) = likely.filter(|it| it.start <= text.len()) else { break };
                let is_short = likely.start.saturating_sub(at) < SHORT_SKIP;
                short_skips = if is_short { short_skips.saturating_add(1) } else { 0 };
                at = at.max(likely.start);
                if short_skips > 2 {
                    attempt_until = at.saturating_add(UNFILTERED);
                }
                if likely.end.saturating_sub(at) > SHORT_MATCH {
                    attempt_until = attempt_until.max(likely.end);
                }
            }
            work::add(1);
            if look_up(table, text, at) != Some(false)
                && first.is_none_or(|first| first.after(text, at).is_some())
            {
                let end = self.attempt(text, at, memory, scratch);
                if memory.has_run_out() {
                    break;
                } else if let Some(end) = end {
                    return Span { start: at, end };
                }
            }
            at = at.saturating_add(1);
            if self.keeps_chars {
                at = U::next_boundary(text, at);
            }
        }
        Span::NONE
    }

    fn memory(&self, scratch: &mut Scratch) -> Box<Memory> {
        let mut memory: Box<Memory> = scratch.take(&MEMORY).unwrap_or_default();
        memory.account.limit = memory.account.limit.and(Some(self.limit));
        memory
    }

    /// Writes every slot for the match `found`, whose groups are in the registers.
    fn write(&self, found: Span, memory: &Memory, slots: &mut [usize]) {
        found.reset(slots);
        let groups = memory.registers.as_chunks::<2>().0.iter().take(self.groups);
        for (slot, group) in slots.as_chunks_mut().0.iter_mut().zip(groups) {
            if group[0] != UNSET {
                *slot = *group;
            }
        }
        if let [_, end, ..] = slots {
            *end = found.end;
        }
    }
}

impl<U: Unit> Search<U> for Backtracking<'_, U> {
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        // One match at a time: a later one may be costly, and never be asked for.
        let Some(slot) = out.first_mut() else { return 0 };
        let mut memory = self.memory(&mut cursor.scratch);
        let filled = loop {
            let span = self.next(text, cursor.at, &mut memory, &mut cursor.scratch);
            let Some(found) = span.found(0) else {
                (cursor.at, memory.matched_from) = (UNSET, None);
                break 0;
            };
            if cursor.pass(found.start, found.end) {
                (*slot, memory.matched_from) = (found, Some(found.start));
                break 1;
            }
        };
        cursor.scratch.keep(&MEMORY, memory);
        filled
    }

    fn find(&self, text: &[U], start: usize, _: Goal, _: &mut usize) -> Span {
        self.next(text, start, &mut Memory::default(), &mut Scratch::default())
    }
}

impl<U: Unit> Groups<U> for Backtracking<'_, U> {
    fn resolve(&self, text: &[U], found: Span, scratch: &mut Scratch, slots: &mut [usize]) -> Run {
        let mut memory = self.memory(scratch);
        let is_known = memory.matched_from.take() == Some(found.start);
        if !is_known && found.start <= text.len() {
            self.attempt(text, found.start, &mut memory, scratch);
        }
        if !memory.has_run_out() {
            self.write(found, &memory, slots);
        }
        scratch.keep(&MEMORY, memory);
        Run::ending_at(found.end)
    }
}

impl<U: Unit> OnePass<U> for Backtracking<'_, U> {
    fn captures(&self, _: &dyn Groups<U>, text: &[U], start: usize, slots: &mut [usize]) -> bool {
        let mut memory = Memory::default();
        let found = self.next(text, start, &mut memory, &mut Scratch::default());
        self.write(found, &memory, slots);
        found.end != UNSET
    }

    fn unmoved(&self) -> Option<&dyn Search<U>> {
        Some(self)
    }
}
