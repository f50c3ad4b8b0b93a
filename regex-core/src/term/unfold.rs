//! What a thread does next. A thread is a term that ends in `Accept`: the rest of a match.
//!
//! Loops unfold into the same choices, in the same order, as in `regex`'s Thompson automaton.
//! Each thread stands for one of its states, which is what makes the preferences agree.

use super::{Algebra, ConditionId, SetId, Term, TermId, UNBOUNDED};

/// The first thing that a thread does, with the threads that follow.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// It dies.
    Fail,
    /// It matches, for this member of a set.
    Accept(u32),
    /// It goes on as another thread.
    Go(TermId),
    /// It reads a minterm of the set.
    Read(SetId, TermId),
    /// It goes two ways, the first preferred.
    Fork(TermId, TermId),
    /// It records the position in a slot.
    Tag(u32, TermId),
    /// It checks the minterm just read.
    Behind(SetId, TermId),
    /// It checks the minterm about to be read.
    Ahead(SetId, TermId),
    /// It checks that a condition has this value.
    Ask(ConditionId, bool, TermId),
    /// It matches a term whose operands have threads of their own, such as an intersection.
    Boolean(TermId, TermId),
}

impl Algebra {
    /// A thread's first part and the rest of it.
    pub fn split(&self, thread: TermId) -> (TermId, TermId) {
        match self.term(thread) {
            Term::Concat(head, rest) => (head, rest),
            _ => (thread, TermId::EMPTY),
        }
    }

    /// The thread `head · rest`, regrouped so that equal threads are the same term.
    pub fn thread(&mut self, mut head: TermId, mut rest: TermId) -> TermId {
        loop {
            (head, rest) = match self.term(head) {
                Term::Concat(first, second) => (first, self.concat(second, rest)),
                Term::Empty | Term::Mark(_) if rest != TermId::EMPTY => self.split(rest),
                _ => return self.concat(head, rest),
            };
        }
    }

    /// What `thread` does first.
    pub fn step(&mut self, thread: TermId) -> Step {
        if let Some(step) = self.entries.as_slice()[thread.0 as usize].step {
            return step;
        }
        let step = self.unfold(thread);
        self.entries[thread.0 as usize].step = Some(step);
        step
    }

    fn unfold(&mut self, thread: TermId) -> Step {
        let (head, rest) = self.split(thread);
        let then = |algebra: &mut Self| algebra.thread(TermId::EMPTY, rest);
        match self.term(head) {
            Term::Nothing => Step::Fail,
            Term::Accept(member) => Step::Accept(member),
            Term::Empty | Term::Mark(_) | Term::Concat(..) => Step::Go(self.thread(head, rest)),
            Term::Set(set) => Step::Read(set, then(self)),
            Term::Behind(set) => Step::Behind(set, then(self)),
            Term::Ahead(set) => Step::Ahead(set, then(self)),
            Term::Ask(condition, value) => Step::Ask(condition, value, then(self)),
            Term::Tag(slot) => Step::Tag(slot, then(self)),
            Term::And(..) | Term::Not(_) | Term::First(_) => Step::Boolean(head, then(self)),
            Term::Alternate(first, second) => {
                Step::Fork(self.thread(first, rest), self.thread(second, rest))
            }
            Term::Again(body, greedy) => {
                Self::choice(greedy, self.thread(body, thread), then(self))
            }
            Term::Repeat(body, min, max, greedy) => {
                let remaining = self.make(match max {
                    UNBOUNDED if min <= 1 => Term::Again(body, greedy),
                    UNBOUNDED => Term::Repeat(body, min - 1, max, greedy),
                    _ => Term::Repeat(body, min.saturating_sub(1), max - 1, greedy),
                });
                let after = self.concat(remaining, rest);
                let round = self.thread(body, after);
                if min > 0 { Step::Go(round) } else { Self::choice(greedy, round, then(self)) }
            }
        }
    }

    fn choice(greedy: bool, round: TermId, leave: TermId) -> Step {
        if greedy { Step::Fork(round, leave) } else { Step::Fork(leave, round) }
    }

    /// The family of threads that differ from this one only in the count of their first part, and
    /// its rank there: a member matches all that those of lower rank do. `NOTHING` is no family.
    pub(super) fn family(&mut self, thread: TermId) -> (TermId, u32) {
        if let Some(family) = self.entries.as_slice()[thread.0 as usize].family {
            return family;
        }
        let (head, rest) = self.split(thread);
        let counted = match self.term(head) {
            Term::Repeat(body, min, UNBOUNDED, _) => Some((body, UNBOUNDED, UNBOUNDED - min)),
            Term::Again(body, _) => Some((body, UNBOUNDED, UNBOUNDED)),
            Term::Repeat(body, 0, max, _) => Some((body, 1, max)),
            _ => None,
        };
        let family = match counted {
            Some((body, max, rank)) if matches!(self.term(body), Term::Set(_)) => {
                let name = self.make(Term::Repeat(body, 0, max, true));
                (self.concat(name, rest), rank)
            }
            _ => (TermId::NOTHING, 0),
        };
        self.entries[thread.0 as usize].family = Some(family);
        family
    }
}
