//! Members of a longest-match automaton that still stop at their leftmost-first match.

use regex_core::term::{Term, TermId};

use crate::lower::Lowered;

impl Lowered {
    /// The same members, of which those in `firsts` match only as they would alone, under Perl's
    /// order of preference.
    pub fn with_first_matches(mut self, firsts: &[u32]) -> Self {
        let mut branches =
            vec![self.with_ends(&|member| (!firsts.contains(&member)).then_some(member))];
        for &first in firsts {
            // An operand shares no thread with the term around it, so it has an end of its own.
            let alone = self.with_ends(&|member| (member == first).then_some(u32::MAX));
            let [operand, end] =
                [Term::First(alone), Term::Accept(first)].map(|term| self.algebra.make(term));
            branches.push(self.algebra.concat(operand, end));
        }
        Self { root: self.algebra.alternate(&branches), ..self }
    }

    /// The root, with each member's end renumbered. A member that is given no number is left out.
    fn with_ends(&mut self, number: &dyn Fn(u32) -> Option<u32>) -> TermId {
        let mut made = Vec::new();
        for id in 0..=self.root.0 {
            let new = |part: TermId| made[part.0 as usize];
            let term = match self.algebra.term(TermId(id)) {
                Term::Accept(member) => number(member).map_or(Term::Nothing, Term::Accept),
                Term::Concat(first, second) => Term::Concat(new(first), new(second)),
                Term::Alternate(first, second) => Term::Alternate(new(first), new(second)),
                other => other,
            };
            made.push(self.algebra.make(term));
        }
        made[self.root.0 as usize]
    }
}
