//! The general strategy: attempts at likely starts, and three ways out when they are wasteful.
//!
//! | What goes wrong | What pays for it | The way out |
//! | --- | --- | --- |
//! | Attempts fail densely | Each is charged what it read, against what a DFA would have | [`Mode::Sweep`] |
//! | Hits fail often | Each is charged what a gate would scan meanwhile | A [leap](super::leap) |
//! | Runs read far past their matches | Each is charged the excess, against later progress | [`Mode::Memoize`] |

use core::ops::Range;

use regex_core::cost::searcher::*;
use regex_core::cost::terms;

use super::cursor::Mode;
use super::leap::Leaps;
use super::{Cursor, HAS_SHORT_PATH, Prefilter, Search, Window, Windows};
use crate::engine::{Account, Automaton, Found, Goal, Run, Scratch, Span, Stepper, Sweep, Threads};
use crate::text::Unit;

/// Searches for a pattern that can match anywhere.
pub struct Searcher<'a, U> {
    /// Skips text where no match starts. Without it, every position is a possible start.
    pub prefilter: Option<&'a dyn Prefilter<U>>,
    /// Matches from one position. Without it, every attempt is memoized.
    pub attempt: Option<&'a dyn Automaton<U>>,
    /// Takes over while attempts fail densely.
    pub sweep: Option<&'a dyn Sweep<U>>,
    /// A sweep is `1 << sweep_cost` times slower than a DFA.
    pub sweep_cost: u8,
    /// The twin of `attempt` that takes over while runs read far in vain, if they can.
    pub memoizer: Option<&'a dyn Stepper<U>>,
    /// What a sweep's match means.
    pub swept: Swept,
    /// Whether the automata read whole characters, and so must not start inside one.
    pub reads_chars: bool,
    /// The length of the shortest match.
    pub min_len: usize,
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

/// What to do at the cursor.
enum Step<'a, U> {
    /// Ask the prefilter where to go on.
    Scan(&'a dyn Prefilter<U>),
    Sweep(&'a dyn Sweep<U>),
    Attempt,
}

/// What a step achieved.
pub enum Progress {
    /// So many matches, perhaps none.
    Found(usize),
    /// So many matches, after which the prefilter has no hit before the limit.
    Exhausted(usize),
}

impl<U: Unit> Search<U> for Searcher<'_, U> {
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        self.fill_leaping(text, cursor, out, None)
    }

    fn find(&self, text: &[U], start: usize, goal: Goal, member: &mut usize) -> Span {
        // Most short haystacks hold no hit, and that is known before a search has been set up.
        if !self.has_room(text, start) || self.prefilter.is_some_and(|it| it.rules_out(text, start))
        {
            return Span::NONE;
        }
        // Where one sweep settles it, even a cursor is needless.
        if let (Some(sweep), Goal::Any, 0) = (self.sweep, goal, self.sweep_cost)
            && !self.prefilter.is_some_and(|prefilter| prefilter.is_worth(text.len()))
        {
            let (start, scratch) = (self.boundary(text, start), &mut Scratch::default());
            return Span { start, end: sweep.sweep(text, start, usize::MAX, goal, scratch).1.end };
        }
        self.find_leaping(text, start, goal, member, None)
    }
}

impl<'a, U: Unit> Searcher<'a, U> {
    /// [`Search::fill`], with any leaps that there are.
    #[inline(never)]
    pub(super) fn fill_leaping(
        &self,
        text: &[U],
        cursor: &mut Cursor,
        out: &mut [Found],
        leaps: Option<&Leaps<'_>>,
    ) -> usize {
        let (mut filled, mut limit) = (0, text.len() + 1);
        let mut leaps = leaps.copied().unwrap_or_default();
        if leaps.outrun_prefilter {
            cursor.call_for_leap();
        }
        while filled < out.len() && cursor.at < limit && self.has_room(text, cursor.at) {
            if cursor.wants_leap() {
                if filled > 0 {
                    break;
                }
                leaps.leap(text, cursor);
                continue;
            }
            let rest = &mut out[filled..];
            let progress = match self.next_step(text, cursor) {
                Step::Scan(prefilter) => {
                    let may_leap = HAS_SHORT_PATH && leaps.outrun_prefilter && filled == 0;
                    let to = if may_leap { cursor.patient_until().min(limit) } else { limit };
                    match prefilter.scan(self, text, cursor, to, rest) {
                        Progress::Exhausted(0) if to < limit => {
                            leaps.follow_scan(
                                prefilter.earliest_start(text, cursor.at, to),
                                to,
                                cursor,
                            );
                            Progress::Found(0)
                        }
                        progress => progress,
                    }
                }
                Step::Sweep(sweep) => self.sweep(sweep, text, cursor, limit, &mut rest[0]),
                Step::Attempt => self.attempt_here(text, cursor, &mut rest[0]),
            };
            match progress {
                Progress::Found(0) => {}
                Progress::Found(count) => (filled, limit) = (filled + count, cursor.horizon(text)),
                Progress::Exhausted(count) => return filled + count,
            }
        }
        filled
    }

    /// See [`OnePass::likely_start`](super::OnePass::likely_start).
    #[inline]
    pub(super) fn likely_start(&self, text: &[U], cursor: &mut Cursor) -> Option<usize> {
        if cursor.at > text.len() || self.prefilter.is_some_and(|it| it.finds_spans()) {
            return None;
        }
        if let Step::Scan(prefilter) = self.next_step(text, cursor)
            && let Progress::Exhausted(_) =
                prefilter.scan(self, text, cursor, text.len() + 1, &mut [])
        {
            cursor.at = usize::MAX;
        }
        let is_plain = cursor.at <= text.len()
            && matches!(self.next_step(text, cursor), Step::Attempt)
            && self.plain_attempt(cursor).is_some();
        is_plain.then_some(cursor.at)
    }

    #[inline(always)]
    fn has_room(&self, text: &[U], start: usize) -> bool {
        self.min_len <= text.len().saturating_sub(start)
    }

    #[inline(always)]
    pub(super) fn boundary(&self, text: &[U], at: usize) -> usize {
        if self.reads_chars { U::next_boundary(text, at) } else { at }
    }

    /// [`Search::find`], with any leaps that there are.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn find_leaping(
        &self,
        text: &[U],
        start: usize,
        goal: Goal,
        member: &mut usize,
        leaps: Option<&Leaps<'_>>,
    ) -> Span {
        let (mut out, mut cursor) = ([Found::default()], Cursor::new(start, goal));
        if HAS_SHORT_PATH {
            // The less text there is, the less a sweep costs, and the fewer attempts it is worth.
            let spared = terms::ATTEMPTS.slack.saturating_sub(text.len().saturating_sub(start) / 8);
            cursor.failures = Account::opened_at(start.saturating_add(spared));
        }
        let filled = self.fill_leaping(text, &mut cursor, &mut out, leaps);
        Span::of((filled != 0).then_some(out[0]), member)
    }

    /// Whether the goal or the match kind is one that only a sweep serves well.
    #[inline(always)]
    fn needs_sweep(&self, goal: Goal) -> bool {
        self.swept == Swept::OnlyStart
            || goal == Goal::Shortest
            || (goal == Goal::Any && self.prefilter.is_none())
    }

    /// The automaton, if an attempt at a possible start is all that is called for.
    #[inline(always)]
    fn plain_attempt(&self, cursor: &Cursor) -> Option<&'a dyn Automaton<U>> {
        self.attempt.filter(|_| cursor.mode == Mode::Attempt && !self.needs_sweep(cursor.goal))
    }

    #[inline(always)]
    fn next_step(&self, text: &[U], cursor: &mut Cursor) -> Step<'a, U> {
        cursor.at = self.boundary(text, cursor.at);
        cursor.update_mode();
        let prefilter = self.prefilter.filter(|_| cursor.at >= cursor.window_end);
        // Once a large window's likeliest start has failed, one pass settles the rest.
        let is_large = self.sweep_cost == 0 && cursor.at + LARGE_WINDOW < cursor.window_end;
        match (cursor.mode, prefilter, self.sweep) {
            (Mode::Sweep { .. }, _, Some(sweep)) => Step::Sweep(sweep),
            (_, Some(prefilter), _) => Step::Scan(prefilter),
            (_, _, Some(sweep)) if self.needs_sweep(cursor.goal) => Step::Sweep(sweep),
            (Mode::Attempt, _, Some(sweep)) if is_large => Step::Sweep(sweep),
            _ => Step::Attempt,
        }
    }

    /// The usual case, in a loop of its own for each kind of prefilter: the first start of each
    /// window settles it. It returns as soon as anything else happens. With no room in `out`, it
    /// only enters the next window.
    #[inline(always)]
    pub(super) fn attempt_windows(
        &self,
        prefilter: &impl Windows<U>,
        text: &[U],
        cursor: &mut Cursor,
        mut limit: usize,
        out: &mut [Found],
    ) -> Progress {
        let (attempt, mut filled) = (self.plain_attempt(cursor), 0);
        loop {
            debug_assert!(cursor.at >= cursor.window_end);
            if attempt.is_some() {
                filled +=
                    prefilter.take_spans(text, cursor, out.get_mut(filled..).unwrap_or_default());
            }
            if filled > 0 {
                limit = if filled < out.len() { cursor.horizon(text) } else { 0 };
            }
            if cursor.at >= limit {
                return Progress::Found(filled);
            }
            let hits = cursor.hits.get_or_insert_default();
            let Some(window) = prefilter.first_scan().next_window(text, cursor.at, limit, hits)
            else {
                return Progress::Exhausted(filled);
            };
            let start = window.start;
            let is_awkward = start >= window.end
                || (self.reads_chars && text.get(start).is_some_and(|unit| unit.is_trailing()));
            let (Some(attempt), Some(slot), false) = (attempt, out.get_mut(filled), is_awkward)
            else {
                self.enter(window, cursor);
                return Progress::Found(filled);
            };
            let run = attempt.run(text, start, usize::MAX, cursor.goal, &mut cursor.scratch);
            (cursor.at, cursor.window_end) = (start, window.end);
            if !run.matched() {
                self.fail(run.reached, cursor);
                if cursor.mode != Mode::Attempt || cursor.at < window.end || cursor.wants_leap() {
                    return Progress::Found(filled);
                }
            } else if run.end >= window.end && run.reached <= run.end + FREE_OVERRUN {
                (slot.start, slot.end, slot.pattern) = (start, run.end, run.member);
                cursor.pass_to(run.end);
                filled += 1;
            } else {
                return Progress::Found(filled + self.report(start, &run, cursor, slot));
            }
        }
    }

    /// Moves to the first possible start in `window`, or past it if there is none.
    #[inline(always)]
    fn enter(&self, window: Window, cursor: &mut Cursor) {
        (cursor.at, cursor.window_end) = (window.start.min(window.end), window.end);
        if window.start >= window.end {
            self.charge_miss(window.hit, 0, cursor);
        }
    }

    #[inline(always)]
    fn attempt_here(&self, text: &[U], cursor: &mut Cursor, slot: &mut Found) -> Progress {
        let start = cursor.at;
        let mut run = self.attempt(text, start..usize::MAX, cursor);
        if !run.matched() {
            self.fail(run.reached, cursor);
            return Progress::Found(0);
        }
        if cursor.goal == Goal::Shortest {
            run.end = self.shorten(text, run.end, cursor);
        }
        Progress::Found(self.report(start, &run, cursor, slot))
    }

    /// Runs from the start of `within` to a match that ends inside it.
    #[inline(never)]
    fn attempt(&self, text: &[U], within: Range<usize>, cursor: &mut Cursor) -> Run {
        let Cursor { mode, goal, threads, scratch, .. } = cursor;
        match (mode, self.attempt, self.memoizer) {
            (Mode::Memoize { .. }, _, Some(memoizer)) | (_, None, Some(memoizer)) => {
                memoizer.run_memoized(text, within, *goal, threads, scratch)
            }
            (_, Some(attempt), _) => attempt.run(text, within.start, usize::MAX, *goal, scratch),
            (_, None, None) => Run::failed(within.start),
        }
    }

    /// One pass, to the next match or to where the prefilter gets another chance.
    #[inline(never)]
    fn sweep(
        &self,
        sweep: &dyn Sweep<U>,
        text: &[U],
        cursor: &mut Cursor,
        limit: usize,
        slot: &mut Found,
    ) -> Progress {
        let from = cursor.at;
        let to = match cursor.mode {
            _ if self.prefilter.is_none() => limit,
            Mode::Sweep { until } => until.max(cursor.window_end).min(limit),
            _ => cursor.window_end.min(limit),
        };
        let patient_to = cursor.patient_until();
        let (is_impatient, to) = (patient_to < to, to.min(patient_to));
        let (start, mut run) = sweep.sweep(text, from, to, cursor.goal, &mut cursor.scratch);
        if !run.matched() {
            self.charge_miss(run.reached, 0, cursor);
            if is_impatient {
                cursor.call_for_leap();
            }
            let gave_up = run.reached < text.len() && run.reached >= to;
            cursor.at = if gave_up { run.reached.max(from + 1) } else { text.len() + 1 };
            return Progress::Found(0);
        }
        if let (Mode::Sweep { .. }, None) = (cursor.mode, self.prefilter) {
            // Where one match ends the next often starts, and an attempt needs no second pass.
            // The text that was swept earns it no credit.
            cursor.mode = Mode::Attempt;
            cursor.failures = Account::opened_at(run.end.saturating_add(terms::ATTEMPTS.slack));
        }
        match (self.swept, cursor.goal) {
            (Swept::Near, Goal::Span) => {
                cursor.at = start.max(from);
                cursor.mode = Mode::Locate { until: run.end.max(from + 1) };
                return Progress::Found(0);
            }
            (Swept::Start | Swept::OnlyStart, Goal::Span) => {
                self.charge_overrun(run.end, run.reached, cursor);
                run = self.attempt(text, start..usize::MAX, cursor);
            }
            _ => {}
        }
        // Without the span, the start means nothing.
        let start = if cursor.goal == Goal::Span { start } else { from };
        Progress::Found(self.report(start, &run, cursor, slot))
    }

    /// Looks inside the leftmost match for one that ends sooner.
    #[cold]
    fn shorten(&self, text: &[U], mut end: usize, cursor: &mut Cursor) -> usize {
        loop {
            // Both are worked out, since a branch would make the optimiser copy the whole loop.
            let next = [cursor.at + 1, U::next_boundary(text, cursor.at + 1)];
            cursor.at = next[usize::from(self.reads_chars)];
            if cursor.at >= end {
                return end;
            }
            cursor.update_mode();
            let run = self.attempt(text, cursor.at..end, cursor);
            self.charge_overrun(cursor.at, run.reached, cursor);
            end = end.min(run.end);
        }
    }

    /// Moves past the match that `run` found, and gives 1 if it is to be reported.
    #[inline(never)]
    fn report(&self, start: usize, run: &Run, cursor: &mut Cursor, slot: &mut Found) -> usize {
        let Some(found) = run.found_from(start) else {
            // Only tables that contradict each other get here.
            cursor.at = usize::MAX;
            return 0;
        };
        self.charge_overrun(run.end, run.reached, cursor);
        *slot = found;
        usize::from(cursor.pass(start, run.end))
    }

    /// Moves on from a failed attempt, which read as far as `reached`.
    #[inline(always)]
    fn fail(&self, reached: usize, cursor: &mut Cursor) {
        self.charge_miss(reached, reached, cursor);
        // A sweep starts here again, so that it accounts for what this attempt read.
        cursor.at += usize::from(!matches!(cursor.mode, Mode::Sweep { .. }));
    }

    /// Charges for a failure from the cursor to `reached`, and backs off if a sweep is cheaper.
    /// Otherwise, the text up to `reread_to` will be read again.
    #[inline(never)]
    fn charge_miss(&self, reached: usize, reread_to: usize, cursor: &mut Cursor) {
        cursor.count_miss();
        if self.sweep.is_none() || cursor.mode != Mode::Attempt {
            return self.charge_overrun(cursor.at, reread_to, cursor);
        }
        let steps = reached.saturating_sub(cursor.at) + FAILURE_STEPS;
        let steps = steps.wrapping_shr(self.sweep_cost.into());
        let is_overdrawn = cursor.failures.charge(terms::ATTEMPTS, cursor.at, steps);
        if self.prefilter.is_none() && self.sweep_cost == 0 {
            // With nothing to skip by, attempts cannot beat a DFA.
            cursor.mode = Mode::Sweep { until: usize::MAX };
        } else if is_overdrawn {
            cursor.mode = Mode::Sweep { until: cursor.at.saturating_add(SWEEP_LENGTH) };
            cursor.failures = Account::default();
        }
    }

    /// Charges for the text between `useful` and `reached`, which will be read again.
    #[inline]
    fn charge_overrun(&self, useful: usize, reached: usize, cursor: &mut Cursor) {
        let excess = reached.saturating_sub(useful).saturating_sub(FREE_OVERRUN);
        if excess > 0 {
            self.charge_excess(excess, cursor);
        }
    }

    #[cold]
    #[inline(never)]
    fn charge_excess(&self, excess: usize, cursor: &mut Cursor) {
        if self.memoizer.is_some()
            && !matches!(cursor.mode, Mode::Memoize { .. })
            && !cursor.threads.0.as_ref().is_some_and(Threads::has_no_room)
            && let Some(until) = cursor.overruns.charge_overrun(cursor.at, excess)
        {
            cursor.mode = Mode::Memoize { until };
        }
    }
}
