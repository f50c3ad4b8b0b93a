//! The least code that searches anywhere, for patterns that need nothing more to stay linear.

use super::{Automaton, Cursor, Found, Goal, Run, Scratch, Search, Sweep};
use crate::unit::Unit;

/// Finds the first match from a position, and keeps nothing from one match to the next.
pub trait Finder<U>: Sync {
    /// Where the match starts, and the run that found it.
    fn first(&self, text: &[U], from: usize, goal: Goal, scratch: &mut Scratch) -> (usize, Run);
}

/// An attempt at each position, for an automaton that never reads far without a match.
pub struct Attempts<'a, U>(pub &'a dyn Automaton<U>);

/// One sweep for each match, for an automaton that never reads far past one.
pub struct Sweeps<'a, U>(pub &'a dyn Sweep<U>);

/// Searches by [`Attempts`] or [`Sweeps`]. With `CHARS`, the automata must not start inside a
/// character.
pub struct Small<F, const CHARS: bool>(pub F);

impl<U: Unit, const CHARS: bool> Finder<U> for Small<Attempts<'_, U>, CHARS> {
    #[inline(never)]
    fn first(&self, text: &[U], mut at: usize, goal: Goal, scratch: &mut Scratch) -> (usize, Run) {
        let (mut start, mut best) = (at, Run::failed(at));
        // A match that starts inside the leftmost one may end sooner.
        while at <= text.len() && at < best.end && (goal == Goal::Shortest || !best.matched()) {
            if !CHARS || U::next_boundary(text, at) == at {
                let run = self.0.0.run(text, at, usize::MAX, goal, scratch);
                if run.end < best.end {
                    (start, best) = (at, run);
                }
            }
            at += 1;
        }
        (start, best)
    }
}

impl<U: Unit, const CHARS: bool> Finder<U> for Small<Sweeps<'_, U>, CHARS> {
    fn first(&self, text: &[U], at: usize, goal: Goal, scratch: &mut Scratch) -> (usize, Run) {
        self.0.0.sweep(
            text,
            if CHARS { U::next_boundary(text, at) } else { at },
            usize::MAX,
            goal,
            scratch,
        )
    }
}

impl<U: Unit, F: Sync, const CHARS: bool> Search<U> for Small<F, CHARS>
where
    Self: Finder<U>,
{
    #[inline]
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        while let (Some(slot), true) = (out.first_mut(), cursor.at <= text.len()) {
            let (start, run) = self.first(text, cursor.at, cursor.goal, &mut cursor.scratch);
            cursor.count_steps(cursor.at, run.reached);
            if !run.matched() || run.end < start {
                break;
            }
            *slot = Found { start, end: run.end, pattern: run.member };
            if cursor.pass(start, run.end) {
                return 1;
            }
        }
        0
    }

    #[inline]
    fn find(&self, text: &[U], from: usize, goal: Goal) -> Option<Found> {
        let (start, run) = self.first(text, from, goal, &mut Scratch::default());
        run.matched().then_some(Found { start, end: run.end, pattern: run.member })
    }
}
