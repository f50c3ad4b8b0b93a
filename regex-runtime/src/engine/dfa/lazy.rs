//! The lazy fallback: derivatives taken while searching.

use alloc::boxed::Box;
use alloc::vec::Vec;

use regex_core::cost::lazy::RUNS_BEFORE_KEEPING;
use regex_core::term::Order;

use super::cache::Cache;
use super::machine::{self, Machine};
use super::pool::{Loan, Pool};
use crate::engine::{Automaton, Goal, Run, Scratch, Stepped, Stepper, Threads, View};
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
    pub pool: &'a Pool,
}

impl<U> Lazy<'_, U> {
    #[cold]
    fn new_cache(&self) -> Box<Cache> {
        Box::new(Cache::new(self.terms, self.order, self.floats, self.cache_size))
    }

    /// Lends the cache that the search's threads are numbered in. No run may empty it meanwhile,
    /// so it is kept under an address of its own.
    fn with_threads_cache<R>(
        &self,
        scratch: &mut Scratch,
        work: impl FnOnce(&mut Cache, &mut Scratch) -> R,
    ) -> R {
        let mut cache = scratch.take(&self.order).unwrap_or_else(|| self.new_cache());
        cache.empties_itself = false;
        let result = work(&mut cache, scratch);
        scratch.keep(&self.order, cache);
        result
    }
}

impl<U: Unit> Automaton<U> for Lazy<'_, U> {
    fn run(&self, text: &[U], from: usize, to: usize, goal: Goal, scratch: &mut Scratch) -> Run {
        let mut loan = scratch.take::<Loan, _>(&self.terms);
        let idle = loan.as_mut().and_then(|loan| loan.cache.take()).or_else(|| self.pool.take());
        let mut cache = idle.unwrap_or_else(|| self.new_cache());
        let run = if self.backward {
            machine::run::<U, true>(&mut *cache, self.view, true, text, (from, to), goal, scratch)
        } else {
            machine::run::<U, true>(&mut *cache, self.view, false, text, (from, to), goal, scratch)
        };
        scratch.lazy_runs = scratch.lazy_runs.saturating_add(1);
        if loan.is_none() && cfg!(feature = "std") && scratch.lazy_runs <= RUNS_BEFORE_KEEPING {
            self.pool.put_back(cache);
        } else {
            let mut loan = loan.unwrap_or_else(|| Box::new(self.pool.lend()));
            loan.cache = Some(cache);
            scratch.keep(&self.terms, loan);
        }
        run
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
                cache.empty(&mut held.collect::<Vec<_>>());
            }
            machine::step(cache, self.view, self.backward, text, at, threads, scratch)
        })
    }
}
