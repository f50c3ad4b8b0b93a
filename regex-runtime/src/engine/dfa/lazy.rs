//! The lazy fallback: derivatives taken while searching.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use regex_core::cost::memo::CHECKPOINT_SPACING;
use regex_core::term::Order;

use super::cache::{Cache, Kept};
use super::machine::{self, Machine};
use super::pool::{Loan, PoolRef};
use super::trail;
use crate::engine::{Automaton, Goal, Groups, Run, Scratch, Span, Stepped, Stepper, Threads, View};
use crate::text::Unit;

/// A DFA whose states are built as the haystack calls for them.
pub struct Lazy<'a, U> {
    /// How it sees the haystack.
    pub view: &'a View<'a, U>,
    /// Whether it reads toward the start.
    pub backward: bool,
    /// Whether it looks for a match anywhere.
    pub floats: bool,
    /// Which threads it follows.
    pub order: Order,
    /// Its encoded term.
    pub terms: &'a [u8],
    /// The most that one cache may grow by, in bytes.
    pub cache_size: usize,
    /// Where caches wait between searches.
    pub pool: PoolRef<'a>,
}

impl<U> Lazy<'_, U> {
    #[cold]
    fn new_cache(&self) -> Box<Cache> {
        Box::new(Cache::new(self.terms, self.order, self.floats, self.cache_size))
    }

    /// Lends the pool's usual cache, or if that is in use, one that stays with this search.
    #[inline(always)]
    fn with_cache<R>(
        &self,
        scratch: &mut Scratch,
        work: impl FnOnce(&mut Cache, &mut Scratch) -> R,
    ) -> R {
        let (mut nearest, mut loan) = (self.pool.nearest(), None);
        #[allow(clippy::needless_option_as_deref, reason = "with `std` it is a lock's guard")]
        let place = match nearest.as_deref_mut() {
            Some(place) => place,
            None => &mut loan.insert(self.take_loan(scratch)).cache,
        };
        let result = work(place.get_or_insert_with(|| self.new_cache()), scratch);
        if let Some(loan) = loan {
            scratch.keep(&self.terms, loan);
        }
        result
    }

    /// Counts the units of a run, and reports what they cost if the cache was emptied meanwhile.
    #[inline(always)]
    fn count_read(&self, cache: &mut Cache, units: usize) {
        cache.read = cache.read.saturating_add(units);
        #[cfg(feature = "std")]
        if cache.wasted > 0 {
            use core::mem::take;
            self.pool.strain.report(take(&mut cache.wasted), take(&mut cache.read));
        }
    }

    #[inline(never)]
    fn take_loan(&self, scratch: &mut Scratch) -> Box<Loan> {
        scratch.take(&self.terms).unwrap_or_else(|| Box::new(self.pool.lend()))
    }

    /// Lends the cache that the search's threads are numbered in. No run may empty it meanwhile,
    /// so it is kept under an address of its own.
    fn with_threads_cache<R>(
        &self,
        scratch: &mut Scratch,
        work: impl FnOnce(&mut Cache, &mut Scratch) -> R,
    ) -> R {
        let mut loan = scratch.take(&self.order).unwrap_or_else(|| Box::new(self.pool.lend()));
        let cache = loan.cache.get_or_insert_with(|| self.new_cache());
        cache.empties_itself = false;
        let result = work(cache, scratch);
        cache.empties_itself = true;
        scratch.keep(&self.order, loan);
        result
    }
}

impl<U: Unit> Lazy<'_, U> {
    #[inline(never)]
    fn run_with(
        &self,
        cache: &mut Cache,
        text: &[U],
        from: usize,
        to: usize,
        goal: Goal,
        scratch: &mut Scratch,
    ) -> Run {
        let run = if self.backward {
            machine::run::<U, true>(cache, self.view, true, text, from, to, goal, scratch)
        } else {
            machine::run::<U, true>(cache, self.view, false, text, from, to, goal, scratch)
        };
        self.count_read(cache, run.reached.abs_diff(from));
        run
    }
}

impl<U: Unit> Automaton<U> for Lazy<'_, U> {
    fn run(&self, text: &[U], from: usize, to: usize, goal: Goal, scratch: &mut Scratch) -> Run {
        self.with_cache(scratch, |cache, scratch| {
            self.run_with(cache, text, from, to, goal, scratch)
        })
    }
}

/// Its term has to have tags, and its order to be `Ranked`.
impl<U: Unit> Groups<U> for Lazy<'_, U> {
    fn resolve(&self, text: &[U], found: Span, scratch: &mut Scratch, slots: &mut [usize]) -> Run {
        self.with_cache(scratch, |cache, scratch| {
            trail::trace(cache, self.view, text, found, slots, true, scratch)
        });
        Run::ending_at(found.end)
    }
}

/// Likewise.
#[cfg(feature = "std")]
impl<U: Unit> crate::engine::Tracer<U> for Lazy<'_, U> {
    fn trace(&self, text: &[U], found: Span, scratch: &mut Scratch, slots: &mut [usize]) -> bool {
        let units = found.end.saturating_sub(found.start);
        if self.pool.strain.rests_for(units) {
            return false;
        }
        self.with_cache(scratch, |cache, scratch| {
            let is_traced = trail::trace(cache, self.view, text, found, slots, false, scratch);
            self.count_read(cache, units);
            is_traced
        })
    }
}

#[cfg(feature = "std")]
impl<U: Unit> super::Strained for Lazy<'_, U> {
    fn strain(&self) -> &super::Strain {
        &self.pool.strain
    }
}

impl<U: Unit> Stepper<U> for Lazy<'_, U> {
    fn start(&self, text: &[U], at: usize, threads: &mut Threads, scratch: &mut Scratch) {
        let behind = || self.view.alphabet.read(text, at, !self.backward).0;
        threads.current.push(self.with_threads_cache(scratch, |cache, _| cache.start(behind)));
    }

    fn step(&self, text: &[U], at: usize, threads: &mut Threads, scratch: &mut Scratch) -> Stepped {
        self.with_threads_cache(scratch, |cache, scratch| {
            if cache.is_full() {
                let held =
                    threads.current.as_mut_slice().iter_mut().chain(threads.kept.as_mut_slice());
                if cache.empty(&mut held.collect::<Vec<_>>()) == Kept::Nothing {
                    threads.checkpoints.forget();
                }
            }
            machine::step(cache, self.view, self.backward, text, at, threads, scratch)
        })
    }

    fn skim(
        &self,
        text: &[U],
        range: Range<usize>,
        threads: &mut Threads,
        scratch: &mut Scratch,
    ) -> usize {
        // The cache cannot be emptied meanwhile, so it must not grow far.
        let range = range.start..range.end.min(range.start + CHECKPOINT_SPACING);
        self.with_threads_cache(scratch, |cache, _| {
            machine::skim(cache, self.view, text, range, threads)
        })
    }

    /// The state's own threads are left, so a run also stops where several failures cover it.
    fn leave_threads(&self, at: usize, threads: &mut Threads, scratch: &mut Scratch) -> bool {
        let &mut [cell] = threads.current.as_mut_slice() else { return true };
        self.with_threads_cache(scratch, |cache, _| {
            threads.checkpoints.leave(at, cache.threads(cell))
        })
    }
}
