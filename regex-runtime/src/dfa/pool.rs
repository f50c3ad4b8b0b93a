//! Caches that outlive a search.

use alloc::boxed::Box;
use alloc::vec::Vec;
#[cfg(feature = "std")]
use core::sync::atomic::{AtomicUsize, Ordering};
#[cfg(feature = "std")]
use std::sync::{Mutex, PoisonError};

use super::cache::Cache;

#[cfg(feature = "std")]
const SHELVES: usize = 8;

/// Boxed, so that lending one moves a pointer.
type Caches = Vec<Box<Cache>>;

/// Aligned so that threads on different shelves share no cache line.
#[cfg(feature = "std")]
#[derive(Debug, Default)]
#[repr(align(128))]
struct Shelf(Mutex<Caches>);

/// The idle caches of one lazy automaton. A lock is held only to take one or put it back.
///
/// Without `std` it holds nothing, so there is no static RAM and no atomic operation.
#[derive(Debug, Default)]
pub struct Pool {
    #[cfg(feature = "std")]
    shelves: [Shelf; SHELVES],
}

impl Pool {
    /// An empty pool.
    pub const fn new() -> Self {
        Self {
            #[cfg(feature = "std")]
            shelves: [const { Shelf(Mutex::new(Vec::new())) }; SHELVES],
        }
    }

    /// Lends `work` this thread's shelf, if there are shelves.
    #[cfg(feature = "std")]
    pub(super) fn with_shelf<R>(&self, work: impl FnOnce(&mut Caches) -> Option<R>) -> Option<R> {
        static THREADS: AtomicUsize = AtomicUsize::new(0);
        std::thread_local!(static SHELF: usize = THREADS.fetch_add(1, Ordering::Relaxed));
        let shelf = &self.shelves[SHELF.try_with(|&shelf| shelf).unwrap_or(0) % SHELVES];
        work(&mut shelf.0.lock().unwrap_or_else(PoisonError::into_inner))
    }

    #[cfg(not(feature = "std"))]
    pub(super) fn with_shelf<R>(&self, _: impl FnOnce(&mut Caches) -> Option<R>) -> Option<R> {
        None
    }
}
