//! What the strategies ask of an engine.

use super::{Goal, Scratch, UNSET};

/// The outcome of running an automaton from one position.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// The far end of the match, or [`UNSET`].
    pub end: usize,
    /// Which member of a set matched.
    pub member: usize,
    /// How far the automaton read.
    pub reached: usize,
}

impl Run {
    /// No match, after reading as far as `reached`.
    #[inline]
    pub const fn failed(reached: usize) -> Self {
        Self { end: UNSET, member: 0, reached }
    }

    /// Whether there is a match.
    #[inline]
    pub const fn matched(&self) -> bool {
        self.end != UNSET
    }
}

/// Reads a haystack in one direction. It always sees all of it, so assertions keep their context.
pub trait Automaton<U>: Sync {
    /// Runs from `from` until the match that `goal` asks for is known.
    ///
    /// A backward automaton reports nothing before `to`. A forward one that looks for a match
    /// anywhere may give up at a position past `to` where no match is in progress.
    fn run(&self, text: &[U], from: usize, to: usize, goal: Goal, scratch: &mut Scratch) -> Run;
}

/// Finds the leftmost match in one pass, however many starts have to be considered.
pub trait Sweep<U>: Sync {
    /// Runs like a forward [`Automaton`], and for `Goal::Span` also says where the match starts.
    fn sweep(
        &self,
        text: &[U],
        from: usize,
        to: usize,
        goal: Goal,
        scratch: &mut Scratch,
    ) -> (usize, Run);
}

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
