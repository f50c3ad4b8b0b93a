//! Several runs of one automaton, stepped side by side.
//!
//! This is what keeps iteration linear. A run that read on past its last match, or that found
//! none, shows that each state it passed through leads nowhere from that position. Reps (TOPLAS
//! 1998) records all those pairs. Here only the first is kept, as a *doomed* thread, and the rest
//! are recomputed by stepping it beside the next run, which stops if the two meet. No pair is
//! explored twice, and the memory depends on the pattern alone.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use core::ops::Range;

use super::{ColdDrop, Goal, Run, Scratch};

/// Threads that fit without the heap.
const INLINE: usize = 16;

/// A list of threads. Without `alloc` it ignores pushes once it is full.
#[derive(Clone, Debug, Default)]
pub(crate) struct List {
    inline: [u32; INLINE],
    len: usize,
    #[cfg(feature = "alloc")]
    spilled: Vec<u32>,
}

impl List {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn as_mut_slice(&mut self) -> &mut [u32] {
        #[cfg(feature = "alloc")]
        if !self.spilled.is_empty() {
            return &mut self.spilled;
        }
        self.inline.get_mut(..self.len).unwrap_or_default()
    }

    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
        #[cfg(feature = "alloc")]
        self.spilled.truncate(len);
    }

    pub fn push(&mut self, thread: u32) {
        #[cfg(feature = "alloc")]
        if self.len >= INLINE || !self.spilled.is_empty() {
            if self.spilled.is_empty() {
                self.spilled.extend_from_slice(&self.inline);
            }
            self.spilled.push(thread);
            self.len += 1;
            return;
        }
        if let Some(slot) = self.inline.get_mut(self.len) {
            *slot = thread;
            self.len += 1;
        }
    }

    fn append(&mut self, other: &mut Self) {
        other.as_mut_slice().iter().for_each(|&thread| self.push(thread));
    }

    pub fn assign(&mut self, other: &mut Self) {
        self.truncate(0);
        self.append(other);
    }
}

/// The threads of one [`Stepper`].
#[derive(Debug, Default)]
pub struct Threads {
    /// The threads being stepped, in order of preference.
    pub(crate) current: List,
    /// How many at the front of `current` are doomed.
    pub(crate) doomed: usize,
    /// Threads that are doomed at `kept_at`.
    pub(crate) kept: List,
    kept_at: usize,
}

impl Threads {
    /// Whether a thread that could still match is left.
    pub(crate) fn is_alive(&self) -> bool {
        self.current.len() > self.doomed
    }
}

/// What one step did.
#[derive(Clone, Copy, Debug)]
pub struct Stepped {
    /// The member whose match ends where the step began.
    pub matched: Option<usize>,
    /// The position after the step: the same as before it at the edge of the haystack.
    pub at: usize,
}

/// An automaton that can run several threads at once. The threads stay valid for one `scratch`.
pub trait Stepper<U>: Sync {
    /// Whether a thread knows all that matters of the text behind it, as a DFA's state does.
    fn is_deterministic(&self) -> bool {
        true
    }

    /// Adds a thread, least preferred, that starts at `at`.
    fn start(&self, text: &[U], at: usize, threads: &mut Threads, scratch: &mut Scratch);

    /// Moves every thread over the minterm at `at`, dropping those that die or meet an earlier one.
    fn step(&self, text: &[U], at: usize, threads: &mut Threads, scratch: &mut Scratch) -> Stepped;

    /// Steps forward from each position of `range`, which is not empty, until a thread matches or
    /// none is left. It may stop sooner, but takes at least one step.
    fn skim(
        &self,
        text: &[U],
        range: Range<usize>,
        threads: &mut Threads,
        scratch: &mut Scratch,
    ) -> Stepped {
        self.step(text, range.start, threads, scratch)
    }

    /// [`Self::run_memoized`], with threads that are made on first use. As a method of this trait,
    /// the code that makes them is linked only into programs that have a stepper.
    fn resume_memoized(
        &self,
        text: &[U],
        span: (usize, usize),
        goal: Goal,
        threads: &mut ColdDrop<Threads>,
        scratch: &mut Scratch,
    ) -> Run {
        self.run_memoized(text, span, goal, threads.0.get_or_insert_default(), scratch)
    }

    /// Runs forward from `from`, which never decreases between calls, to a match that ends before
    /// `limit`, which never increases. It stops where it meets an earlier call's failure.
    fn run_memoized(
        &self,
        text: &[U],
        (from, limit): (usize, usize),
        goal: Goal,
        threads: &mut Threads,
        scratch: &mut Scratch,
    ) -> Run {
        // The doomed threads are brought to just after `from`, where the new one joins them.
        threads.current.assign(&mut threads.kept);
        threads.doomed = threads.current.len();
        while threads.doomed > 0 && threads.kept_at <= from && threads.kept_at < text.len() {
            threads.kept_at = self.step(text, threads.kept_at, threads, scratch).at;
        }
        threads.kept.assign(&mut threads.current);
        threads.current.truncate(0);
        threads.doomed = 0;
        self.start(text, from, threads, scratch);

        let mut run = Run::failed(from);
        loop {
            let at = run.reached;
            let stepped = self.step(text, at, threads, scratch);
            run.reached = stepped.at;
            if at == from {
                // With no heap, the youngest doomed thread makes room. Answers stay right, but text
                // may be read again.
                let room = if cfg!(feature = "alloc") { usize::MAX } else { INLINE - 1 };
                threads.kept.truncate(if threads.kept_at == stepped.at { room } else { 0 });
                threads.doomed = threads.kept.len();
                threads.kept.append(&mut threads.current);
                threads.current.assign(&mut threads.kept);
                threads.kept_at = stepped.at;
            }
            if let Some(member) = stepped.matched {
                (run.end, run.member) = (at, member);
                if goal != Goal::Span {
                    return run;
                }
                threads.kept.assign(&mut threads.current);
                threads.kept_at = stepped.at;
            }
            if !threads.is_alive() || stepped.at == at || stepped.at >= limit {
                return run;
            }
        }
    }
}
