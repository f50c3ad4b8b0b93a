//! The leftmost match of a set that is a list of rules, where few positions start a match.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
use core::cmp::Reverse;
use core::ops::ControlFlow::{self, Break, Continue};

use regex_core::cost::rules::{SCANNED_PER_STEP, SHORT_TEXT};

use super::members::ALL;
use super::rules::Effort;
#[cfg(feature = "alloc")]
use super::solo::Solo;
use super::{Members, RuleSet};
use crate::engine::{Found, Goal, Span, UNSET};
use crate::strategy::{Cursor, Search};
use crate::text::Unit;

/// Takes the best of each loose member's next match and the first that the shared scan leads to.
pub struct RuleSearch<'a, U> {
    /// All the members.
    pub members: &'a Members<'a, U>,
    /// The packed ones.
    pub rules: Option<&'a dyn RuleSet<U>>,
    /// Whether the longest match wins over the first member's.
    pub longest: bool,
    /// Takes over if the same text is read again and again. It is there if that can happen, and
    /// there is a heap.
    pub way_out: Option<&'a dyn Search<U>>,
}

/// The best match so far: the one that starts first, and then the longer if that counts, and then
/// the earlier member's.
pub struct Contest {
    pub(super) best: Option<Found>,
    longest: bool,
}

impl Contest {
    #[inline]
    pub(super) fn enter(&mut self, found: Option<Found>) {
        let end = |it: &Found| Reverse(if self.longest { it.end } else { 0 });
        let rank = |it: &Found| (it.start, end(it), it.pattern);
        self.best = self.best.into_iter().chain(found).min_by_key(rank);
    }

    /// The position before which a match of `member` has to start, to have a chance.
    #[inline]
    pub(super) fn starts_until(&self, member: usize) -> usize {
        self.best
            .map_or(UNSET, |best| best.start + usize::from(self.longest || member < best.pattern))
    }
}

/// What is kept from one match to the next.
struct State {
    effort: Effort,
    /// The next match of each loose member.
    #[cfg(feature = "alloc")]
    loose: Vec<(Option<Found>, Solo)>,
    has_given_up: bool,
}

impl<U: Unit> RuleSearch<'_, U> {
    fn state(&self, start: usize) -> State {
        State {
            effort: Effort::new(start, self.way_out.is_some()),
            #[cfg(feature = "alloc")]
            loose: Vec::new(),
            has_given_up: false,
        }
    }

    fn among_loose(&self, text: &[U], from: usize) -> Contest {
        let mut contest = Contest { best: None, longest: self.longest };
        self.members.each_candidate(text, from, |_, member| {
            contest.enter(member.find(text, from));
            ALL
        });
        contest
    }

    /// The same, where each member is searched for again only once its match has been passed.
    #[cfg(feature = "alloc")]
    fn among_remembered(&self, text: &[U], from: usize, state: &mut State) -> Contest {
        let members = self.members.loose;
        if state.loose.is_empty() {
            state.loose.resize_with(members.len(), Default::default);
            self.members.each_candidate(text, from, |place, member| {
                state.loose[place].0 = member.find(text, from);
                ALL
            });
        }
        let mut contest = Contest { best: None, longest: self.longest };
        for (member, (next, solo)) in members.iter().zip(&mut state.loose) {
            if let Some(passed) = next.filter(|next| next.start < from) {
                // Going back forgets what the search knew, so the rest may be read again.
                let reread = if passed.end > from { text.len() - from } else { 0 };
                _ = state.effort.charge(from, reread / SCANNED_PER_STEP);
                *next = solo.next(member, text, from, UNSET);
            }
            contest.enter(*next);
        }
        contest
    }

    /// The winner, once the packed members have entered too. It breaks off if that costs too much.
    fn winner(
        &self,
        text: &[U],
        from: usize,
        mut contest: Contest,
        effort: &mut Effort,
    ) -> ControlFlow<(), Option<Found>> {
        let scanned = match self.rules {
            Some(rules) => rules.compete(text, from, &mut contest, effort)?,
            None => from,
        };
        if let Some(best) = contest.best {
            let reread = scanned.saturating_sub(best.end.max(from + SHORT_TEXT / 4));
            effort.charge(best.end, reread / SCANNED_PER_STEP)?;
        }
        Continue(contest.best)
    }

    fn fill_with(
        &self,
        text: &[U],
        cursor: &mut Cursor,
        out: &mut [Found],
        state: &mut State,
    ) -> usize {
        while !state.has_given_up
            && cursor.at <= text.len()
            && let Some(slot) = out.first_mut()
        {
            #[cfg(feature = "alloc")]
            let contest = self.among_remembered(text, cursor.at, state);
            #[cfg(not(feature = "alloc"))]
            let contest = self.among_loose(text, cursor.at);
            match self.winner(text, cursor.at, contest, &mut state.effort) {
                Break(()) => state.has_given_up = true,
                Continue(None) => cursor.at = usize::MAX,
                Continue(Some(found)) if cursor.pass(found.start, found.end) => {
                    *slot = found;
                    return 1;
                }
                Continue(Some(_)) => {}
            }
        }
        let way_out = self.way_out.filter(|_| state.has_given_up);
        way_out.map_or(0, |search| search.fill(text, cursor, out))
    }
}

impl<U: Unit> Search<U> for RuleSearch<'_, U> {
    #[cfg(feature = "alloc")]
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        let mut kept: Option<Box<State>> = cursor.scratch.take(self);
        let mut fresh = self.state(cursor.at);
        let filled = self.fill_with(text, cursor, out, kept.as_deref_mut().unwrap_or(&mut fresh));
        if filled > 0 {
            cursor.scratch.keep(self, kept.unwrap_or_else(|| Box::new(fresh)));
        }
        filled
    }

    #[cfg(not(feature = "alloc"))]
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        self.fill_with(text, cursor, out, &mut self.state(cursor.at))
    }

    fn find(&self, text: &[U], start: usize, goal: Goal, member: &mut usize) -> Span {
        let effort = &mut self.state(start).effort;
        match (self.winner(text, start, self.among_loose(text, start), effort), self.way_out) {
            (Break(()), Some(way_out)) => way_out.find(text, start, goal, member),
            (outcome, _) => Span::of(outcome.continue_value().flatten(), member),
        }
    }

    fn is_match(&self, text: &[U], start: usize) -> bool {
        let mut matched = self.rules.is_some_and(|rules| rules.is_match(text, start));
        self.members.each_candidate(text, start, |_, member| {
            matched = matched || member.is_match(text, start);
            if matched { 0 } else { ALL }
        });
        matched
    }
}
