//! The strategy for a short text, and for the beginning of a long one: an attempt at each likely
//! start, with no state to set up.

use regex_core::cost::direct::*;
use regex_core::cost::gate::MAX_LANDMARKS;
use regex_core::cost::planner::SPARE_SWEEP_COST;
use regex_core::cost::terms::{self, Terms};
use regex_core::format::MAX_OFFSET;

use super::leap::Leaps;
use super::search::resolve;
use super::{Cursor, HAS_SHORT_PATH, OnePass, Search, Searcher, Swept};
use crate::engine::{
    Account, Automaton, Found, Gate, Goal, Groups, Landmarks, Run, Scratch, Span, Starts, Sweep,
    UNSET, View,
};
use crate::text::{ByteSet, Unit};
use crate::vector::Passed;

/// The test of a likely start reads no further than this after it.
const STARTS_READ: usize = 2 * (MAX_OFFSET + 1);

/// Searches directly while that is cheap, and leaves the rest to `general`.
pub struct Direct<'a, U> {
    /// Finds likely starts by vector. Without it, each unit is looked up in `first_bytes`.
    pub starts: Option<&'a dyn Starts>,
    /// The units at which a match can start.
    pub first_bytes: ByteSet,
    /// A bit for each minterm of long characters at which none can, whatever their first unit says.
    pub barred_minterms: u64,
    /// Gives those minterms.
    pub view: &'a View<'a, U>,
    /// Units that are not worth starting after, once a start at the unit itself has failed. For
    /// `\d+x` they are the digits: a match after a digit would be a match from that digit too.
    pub run_bytes: ByteSet,
    /// Matches from one position.
    pub attempt: &'a dyn Automaton<U>,
    /// What an attempt costs besides its steps, in steps of a DFA.
    pub attempt_steps: u8,
    /// The pattern's gate, by which a search of a long text can leap.
    pub gate: Option<&'a dyn Gate>,
    /// Whether it scans faster than the prefilter, and so has a first look at a long text too.
    pub gates_long_texts: bool,
    /// Literals to look for first in a long text, and in a short one once attempts have failed.
    pub landmarks: Option<&'a dyn Landmarks>,
    /// The search for all other cases.
    pub general: &'a Searcher<'a, U>,
}

/// What is kept from one attempt to the next.
struct Series {
    likely: Passed,
    failures: Account,
    /// The steps that may still fail before the landmarks are looked for; none if that is no use.
    patience: usize,
    /// Where a long text is left to the general search; [`UNSET`] in a short one.
    horizon: usize,
}

/// What follows in a series of attempts. No match starts before the position that it names.
#[derive(Clone, Copy)]
enum Next {
    Attempt(usize),
    /// Attempts have cost more than one pass would.
    Sweep(usize),
    /// The text has proved long enough to set up the general search.
    Search(usize),
    Nothing,
}

impl<U: Unit> Direct<'_, U> {
    /// The leftmost match, or what is to be done where attempts have not found it.
    #[inline(always)]
    fn attempt_each(
        &self,
        text: &[U],
        from: usize,
        goal: Goal,
        mut attempt: impl FnMut(usize) -> Run,
    ) -> Result<Span, Next> {
        let (likely, failures) = (Passed::NONE, Account::opened_at(from));
        let series = &mut Series { likely, failures, patience: LANDMARK_STEPS, horizon: UNSET };
        let mut next = match is_short(text, from) {
            true if self.can_start(text, from) => Next::Attempt(from),
            true => self.next_start(text, from, series),
            false => self.begin_long_text(text, from, series),
        };
        while let Next::Attempt(at) = next {
            let run = attempt(at);
            if let Some(found) = run.found_from(at) {
                return Ok(found.span());
            }
            next = self.after_failure(text, at, run.reached, goal, series);
        }
        if let Next::Nothing = next { Ok(Span::NONE) } else { Err(next) }
    }

    #[inline(always)]
    fn can_start(&self, text: &[U], at: usize) -> bool {
        text.get(at).is_none_or(|unit| self.first_bytes.contains(unit.narrow()))
    }

    #[inline(always)]
    fn pass_landmarks(&self, text: &[U], at: usize) -> Option<usize> {
        match (self.landmarks, U::as_bytes(text)) {
            (Some(landmarks), Some(bytes)) => landmarks.pass(bytes, at, &mut [0; MAX_LANDMARKS]),
            _ => Some(at),
        }
    }

    #[inline(never)]
    fn begin_long_text(&self, text: &[U], from: usize, series: &mut Series) -> Next {
        let Some(at) = self.pass_landmarks(text, from) else { return Next::Nothing };
        // An attempt could read a gap to the end of the text, only to miss a literal after it.
        let near = text.get(..at + SHORT_TEXT).unwrap_or(text);
        if self.general.prefilter.is_some_and(|it| it.crosses_gap() && it.rules_out(near, at)) {
            return Next::Search(at);
        }
        (series.failures, series.patience) = (Account::opened_at(at), 0);
        series.horizon = at + FIRST_LOOK;
        if self.can_start(text, at) { Next::Attempt(at) } else { self.next_start(text, at, series) }
    }

    /// Charges for an attempt from `at` that read as far as `reached`, and moves on.
    #[inline(never)]
    fn after_failure(
        &self,
        text: &[U],
        mut at: usize,
        reached: usize,
        goal: Goal,
        series: &mut Series,
    ) -> Next {
        let steps = reached.saturating_sub(at) + usize::from(self.attempt_steps);
        let near = text.get(..series.horizon).unwrap_or(text);
        while near.get(at).is_some_and(|unit| self.run_bytes.contains(unit.narrow())) {
            at += 1;
        }
        if at >= text.len() {
            return Next::Nothing;
        }
        at += 1;
        let is_impatient = (1..=steps).contains(&series.patience);
        series.patience = series.patience.saturating_sub(steps);
        if is_impatient {
            let Some(later) = self.pass_landmarks(text, at) else { return Next::Nothing };
            series.patience = if later - at >= LANDMARK_STEPS { LANDMARK_STEPS } else { 0 };
            at = later;
        }
        let (slack, steps, way_out) = match self.sweep() {
            // The searcher would make such an attempt again before it turned to its sweep.
            Some(_) if steps > FIRST_LOOK.max(text.len() - at) / 2 => (0, steps, Next::Sweep(at)),
            _ if series.horizon != UNSET => (LOOK_SLACK, steps * LOOK_SPEED, Next::Search(at)),
            None => (SLACK_WITHOUT_SWEEP, steps, Next::Search(at)),
            // Where no span is wanted a sweep is one pass, so a few units are not worth many attempts.
            Some(_) if goal == Goal::Any => {
                (terms::DIRECT.slack.min((text.len() - at) / 3), steps, Next::Sweep(at))
            }
            Some(_) => (terms::DIRECT.slack, steps, Next::Sweep(at)),
        };
        if series.failures.charge(Terms { slack, ..terms::DIRECT }, at, steps) {
            return way_out;
        }
        self.next_start(text, at, series)
    }

    /// The first likely start from `at`, which is not that of a branch tied to the text's start.
    #[inline(never)]
    fn next_start(&self, text: &[U], mut at: usize, series: &mut Series) -> Next {
        let Series { likely, horizon, .. } = series;
        if let (Some(starts), Some(bytes)) = (self.starts, U::as_bytes(text))
            && at + TINY_TEXT < text.len()
        {
            *likely = likely.from(at);
            if likely.mask == 0 {
                let near = bytes.get(..horizon.saturating_add(STARTS_READ));
                *likely = starts.starts(near.unwrap_or(bytes), at);
            }
            at = likely.first().unwrap_or(UNSET).min(*horizon).max(at);
        }
        // Near a long character every position is likely, so most are passed over here.
        let at = self.first_start(text.get(..*horizon).unwrap_or(text), at);
        match text.len().checked_sub(at) {
            Some(room) if room >= self.general.min_len && at < *horizon => Next::Attempt(at),
            Some(room) if room >= self.general.min_len => Next::Search(at),
            _ => Next::Nothing,
        }
    }

    /// The first position from `at` with a character that can start a match, or with none.
    #[inline(always)]
    fn first_start(&self, text: &[U], mut at: usize) -> usize {
        while let Some(byte) = text.get(at).map(|unit| unit.narrow()) {
            if !self.first_bytes.contains(byte) {
                at += 1;
            } else if !byte.is_ascii()
                && self.barred_minterms != 0
                && let Some((minterm, after)) = self.view.alphabet.trie.after(text, at)
                && self.barred_minterms.unbounded_shr(minterm as u32) & 1 != 0
            {
                at = after;
            } else {
                break;
            }
        }
        at
    }

    /// The general search's sweep, if DFAs make it.
    #[inline(always)]
    fn sweep(&self) -> Option<&dyn Sweep<U>> {
        self.general.sweep.filter(|_| self.general.sweep_cost <= SPARE_SWEEP_COST)
    }

    fn leaps(&self) -> Leaps<'_> {
        let Self { landmarks, gate, starts, gates_long_texts: outrun_prefilter, .. } = *self;
        Leaps { landmarks, gate, starts, outrun_prefilter }
    }

    #[inline(never)]
    fn hand_over(&self, text: &[U], next: Next, goal: Goal) -> Span {
        match (next, self.sweep()) {
            (Next::Sweep(from), Some(sweep)) => self.find_in_one_pass(sweep, text, from, goal),
            (Next::Sweep(from) | Next::Search(from) | Next::Attempt(from), _) => {
                self.general.find_leaping(text, from, goal, &mut 0, Some(&self.leaps()))
            }
            (Next::Nothing, _) => Span::NONE,
        }
    }

    #[inline(always)]
    fn find_in_one_pass(&self, sweep: &dyn Sweep<U>, text: &[U], from: usize, goal: Goal) -> Span {
        // No match starts inside a character unless the pattern reads bytes, and then this stays.
        let from = (from..text.len()).find(|&at| self.can_start(text, at)).unwrap_or(text.len());
        let scratch = &mut Scratch::default();
        let (start, run) = sweep.sweep(text, from, usize::MAX, goal, scratch);
        let start = if goal == Goal::Any { from } else { start.max(from) };
        if goal == Goal::Any || self.general.swept == Swept::Match || !run.matched() {
            return Span::of(run.found_from(start), &mut 0);
        }
        // The match starts there or a little later.
        let mut starts = (start..text.len() + 1).filter(|&at| self.can_start(text, at));
        let attempt = |at| self.attempt.run(text, at, usize::MAX, goal, scratch).found_from(at);
        Span::of(starts.find_map(attempt), &mut 0)
    }
}

#[inline(always)]
pub(super) fn is_short<U>(text: &[U], from: usize) -> bool {
    HAS_SHORT_PATH && text.len().wrapping_sub(from) <= SHORT_TEXT
}

impl<U: Unit> Search<U> for Direct<'_, U> {
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        self.general.fill_leaping(text, cursor, out, Some(&self.leaps()))
    }

    fn find(&self, text: &[U], from: usize, goal: Goal, _: &mut usize) -> Span {
        if goal == Goal::Shortest {
            return self.hand_over(text, Next::Search(from), goal);
        }
        let are_costly = self.attempt_steps >= COSTLY_ATTEMPT_STEPS && self.starts.is_none();
        if are_costly && goal == Goal::Any && self.sweep().is_some() {
            let next = if is_short(text, from) { Next::Sweep(from) } else { Next::Search(from) };
            return self.hand_over(text, next, goal);
        }
        let scratch = &mut Scratch::default();
        let attempt = |at| self.attempt.run(text, at, usize::MAX, goal, scratch);
        self.attempt_each(text, from, goal, attempt)
            .unwrap_or_else(|next| self.hand_over(text, next, goal))
    }
}

impl<U: Unit> OnePass<U> for Direct<'_, U> {
    fn captures(
        &self,
        groups: &dyn Groups<U>,
        text: &[U],
        from: usize,
        slots: &mut [usize],
    ) -> bool {
        let scratch = &mut Scratch::default();
        let attempt = |at| groups.resolve(text, Span::open_from(at), scratch, slots);
        match self.attempt_each(text, from, Goal::Span, attempt) {
            Ok(span) => span.end != UNSET,
            Err(next) => {
                resolve(self.hand_over(text, next, Goal::Span).found(0), groups, text, slots)
            }
        }
    }

    fn likely_start(&self, text: &[U], cursor: &mut Cursor) -> Option<usize> {
        self.general.likely_start(text, cursor)
    }
}
