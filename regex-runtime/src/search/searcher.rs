//! The general strategy: attempts at likely starts, and two ways out when they are wasteful.

use super::program::first;
use super::{Automaton, Cursor, Found, Goal, Run, Scratch, Search, Stepper, Sweep, UNSET};
use crate::scan::{Prefilter, Window};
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
const SWEEP_LENGTH: usize = 16 << 10;
/// The most starts of a window that are worth attempting one by one.
const WIDE_WINDOW: usize = 6;
/// How far any run may read in vain without being held to account.
const FREE_OVERRUN: usize = 64;
/// Beyond that, how many units read in vain each unit of progress pays for.
const OVERRUN_RATE: usize = 4;

/// Searches for a pattern that can match anywhere.
pub struct Searcher<'a, U, P> {
    /// Skips text where no match starts.
    pub prefilter: P,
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
    /// The length of the shortest match.
    pub min_len: u32,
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
    /// The match is near its end, no earlier than its start. That saves a reverse automaton.
    Near,
}

impl<U: Unit, P: Prefilter<U>> Search<U> for Searcher<'_, U, P> {
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        let only_sweeps = self.attempt.is_none()
            || self.swept == Swept::OnlyStart
            || cursor.goal == Goal::Shortest
            || (cursor.goal == Goal::Any && !P::NARROWS);
        let attempt = self.attempt.filter(|_| !only_sweeps);
        let (mut filled, mut limit) = (0, text.len() + 1);
        while filled < out.len() && cursor.at < limit && self.has_room(text, cursor.at) {
            let is_careful = self.is_careful(cursor);
            let backed_off = cursor.at < cursor.sweep_until && (attempt.is_none() || !is_careful);
            let attempt = attempt.filter(|_| !is_careful);
            let (taken, goes_on) = if cursor.at >= cursor.window_end && !backed_off {
                self.attempt_windows(attempt, text, cursor, limit, &mut out[filled..])
            } else {
                (self.take_one_step(only_sweeps, text, cursor, limit, &mut out[filled]), true)
            };
            filled += taken;
            if !goes_on {
                break;
            }
            if taken > 0 {
                limit = cursor.at.saturating_add(HORIZON).min(text.len()) + 1;
            }
        }
        filled
    }

    #[inline]
    fn find(&self, text: &[U], start: usize, goal: Goal) -> Option<Found> {
        // Most short haystacks hold no hit, and that is known before a search has been set up.
        if !self.has_room(text, start) || self.prefilter.rules_out(text, start) {
            None
        } else {
            self.find_in_earnest(text, start, goal)
        }
    }
}

impl<U: Unit, P: Prefilter<U>> Searcher<'_, U, P> {
    #[inline(always)]
    fn has_room(&self, text: &[U], start: usize) -> bool {
        usize::try_from(self.min_len)
            .is_ok_and(|min_len| min_len <= text.len().saturating_sub(start))
    }

    #[inline(never)]
    fn find_in_earnest(&self, text: &[U], start: usize, goal: Goal) -> Option<Found> {
        // Where one sweep settles it, even a cursor is needless.
        if let (Some(sweep), Goal::Any, 0, false) =
            (self.sweep, goal, self.sweep_cost, self.prefilter.is_worth(text.len()))
        {
            let start = if self.reads_chars { U::next_boundary(text, start) } else { start };
            return sweep
                .sweep(text, start, usize::MAX, goal, &mut Scratch::default())
                .1
                .matched()
                .then(Found::default);
        }
        first(self, text, start, goal)
    }

    /// The usual case, in a loop of its own: each window's first start settles it, cheaply.
    ///
    /// It gives the number of matches, and `false` if the prefilter has no hit before the limit.
    #[inline(always)]
    fn attempt_windows(
        &self,
        attempt: Option<&dyn Automaton<U>>,
        text: &[U],
        cursor: &mut Cursor,
        mut limit: usize,
        out: &mut [Found],
    ) -> (usize, bool) {
        let mut filled = 0;
        loop {
            if attempt.is_some() {
                filled += self.prefilter.take_spans(
                    text,
                    cursor,
                    out.get_mut(filled..).unwrap_or_default(),
                );
            }
            if filled > 0 {
                limit = cursor.at.saturating_add(HORIZON).min(text.len()) + 1;
            }
            let Some(slot) = out.get_mut(filled).filter(|_| cursor.at < limit) else {
                return (filled, true);
            };
            let Some(window) = self.prefilter.next_window(
                text,
                cursor.at,
                limit,
                cursor.hits.get_or_insert_default(),
            ) else {
                return (filled, false);
            };
            let start = window.start;
            let is_awkward = start >= window.end
                || (self.reads_chars && text.get(start).is_some_and(|unit| unit.is_trailing()));
            let Some(attempt) = attempt.filter(|_| !is_awkward) else {
                self.enter(window, cursor);
                return (filled, true);
            };
            let run = attempt.run(text, start, usize::MAX, cursor.goal, &mut cursor.scratch);
            (cursor.at, cursor.window_end) = (start, window.end);
            cursor.count_steps(start, run.reached);
            if run.matched() && run.end >= window.end && run.reached <= run.end + FREE_OVERRUN {
                (slot.start, slot.end, slot.pattern) = (start, run.end, run.member);
                cursor.pass_to(run.end);
                filled += 1;
            } else if run.matched() {
                return (filled + self.report(start, &run, cursor, slot), true);
            } else if !self.fail(run.reached, self.sweep.is_some(), cursor)
                || cursor.at < window.end
            {
                return (filled, true);
            }
        }
    }

    /// One attempt or sweep, whatever state the search is in. It gives the number of matches.
    #[inline(never)]
    fn take_one_step(
        &self,
        only_sweeps: bool,
        text: &[U],
        cursor: &mut Cursor,
        limit: usize,
        slot: &mut Found,
    ) -> usize {
        if self.reads_chars {
            cursor.at = U::next_boundary(text, cursor.at);
        }
        let at = cursor.at;
        let sweep = self
            .sweep
            .filter(|_| (only_sweeps || !self.is_careful(cursor)) && at >= cursor.attempt_until);
        // Once a wide window's likeliest start has failed, one pass settles the rest.
        let is_wide = self.sweep_cost == 0 && at + WIDE_WINDOW < cursor.window_end;
        let (start, run) = match sweep.filter(|_| only_sweeps || is_wide || at < cursor.sweep_until)
        {
            Some(sweep) => self.sweep(sweep, text, cursor, limit),
            None => {
                let mut run = self.attempt(text, (at, usize::MAX), cursor);
                if !run.matched() {
                    self.fail(run.reached, sweep.is_some(), cursor);
                } else if cursor.goal == Goal::Shortest {
                    run.end = self.shorten(text, run.end, cursor);
                }
                (at, run)
            }
        };
        if run.matched() { self.report(start, &run, cursor, slot) } else { 0 }
    }

    /// Moves to the first possible start in `window`, or past it if there is none.
    #[inline(always)]
    fn enter(&self, window: Window, cursor: &mut Cursor) {
        (cursor.at, cursor.window_end) = (window.start.min(window.end), window.end);
        if window.start >= window.end && self.sweep.is_some() {
            self.backs_off(cursor, window.hit);
        }
    }

    /// Moves past the match that `run` found, and gives 1 if it is to be reported.
    #[inline(never)]
    fn report(&self, start: usize, run: &Run, cursor: &mut Cursor, slot: &mut Found) -> usize {
        self.charge_overrun(cursor, run.end, run.reached);
        (slot.start, slot.end, slot.pattern) = (start, run.end, run.member);
        usize::from(cursor.pass(start, run.end))
    }

    /// Moves on from a failed attempt, and says whether the next start can be tried as usual.
    #[inline(always)]
    fn fail(&self, reached: usize, can_sweep: bool, cursor: &mut Cursor) -> bool {
        if !can_sweep {
            self.charge_overrun(cursor, cursor.at, reached);
        } else if self.backs_off(cursor, reached) {
            // The sweep starts here again, so it accounts for what this attempt read.
            return false;
        }
        cursor.at += 1;
        !self.is_careful(cursor)
    }

    #[inline(never)]
    fn attempt(&self, text: &[U], (start, limit): (usize, usize), cursor: &mut Cursor) -> Run {
        let run = match (self.careful, self.attempt) {
            (Some(careful), _) if self.is_careful(cursor) => {
                careful.run_remembering(text, (start, limit), cursor)
            }
            (_, Some(attempt)) => {
                attempt.run(text, start, usize::MAX, cursor.goal, &mut cursor.scratch)
            }
            (_, None) => Run::failed(start),
        };
        cursor.count_steps(start, run.reached);
        run
    }

    /// Where the next match starts and the run that found it; or a failed run, having moved on.
    #[inline(always)]
    fn sweep(
        &self,
        sweep: &dyn Sweep<U>,
        text: &[U],
        cursor: &mut Cursor,
        limit: usize,
    ) -> (usize, Run) {
        let from = cursor.at;
        let to =
            if P::NARROWS { cursor.sweep_until.max(cursor.window_end).min(limit) } else { limit };
        let (start, mut run) = sweep.sweep(text, from, to, cursor.goal, &mut cursor.scratch);
        cursor.count_steps(from, run.reached);
        if !run.matched() {
            if from >= cursor.sweep_until {
                self.backs_off(cursor, run.reached);
            }
            let gave_up = run.reached < text.len() && run.reached >= to;
            cursor.at = if gave_up { run.reached.max(from + 1) } else { text.len() + 1 };
            return (start, run);
        }
        if !P::NARROWS {
            // Where one match ends the next often starts, and an attempt needs no second pass.
            cursor.sweep_until = 0;
        }
        if self.swept == Swept::Near && cursor.goal == Goal::Span {
            (cursor.at, cursor.attempt_until, cursor.sweep_until) =
                (start.max(from), run.end.max(from + 1), 0);
            return (start, Run::failed(from));
        }
        if self.swept != Swept::Match && cursor.goal == Goal::Span {
            self.charge_overrun(cursor, run.end, run.reached);
            run = self.attempt(text, (start, usize::MAX), cursor);
        }
        if !run.matched() || run.end < start {
            // Only tables that contradict each other get here.
            (cursor.at, run.end) = (usize::MAX, UNSET);
        }
        (start, run)
    }

    /// Looks inside the leftmost match for one that ends sooner.
    #[cold]
    fn shorten(&self, text: &[U], mut end: usize, cursor: &mut Cursor) -> usize {
        loop {
            cursor.at = if self.reads_chars {
                U::next_boundary(text, cursor.at + 1)
            } else {
                cursor.at + 1
            };
            if cursor.at >= end {
                return end;
            }
            let run = self.attempt(text, (cursor.at, end), cursor);
            self.charge_overrun(cursor, cursor.at, run.reached);
            end = end.min(run.end);
        }
    }

    /// Charges a failure from the cursor to `reached`, and says whether to sweep for a while.
    #[inline(never)]
    fn backs_off(&self, cursor: &mut Cursor, reached: usize) -> bool {
        let cost =
            (reached.saturating_sub(cursor.at) + 2 * OVERHEAD).wrapping_shr(self.sweep_cost.into());
        cursor.spent = cursor.spent.max(cursor.at.saturating_sub(CREDIT)).saturating_add(cost);
        let hopeless = !P::NARROWS && self.sweep_cost == 0;
        if (cursor.spent <= cursor.at.saturating_add(SLACK) && !hopeless)
            || cursor.at < cursor.attempt_until
        {
            return false;
        }
        cursor.sweep_until =
            if hopeless { usize::MAX } else { cursor.at.saturating_add(SWEEP_LENGTH) };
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
