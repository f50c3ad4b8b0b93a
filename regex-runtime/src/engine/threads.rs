//! Runs of an automaton that are stepped by their caller, alone or side by side.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use core::ops::Range;

#[cfg(feature = "alloc")]
use super::memo::Checkpoints;
use super::{ColdDrop, Goal, Run, Scratch, memo};

/// Threads that fit without the heap.
pub(super) const INLINE: usize = 16;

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

    pub fn append(&mut self, other: &mut Self) {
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
    /// How many at the front of `current` are [doomed](memo).
    pub(crate) doomed: usize,
    /// Threads that are doomed at `kept_at`.
    pub(crate) kept: List,
    pub(super) kept_at: usize,
    /// Whether runs have failed in too many ways to keep a doomed thread for each.
    pub(super) is_crowded: bool,
    #[cfg(feature = "alloc")]
    pub(super) checkpoints: Checkpoints,
}

impl Threads {
    /// Whether a thread that could still match is left.
    pub(crate) fn is_alive(&self) -> bool {
        self.current.len() > self.doomed
    }

    /// Keeps the threads that could still match behind the doomed ones in `kept`, where they stay
    /// valid, and says from which place.
    #[inline]
    pub(crate) fn set_aside(&mut self) -> usize {
        if !cfg!(feature = "alloc") && self.kept.len() == INLINE {
            self.kept.truncate(0);
        }
        let place = self.kept.len();
        self.current.as_mut_slice().iter().skip(self.doomed).for_each(|&it| self.kept.push(it));
        place
    }

    /// Goes on with only the threads that were set aside from `place`.
    #[inline]
    pub(crate) fn take_up(&mut self, place: usize) {
        self.current.truncate(0);
        self.doomed = 0;
        self.kept.as_mut_slice().iter().skip(place).for_each(|&it| self.current.push(it));
    }

    /// Whether failed runs are no longer remembered, for want of a heap.
    #[inline]
    pub(crate) fn has_no_room(&self) -> bool {
        !cfg!(feature = "alloc") && self.is_crowded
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

    /// Takes steps forward in which nothing matches or dies, and gives the position. That is in
    /// `range`, so the next step is the caller's. It may take none.
    fn skim(&self, _: &[U], range: Range<usize>, _: &mut Threads, _: &mut Scratch) -> usize {
        range.start
    }

    /// Leaves the threads at the checkpoint that `at` has just passed, and says if any is new there.
    #[cfg(feature = "alloc")]
    fn leave_threads(&self, at: usize, threads: &mut Threads, _: &mut Scratch) -> bool {
        threads.checkpoints.leave(at, threads.current.as_mut_slice())
    }

    /// Runs forward from the start of `within` to a match that ends inside it, and stops where it
    /// meets an earlier call's failure. Between calls the range never grows at either end.
    ///
    /// The threads are made here, so that only a program with a stepper links the code for that.
    fn run_memoized(
        &self,
        text: &[U],
        within: Range<usize>,
        goal: Goal,
        threads: &mut ColdDrop<Threads>,
        scratch: &mut Scratch,
    ) -> Run {
        memo::run(self, text, within, goal, threads.0.get_or_insert_default(), scratch)
    }
}
