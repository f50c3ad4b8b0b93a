//! Sharing the first minterms of branches, so that a list of words becomes a trie.

use regex_core::term::{SetId, Term, TermId};

use super::Lowering;

/// How many minterms deep branches are shared, which bounds the recursion.
const MAX_DEPTH: usize = 48;

impl Lowering<'_> {
    /// Any of `branches`, the earlier ones preferred.
    pub(super) fn alternation(&mut self, branches: &[TermId]) -> TermId {
        self.factor(branches, 0)
    }

    /// Branches that start with disjoint sets never match at the same place, so their order does
    /// not matter. Within a run of branches whose first sets are equal or disjoint, those that
    /// are equal can therefore be brought together.
    fn factor(&mut self, branches: &[TermId], depth: usize) -> TermId {
        if branches.len() < 2 || depth == MAX_DEPTH {
            return self.algebra.alternate(branches);
        }
        let mut factored = Vec::new();
        let mut run: Vec<(TermId, SetId, Vec<TermId>)> = Vec::new();
        for &branch in branches {
            let (head, rest) = self.algebra.split(branch);
            let Term::Set(set) = self.algebra.term(head) else {
                self.end_run(&mut run, &mut factored, depth);
                factored.push(branch);
                continue;
            };
            if let Some(group) = run.iter_mut().find(|group| group.1 == set) {
                group.2.push(rest);
                continue;
            }
            if run.iter().any(|group| self.overlap(group.1, set)) {
                self.end_run(&mut run, &mut factored, depth);
            }
            run.push((head, set, vec![rest]));
        }
        self.end_run(&mut run, &mut factored, depth);
        self.algebra.alternate(&factored)
    }

    fn end_run(
        &mut self,
        run: &mut Vec<(TermId, SetId, Vec<TermId>)>,
        factored: &mut Vec<TermId>,
        depth: usize,
    ) {
        for (head, _, rests) in run.drain(..) {
            let rest = self.factor(&rests, depth + 1);
            factored.push(self.algebra.concat(head, rest));
        }
    }

    fn overlap(&self, first: SetId, second: SetId) -> bool {
        let sets = self.algebra.sets();
        self.sets
            .get(second.0)
            .iter()
            .any(|&minterm| sets.contains(first.0 as usize, minterm as usize))
    }
}
