//! One packed member as a pattern of its own.

use regex_core::cost::planner::PIKE_VM_COST;
use regex_core::format::Wake;

use super::Rules;
use crate::engine::{Found, Goal, Groups, Hits, Kernel, Run, Scratch, Span};
#[cfg(feature = "alloc")]
use crate::engine::{Stepped, Stepper, Threads};
use crate::strategy::{
    Bounds, Cursor, Iteration, Program, Scan, Search, Searcher, Streaming, Swept,
};
use crate::text::Unit;

/// A packed member. Its engines are put together on the stack for each search.
pub struct Packed<'a, U> {
    /// The set's tables.
    pub rules: &'a Rules<'a, U>,
    /// Its place in the set.
    pub number: usize,
}

impl<U> Clone for Packed<'_, U> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<U> Copy for Packed<'_, U> {}

/// The set's scan, with only the hits that may be one member's triggers.
struct OwnTriggers<'s, U> {
    member: Packed<'s, U>,
    text: &'s [U],
}

impl<U: Unit> Kernel for OwnTriggers<'_, U> {
    fn scan(&self, bytes: &[u8], from: usize, limit: usize, hits: &mut Hits) {
        let Packed { rules, number } = self.member;
        let is_own =
            |&wake| matches!(Wake::from_bytes(wake), Wake::Member(it, _) if it as usize == number);
        let blind_until = &mut 0;
        rules.triggers().scan_where(bytes, from, limit, hits, &mut |hit, atom| {
            rules.wakes.get(atom).iter().any(is_own)
                && rules.tail_allows(&rules.rule(number), self.text, hit, blind_until)
        });
    }
}

impl<'a, U: Unit> Packed<'a, U> {
    /// Each member of a set, packed or not.
    pub const fn all<const COUNT: usize>(rules: &'a Rules<'a, U>) -> [Self; COUNT] {
        let (mut all, mut number) = ([Self { rules, number: 0 }; COUNT], 0);
        while number < COUNT {
            all[number].number = number;
            number += 1;
        }
        all
    }

    /// The member as a program, unless it is loose.
    pub const fn program(
        &'a self,
        pattern: &'a str,
        streaming: Option<&'a Streaming<'a, U>>,
    ) -> Option<Program<'a, U>> {
        let rule = self.rules.rule(self.number);
        if rule.len == 0 || rule.groups as usize >= self.rules.groups.len() {
            return None;
        }
        let groups = self.rules.groups[rule.groups as usize];
        Some(Program {
            pattern,
            names: groups.names,
            static_captures_len: groups.static_len,
            bounds: Bounds::NONE,
            gate: None,
            search: self,
            iteration: Iteration::Resumed,
            groups: self,
            one_pass: None,
            streaming,
        })
    }

    /// How the member is searched piece by piece, given what holds for all of them.
    pub const fn streaming(&'a self, shared: &Streaming<'a, U>) -> Streaming<'a, U> {
        let rule = self.rules.rule(self.number);
        Streaming {
            #[cfg(feature = "alloc")]
            attempt: Some(self),
            anchored: rule.is_anchored,
            max_len: if rule.max_len < u16::MAX { Some(rule.max_len as usize) } else { None },
            ..*shared
        }
    }

    #[inline(never)]
    fn with_searcher(&self, text: &[U], work: &mut dyn FnMut(&Searcher<'_, U>)) {
        let rule = self.rules.rule(self.number);
        let (engine, can_overrun) = (self.rules.whole(&rule), rule.max_len == u16::MAX);
        let scan = Scan {
            kernel: &OwnTriggers { member: *self, text },
            early: 0,
            may_be_empty: false,
            least_text: 0,
            least: rule.least.into(),
            reach: self.rules.reach(&rule),
        };
        work(&Searcher {
            prefilter: Some(&scan),
            attempt: Some(&engine),
            sweep: can_overrun.then_some(&engine),
            sweep_cost: if can_overrun { PIKE_VM_COST } else { 0 },
            #[cfg(feature = "alloc")]
            memoizer: can_overrun.then_some(&engine),
            #[cfg(not(feature = "alloc"))]
            memoizer: None,
            swept: Swept::Match,
            reads_chars: self.rules.view.alphabet.reads_chars(),
            min_len: 1,
        });
    }
}

impl<U: Unit> Search<U> for Packed<'_, U> {
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        let mut filled = 0;
        self.with_searcher(text, &mut |searcher| filled = searcher.fill(text, cursor, out));
        filled
    }

    fn find(&self, text: &[U], start: usize, goal: Goal, _: &mut usize) -> Span {
        let mut span = Span::NONE;
        self.with_searcher(text, &mut |searcher| span = searcher.find(text, start, goal, &mut 0));
        span
    }
}

impl<U: Unit> Groups<U> for Packed<'_, U> {
    fn resolve(&self, text: &[U], found: Span, scratch: &mut Scratch, slots: &mut [usize]) -> Run {
        self.rules.whole(&self.rules.rule(self.number)).resolve(text, found, scratch, slots)
    }
}

#[cfg(feature = "alloc")]
impl<U: Unit> Stepper<U> for Packed<'_, U> {
    fn is_deterministic(&self) -> bool {
        false
    }

    fn start(&self, text: &[U], at: usize, threads: &mut Threads, scratch: &mut Scratch) {
        self.rules.whole(&self.rules.rule(self.number)).start(text, at, threads, scratch);
    }

    fn step(&self, text: &[U], at: usize, threads: &mut Threads, scratch: &mut Scratch) -> Stepped {
        self.rules.whole(&self.rules.rule(self.number)).step(text, at, threads, scratch)
    }
}
