//! The classic search by DFA: forward to the end of a match, then backward to its start.

use super::{Automaton, Goal, Run, Scratch, Sweep};

/// A forward automaton finds the end; the start is worked out from there.
pub struct TwoPass<'a, U> {
    /// Finds the end of the leftmost match.
    pub forward: &'a dyn Automaton<U>,
    /// Finds the leftmost start for that end. Without it, the start is taken to be `length` before.
    pub reverse: Option<&'a dyn Automaton<U>>,
    /// The length of the longest match, in code units, if there is no `reverse`.
    pub length: usize,
}

impl<U> Sweep<U> for TwoPass<'_, U> {
    fn sweep(
        &self,
        text: &[U],
        from: usize,
        to: usize,
        goal: Goal,
        scratch: &mut Scratch,
    ) -> (usize, Run) {
        let run = self.forward.run(text, from, to, goal, scratch);
        let start = match self.reverse {
            _ if !run.matched() || goal != Goal::Span => from,
            Some(reverse) => reverse.run(text, run.end, from, goal, scratch).end,
            None => run.end.saturating_sub(self.length),
        };
        (start, run)
    }
}
