//! Choosing the automaton that matches from one position: a table, else a program, else a lazy DFA.

use regex_core::cost::planner::{COUNTING_PREFILTER_COST, LARGE_COUNT, MANY_BRANCHES};

use super::budget::{MAX_STATES, Need};
use super::builder::{Built, Spec};
use super::prefilter::Prefilter;
use super::rule::{Ruling, decline_if};
use super::{Builder, Engine};
use crate::explore::Dfa;
use crate::parts::{Machine, Nfa, Order, PartId, Purpose};
use crate::syntax::{Assertion, Node};
use crate::{Fallback, MatchKind};

pub fn is_large_count(node: &Node) -> bool {
    let Node::Repeat { body, min, max, .. } = node else { return false };
    matches!(**body, Node::Class(_)) && max.unwrap_or(*min) >= LARGE_COUNT
}

/// How many branches there are to choose from at the start.
fn first_branches(node: &Node) -> usize {
    let mut parts = Vec::new();
    node.flatten(&mut parts);
    match parts.into_iter().find(|part| !matches!(part, Node::Assert(_))) {
        Some(Node::Alternate(branches)) => branches.iter().map(first_branches).sum(),
        _ => 1,
    }
}

impl Built {
    fn run_as_it_is(part: PartId, dfa: Option<Dfa>) -> Self {
        Self { machine: Machine { base: part, runner: part }, dfa }
    }
}

impl<'a> Builder<'a> {
    pub fn attempt_spec(&self) -> Spec<'a> {
        let order =
            if self.options.kind() == MatchKind::First { Order::Preferred } else { Order::Any };
        Spec { purpose: Purpose::Attempt, roots: self.roots, form: self.form(), order }
    }

    pub(super) fn attempt(&mut self, prefilter: Option<&Prefilter>) -> Built {
        let (spec, counting) = (self.attempt_spec(), self.counting_attempt(prefilter));
        let dfa = self.explore_attempt(counting.is_ok());
        match self.consider("DFA made ahead of time", dfa) {
            Some(dfa) if dfa.labels.len() <= MAX_STATES && self.has(Engine::FullTable) => {
                return self.add(spec, Some(dfa));
            }
            Some(dfa) => match self.consider("sparse table", self.sparse_table(&dfa)) {
                Some(table) => {
                    self.reason("The DFA has too many states for a full table, so only live transitions are stored.");
                    return Built::run_as_it_is(self.parts.add_for(spec.purpose, table), Some(dfa));
                }
                None if dfa.labels.len() <= MAX_STATES => return self.add(spec, Some(dfa)),
                None => {}
            },
            None => {}
        }
        if let Some(mut counting) = self.consider("counting engine", counting) {
            self.reason(
                "The DFA is over the budget, so the counting engine runs the pattern: \
                 each counted class is one instruction.",
            );
            counting.dfa.with = self.add_spare(spec);
            if counting.dfa.with.is_some() {
                self.reason(
                    "With `std`, a lazy DFA finds the spans, and leaves it only the groups.",
                );
            }
            return Built::run_as_it_is(self.add_counting(spec.purpose, counting), None);
        }
        self.reason("The DFA is over the budget, so its states are built while searching.");
        self.advise(
            "To explore it ahead of time, raise `max_states`, lower its counts, \
             or make a gap such as `.*` exclude what follows it.",
        );
        self.add(spec, None)
    }

    /// Declines if the counting engine would not give the pattern's very matches.
    pub(super) fn can_count(&self) -> Ruling<()> {
        decline_if(
            self.options.kind() != MatchKind::First,
            "it knows only the match kind `first`",
        )?;
        decline_if(self.any(Node::is_boolean), "the pattern has `&` or `~`")?;
        decline_if(self.any(Node::is_empty_loop), "the body of a loop can be empty")
    }

    fn counting_attempt(&self, prefilter: Option<&Prefilter>) -> Ruling<Nfa> {
        self.can_count()?;
        decline_if(self.options.max_states.is_some(), "`max_states` asks for a DFA")?;
        let shuns_heap = self.options.fallback == Fallback::Deny || self.is_small();
        if !shuns_heap && self.has(Engine::AttemptDfa) {
            decline_if(!self.any(is_large_count), "the pattern has no large count")?;
            let runs_rarely = self.is_tied_to(Assertion::Start)
                || prefilter.is_some_and(|prefilter| prefilter.cost < COUNTING_PREFILTER_COST);
            decline_if(!runs_rarely, "it would run at too many positions")?;
        }
        self.counting(!self.is_small()).ok_or("the program would be too large")
    }

    fn explore_attempt(&self, can_count: bool) -> Ruling<Dfa> {
        // The backtracker would try each branch in turn, so a DFA is worth a longer exploration.
        let is_choice = self.roots.iter().any(|root| first_branches(root) > MANY_BRANCHES);
        let suits_counting = self.is_small() || (self.any(is_large_count) && !is_choice);
        if can_count {
            self.needs(Engine::AttemptDfa)?;
        }
        let need =
            if can_count && suits_counting { Need::Replaceable } else { Need::EssentialAtAnySize };
        self.explore(self.attempt_spec(), need).ok_or("it is over the budget")
    }
}
