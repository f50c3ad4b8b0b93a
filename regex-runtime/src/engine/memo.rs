//! The memory of failed runs, which keeps iteration linear.
//!
//! A run that read on past its last match, or that found none, shows that each state it passed
//! through leads nowhere from that position (Reps, TOPLAS 1998). A later run that gets into the same
//! state at the same position can stop. The pairs are known in one of two ways.
//!
//! - While runs fail in few ways, each is kept as one *doomed* thread, and stepped again beside the
//!   next run. That needs no heap, but each doomed thread slows every step.
//! - Once there are more, runs go alone and leave their threads at *checkpoints* on the heap.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::ops::Range;

#[cfg(feature = "alloc")]
use regex_core::cost::memo::{CHECKPOINT_SPACING, FREE_THREADS, MOST_DOOMED};

use super::threads::INLINE;
use super::{Goal, Run, Scratch, Stepper, Threads};

/// The threads with which runs have passed every so many units.
///
/// They are written before the run is known to fail. If it matches later, no run starts before
/// that match's end, so none sees them.
#[cfg(feature = "alloc")]
#[derive(Debug, Default)]
pub struct Checkpoints {
    /// How often the spacing has doubled, to keep the memory within the length of the text.
    doublings: u32,
    /// The number of the first in `lists`, each of which is in order.
    first: usize,
    lists: Vec<Vec<u32>>,
    threads: usize,
}

#[cfg(feature = "alloc")]
impl Checkpoints {
    fn spacing(&self) -> usize {
        CHECKPOINT_SPACING << self.doublings
    }

    pub(super) fn forget(&mut self) {
        *self = Self { doublings: self.doublings, ..Self::default() };
    }

    /// Leaves `threads` at the checkpoint that `at` has just passed, and says if any is new there.
    pub(super) fn leave(&mut self, at: usize, threads: &[u32]) -> bool {
        let number = at / self.spacing();
        if self.lists.is_empty() {
            self.first = number;
        }
        let Some(index) = number.checked_sub(self.first) else { return true };
        self.lists.resize_with(self.lists.len().max(index + 1), Vec::new);
        let (list, before) = (&mut self.lists[index], self.threads);
        for &thread in threads {
            if let Err(place) = list.binary_search(&thread) {
                list.insert(place, thread);
                self.threads += 1;
            }
        }
        self.threads > before
    }
}

/// A search through an automaton's states borrows the checkpoints, to know where it has been.
#[cfg(feature = "alloc")]
impl Threads {
    pub(crate) fn begin_exploring(&mut self) {
        self.checkpoints.forget();
        self.checkpoints.leave(0, &[]);
    }

    /// The position of checkpoint `number`.
    pub(crate) fn place_of(&self, number: usize) -> usize {
        number * self.checkpoints.spacing()
    }

    pub(crate) fn end_exploring(&mut self) {
        self.checkpoints.forget();
    }
}

/// A lexer and its clones share checkpoints, so a run may start before the last one's match.
#[cfg(feature = "alloc")]
impl Threads {
    /// Threads for such runs. Each match has to be [withdrawn](Self::withdraw).
    pub(crate) fn in_any_order() -> Self {
        let mut threads = Self { is_crowded: true, ..Self::default() };
        threads.checkpoints.leave(0, &[]);
        threads
    }

    /// Empties the checkpoints within a match: the run that passed them has not failed.
    pub(crate) fn withdraw(&mut self, found: super::Span) {
        let spacing = self.checkpoints.spacing();
        let Checkpoints { first, lists, threads, .. } = &mut self.checkpoints;
        for number in found.start / spacing + 1..found.end / spacing + 1 {
            if let Some(list) = lists.get_mut(number.wrapping_sub(*first)) {
                *threads -= core::mem::take(list).len();
            }
        }
    }
}

/// The doomed threads of a table, as far as a lexer with no heap has room for them.
#[cfg(not(feature = "alloc"))]
#[derive(Clone, Default)]
pub struct FewDoomed {
    at: usize,
    /// The dead state fills the rest.
    states: [u16; 4],
}

#[cfg(not(feature = "alloc"))]
impl FewDoomed {
    pub(crate) fn of(threads: &mut Threads) -> Self {
        let kept = threads.kept.as_mut_slice();
        let states = core::array::from_fn(|index| kept.get(index).map_or(0, |&it| it as u16));
        Self { at: threads.kept_at, states }
    }

    pub(crate) fn restore(&self, threads: &mut Threads) {
        threads.kept_at = self.at;
        self.states.iter().filter(|&&it| it != 0).for_each(|&it| threads.kept.push(it.into()));
    }
}

/// See [`Stepper::run_memoized`].
#[inline]
pub(super) fn run<U>(
    stepper: &(impl Stepper<U> + ?Sized),
    text: &[U],
    within: Range<usize>,
    goal: Goal,
    threads: &mut Threads,
    scratch: &mut Scratch,
) -> Run {
    #[cfg(feature = "alloc")]
    {
        threads.is_crowded |= threads.kept.len() > MOST_DOOMED || !stepper.is_deterministic();
        if threads.is_crowded {
            return run_past_checkpoints(stepper, text, within, goal, threads, scratch);
        }
    }
    // With no heap they are all forgotten. Answers stay right, but text is read again.
    threads.is_crowded |= threads.kept.len() == INLINE;
    if threads.is_crowded {
        threads.kept.truncate(0);
    }
    run_beside_doomed(stepper, text, within, goal, threads, scratch)
}

#[inline]
fn run_beside_doomed<U>(
    stepper: &(impl Stepper<U> + ?Sized),
    text: &[U],
    Range { start: from, end: limit }: Range<usize>,
    goal: Goal,
    threads: &mut Threads,
    scratch: &mut Scratch,
) -> Run {
    // The doomed threads are brought to just after `from`, where the new one joins them.
    threads.current.assign(&mut threads.kept);
    threads.doomed = threads.current.len();
    while threads.doomed > 0 && threads.kept_at <= from && threads.kept_at < text.len() {
        threads.kept_at = stepper.step(text, threads.kept_at, threads, scratch).at;
    }
    threads.kept.assign(&mut threads.current);
    threads.current.truncate(0);
    threads.doomed = 0;
    stepper.start(text, from, threads, scratch);

    let mut run = Run::failed(from);
    loop {
        let at = run.reached;
        let stepped = stepper.step(text, at, threads, scratch);
        run.reached = stepped.at;
        if at == from {
            if threads.kept_at != stepped.at {
                threads.kept.truncate(0);
            }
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

#[cfg(feature = "alloc")]
fn run_past_checkpoints<U>(
    stepper: &(impl Stepper<U> + ?Sized),
    text: &[U],
    Range { start: from, end: limit }: Range<usize>,
    goal: Goal,
    threads: &mut Threads,
    scratch: &mut Scratch,
) -> Run {
    if threads.checkpoints.threads > FREE_THREADS + text.len() / size_of::<u32>() {
        threads.checkpoints.doublings += 1;
        threads.checkpoints.forget();
    }
    threads.kept.truncate(0);
    threads.current.truncate(0);
    threads.doomed = 0;
    stepper.start(text, from, threads, scratch);
    let mut run = Run::failed(from);
    loop {
        let checkpoint = (run.reached | (threads.checkpoints.spacing() - 1)) + 1;
        let at = stepper.skim(text, run.reached..checkpoint.min(limit), threads, scratch);
        let stepped = stepper.step(text, at, threads, scratch);
        run.reached = stepped.at;
        if let Some(member) = stepped.matched {
            (run.end, run.member) = (at, member);
        }
        if (run.matched() && goal != Goal::Span)
            || !threads.is_alive()
            || stepped.at == at
            || stepped.at >= limit
            || (stepped.at >= checkpoint && !stepper.leave_threads(stepped.at, threads, scratch))
        {
            return run;
        }
    }
}
