//! The general strategy: attempts at likely starts, and two ways out when they are wasteful.

use super::{Automaton, Cursor, Found, Goal, Run, Search, Stepper, Sweep};
use crate::scan::Prefilter;
use crate::unit::Unit;

/// How far past a match a batch looks for another.
const HORIZON: usize = 2048;
/// The fixed cost of an attempt or a window, in steps of a DFA.
const OVERHEAD: usize = 6;
/// How many steps failed attempts may cost beyond those that a sweep would have taken.
const SLACK: usize = 256;
/// How many steps of credit a quiet stretch of text can earn for later attempts.
const CREDIT: usize = 4096;
/// How far a sweep goes before the prefilter gets another chance.
const STRETCH: usize = 16 << 10;
/// The most starts of a window that are worth attempting one by one.
const WIDE_WINDOW: usize = 3;
/// How far any run may read in vain without being held to account.
const FREE_OVERRUN: usize = 64;
/// Beyond that, how many units read in vain each unit of progress pays for.
const OVERRUN_RATE: usize = 4;

/// Searches for a pattern that can match anywhere.
pub struct Searcher<'a, U> {
    /// Skips text where no match starts.
    pub prefilter: Option<&'a dyn Prefilter<U>>,
    /// Matches from one position. Without it, every search is a sweep or is careful.
    pub attempt: Option<&'a dyn Automaton<U>>,
    /// Takes over while attempts fail densely.
    pub sweep: Option<&'a dyn Sweep<U>>,
    /// A sweep is `1 << sweep_cost` times slower than a DFA.
    pub sweep_cost: u8,
    /// The twin of `attempt` that takes over while runs read far in vain, if they can.
    pub careful: Option<&'a dyn Stepper<U>>,
    /// What a sweep's match means.
    pub swept: Swept,
    /// Whether the automata read whole characters, and so must not start inside one.
    pub reads_chars: bool,
}

/// What a sweep's match means, which is where the match kinds differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Swept {
    /// It is the match.
    Match,
    /// It has the leftmost start, and an attempt from there finds the end.
    Start,
    /// As `Start`, and no other way finds the right start.
    OnlyStart,
}

impl<U: Unit> Search<U> for Searcher<'_, U> {
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        let (mut filled, mut limit) = (0, text.len() + 1);
        while let Some(slot) = out.get_mut(filled) {
            let Some(found) = self.next(text, cursor, limit) else { break };
            if cursor.pass(found) {
                *slot = found;
                filled += 1;
                limit = found.end.saturating_add(HORIZON).min(text.len()) + 1;
            }
        }
        filled
    }
}

impl<U: Unit> Searcher<'_, U> {
    /// The next match. If `limit` is inside the haystack, the search may give up there.
    #[inline(always)]
    fn next(&self, text: &[U], cursor: &mut Cursor, limit: usize) -> Option<Found> {
        let only_sweeps = self.swept == Swept::OnlyStart
            || cursor.goal == Goal::Shortest
            || self.attempt.is_none()
            || (cursor.goal == Goal::Any && self.prefilter.is_none());
        loop {
            if self.reads_chars {
                cursor.at = U::next_boundary(text, cursor.at);
            }
            let at = cursor.at;
            if at >= limit {
                return None;
            }
            let sweep = self.sweep.filter(|_| only_sweeps || !self.is_careful(cursor));
            let mut backed_off = sweep.is_some() && at < cursor.sweep_until;
            if let Some(prefilter) =
                self.prefilter.filter(|_| !backed_off && at >= cursor.window_end)
            {
                let window = prefilter.next_window(text, at, limit, &mut cursor.hits)?;
                (cursor.at, cursor.window_end) = (window.start.min(window.end), window.end);
                if self.reads_chars {
                    cursor.at = U::next_boundary(text, cursor.at);
                }
                if cursor.at >= window.end {
                    if sweep.is_some() {
                        self.backs_off(cursor, window.hit);
                    }
                    continue;
                }
            } else if sweep.is_some()
                && self.sweep_cost == 0
                && at + WIDE_WINDOW < cursor.window_end
            {
                // The likeliest start has failed, and one pass settles the rest.
                backed_off = true;
            }
            let found = match sweep {
                Some(sweep) if backed_off || only_sweeps => self.sweep(sweep, text, cursor, limit),
                _ => self.try_here(text, cursor, sweep.is_some()),
            };
            if found.is_some() {
                return found;
            }
        }
    }

    /// Attempts a match at the cursor, and moves on if there is none.
    #[inline(always)]
    fn try_here(&self, text: &[U], cursor: &mut Cursor, can_sweep: bool) -> Option<Found> {
        let start = cursor.at;
        let run = self.attempt(text, (start, usize::MAX), cursor);
        if run.matched() {
            self.charge_overrun(cursor, run.end, run.reached);
            let found = Found { start, end: run.end, pattern: run.member };
            return Some(if cursor.goal == Goal::Shortest {
                self.shorten(text, found, cursor)
            } else {
                found
            });
        }
        if !can_sweep {
            self.charge_overrun(cursor, start, run.reached);
        } else if self.backs_off(cursor, run.reached) {
            // The sweep starts here again, so it accounts for what this attempt read.
            return None;
        }
        cursor.at = start + 1;
        None
    }

    #[inline(always)]
    fn attempt(&self, text: &[U], (start, limit): (usize, usize), cursor: &mut Cursor) -> Run {
        let run = match (self.careful, self.attempt) {
            (Some(careful), _) if self.is_careful(cursor) => {
                let threads = cursor.threads.get_or_insert_default();
                careful.run_careful(text, (start, limit), cursor.goal, threads, &mut cursor.scratch)
            }
            (_, Some(attempt)) => {
                attempt.run(text, start, usize::MAX, cursor.goal, &mut cursor.scratch)
            }
            (_, None) => Run::failed(start),
        };
        cursor.count_steps(start, run.reached);
        run
    }

    fn sweep(
        &self,
        sweep: &dyn Sweep<U>,
        text: &[U],
        cursor: &mut Cursor,
        limit: usize,
    ) -> Option<Found> {
        let from = cursor.at;
        let to = if self.prefilter.is_some() {
            cursor.sweep_until.max(cursor.window_end).min(limit)
        } else {
            limit
        };
        let (start, mut run) = sweep.sweep(text, from, to, cursor.goal, &mut cursor.scratch);
        cursor.count_steps(from, run.reached);
        if !run.matched() {
            if from >= cursor.sweep_until {
                self.backs_off(cursor, run.reached);
            }
            cursor.at = if run.reached < text.len() && run.reached >= to {
                run.reached.max(from + 1)
            } else {
                text.len() + 1
            };
            return None;
        }
        self.charge_overrun(cursor, run.end, run.reached);
        if self.prefilter.is_none() {
            // Where one match ends the next often starts, and an attempt needs no second pass.
            cursor.sweep_until = 0;
        }
        if self.swept != Swept::Match && cursor.goal == Goal::Span {
            run = self.attempt(text, (start, usize::MAX), cursor);
            self.charge_overrun(cursor, run.end, run.reached);
        }
        if !run.matched() || run.end < start {
            // Only tables that contradict each other get here.
            cursor.at = usize::MAX;
            return None;
        }
        Some(Found { start, end: run.end, pattern: run.member })
    }

    /// Looks inside the leftmost match for one that ends sooner.
    #[cold]
    fn shorten(&self, text: &[U], mut found: Found, cursor: &mut Cursor) -> Found {
        loop {
            cursor.at = if self.reads_chars {
                U::next_boundary(text, cursor.at + 1)
            } else {
                cursor.at + 1
            };
            if cursor.at >= found.end {
                return found;
            }
            let run = self.attempt(text, (cursor.at, found.end), cursor);
            self.charge_overrun(cursor, cursor.at, run.reached);
            found.end = found.end.min(run.end);
        }
    }

    /// Charges a failure from the cursor to `reached`, and says whether to sweep for a while.
    #[inline]
    fn backs_off(&self, cursor: &mut Cursor, reached: usize) -> bool {
        let cost =
            (reached.saturating_sub(cursor.at) + 2 * OVERHEAD).wrapping_shr(self.sweep_cost.into());
        cursor.spent = cursor.spent.max(cursor.at.saturating_sub(CREDIT)).saturating_add(cost);
        let hopeless = self.prefilter.is_none() && self.sweep_cost == 0;
        if cursor.spent <= cursor.at.saturating_add(SLACK) && !hopeless {
            return false;
        }
        cursor.sweep_until = if hopeless { usize::MAX } else { cursor.at.saturating_add(STRETCH) };
        cursor.spent = 0;
        true
    }

    /// Charges for the text between `useful` and `reached`, which will be read again.
    #[inline]
    fn charge_overrun(&self, cursor: &mut Cursor, useful: usize, reached: usize) {
        let excess = reached.saturating_sub(useful).saturating_sub(FREE_OVERRUN);
        if excess > 0 && !self.is_careful(cursor) {
            cursor.careful_until =
                cursor.careful_until.max(cursor.at).saturating_add(excess / OVERRUN_RATE);
        }
    }

    #[inline]
    fn is_careful(&self, cursor: &Cursor) -> bool {
        self.careful.is_some()
            && (cursor.careful_until.saturating_sub(cursor.at) > SLACK || self.attempt.is_none())
    }
}
