//! The leftmost match of a set that is a list of rules, where few positions start a match.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
use core::cmp::Reverse;
use core::ops::ControlFlow::{self, Break, Continue};

use regex_core::cost::rules::{BLOCK, FIRST_BLOCK, SHORT_TEXT};

use super::rules::is_overspent;
#[cfg(feature = "alloc")]
use super::solo::Solo;
use super::{Members, RuleSet, Rules};
use crate::engine::{Found, Goal, Scratch, Span, UNSET};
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

/// What is kept from one match to the next.
#[derive(Default)]
struct State {
    /// What attempts have cost, and reading beyond a match to be sure of it.
    spent: usize,
    /// The next match of each loose member.
    #[cfg(feature = "alloc")]
    loose: Vec<(Option<Found>, Solo)>,
    has_given_up: bool,
}

/// The match that starts first, and then the longer if that counts, and then the earlier member's.
#[inline]
fn better(one: Option<Found>, other: Option<Found>, longest: bool) -> Option<Found> {
    let rank = |it: &Found| (it.start, Reverse(if longest { it.end } else { 0 }), it.pattern);
    one.into_iter().chain(other).min_by_key(rank)
}

impl<U: Unit> Rules<'_, U> {
    /// See [`RuleSet::improve`].
    pub(super) fn scan_for_better(
        &self,
        text: &[U],
        (origin, from): (Option<usize>, usize),
        (mut best, longest): (Option<Found>, bool),
        spent: &mut usize,
    ) -> ControlFlow<(), (Option<Found>, usize)> {
        let mut len = if text.len() - from <= SHORT_TEXT / 4 { SHORT_TEXT } else { FIRST_BLOCK };
        let (mut scanned, scratch) = (from, &mut Scratch::default());
        while scanned < text.len()
            && best.is_none_or(|it| self.earliest_start(text, it.start, scanned) <= it.start)
        {
            let end = text.len().min(scanned + len);
            let blind_until = &mut 0;
            self.visit_woken(text, (from, scanned..end), &mut |number, hit| {
                let rule = self.rule(number);
                let may_tie = |best: Found| longest || number < best.pattern;
                let until = best.map_or(UNSET, |best| best.start + usize::from(may_tie(best)));
                if (hit < until || rule.reach != 0)
                    && self.tail_allows(&rule, text, hit, blind_until)
                {
                    let budget = (&mut *spent, origin.map_or(usize::MAX, |origin| hit - origin));
                    let (span, _) = self.attempt_window(
                        (&rule, Goal::Span),
                        text,
                        (hit, from..until),
                        budget,
                        scratch,
                    )?;
                    best = better(best, span.found(number), longest);
                }
                Continue(())
            })?;
            len = match best {
                Some(best) => best.start.abs_diff(end).max(FIRST_BLOCK),
                None => BLOCK.min(2 * len),
            };
            scanned = end;
        }
        Continue((best, scanned))
    }
}

impl<U: Unit> RuleSearch<'_, U> {
    fn first_loose(&self, text: &[U], from: usize) -> Option<Found> {
        self.members
            .loose
            .iter()
            .fold(None, |best, member| better(best, member.find(text, from), self.longest))
    }

    /// The best of `best` and the packed members' matches from `from`. It breaks off if that costs
    /// too much for a search that began at `origin`.
    fn improve(
        &self,
        text: &[U],
        (origin, from): (usize, usize),
        mut best: Option<Found>,
        spent: &mut usize,
    ) -> ControlFlow<(), Option<Found>> {
        // With no way out, there is nothing to count for.
        let origin = self.way_out.map(|_| origin);
        let mut scanned = from;
        if let Some(rules) = self.rules {
            (best, scanned) = rules.improve(text, (origin, from), (best, self.longest), spent)?;
        }
        let end = best.map_or(scanned, |best| best.end);
        *spent += scanned.saturating_sub(end.max(from + SHORT_TEXT / 4)) / 8;
        let is_costly = origin.is_some_and(|origin| is_overspent(*spent, end - origin));
        if is_costly && best.is_some() { Break(()) } else { Continue(best) }
    }

    /// The best of the loose members' matches from `from`, each searched for once it is passed.
    #[cfg(feature = "alloc")]
    fn next_loose(&self, text: &[U], from: usize, state: &mut State) -> Option<Found> {
        let members = self.members.loose;
        if state.loose.is_empty() {
            state.loose.extend(members.iter().map(|it| (it.find(text, from), Solo::default())));
        }
        let mut best = None;
        for (member, (next, solo)) in members.iter().zip(&mut state.loose) {
            if let Some(passed) = next.filter(|next| next.start < from) {
                // Going back forgets what the search knew, so the rest may be read again.
                state.spent += if passed.end > from { (text.len() - from) / 8 } else { 0 };
                *next = solo.next(member, text, from, UNSET);
            }
            best = better(best, *next, self.longest);
        }
        best
    }

    #[cfg(not(feature = "alloc"))]
    fn next_loose(&self, text: &[U], from: usize, _: &mut State) -> Option<Found> {
        self.first_loose(text, from)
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
            let loose = self.next_loose(text, cursor.at, state);
            match self.improve(text, (0, cursor.at), loose, &mut state.spent) {
                Break(()) => state.has_given_up = true,
                Continue(None) => cursor.at = usize::MAX,
                Continue(Some(found)) if cursor.pass(found.start, found.end) => {
                    *slot = found;
                    return 1;
                }
                Continue(Some(_)) => {}
            }
        }
        self.way_out
            .filter(|_| state.has_given_up)
            .map_or(0, |search| search.fill(text, cursor, out))
    }
}

impl<U: Unit> Search<U> for RuleSearch<'_, U> {
    #[cfg(feature = "alloc")]
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        let mut kept: Option<Box<State>> = cursor.scratch.take(self);
        let mut fresh = State::default();
        let filled = self.fill_with(text, cursor, out, kept.as_deref_mut().unwrap_or(&mut fresh));
        if filled > 0 {
            cursor.scratch.keep(self, kept.unwrap_or_else(|| Box::new(fresh)));
        }
        filled
    }

    #[cfg(not(feature = "alloc"))]
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        self.fill_with(text, cursor, out, &mut State::default())
    }

    fn find(&self, text: &[U], start: usize, goal: Goal, member: &mut usize) -> Span {
        match (
            self.improve(text, (start, start), self.first_loose(text, start), &mut 0),
            self.way_out,
        ) {
            (Break(()), Some(way_out)) => way_out.find(text, start, goal, member),
            (outcome, _) => Span::of(outcome.continue_value().flatten(), member),
        }
    }

    fn is_match(&self, text: &[U], start: usize) -> bool {
        self.rules.is_some_and(|rules| rules.is_match(text, start))
            || self.members.loose.iter().any(|member| member.is_match(text, start))
    }
}
