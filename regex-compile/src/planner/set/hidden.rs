//! The members that `find` can never report, and which member wins in their place.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::explore::Dfa;
use crate::parts::Hidden;
use crate::planner::Builder;
use crate::planner::budget::Need;
use crate::planner::builder::Spec;

/// How many hidden members are traced to another. Each takes an exploration.
const MAX_TRACED: usize = 200;

impl Builder<'_> {
    /// The automaton of one member alone.
    pub(in crate::planner) fn explore_member(&self, member: usize) -> Option<Dfa> {
        self.explore(
            Spec { roots: &self.roots[member..=member], ..self.attempt_spec() },
            Need::Essential,
        )
    }

    /// The members that no state of the joint automaton reports.
    pub(in crate::planner) fn hidden_in(&self, joint: &Dfa) -> Vec<Hidden> {
        let mut is_reported = vec![false; self.roots.len()];
        for member in joint.labels.iter().filter_map(|label| label.matched) {
            is_reported[member as usize] = true;
        }
        let mut hidden = Vec::new();
        for member in (0..self.roots.len()).filter(|&member| !is_reported[member]) {
            let own = (hidden.len() < MAX_TRACED).then(|| self.explore_member(member));
            hidden.push(Hidden { member, by: own.flatten().and_then(|own| winner(&own, joint)) });
        }
        hidden
    }
}

/// The members that repeat an earlier one.
pub fn repeated(patterns: &[&str]) -> Vec<Hidden> {
    let (mut firsts, mut hidden) = (BTreeMap::new(), Vec::new());
    for (member, pattern) in patterns.iter().enumerate() {
        let first = *firsts.entry(pattern).or_insert(member);
        hidden.extend((first != member).then_some(Hidden { member, by: Some(first) }));
    }
    hidden
}

/// The member that `joint` reports in a shortest text that `own` matches to its end.
fn winner(own: &Dfa, joint: &Dfa) -> Option<usize> {
    let start = (*own.starts.last()?, *joint.starts.last()?);
    let (mut seen, mut pending) = (BTreeSet::from([start]), VecDeque::from([(start, None)]));
    let matched = |dfa: &Dfa, state: u32| dfa.labels[state as usize].matched;
    let asks = |dfa: &Dfa, state: u32| dfa.labels[state as usize].question.is_some();
    while let Some(((alone, together), reported)) = pending.pop_front() {
        if asks(own, alone) || asks(joint, together) {
            continue;
        }
        let mut targets = own.row(alone).iter().zip(joint.row(together));
        let (&alone_at_edge, &together_at_edge) = targets.next_back()?;
        if matched(own, alone_at_edge).is_some() {
            return matched(joint, together_at_edge).or(reported).map(|member| member as usize);
        }
        for (&alone, &together) in targets {
            if !own.is_over(alone) && seen.insert((alone, together)) {
                pending.push_back(((alone, together), matched(joint, together).or(reported)));
            }
        }
    }
    None
}
