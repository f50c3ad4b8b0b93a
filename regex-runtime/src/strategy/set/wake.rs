//! From the hits of the shared scan to the packed members that match.

use core::ops::ControlFlow::{self, Break, Continue};
use core::ops::Range;

use regex_core::cost::rules::{BLOCK, FIRST_BLOCK, SHORT_TEXT};
use regex_core::format::Wake;

use super::leftmost::Contest;
use super::members::{is_marked, mark};
use super::rules::Effort;
use super::{Member, Packed, RuleSet, Rules};
use crate::engine::{Found, Goal, Span, UNSET, walk_back};
use crate::strategy::{Bounds, Search};
use crate::text::Unit;

/// How many hits in a short text are kept, and how many members that they wake.
const KEPT: usize = 64;

/// Up to [`KEPT`] numbers, each with an offset into a short text in its low bits.
struct Kept {
    items: [u32; KEPT],
    len: usize,
}

impl Kept {
    const OFFSET_BITS: u32 = SHORT_TEXT.ilog2();
    const EMPTY: Self = Self { items: [0; KEPT], len: 0 };

    #[inline(always)]
    fn push(&mut self, number: usize, offset: usize) -> ControlFlow<()> {
        let fits = number < 1 << (u32::BITS - Self::OFFSET_BITS);
        let Some(item) = self.items.get_mut(self.len).filter(|_| fits) else { return Break(()) };
        (*item, self.len) = ((number << Self::OFFSET_BITS | offset) as u32, self.len + 1);
        Continue(())
    }

    #[inline(always)]
    fn split(item: u32) -> (usize, usize) {
        ((item >> Self::OFFSET_BITS) as usize, item as usize % SHORT_TEXT)
    }

    /// Takes out the least.
    #[inline(always)]
    fn pop(&mut self) -> Option<(usize, usize)> {
        let items = self.items.get_mut(..self.len)?;
        let (index, &least) = items.iter().enumerate().min_by_key(|&(_, &item)| item)?;
        (items[index], self.len) = (items[self.len - 1], self.len - 1);
        Some(Self::split(least))
    }
}

impl<U: Unit> Rules<'_, U> {
    /// The members that a short text wakes and that it has the other clauses of, if they are few.
    #[inline(never)]
    fn wake_by_formula(&self, bytes: &[u8], start: usize, woken: &mut Kept) -> ControlFlow<()> {
        let (mut hits, mut clauses) = (Kept::EMPTY, [0_u32; Wake::CLAUSES / 32]);
        mark(&mut clauses, 0);
        self.grams.each_hit(bytes, start..bytes.len(), |hit, atom| {
            for &wake in self.wakes.get(atom) {
                let Wake::Mark(clause) = Wake::from_bytes(wake) else {
                    return hits.push(atom, hit - start);
                };
                mark(&mut clauses, clause.into());
            }
            Continue(())
        })?;
        for &hit in hits.items.iter().take(hits.len) {
            let (atom, offset) = Kept::split(hit);
            for &wake in self.wakes.get(atom) {
                if let Wake::Member(member, [one, other]) = Wake::from_bytes(wake)
                    && is_marked(&clauses, one.into()) & is_marked(&clauses, other.into())
                {
                    woken.push(member as usize, offset)?;
                }
            }
        }
        Continue(())
    }

    /// Calls `visit` with each member and each hit in `hits` that may be the trigger of a match from
    /// `start`. In a short text they mostly come in order of members.
    fn visit_woken(
        &self,
        text: &[U],
        start: usize,
        hits: Range<usize>,
        visit: &mut dyn FnMut(usize, usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let bytes = U::as_bytes(text).unwrap_or_default();
        if hits == (start..bytes.len()) && hits.len() <= SHORT_TEXT {
            let mut woken = Kept::EMPTY;
            if self.wake_by_formula(bytes, start, &mut woken).is_continue() {
                let mut last = None;
                return core::iter::from_fn(|| woken.pop())
                    .filter(|&next| last.replace(next) != Some(next))
                    .try_for_each(|(member, offset)| visit(member, start + offset));
            }
        }
        self.triggers().each_hit(bytes, hits, |hit, atom| {
            self.wakes.get(atom).iter().try_for_each(|&wake| match Wake::from_bytes(wake) {
                Wake::Member(member, _) => visit(member as usize, hit),
                Wake::Mark(_) => Continue(()),
            })
        })
    }

    /// Offers `judge` each woken member, and a search for a match of it that starts before some
    /// position, until it has heard enough. Where searches around hits cost too much, each member's
    /// own takes their place.
    #[inline(always)]
    fn offer(
        &self,
        text: &[U],
        start: usize,
        goal: Goal,
        mut judge: impl FnMut(usize, &mut dyn FnMut(usize) -> Span) -> ControlFlow<()>,
    ) {
        let (effort, mut gave_up) = (&mut Effort::new(start, true), false);
        _ = self.visit_woken(text, start, start..text.len(), &mut |member, hit| {
            let mut around_hit = |until: usize| {
                let rule = self.rule(member);
                match self.tail_matches(&rule, text, hit) {
                    Some(false) => return Span::NONE,
                    Some(true)
                        if goal == Goal::Any && self.head_matches(&rule, text, start, hit) =>
                    {
                        return Span { start: hit, end: hit };
                    }
                    _ => {}
                }
                let outcome = self.attempt_window(&rule, text, hit, start..until, goal, effort);
                gave_up = outcome.is_break();
                outcome.continue_value().map_or(Span::NONE, |(span, _)| span)
            };
            judge(member, &mut around_hit)?;
            if gave_up { Break(()) } else { Continue(()) }
        });
        let mut least = 0;
        while gave_up && let Some(number) = self.next_woken(text, start, least) {
            let mut anywhere = |_| Packed { rules: self, number }.find(text, start, goal, &mut 0);
            (least, gave_up) = (number + 1, judge(number, &mut anywhere).is_continue());
        }
    }
}

impl<U: Unit> RuleSet<U> for Rules<'_, U> {
    fn which(&self, text: &[U], start: usize, matched: &mut [u32]) {
        self.offer(text, start, Goal::Any, |member, search| {
            if !is_marked(matched, member) && search(UNSET).end != UNSET {
                mark(matched, member);
            }
            Continue(())
        });
    }

    fn is_match(&self, text: &[U], start: usize) -> bool {
        let mut matched = false;
        self.offer(text, start, Goal::Any, |_, search| {
            matched = search(UNSET).end != UNSET;
            if matched { Break(()) } else { Continue(()) }
        });
        matched
    }

    fn first(&self, text: &[U], goal: Goal) -> Option<Found> {
        let mut first: Option<Found> = None;
        self.offer(text, 0, goal, |member, search| {
            let until = match first {
                Some(first) if member == first.pattern && goal == Goal::Span => first.start,
                Some(first) if member >= first.pattern => return Continue(()),
                _ => UNSET,
            };
            first = search(until).found(member).or(first);
            let is_best = goal == Goal::Any && first.is_some_and(|first| first.pattern == 0);
            if is_best { Break(()) } else { Continue(()) }
        });
        first
    }

    fn compete(
        &self,
        text: &[U],
        from: usize,
        contest: &mut Contest,
        effort: &mut Effort,
    ) -> ControlFlow<(), usize> {
        let mut len = if text.len() - from <= SHORT_TEXT / 4 { SHORT_TEXT } else { FIRST_BLOCK };
        let mut scanned = from;
        let is_settled =
            |best: Found, scanned| self.earliest_start(text, best.start, scanned) > best.start;
        while scanned < text.len() && !contest.best.is_some_and(|best| is_settled(best, scanned)) {
            let (end, blind_until) = (text.len().min(scanned + len), &mut 0);
            self.visit_woken(text, from, scanned..end, &mut |number, hit| {
                let (rule, until) = (self.rule(number), contest.starts_until(number));
                if (hit < until || rule.reach != 0)
                    && self.tail_allows(&rule, text, hit, blind_until)
                {
                    let (span, _) =
                        self.attempt_window(&rule, text, hit, from..until, Goal::Span, effort)?;
                    contest.enter(span.found(number));
                }
                Continue(())
            })?;
            len = match contest.best {
                Some(best) => best.start.abs_diff(end).max(FIRST_BLOCK),
                None => BLOCK.min(2 * len),
            };
            scanned = end;
        }
        Continue(scanned)
    }

    fn next_woken(&self, text: &[U], start: usize, least: usize) -> Option<usize> {
        let mut next = usize::MAX;
        _ = self.visit_woken(text, start, start..text.len(), &mut |member, _| {
            next = if member >= least { next.min(member) } else { next };
            Continue(())
        });
        (next != usize::MAX).then_some(next)
    }

    fn with_member(&self, number: usize, work: &mut dyn FnMut(&Member<'_, U>)) {
        let search = &Packed { rules: self, number };
        work(&Member { number, bounds: Bounds::NONE, gate: None, search });
    }

    fn each_wake(&self, text: &[U], from: usize, to: usize, visit: &mut dyn FnMut(usize, usize)) {
        let blind_until = &mut 0;
        _ = self.visit_woken(text, 0, from..to, &mut |member, hit| {
            if self.tail_allows(&self.rule(member), text, hit, blind_until) {
                visit(member, hit);
            }
            Continue(())
        });
    }

    fn attempt_around(
        &self,
        text: &[U],
        number: usize,
        hit: usize,
        from: &mut usize,
        effort: &mut Effort,
    ) -> ControlFlow<(), Span> {
        let (span, settled) =
            self.attempt_window(&self.rule(number), text, hit, *from..UNSET, Goal::Span, effort)?;
        *from = settled.max(*from);
        Continue(span)
    }

    fn earliest_start(&self, text: &[U], from: usize, hit: usize) -> usize {
        let starts =
            self.widest_reaches.iter().map(|reach| walk_back(text, from, hit.max(from), reach));
        starts.min().unwrap_or(from)
    }
}
