//! Which members of a set match.

use core::ops::ControlFlow;

use super::Triggers;
use super::leftmost::Contest;
use super::rules::Effort;
use crate::engine::{Found, Gate, Goal, Span};
use crate::strategy::direct::is_short;
use crate::strategy::program::pass_gate;
use crate::strategy::{Bounds, HAS_SHORT_PATH, Search};
use crate::text::Unit;

/// What finds the spans of a loose member. A program that asks for no groups links no more of it.
#[derive(Clone, Copy)]
pub struct Member<'a, U> {
    /// Its place in the set.
    pub number: usize,
    /// Refuses a text by its length and its ends.
    pub bounds: Bounds<'a>,
    /// Refuses a short text by what it holds.
    pub gate: Option<&'a dyn Gate>,
    /// Finds spans.
    pub search: &'a dyn Search<U>,
}

impl<U: Unit> Member<'_, U> {
    #[inline]
    fn admit(&self, text: &[U], start: usize) -> Option<usize> {
        if self.bounds.allow(text, start) { pass_gate(self.gate, text, start) } else { None }
    }

    #[inline]
    pub(super) fn is_match(&self, text: &[U], start: usize) -> bool {
        self.admit(text, start).is_some_and(|start| self.search.is_match(text, start))
    }

    #[inline]
    pub(super) fn find(&self, text: &[U], start: usize) -> Option<Found> {
        self.search_for(text, start, Goal::Span)
    }

    #[inline]
    fn search_for(&self, text: &[U], start: usize, goal: Goal) -> Option<Found> {
        self.search.find(text, self.admit(text, start)?, goal, &mut 0).found(self.number)
    }
}

/// The packed members of a set. Only a program that has some links the code behind this.
pub trait RuleSet<U>: Sync {
    /// Sets bit `n % 32` of `matched[n / 32]` for each member `n` that matches from `start`.
    fn which(&self, text: &[U], start: usize, matched: &mut [u32]);

    /// Whether any matches from `start`.
    fn is_match(&self, text: &[U], start: usize) -> bool;

    /// The first match of the first member that has one.
    fn first(&self, text: &[U], goal: Goal) -> Option<Found>;

    /// Enters the matches from `from` that could win, and says how far the text was scanned. It
    /// breaks off once that costs too much.
    fn compete(
        &self,
        text: &[U],
        from: usize,
        contest: &mut Contest,
        effort: &mut Effort,
    ) -> ControlFlow<(), usize>;

    /// The first member from number `least` that has a trigger in the text.
    fn next_woken(&self, text: &[U], start: usize, least: usize) -> Option<usize>;

    /// Lends one member's own search.
    fn with_member(&self, number: usize, work: &mut dyn FnMut(&Member<'_, U>));

    /// Calls `visit` with each member and hit in `from..to` around which it may match.
    fn each_wake(&self, text: &[U], from: usize, to: usize, visit: &mut dyn FnMut(usize, usize));

    /// The leftmost match of a member that starts at `*from` or later, and that `hit` could be the
    /// trigger of. It moves `from` past the starts that are then settled. It breaks off once that
    /// costs too much.
    fn attempt_around(
        &self,
        text: &[U],
        number: usize,
        hit: usize,
        from: &mut usize,
        effort: &mut Effort,
    ) -> ControlFlow<(), Span>;

    /// A position before which no match from `from` starts whose trigger is at `hit` or later.
    fn earliest_start(&self, text: &[U], from: usize, hit: usize) -> usize;
}

/// What a visitor of [`Members::each_candidate`] answers to hear of the rest.
pub(super) const ALL: usize = usize::MAX;

/// The members of a set.
pub struct Members<'a, U> {
    /// The loose ones, in order.
    pub loose: &'a [&'a Member<'a, U>],
    /// Says which of those a text is worth searching for, if none is packed.
    pub triggers: Option<Triggers<'a>>,
    /// The packed ones.
    pub packed: Option<&'a dyn RuleSet<U>>,
}

#[inline]
pub(super) fn mark(matched: &mut [u32], member: usize) {
    if let Some(word) = matched.get_mut(member / 32) {
        *word |= 1 << (member % 32);
    }
}

#[inline]
pub(super) fn is_marked(matched: &[u32], member: usize) -> bool {
    matched.get(member / 32).is_some_and(|word| word >> (member % 32) & 1 != 0)
}

impl<U: Unit> Members<'_, U> {
    /// Calls `visit` with each loose member that may match from `start`, and its place among them.
    /// It answers with the place from which no more are wanted.
    #[inline(always)]
    pub(super) fn each_candidate(
        &self,
        text: &[U],
        start: usize,
        mut visit: impl FnMut(usize, &Member<'_, U>) -> usize,
    ) {
        let mut visit = |place: usize| self.loose.get(place).map_or(0, |it| visit(place, it));
        if let (Some(triggers), Some(bytes), true) =
            (&self.triggers, U::as_bytes(text), HAS_SHORT_PATH)
            && (triggers.scans_short_texts || !is_short(text, start))
        {
            return triggers.each_woken(bytes, start, self.loose.len(), &mut visit);
        }
        let mut place = 0;
        while place + 1 < visit(place) {
            place += 1;
        }
    }

    /// Sets bit `n % 32` of `matched[n / 32]` for each member `n` that matches from `start`.
    pub fn which(&self, text: &[U], start: usize, matched: &mut [u32]) {
        self.each_candidate(text, start, |_, member| {
            if member.is_match(text, start) {
                mark(matched, member.number);
            }
            ALL
        });
        if let Some(packed) = self.packed {
            packed.which(text, start, matched);
        }
    }

    /// The first match of the first member that has one.
    #[inline]
    pub fn first(&self, text: &[U], goal: Goal) -> Option<Found> {
        let mut first = self.packed.and_then(|packed| packed.first(text, goal));
        self.each_candidate(text, 0, |place, member| {
            if first.is_some_and(|first| first.pattern < member.number) {
                return place;
            }
            let Some(found) = member.search_for(text, 0, goal) else { return ALL };
            first = Some(found);
            place
        });
        first
    }
}
