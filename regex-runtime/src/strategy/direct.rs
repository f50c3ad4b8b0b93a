//! The strategy for a short text, and for the beginning of a long one: an attempt at each likely
//! start, with no state to set up.

use core::convert::Infallible;
use core::ops::ControlFlow::{self, Break, Continue};

use regex_core::cost::direct::*;
use regex_core::cost::gate::MAX_LANDMARKS;
use regex_core::cost::planner::SPARE_SWEEP_COST;
use regex_core::cost::terms::{self, Terms};
use regex_core::format::MAX_OFFSET;

use super::leap::Leaps;
use super::search::resolve;
use super::{Cursor, HAS_SHORT_PATH, OnePass, Search, Searcher, Swept};
use crate::engine::{
    Account, Automaton, Found, Goal, Groups, Landmarks, Run, Scratch, Span, Starts, Sweep, UNSET,
    View,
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
    /// Whether attempts would mostly fail, so that `is_match` on a short text had better sweep.
    pub sweeps_at_once: bool,
    /// Literals to look for first in a long text, and in a short one once attempts have failed.
    pub landmarks: Option<&'a dyn Landmarks>,
    /// What the general search can leap by.
    pub leaps: Leaps<'a>,
    /// The search for all other cases.
    pub general: &'a Searcher<'a, U>,
}

/// What is kept from one attempt to the next.
struct Series {
    likely: Passed,
    failures: Account,
    /// The slack of that account.
    slack: usize,
    /// The steps that may still fail before the landmarks are looked for; none if that is no use.
    patience: usize,
    /// See [`Landmarks::pass`].
    landmarks_until: [usize; MAX_LANDMARKS],
    /// Where a long text is left to the general search; [`UNSET`] in a short one.
    horizon: usize,
}

/// How a series of attempts ended. No match starts before the position that it names.
#[derive(Clone, Copy)]
enum Outcome {
    /// With the leftmost match, or with none to find.
    Settled(Span),
    /// They have cost more than one pass would, if there is a sweep to make it.
    Sweep(usize),
    /// The text has proved worth setting up the general search.
    Search(usize),
}

/// The position from which a series goes on.
type Onward = ControlFlow<Outcome, usize>;

const NOTHING: Onward = Break(Outcome::Settled(Span::NONE));

impl<U: Unit> Direct<'_, U> {
    /// The leftmost match, or what is to be done where attempts have not found it.
    ///
    /// A gate has mostly led to the very start, so only the first attempt is made here.
    #[inline(always)]
    fn attempt_each(
        &self,
        text: &[U],
        from: usize,
        goal: Goal,
        mut attempt: impl FnMut(usize) -> Run,
    ) -> Outcome {
        let (mut at, mut reached) = (from, UNSET);
        if text.len().wrapping_sub(from) <= TINY_TEXT {
            while !self.can_start(text, at) {
                at += 1;
            }
            if text.len() - at < self.general.min_len {
                return Outcome::Settled(Span::NONE);
            }
        }
        if is_short(text, at) && self.can_start(text, at) {
            let run = attempt(at);
            if run.matched() {
                return Outcome::Settled(Span { start: at, end: run.end.max(at) });
            }
            reached = run.reached;
        }
        // Moved, so that it is put in memory only on this path.
        self.attempt_others(text, at, reached, goal, &mut { attempt })
    }

    /// Goes on from `at`, where an attempt has read as far as `reached`, unless that is [`UNSET`].
    #[inline(never)]
    fn attempt_others(
        &self,
        text: &[U],
        mut at: usize,
        mut reached: usize,
        goal: Goal,
        attempt: &mut dyn FnMut(usize) -> Run,
    ) -> Outcome {
        let series = &mut Series {
            likely: Passed::NONE,
            failures: Account::opened_at(at),
            slack: match self.sweep() {
                None => SLACK_WITHOUT_SWEEP,
                // With no span to find it is one pass, so a few units are not worth many attempts.
                Some(_) if goal == Goal::Any => {
                    terms::DIRECT.slack.min(8 + text.len().saturating_sub(at) / 4)
                }
                Some(_) => terms::DIRECT.slack,
            },
            patience: LANDMARK_STEPS,
            landmarks_until: [0; MAX_LANDMARKS],
            horizon: UNSET,
        };
        let mut series_of_attempts = || -> ControlFlow<Outcome, Infallible> {
            if !is_short(text, at) {
                at = self.begin_long_text(text, at, series)?;
            }
            loop {
                if reached != UNSET {
                    at = self.after_failure(text, at, reached, series)?;
                }
                // `starts` knows nothing of a branch that is tied to the start of the text.
                if reached != UNSET || !self.can_start(text, at) {
                    at = self.next_start(text, at, series)?;
                }
                let run = attempt(at);
                if let Some(found) = run.found_from(at) {
                    return Break(Outcome::Settled(found.span()));
                }
                reached = run.reached;
            }
        };
        let Break(outcome) = series_of_attempts();
        outcome
    }

    #[inline(always)]
    fn can_start(&self, text: &[U], at: usize) -> bool {
        text.get(at).is_none_or(|unit| self.first_bytes.contains(unit.narrow()))
    }

    #[inline(always)]
    fn pass_landmarks(&self, text: &[U], at: usize, series: &mut Series) -> Onward {
        let (Some(landmarks), Some(bytes)) = (self.landmarks, U::as_bytes(text)) else {
            return Continue(at);
        };
        landmarks.pass(bytes, at, &mut series.landmarks_until).map_or(NOTHING, Continue)
    }

    #[inline(always)]
    fn begin_long_text(&self, text: &[U], from: usize, series: &mut Series) -> Onward {
        if from > text.len() {
            return NOTHING;
        }
        let at = self.pass_landmarks(text, from, series)?;
        // An attempt could read a gap to the end of the text, only to miss a literal after it.
        let near = text.get(..at + SHORT_TEXT).unwrap_or(text);
        if self.general.prefilter.is_some_and(|it| it.crosses_gap() && it.rules_out(near, at)) {
            return Break(Outcome::Search(at));
        }
        (series.failures, series.horizon) = (Account::opened_at(at), at + FIRST_LOOK);
        (series.slack, series.patience) = (LOOK_SLACK, self.leaps.outrun_prefilter.into());
        Continue(at)
    }

    /// Charges for an attempt from `at` that read as far as `reached`, and moves on.
    #[inline(always)]
    fn after_failure(
        &self,
        text: &[U],
        mut at: usize,
        reached: usize,
        series: &mut Series,
    ) -> Onward {
        let mut steps = reached.saturating_sub(at) + usize::from(self.attempt_steps);
        let near = text.get(..series.horizon).unwrap_or(text);
        while near.get(at).is_some_and(|unit| self.run_bytes.contains(unit.narrow())) {
            at += 1;
        }
        if text.len().saturating_sub(at) <= self.general.min_len {
            return NOTHING;
        }
        at += 1;
        let is_impatient = (1..=steps).contains(&series.patience);
        series.patience = series.patience.saturating_sub(steps);
        if is_impatient {
            let later = self.pass_landmarks(text, at, series)?;
            if series.horizon != UNSET {
                // The account says for how long that is quicker than the prefilter.
                (series.patience, series.horizon) = (1, series.horizon + (later - at));
                steps += LANDMARK_STEPS;
            } else if later - at >= LANDMARK_STEPS {
                series.patience = LANDMARK_STEPS;
            }
            at = later;
        }
        let is_long = series.horizon != UNSET;
        let terms = Terms { slack: series.slack, ..terms::DIRECT };
        if !series.failures.charge(terms, at, if is_long { steps * LOOK_SPEED } else { steps }) {
            return Continue(at);
        }
        // The searcher would make a long attempt again before it turned to its sweep.
        let is_quicker = !is_long || steps > FIRST_LOOK.max(text.len() - at) / 2;
        Break(if is_quicker { Outcome::Sweep(at) } else { Outcome::Search(at) })
    }

    /// The first likely start from `at`.
    #[inline(always)]
    fn next_start(&self, text: &[U], mut at: usize, series: &mut Series) -> Onward {
        let Series { likely, horizon, .. } = series;
        if let (Some(starts), Some(bytes)) = (self.starts, U::as_bytes(text))
            && at + TINY_TEXT < text.len()
            && !self.may_be_barred(bytes[at])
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
            Some(room) if room >= self.general.min_len && at < *horizon => Continue(at),
            Some(room) if room >= self.general.min_len => Break(Outcome::Search(at)),
            _ => NOTHING,
        }
    }

    /// Whether `byte` begins some characters that can start a match, and some that cannot.
    #[inline(always)]
    fn may_be_barred(&self, byte: u8) -> bool {
        !byte.is_ascii() && self.barred_minterms != 0 && self.first_bytes.contains(byte)
    }

    /// The first position from `at` with a character that can start a match, or with none.
    #[inline(always)]
    fn first_start(&self, text: &[U], mut at: usize) -> usize {
        while let Some(byte) = text.get(at).map(|unit| unit.narrow()) {
            if !self.first_bytes.contains(byte) {
                at += 1;
            } else if self.may_be_barred(byte)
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

    #[inline(never)]
    fn hand_over(&self, text: &[U], outcome: Outcome, goal: Goal) -> Span {
        let from = match (outcome, self.sweep()) {
            (Outcome::Settled(span), _) => return span,
            (Outcome::Sweep(from), Some(sweep)) => {
                let (from, scratch) = (self.general.boundary(text, from), &mut Scratch::default());
                let (start, run) = sweep.sweep(text, from, usize::MAX, goal, scratch);
                let start = if goal == Goal::Any { from } else { start.max(from) };
                if goal == Goal::Any || self.general.swept == Swept::Match || !run.matched() {
                    return Span::of(run.found_from(start), &mut 0);
                }
                // The match starts there or a little later.
                start
            }
            (Outcome::Sweep(from) | Outcome::Search(from), _) => from,
        };
        self.general.find_leaping(text, from, goal, &mut 0, Some(&self.leaps))
    }
}

#[inline(always)]
pub(super) fn is_short<U>(text: &[U], from: usize) -> bool {
    HAS_SHORT_PATH && text.len().wrapping_sub(from) <= SHORT_TEXT
}

impl<U: Unit> Search<U> for Direct<'_, U> {
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        self.general.fill_leaping(text, cursor, out, Some(&self.leaps))
    }

    fn find(&self, text: &[U], from: usize, goal: Goal, _: &mut usize) -> Span {
        if goal == Goal::Shortest {
            return self.hand_over(text, Outcome::Search(from), goal);
        }
        if self.sweeps_at_once
            && goal == Goal::Any
            && is_short(text, from)
            && self.sweep().is_some()
        {
            return self.hand_over(text, Outcome::Sweep(from), goal);
        }
        let scratch = &mut Scratch::default();
        let attempt = move |at| self.attempt.run(text, at, usize::MAX, goal, scratch);
        match self.attempt_each(text, from, goal, attempt) {
            Outcome::Settled(span) => span,
            outcome => self.hand_over(text, outcome, goal),
        }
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
            Outcome::Settled(span) => span.end != UNSET,
            outcome => {
                resolve(self.hand_over(text, outcome, Goal::Span).found(0), groups, text, slots)
            }
        }
    }

    fn likely_start(&self, text: &[U], cursor: &mut Cursor) -> Option<usize> {
        self.general.likely_start(text, cursor)
    }
}
