//! Searching for a pattern with backreferences: automata propose starts, and backtracking decides.

mod attempt;
mod op;

use alloc::boxed::Box;

use regex_core::work;

use self::attempt::Memory;
use self::op::look_up;
pub use self::op::{Manner, Op, OpClass};
use super::{Cursor, Search};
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
                && let Some(end) = self.attempt(text, at, memory, scratch)
            {
                return Span { start: at, end };
            }
            at = at.saturating_add(1);
            if self.keeps_chars {
                at = U::next_boundary(text, at);
            }
        }
        Span::NONE
    }

    fn memory(&self, scratch: &mut Scratch) -> Box<Memory> {
        scratch.take(self).unwrap_or_default()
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
                cursor.at = UNSET;
                break 0;
            };
            if cursor.pass(found.start, found.end) {
                *slot = found;
                break 1;
            }
        };
        cursor.scratch.keep(self, memory);
        filled
    }

    fn find(&self, text: &[U], start: usize, _: Goal, _: &mut usize) -> Span {
        self.next(text, start, &mut Memory::default(), &mut Scratch::default())
    }
}

impl<U: Unit> Groups<U> for Backtracking<'_, U> {
    fn resolve(&self, text: &[U], found: Span, scratch: &mut Scratch, slots: &mut [usize]) -> Run {
        let mut memory = self.memory(scratch);
        found.reset(slots);
        if found.start <= text.len()
            && self.attempt(text, found.start, &mut memory, scratch).is_some()
        {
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
        scratch.keep(self, memory);
        Run::ending_at(found.end)
    }
}
