//! The automaton that only says whether there is a match, and says so as soon as that is certain.

use super::minimise::Incoming;
use super::{DEAD, Dfa, Label};

/// The state in which every continuation has a match.
const CERTAIN: u32 = 1;

impl Dfa {
    /// That of an automaton which asks no condition, run from the start of the haystack.
    pub fn verdicts(&self) -> Self {
        let is_matched = |state: u32| self.labels[state as usize].matched.is_some();
        let edge = self.columns - 1;
        // A state is in doubt if some text leads from it to the end with no match on the way.
        let fails_at_end = |state: u32| !is_matched(state) && !is_matched(self.row(state)[edge]);
        let mut is_in_doubt = Vec::from_iter(self.states().map(fails_at_end));
        let mut pending = Vec::from_iter(self.states().filter(|&state| fails_at_end(state)));
        // Transitions to the dead state are not among the incoming ones.
        for state in self.states().filter(|&state| !is_matched(state) && !fails_at_end(state)) {
            if self.row(state).contains(&DEAD) {
                is_in_doubt[state as usize] = true;
                pending.push(state);
            }
        }
        let incoming = Incoming::new(self);
        while let Some(state) = pending.pop() {
            incoming.for_each(state, |cell| {
                let source = cell / self.columns;
                if cell % self.columns != edge && !is_matched(source as u32) && !is_in_doubt[source]
                {
                    is_in_doubt[source] = true;
                    pending.push(source as u32);
                }
            });
        }

        // The states in doubt that the start leads to, each with its new number.
        let (mut numbers, mut order) = (vec![DEAD; self.labels.len()], Vec::new());
        let mut number = |state: u32, order: &mut Vec<u32>| {
            if state != DEAD && !is_in_doubt[state as usize] {
                return CERTAIN;
            }
            if state != DEAD && numbers[state as usize] == DEAD {
                order.push(state);
                numbers[state as usize] = CERTAIN + order.len() as u32;
            }
            numbers[state as usize]
        };
        let starts = vec![number(*self.starts.get(edge).unwrap_or(&self.starts[0]), &mut order)];
        let mut targets = vec![DEAD; 2 * self.columns];
        while let Some(&state) = order.get(targets.len() / self.columns - 2) {
            let row = self.row(state);
            row[..edge].iter().for_each(|&target| targets.push(number(target, &mut order)));
            targets.push(if is_matched(row[edge]) { CERTAIN } else { DEAD });
        }
        let mut labels = vec![Label::default(); order.len() + 2];
        labels[CERTAIN as usize].matched = Some(0);
        Self { columns: self.columns, labels, targets, actions: Vec::new(), starts }.minimised()
    }
}
