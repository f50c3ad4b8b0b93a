//! Choosing between code and a table for an automaton.

use regex_core::cost::code::*;

use super::{Builder, Engine};
use crate::explore::{DEAD, Dfa};
use crate::parts::{Part, PartId, Plan, Reading};

/// Whether most states choose between several live ones. Code would mispredict at nearly every
/// step.
pub fn is_branchy(dfa: &Dfa) -> bool {
    let chooses = |&state: &u32| {
        let mut live =
            dfa.row(state).iter().filter(|&&target| !dfa.is_over(target) && target != state);
        live.next().is_some_and(|first| live.any(|other| other != first))
    };
    dfa.labels.len() > 8 && 2 * dfa.states().filter(chooses).count() > dfa.labels.len()
}

impl Builder<'_> {
    /// How code reads the text. Plain code names no table, and has no vector instructions.
    pub(super) fn reading(&self) -> Reading {
        if self.is_small() && !self.reads_chars() { Reading::Plain } else { Reading::Minterms }
    }

    /// Whether an automaton is to be code.
    pub(super) fn suits_code(&self, dfa: &Dfa) -> bool {
        if !self.emits_code || !self.has(Engine::Code) {
            return false;
        }
        if self.is_small() {
            return dfa.labels.len() <= MAX_PLAIN_STATES
                && (self.prefers_code || self.code_bytes(dfa) <= self.table_bytes(dfa));
        }
        // A literal is one comparison, so its states count for little.
        let is_in_literal =
            |state: u32| dfa.row(state).iter().filter(|&&target| target != DEAD).count() == 1;
        let most = if dfa.actions.is_empty() { MAX_CODE_STATES } else { MAX_TAGGED_CODE_STATES };
        dfa.labels.len() <= 2 * most
            && dfa.labels.len() - dfa.states().filter(|&state| is_in_literal(state)).count() * 3 / 4
                <= most
    }

    fn code_bytes(&self, dfa: &Dfa) -> usize {
        // What is tested, in order: bytes, of which a run of one minterm takes one test, or minterms.
        let mut tested = self.minterms.direct().to_vec();
        tested.dedup();
        if self.reads_chars() {
            tested = Vec::from_iter(0..dfa.columns as u32);
        }
        let of_state = |state: u32| {
            let mut targets = Vec::from_iter(tested.iter().map(|&it| dfa.row(state)[it as usize]));
            targets.dedup();
            // The commonest target needs no test.
            let count = |target: &u32| targets.iter().filter(|&other| other == target).count();
            let tests = targets.len() - targets.iter().map(count).max().unwrap_or(0);
            let actions = dfa.actions.get(state as usize * dfa.columns..).unwrap_or_default();
            let moves = actions.iter().take(dfa.columns).any(|&action| action != 0);
            let read = if self.reads_chars() { DECODING_STATE_BYTES } else { STATE_BYTES };
            read + TEST_BYTES * (tests + usize::from(moves))
        };
        dfa.states().filter(|&state| !dfa.is_over(state)).map(of_state).sum()
    }

    fn table_bytes(&self, dfa: &Dfa) -> usize {
        let alphabet = match self.parts.get(self.view) {
            Part::View(view) if !self.reads_chars() => view.alphabet.direct.len(),
            _ => 0,
        };
        dfa.targets.len() + dfa.actions.len() + alphabet + INTERPRETER_BYTES
    }

    /// Whether `id` and every automaton that it runs are code.
    pub(super) fn is_code(&self, id: PartId) -> bool {
        match self.parts.get(id) {
            Part::AutomatonCode(_) => true,
            Part::Sweeps(sweeps) => self.is_code(sweeps.sweep),
            Part::AtStart(at_start) => self.is_code(at_start.attempt),
            Part::Attempts(attempts) => self.is_code(attempts.attempt),
            Part::TwoPass(pass) => {
                pass.forward.iter().chain(&pass.reverse).all(|&it| self.is_code(it))
            }
            _ => false,
        }
    }
}

impl Plan {
    /// Whether it finds spans and groups by plain code alone.
    pub(super) fn is_plain(&self) -> bool {
        let (search, groups) = (self.program.search.bare.without, self.program.groups);
        matches!(self.parts.get(search), Part::InlinedSearch(it) if it.reading == Reading::Plain)
            && matches!(self.parts.get(groups), Part::Fixed(_) | Part::TaggedCode(_))
    }
}
