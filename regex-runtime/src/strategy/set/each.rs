//! Every match of every member, in order of start and then of member.

use super::solo::Solo;
use super::{Member, Members};
use crate::engine::Found;
use crate::text::Unit;

impl<U: Unit> Members<'_, U> {
    /// What `work` makes of one member's own search.
    fn with_member(
        &self,
        number: usize,
        mut work: impl FnMut(&Member<'_, U>) -> Option<Found>,
    ) -> Option<Found> {
        let place = self.loose.partition_point(|member| member.number < number);
        if let Some(member) = self.loose.get(place).filter(|member| member.number == number) {
            return work(member);
        }
        let mut found = None;
        self.packed?.with_member(number, &mut |member| found = work(member));
        found
    }

    /// The packed members that have a trigger from `start`.
    fn woken(&self, text: &[U], start: usize) -> impl Iterator<Item = usize> {
        let next = move |least| self.packed?.next_woken(text, start, least);
        core::iter::successors(next(0), move |number| next(number + 1))
    }
}

#[cfg(feature = "alloc")]
pub use with_heap::EachMatch;
#[cfg(not(feature = "alloc"))]
pub use without_heap::EachMatch;

#[cfg(feature = "alloc")]
mod with_heap {
    use alloc::collections::BinaryHeap;
    use alloc::vec::Vec;
    use core::cmp::Ordering;
    use core::ops::ControlFlow;

    use regex_core::cost::rules::BLOCK;

    use super::{Found, Members, Solo, Unit};
    use crate::strategy::RuleSet;
    use crate::strategy::set::members::ALL;
    use crate::strategy::set::rules::Effort;

    /// A match that is not yet due. With a `solo`, its member's next is found once it is.
    struct Pending {
        found: Found,
        solo: Option<Solo>,
    }

    impl Ord for Pending {
        /// The first to be due is the greatest.
        #[inline]
        fn cmp(&self, other: &Self) -> Ordering {
            (other.found.start, other.found.pattern).cmp(&(self.found.start, self.found.pattern))
        }
    }

    impl PartialOrd for Pending {
        #[inline]
        fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
            Some(self.cmp(other))
        }
    }

    impl PartialEq for Pending {
        #[inline]
        fn eq(&self, other: &Self) -> bool {
            self.cmp(other).is_eq()
        }
    }

    impl Eq for Pending {}

    /// The matches of all members. The shared scan finds those of the packed ones a block at a
    /// time, and a match is due once no later hit could belong to one that starts before it.
    pub struct EachMatch<'p, 'h, U> {
        members: &'p Members<'p, U>,
        text: &'h [U],
        pending: BinaryHeap<Pending>,
        /// Every hit before this has been dealt with.
        scanned: usize,
        /// Every match that starts before this has been found.
        settled: usize,
        /// The packed members whose next match starts later than that, in order, each with where.
        resumes: Vec<(usize, usize)>,
        effort: Effort,
    }

    impl<'p, 'h, U: Unit> EachMatch<'p, 'h, U> {
        pub(in crate::strategy) fn new(members: &'p Members<'p, U>, text: &'h [U]) -> Self {
            let mut pending = BinaryHeap::new();
            members.each_candidate(text, 0, |_, member| {
                let solo = Some(Solo::default());
                pending.extend(member.find(text, 0).map(|found| Pending { found, solo }));
                ALL
            });
            let settled = if members.packed.is_some() { 0 } else { usize::MAX };
            Self {
                members,
                text,
                pending,
                scanned: 0,
                settled,
                resumes: Vec::new(),
                effort: Effort::new(0, true),
            }
        }

        /// The place of a member in `resumes`, where it is put if it has none.
        fn resume_of(&mut self, number: usize) -> usize {
            let place = self.resumes.partition_point(|&(other, _)| other < number);
            if self.resumes.get(place).is_none_or(|&(other, _)| other != number) {
                self.resumes.insert(place, (number, self.settled));
            }
            place
        }

        fn scan_block(&mut self, packed: &dyn RuleSet<U>) -> ControlFlow<()> {
            // Where nothing gets settled, blocks grow, so that the walks back stay linear.
            let len = BLOCK.max(self.scanned - self.settled);
            let (end, mut woken) = (self.text.len().min(self.scanned + len), Vec::new());
            packed.each_wake(self.text, self.scanned, end, &mut |number, hit| {
                woken.push((hit, number))
            });
            woken.sort_unstable();
            for (hit, number) in woken {
                let place = self.resume_of(number);
                let (from, effort) = (&mut self.resumes[place].1, &mut self.effort);
                while let Some(found) =
                    packed.attempt_around(self.text, number, hit, from, effort)?.found(number)
                {
                    self.pending.push(Pending { found, solo: None });
                }
            }
            self.scanned = end;
            self.settled = if end < self.text.len() {
                packed.earliest_start(self.text, self.settled, end)
            } else {
                usize::MAX
            };
            self.resumes.retain(|&(_, from)| from > self.settled);
            ControlFlow::Continue(())
        }

        /// Leaves each packed member to its own search, which is linear whatever the text.
        #[cold]
        fn go_solo(&mut self) {
            let (members, text) = (self.members, self.text);
            for number in members.woken(text, self.settled) {
                let place = self.resume_of(number);
                let from = self.resumes[place].1;
                let found = members.with_member(number, |member| member.find(text, from));
                self.pending
                    .extend(found.map(|found| Pending { found, solo: Some(Solo::default()) }));
            }
            self.settled = usize::MAX;
        }
    }

    impl<U: Unit> Iterator for EachMatch<'_, '_, U> {
        type Item = Found;

        fn next(&mut self) -> Option<Found> {
            while self.settled != usize::MAX
                && self.pending.peek().is_none_or(|next| next.found.start >= self.settled)
            {
                if self.scan_block(self.members.packed?).is_break() {
                    self.go_solo();
                }
            }
            let Pending { found, solo } = self.pending.pop()?;
            if let Some(mut solo) = solo {
                let after = |member: &super::Member<'_, U>| solo.after(member, self.text, found);
                let next = self.members.with_member(found.pattern, after);
                self.pending.extend(next.map(|found| Pending { found, solo: Some(solo) }));
            }
            Some(found)
        }
    }
}

#[cfg(not(feature = "alloc"))]
mod without_heap {
    use regex_core::format::MAX_MEMBERS_WITHOUT_HEAP;

    use super::{Found, Members, Solo, Unit};
    use crate::engine::Span;

    /// The matches of all members, each found by its own search.
    pub struct EachMatch<'p, 'h, U> {
        members: &'p Members<'p, U>,
        text: &'h [U],
        /// The next match of each member.
        next: [Span; MAX_MEMBERS_WITHOUT_HEAP],
    }

    impl<'p, 'h, U: Unit> EachMatch<'p, 'h, U> {
        pub(in crate::strategy) fn new(members: &'p Members<'p, U>, text: &'h [U]) -> Self {
            let mut next = [Span::NONE; MAX_MEMBERS_WITHOUT_HEAP];
            for number in members.loose.iter().map(|it| it.number).chain(members.woken(text, 0)) {
                let found = members.with_member(number, |member| member.find(text, 0));
                next.get_mut(number).into_iter().for_each(|next| *next = Span::of(found, &mut 0));
            }
            Self { members, text, next }
        }
    }

    impl<U: Unit> Iterator for EachMatch<'_, '_, U> {
        type Item = Found;

        fn next(&mut self) -> Option<Found> {
            let pending =
                self.next.iter().enumerate().filter_map(|(number, span)| span.found(number));
            let found = pending.min_by_key(|found| found.start)?;
            let after =
                |member: &super::Member<'_, U>| Solo::default().after(member, self.text, found);
            let next = self.members.with_member(found.pattern, after);
            *self.next.get_mut(found.pattern)? = Span::of(next, &mut 0);
            Some(found)
        }
    }
}
