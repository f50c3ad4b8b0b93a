//! Caches that outlive a search.

use alloc::boxed::Box;
use core::ops::Deref;

use super::cache::Cache;
pub(super) use shelves::Loan;
pub use shelves::Pool;

/// The way to a pool.
pub enum PoolRef<'a> {
    /// One in a static. Rust 1.88 refuses a constant from which references lead to mutable memory,
    /// but does not look into a function.
    Static(fn() -> &'static Pool),
    /// One that an interpreter owns.
    Borrowed(&'a Pool),
}

impl Deref for PoolRef<'_> {
    type Target = Pool;

    #[inline]
    fn deref(&self) -> &Pool {
        match *self {
            Self::Static(pool) => pool(),
            Self::Borrowed(pool) => pool,
        }
    }
}

#[cfg(feature = "std")]
mod shelves {
    use core::sync::atomic::{AtomicUsize, Ordering};
    use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
    use std::vec::Vec;

    use super::{Box, Cache};
    use crate::engine::Strain;

    const SHELVES: usize = 8;

    /// Aligned so that threads on different shelves share no cache line.
    #[derive(Debug, Default)]
    #[repr(align(128))]
    struct Shelf {
        /// It is used where it lies, by whoever can lock it without waiting.
        nearest: Mutex<Option<Box<Cache>>>,
        #[allow(clippy::vec_box, reason = "lending a cache moves only a pointer")]
        others: Mutex<Vec<Box<Cache>>>,
    }

    impl Shelf {
        #[allow(clippy::vec_box)]
        fn lock(&self) -> MutexGuard<'_, Vec<Box<Cache>>> {
            self.others.lock().unwrap_or_else(PoisonError::into_inner)
        }
    }

    /// The idle caches of one lazy automaton. No search waits for a run of another to end.
    #[derive(Debug, Default)]
    pub struct Pool {
        shelves: [OnceLock<Arc<Shelf>>; SHELVES],
        pub(in crate::engine::dfa) strain: Strain,
    }

    /// A place for a cache, which goes back to its pool when the search ends.
    pub struct Loan {
        pub(in crate::engine::dfa) cache: Option<Box<Cache>>,
        home: Arc<Shelf>,
    }

    impl Pool {
        /// An empty pool.
        pub const fn new() -> Self {
            Self { shelves: [const { OnceLock::new() }; SHELVES], strain: Strain::new() }
        }

        fn own_shelf(&self) -> &Arc<Shelf> {
            static THREADS: AtomicUsize = AtomicUsize::new(0);
            std::thread_local!(static SHELF: usize = THREADS.fetch_add(1, Ordering::Relaxed));
            self.shelves[SHELF.try_with(|&shelf| shelf).unwrap_or(0) % SHELVES]
                .get_or_init(Arc::default)
        }

        /// The place of the usual cache, unless another thread is using it.
        #[inline]
        pub(in crate::engine::dfa) fn nearest(&self) -> Option<MutexGuard<'_, Option<Box<Cache>>>> {
            self.own_shelf().nearest.try_lock().ok()
        }

        pub(in crate::engine::dfa) fn lend(&self) -> Loan {
            let home = Arc::clone(self.own_shelf());
            let cache = home.lock().pop();
            Loan { cache, home }
        }
    }

    impl Drop for Loan {
        fn drop(&mut self) {
            self.home.lock().extend(self.cache.take());
        }
    }
}

#[cfg(not(feature = "std"))]
mod shelves {
    use super::{Box, Cache};

    /// Without `std` a cache lasts for one search, so there is no static RAM and nothing atomic.
    #[derive(Debug, Default)]
    pub struct Pool;

    pub struct Loan {
        pub(in crate::engine::dfa) cache: Option<Box<Cache>>,
    }

    impl Pool {
        /// An empty pool.
        pub const fn new() -> Self {
            Self
        }

        pub(in crate::engine::dfa) fn nearest(&self) -> Option<&mut Option<Box<Cache>>> {
            None
        }

        pub(in crate::engine::dfa) fn lend(&self) -> Loan {
            Loan { cache: None }
        }
    }
}
