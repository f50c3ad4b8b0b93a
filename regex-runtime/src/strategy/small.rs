//! The least code that searches anywhere, for patterns that need nothing more to stay linear.
//!
//! With `CHARS`, the automata read whole characters, and so must not start inside one.

use super::{Cursor, Search};
use crate::engine::{Automaton, Found, Goal, Run, Scratch, Span, Sweep};
use crate::text::Unit;

/// Finds the first match from a position, and keeps nothing from one match to the next.
trait Finder<U>: Sync {
    /// Where the match starts, and the run that found it.
    fn first(&self, text: &[U], from: usize, goal: Goal, scratch: &mut Scratch) -> (usize, Run);
}

/// An attempt at each position.
pub struct Attempts<'a, U, const CHARS: bool> {
    /// It never reads far without a match.
    pub attempt: &'a dyn Automaton<U>,
}

/// One sweep for each match.
pub struct Sweeps<'a, U, const CHARS: bool> {
    /// It never reads far past a match.
    pub sweep: &'a dyn Sweep<U>,
}

impl<U: Unit, const CHARS: bool> Finder<U> for Attempts<'_, U, CHARS> {
    #[inline(never)]
    fn first(&self, text: &[U], mut at: usize, goal: Goal, scratch: &mut Scratch) -> (usize, Run) {
        let (mut start, mut best) = (at, Run::failed(at));
        // A match that starts inside the leftmost one may end sooner.
        while at <= text.len() && at < best.end && (goal == Goal::Shortest || !best.matched()) {
            if !CHARS || U::next_boundary(text, at) == at {
                let run = self.attempt.run(text, at, usize::MAX, goal, scratch);
                if run.end < best.end {
                    (start, best) = (at, run);
                }
            }
            at += 1;
        }
        (start, best)
    }
}

impl<U: Unit, const CHARS: bool> Finder<U> for Sweeps<'_, U, CHARS> {
    fn first(&self, text: &[U], at: usize, goal: Goal, scratch: &mut Scratch) -> (usize, Run) {
        let at = if CHARS { U::next_boundary(text, at) } else { at };
        self.sweep.sweep(text, at, usize::MAX, goal, scratch)
    }
}

macro_rules! search_by_finder {
    ($finder:ident) => {
        impl<U: Unit, const CHARS: bool> Search<U> for $finder<'_, U, CHARS> {
            #[inline]
            fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
                while let (Some(slot), true) = (out.first_mut(), cursor.at <= text.len()) {
                    let (start, run) =
                        self.first(text, cursor.at, cursor.goal, &mut cursor.scratch);
                    let Some(found) = run.found_from(start) else { break };
                    *slot = found;
                    if cursor.pass(start, run.end) {
                        return 1;
                    }
                }
                0
            }

            #[inline]
            fn find(&self, text: &[U], from: usize, goal: Goal, member: &mut usize) -> Span {
                let (start, run) = self.first(text, from, goal, &mut Scratch::default());
                Span::of(run.found_from(start), member)
            }

            #[inline]
            fn is_match(&self, text: &[U], from: usize) -> bool {
                self.first(text, from, Goal::Any, &mut Scratch::default()).1.matched()
            }
        }
    };
}

search_by_finder!(Attempts);
search_by_finder!(Sweeps);
