//! The strategy for short texts: an attempt at each likely start, with no state to set up.

use regex_core::cost::direct::{COSTLY_ATTEMPT_STEPS, SHORT_TEXT, SLACK_WITHOUT_SWEEP, TINY_TEXT};
use regex_core::cost::terms::{self, Terms};

use super::leap::Leaps;
use super::search::resolve;
use super::{Cursor, HAS_SHORT_PATH, OnePass, Search, Searcher};
use crate::engine::{
    Account, Automaton, Found, Gate, Goal, Groups, Landmarks, Run, Scratch, Span, Starts, Sweep,
    UNSET,
};
use crate::text::{ByteSet, Unit};
use crate::vector::Passed;

/// Searches a short text directly, and leaves a long one to `general`.
pub struct Direct<'a, U> {
    /// Finds likely starts by vector. Without it, each unit is looked up in `first_bytes`.
    pub starts: Option<&'a dyn Starts>,
    /// The units at which a match can start.
    pub first_bytes: ByteSet,
    /// Units that are not worth starting after, once a start at the unit itself has failed. For
    /// `\d+x` they are the digits: a match after a digit would be a match from that digit too.
    pub run_bytes: ByteSet,
    /// Matches from one position.
    pub attempt: &'a dyn Automaton<U>,
    /// What an attempt costs besides its steps, in steps of a DFA.
    pub attempt_steps: u8,
    /// Finds the very match in one pass, if attempts prove costly.
    pub sweep: Option<&'a dyn Sweep<U>>,
    /// The pattern's gate, by which a search of a long text can leap.
    pub gate: Option<&'a dyn Gate>,
    /// Whether it scans faster than the prefilter, and so has a first look at a long text too.
    pub gates_long_texts: bool,
    /// Literals to look for once an attempt has failed, and in a long text.
    pub landmarks: Option<&'a dyn Landmarks>,
    /// The search for all other cases.
    pub general: &'a Searcher<'a, U>,
}

/// How a series of attempts ended.
enum Attempted {
    /// With the leftmost match, or with none to find.
    Settled(Span),
    /// They had cost more than a sweep, and no match starts before this position.
    GaveUp(usize),
}

impl<U: Unit> Direct<'_, U> {
    #[inline(always)]
    fn attempt_each(
        &self,
        text: &[U],
        mut at: usize,
        slack: usize,
        mut attempt: impl FnMut(usize) -> Run,
    ) -> Attempted {
        let is_in = |set: &ByteSet, at: usize| text.get(at).map(|unit| set.contains(unit.narrow()));
        let (mut likely, mut unseen) = (Passed::NONE, self.landmarks);
        let (mut failures, terms) = (Account::opened_at(at), Terms { slack, ..terms::DIRECT });
        loop {
            if is_in(&self.first_bytes, at) != Some(false) {
                let run = attempt(at);
                if run.matched() {
                    return Attempted::Settled(Span::of(run.found_from(at), &mut 0));
                }
                if let (Some(landmarks), Some(bytes)) = (unseen.take(), U::as_bytes(text))
                    && !landmarks.are_all_in(bytes, at)
                {
                    return Attempted::Settled(Span::NONE);
                }
                let steps = run.reached.saturating_sub(at) + usize::from(self.attempt_steps);
                while is_in(&self.run_bytes, at) == Some(true) {
                    at += 1;
                }
                if failures.charge(terms, at, steps) && at < text.len() {
                    return Attempted::GaveUp(at + 1);
                }
            }
            if at >= text.len() {
                return Attempted::Settled(Span::NONE);
            }
            at += 1;
            if let (Some(starts), Some(bytes)) = (self.starts, U::as_bytes(text)) {
                likely = likely.from(at);
                if likely.mask == 0 {
                    if at + TINY_TEXT >= text.len() {
                        continue;
                    }
                    likely = starts.starts(bytes, at);
                }
                let Some(next) = likely.first() else { return Attempted::Settled(Span::NONE) };
                debug_assert!(next >= at);
                // Near a long character every position is likely, so most are passed over here.
                let rest = text.get(next..).unwrap_or_default();
                at = next + self.first_start(rest);
            }
        }
    }

    /// The offset of the first unit at which a match can start, or the length.
    #[inline(always)]
    fn first_start(&self, units: &[U]) -> usize {
        let can_start = |unit: &U| self.first_bytes.contains(unit.narrow());
        units.iter().position(can_start).unwrap_or(units.len())
    }

    /// Any DFA's sweep tells whether there is a match, if not where.
    #[inline(always)]
    fn sweep_for(&self, goal: Goal) -> Option<&dyn Sweep<U>> {
        let is_enough = (goal == Goal::Any) & (self.general.sweep_cost == 0);
        *if is_enough { &self.general.sweep } else { &self.sweep }
    }

    #[inline(always)]
    fn slack(&self) -> usize {
        if self.sweep.is_some() { terms::DIRECT.slack } else { SLACK_WITHOUT_SWEEP }
    }

    fn leaps(&self) -> Leaps<'_> {
        let Self { landmarks, gate, starts, gates_long_texts: outrun_prefilter, .. } = *self;
        Leaps { landmarks, gate, starts, outrun_prefilter }
    }

    #[inline(never)]
    fn find_in_long_text(&self, text: &[U], from: usize, goal: Goal) -> Span {
        self.general.find_leaping(text, from, goal, &mut 0, Some(&self.leaps()))
    }

    #[inline(never)]
    fn find_in_one_pass(&self, text: &[U], from: usize, goal: Goal) -> Span {
        let Some(sweep) = self.sweep_for(goal) else {
            return self.find_in_long_text(text, from, goal);
        };
        // No match starts inside a character unless the pattern reads bytes, and then this stays.
        let from = from + self.first_start(text.get(from..).unwrap_or_default());
        let (start, run) = sweep.sweep(text, from, usize::MAX, goal, &mut Scratch::default());
        Span::of(run.found_from(if goal == Goal::Any { from } else { start }), &mut 0)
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
        if !is_short(text, from) || goal == Goal::Shortest {
            return self.find_in_long_text(text, from, goal);
        }
        let scratch = &mut Scratch::default();
        // Where no span is wanted a sweep is one pass, so a few units are not worth many attempts.
        let is_one_pass = goal == Goal::Any && self.sweep_for(goal).is_some();
        if is_one_pass && self.starts.is_none() && self.attempt_steps >= COSTLY_ATTEMPT_STEPS {
            return self.find_in_one_pass(text, from, goal);
        }
        let slack = if is_one_pass {
            terms::DIRECT.slack.min((text.len() - from) / 3)
        } else {
            self.slack()
        };
        match self.attempt_each(text, from, slack, |at| {
            self.attempt.run(text, at, usize::MAX, goal, scratch)
        }) {
            Attempted::Settled(found) => found,
            Attempted::GaveUp(at) => self.find_in_one_pass(text, at, goal),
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
        if !is_short(text, from) {
            return resolve(
                self.find_in_long_text(text, from, Goal::Span).found(0),
                groups,
                text,
                slots,
            );
        }
        let scratch = &mut Scratch::default();
        match self.attempt_each(text, from, self.slack(), |at| {
            groups.resolve(text, Span::open_from(at), scratch, slots)
        }) {
            Attempted::Settled(span) => span.end != UNSET,
            Attempted::GaveUp(at) => {
                resolve(self.find_in_one_pass(text, at, Goal::Span).found(0), groups, text, slots)
            }
        }
    }

    fn likely_start(&self, text: &[U], cursor: &mut Cursor) -> Option<usize> {
        self.general.likely_start(text, cursor)
    }
}
