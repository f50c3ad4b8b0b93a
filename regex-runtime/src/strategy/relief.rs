//! The way out of lazy DFAs whose states do not fit their caches.
//!
//! Such a DFA builds a state at nearly every unit, with a thread for each way to divide the text so
//! far. A backtracker follows only the most preferred of those, and that one seldom fails.

use regex_core::cost::lazy::WASTE_PENALTY;

use super::cursor::Mode;
use super::direct::is_short;
use super::search::resolve;
use super::{Cursor, OnePass, Search};
use crate::engine::{Found, Goal, Groups, Nfa, Scratch, Span, Strained, UNSET};
use crate::text::Unit;

/// Searches as `general` does, or by backtracking while one of its automata is strained.
pub struct Relief<'a, U> {
    /// The lazy automata that `general` uses.
    pub automata: &'a [&'a dyn Strained],
    /// The pattern, with no loop whose body can be empty.
    pub nfa: &'a Nfa<'a, U>,
    /// The search for all other cases.
    pub general: &'a dyn Search<U>,
    /// Its way to find groups in one pass, if it has one.
    pub one_pass: Option<&'a dyn OnePass<U>>,
}

impl<U: Unit> Relief<'_, U> {
    /// The backtracker's answer, if it is wanted and costs less than the DFA has been doing.
    #[inline]
    fn stand_in(&self, text: &[U], from: usize, slots: &mut [usize]) -> Option<Span> {
        let mut strains = self.automata.iter().map(|automaton| automaton.strain());
        let (strain, price) = strains.find_map(|strain| Some((strain, strain.price()?)))?;
        let wanted = Span::open_from(from);
        let units = text.len().checked_sub(from).filter(|_| self.nfa.can_remember(text, wanted))?;
        // A failure takes every way, so there the general search and its prefilter do better.
        if !self.general.is_match(text, from) {
            return Some(Span::NONE);
        }
        let allowed = price.saturating_mul(units + 1);
        let (span, steps) =
            self.nfa.search_remembering(text, wanted, slots, allowed, &mut Scratch::default());
        strain.charge(if span.is_some() { steps } else { steps.saturating_mul(WASTE_PENALTY) });
        span
    }
}

impl<U: Unit> Search<U> for Relief<'_, U> {
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        // Each search starts afresh, which in a long text would be quadratic.
        while is_short(text, 0)
            && cursor.goal == Goal::Span
            && matches!(cursor.mode, Mode::Attempt | Mode::Sweep { .. })
            && let Some(slot) = out.first_mut()
            && let Some(span) = self.stand_in(text, cursor.at, &mut [])
        {
            let Some(found) = span.found(0) else {
                cursor.at = usize::MAX;
                return 0;
            };
            if cursor.pass(found.start, found.end) {
                *slot = found;
                return 1;
            }
        }
        self.general.fill(text, cursor, out)
    }

    #[inline]
    fn is_match(&self, text: &[U], start: usize) -> bool {
        self.general.is_match(text, start)
    }

    fn find(&self, text: &[U], start: usize, goal: Goal, member: &mut usize) -> Span {
        // For any other goal a DFA stops at the first match that it sees, which is mostly sooner.
        let span = if goal == Goal::Span { self.stand_in(text, start, &mut []) } else { None };
        span.unwrap_or_else(|| self.general.find(text, start, goal, member))
    }
}

impl<U: Unit> OnePass<U> for Relief<'_, U> {
    fn captures(
        &self,
        groups: &dyn Groups<U>,
        text: &[U],
        start: usize,
        slots: &mut [usize],
    ) -> bool {
        match (self.stand_in(text, start, slots), self.one_pass) {
            (Some(span), _) => span.end != UNSET,
            (None, Some(one_pass)) => one_pass.captures(groups, text, start, slots),
            (None, None) => {
                resolve(self.general.first(text, start, Goal::Span), groups, text, slots)
            }
        }
    }

    fn likely_start(&self, text: &[U], cursor: &mut Cursor) -> Option<usize> {
        self.one_pass?.likely_start(text, cursor)
    }
}
