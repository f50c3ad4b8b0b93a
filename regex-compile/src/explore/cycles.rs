//! How far an automaton can read in vain.

use super::{DEAD, Dfa};

impl Dfa {
    /// Whether a run can read any distance without matching, from the start or only after a match.
    pub fn can_wander(&self, after_match: bool) -> bool {
        let is_matched = |state: u32| self.labels[state as usize].matched.is_some();
        let mut pending: Vec<u32> = if after_match {
            self.states().filter(|&state| is_matched(state)).collect()
        } else {
            self.states().collect()
        };
        let mut reached = vec![false; self.labels.len()];
        pending.iter().for_each(|&state| reached[state as usize] = true);
        // Count the transitions into each unmatched state from others, then peel off the states
        // that have none. What cannot be peeled lies on or after a cycle.
        let mut entries = vec![0_usize; self.labels.len()];
        while let Some(state) = pending.pop() {
            let counts = !is_matched(state);
            self.for_each_target(state, |target| {
                entries[target as usize] += usize::from(counts && !is_matched(target));
                if !std::mem::replace(&mut reached[target as usize], true) {
                    pending.push(target);
                }
            });
        }
        pending.extend(self.states().filter(|&state| {
            reached[state as usize] && !is_matched(state) && entries[state as usize] == 0
        }));
        while let Some(state) = pending.pop() {
            self.for_each_target(state, |target| {
                if !is_matched(target) {
                    entries[target as usize] -= 1;
                    pending.extend((entries[target as usize] == 0).then_some(target));
                }
            });
        }
        entries.iter().any(|&entries| entries > 0)
    }

    /// Visits the live targets of `state`, each run of equal ones once.
    fn for_each_target(&self, state: u32, mut visit: impl FnMut(u32)) {
        let (row, mut last, mut column) = (self.row(state), DEAD, 0);
        while column < row.len() {
            if row[column] != DEAD && row[column] != last {
                last = row[column];
                visit(last);
            }
            column += 1;
        }
    }
}
