//! The classic search by DFA: forward to the end of a match, then backward to its start.

use super::{Automaton, Goal, Run, Scratch, Sweep, UNSET};

/// A forward automaton finds the end; the start is worked out from there.
pub struct TwoPass<'a, U> {
    /// Finds the end of the leftmost match. Without it, a match can end only where the text does.
    pub forward: Option<&'a dyn Automaton<U>>,
    /// Finds the leftmost start for that end. Without it, the start is taken to be `length` before.
    pub reverse: Option<&'a dyn Automaton<U>>,
    /// The length of the longest match, in code units, if there is no `reverse`.
    pub length: usize,
}

impl<U> Sweep<U> for TwoPass<'_, U> {
    #[inline]
    fn sweep(
        &self,
        text: &[U],
        from: usize,
        to: usize,
        goal: Goal,
        scratch: &mut Scratch,
    ) -> (usize, Run) {
        let run = match self.forward {
            Some(forward) => forward.run(text, from, to, goal, scratch),
            None => Run::ending_at(text.len()),
        };
        if self.forward.is_some() && !(run.matched() && goal == Goal::Span) {
            return (from, run);
        }
        let start = match self.reverse {
            Some(reverse) => reverse.run(text, run.end, from, goal, scratch).end,
            None => run.end.saturating_sub(self.length),
        };
        (start, if start == UNSET { Run::failed(run.reached) } else { run })
    }
}
