//! Derivatives: from the threads before a minterm to the threads after it.

use alloc::vec::Vec;

use super::{Algebra, ConditionId, SetId, Step, TermId};

const NO_TAG: u32 = u32::MAX;

/// Which threads an automaton follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// In order of preference, dropping those that a match is preferred to.
    Preferred,
    /// In order of preference, dropping none.
    Ranked,
    /// All of them, as a set.
    Any,
    /// All of them, as a set, until the first match.
    Shortest,
}

impl Order {
    fn is_ranked(self) -> bool {
        matches!(self, Self::Preferred | Self::Ranked)
    }
}

/// What is known of a position.
#[derive(Clone, Copy, Debug)]
pub struct Context<'a> {
    /// The minterm just read.
    pub behind: usize,
    /// The minterm about to be read.
    pub ahead: usize,
    /// The conditions answered so far, each as twice its number plus its value.
    pub answers: &'a [u32],
}

/// How a thread came to be: from which earlier thread, and through which tags.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    /// The earlier thread's index.
    pub thread: usize,
    tags: u32,
}

#[derive(Clone, Copy, Debug)]
enum View {
    Set(SetId),
    Boolean(TermId),
}

/// All that a list of threads can do at one position without reading.
#[derive(Debug, Default)]
pub struct Closure {
    readers: Vec<(View, TermId, Origin)>,
    /// The member that matches here, and how.
    pub accept: Option<(u32, Origin)>,
    /// The threads after the minterm last passed to [`Algebra::derive`].
    pub next: Vec<(TermId, Origin)>,
    /// Linked lists of a slot and the index of the tag before it.
    tags: Vec<(u32, u32)>,
    pending: Vec<(TermId, u32)>,
}

impl Closure {
    /// The slots that were set on the way.
    pub fn slots(&self, origin: Origin) -> impl Iterator<Item = usize> {
        let link = |index: u32| self.tags.get(index as usize);
        core::iter::successors(link(origin.tags), move |tag| link(tag.1)).map(|tag| tag.0 as usize)
    }

    /// The set that each thread would read from, unless it is at a Boolean term.
    pub fn sets(&self) -> impl Iterator<Item = SetId> {
        self.readers.iter().filter_map(|view| match view.0 {
            View::Set(set) => Some(set),
            View::Boolean(_) => None,
        })
    }
}

impl Algebra {
    /// Follows `threads`, in order, until each reads or accepts.
    ///
    /// # Errors
    ///
    /// The condition that has to be answered first.
    pub fn close(
        &mut self,
        threads: &[TermId],
        context: &Context<'_>,
        order: Order,
        closure: &mut Closure,
    ) -> Result<(), ConditionId> {
        self.pass += 1;
        let pass = self.pass;
        closure.readers.clear();
        closure.tags.clear();
        closure.pending.clear();
        closure.accept = None;
        let mut source = 0;
        while source < threads.len() {
            let (mut thread, mut tags) = (threads[source], NO_TAG);
            loop {
                self.work += 1;
                let entry = &mut self.entries.as_mut_slice()[thread.0 as usize];
                let seen = entry.visited == pass;
                entry.visited = pass;
                let origin = Origin { thread: source, tags };
                let (goes_on, next) = match if seen { Step::Fail } else { self.step(thread) } {
                    Step::Fail => (false, thread),
                    Step::Go(next) => (true, next),
                    Step::Read(set, next) => {
                        closure.readers.push((View::Set(set), next, origin));
                        (false, next)
                    }
                    Step::Fork(first, second) => {
                        closure.pending.push((second, tags));
                        (true, first)
                    }
                    Step::Tag(slot, next) => {
                        closure.tags.push((slot, tags));
                        tags = closure.tags.len() as u32 - 1;
                        (true, next)
                    }
                    Step::Behind(set, next) => {
                        (self.sets().contains(set.0 as usize, context.behind), next)
                    }
                    Step::Ahead(set, next) => {
                        (self.sets().contains(set.0 as usize, context.ahead), next)
                    }
                    Step::Ask(condition, value, next) => {
                        let answer =
                            context.answers.iter().find(|&&answer| answer >> 1 == condition.0);
                        (*answer.ok_or(condition)? & 1 == u32::from(value), next)
                    }
                    Step::Boolean(head, next) => {
                        closure.readers.push((View::Boolean(head), next, origin));
                        (self.is_nullable(head, context)?, next)
                    }
                    Step::Accept(member) => {
                        if closure.accept.is_none_or(|(best, _)| member < best) {
                            closure.accept = Some((member, origin));
                        }
                        if order == Order::Shortest {
                            closure.readers.clear();
                        }
                        if matches!(order, Order::Preferred | Order::Shortest) {
                            return Ok(());
                        }
                        (false, thread)
                    }
                };
                if goes_on {
                    thread = next;
                } else if let Some(pending) = closure.pending.pop() {
                    (thread, tags) = pending;
                } else {
                    break;
                }
            }
            source += 1;
        }
        Ok(())
    }

    /// Sets `closure.next` to the threads that survive reading `context.ahead`.
    ///
    /// A thread is dropped if another of its family matches all that it does and, where order
    /// counts, is preferred to it: then it could never be the one to win.
    pub fn derive(&mut self, context: &Context<'_>, order: Order, closure: &mut Closure) {
        self.pass += 1;
        let pass = self.pass;
        closure.next.clear();
        if context.ahead + 1 >= self.columns {
            return;
        }
        let (readers, row_len) = (closure.readers.as_slice(), self.sets().row_len);
        self.work += 2 + readers.len() / 4;
        let mut index = 0;
        while index < readers.len() {
            let (view, mut next, origin) = readers[index];
            index += 1;
            match view {
                View::Set(set) => {
                    let bits =
                        self.set_bits.as_slice()[set.0 as usize * row_len + context.ahead / 8];
                    if bits >> (context.ahead % 8) & 1 == 0 {
                        continue;
                    }
                }
                View::Boolean(head) => {
                    let head = self.derive_boolean(head, context);
                    next = self.concat(head, next);
                }
            }
            self.work += 1;
            let (family, rank) = self.family(next);
            let entries = self.entries.as_mut_slice();
            if next.0 == TermId::NOTHING.0 || entries[next.0 as usize].visited == pass {
                continue;
            }
            entries[next.0 as usize].visited = pass;
            if family.0 != TermId::NOTHING.0 {
                let best = &mut entries[family.0 as usize].best;
                if best.0 == pass && best.1 >= rank {
                    continue;
                }
                *best = (pass, rank);
            }
            closure.next.push((next, origin));
        }
        if !order.is_ranked() && closure.next.len() > 1 {
            closure.next.retain(|&(thread, _)| {
                let (family, rank) = self.family(thread);
                self.entries[family.0 as usize].best.1 == rank
            });
            closure.next.sort_unstable_by_key(|&(thread, _)| thread.0);
            self.work += 2 * closure.next.len();
        }
    }
}
