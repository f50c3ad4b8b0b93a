//! What a lexer knows of runs that have failed. It outlasts `clone` and `morph`.
//!
//! It is empty until a run reads far in vain, so most lexers carry two words that stay zero.

use self::store::Store;
use crate::engine::{Account, ColdDrop, Goal, Run, Scratch, Stepper, Threads};

#[derive(Clone, Default)]
pub struct Memory {
    /// Before this position, failed runs are remembered.
    wary_until: usize,
    store: Store,
}

impl Memory {
    #[inline(always)]
    pub fn is_wary(&self, at: usize) -> bool {
        at < self.wary_until
    }

    /// Charges for units that were read in vain after `at`.
    #[cold]
    #[inline(never)]
    pub fn charge(&mut self, at: usize, units: usize) {
        let until = self.store.with(|lessons| lessons.overruns.charge_overrun(at, units));
        self.wary_until = until.unwrap_or(0);
    }

    /// The run from `at`, which stops where an earlier one has failed. It is `None` if the run
    /// gets to `horizon`, from where more text may change it.
    #[inline]
    pub fn run(
        &mut self,
        stepper: &dyn Stepper<u8>,
        text: &[u8],
        at: usize,
        horizon: usize,
    ) -> Option<Run> {
        text.get(at)?;
        self.store.with_threads(core::ptr::from_ref(stepper).addr(), |threads, scratch| {
            let run = stepper.run_memoized(text, at..usize::MAX, Goal::Span, threads, scratch);
            if run.reached >= horizon {
                // It has not failed, so nothing may be learnt from it.
                *threads = ColdDrop::default();
                return None;
            }
            #[cfg(feature = "alloc")]
            if let Some((threads, found)) = threads.0.as_mut().zip(run.found_from(at)) {
                threads.withdraw(found.span());
            }
            Some(run)
        })
    }

    #[inline]
    pub fn with_scratch<R>(&mut self, work: impl FnOnce(&mut Scratch) -> R) -> R {
        #[cfg(feature = "alloc")]
        return self.store.with(|lessons| work(&mut lessons.scratch));
        #[cfg(not(feature = "alloc"))]
        work(&mut Scratch::default())
    }
}

/// Checkpoints on the heap. With `std` a lexer shares them with its clones.
#[cfg(feature = "alloc")]
mod store {
    use alloc::vec::Vec;

    use super::{Account, ColdDrop, Scratch, Threads};

    #[derive(Default)]
    pub struct Lessons {
        pub overruns: Account,
        pub scratch: Scratch,
        /// The threads of each automaton, by its address.
        threads: Vec<(usize, ColdDrop<Threads>)>,
    }

    #[cfg(feature = "std")]
    type Pointer = alloc::sync::Arc<std::sync::Mutex<Lessons>>;
    #[cfg(not(feature = "std"))]
    type Pointer = alloc::boxed::Box<Lessons>;

    #[derive(Default)]
    pub struct Store(Option<Pointer>);

    impl Store {
        #[inline]
        pub fn with<R>(&mut self, work: impl FnOnce(&mut Lessons) -> R) -> R {
            let lessons = self.0.get_or_insert_default();
            #[cfg(feature = "std")]
            let lessons = &mut lessons.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
            work(lessons)
        }

        #[inline]
        pub fn with_threads<R>(
            &mut self,
            owner: usize,
            work: impl FnOnce(&mut ColdDrop<Threads>, &mut Scratch) -> R,
        ) -> R {
            self.with(|Lessons { threads: all, scratch, .. }| {
                let index = all.iter().position(|known| known.0 == owner).unwrap_or_else(|| {
                    all.push((owner, ColdDrop::default()));
                    all.len() - 1
                });
                let threads = &mut all[index].1;
                threads.0.get_or_insert_with(Threads::in_any_order);
                work(threads, scratch)
            })
        }
    }

    impl Clone for Store {
        #[inline(always)]
        fn clone(&self) -> Self {
            #[cfg(feature = "std")]
            return Self(self.0.clone());
            #[cfg(not(feature = "std"))]
            Self(None)
        }
    }

    impl Drop for Store {
        /// It passes the pointer and not its place, so that a lexer can stay in registers.
        #[inline(always)]
        fn drop(&mut self) {
            #[cold]
            #[inline(never)]
            fn release(_: Pointer) {}
            if let Some(lessons) = self.0.take() {
                release(lessons);
            }
        }
    }
}

/// A few doomed threads of one automaton, which a clone copies.
#[cfg(not(feature = "alloc"))]
mod store {
    use super::{Account, ColdDrop, Scratch, Threads};
    use crate::engine::FewDoomed;

    #[derive(Clone, Default)]
    pub struct Store {
        pub overruns: Account,
        /// The address of that automaton.
        owner: usize,
        doomed: FewDoomed,
    }

    impl Store {
        #[inline]
        pub fn with<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
            work(self)
        }

        #[inline]
        pub fn with_threads<R>(
            &mut self,
            owner: usize,
            work: impl FnOnce(&mut ColdDrop<Threads>, &mut Scratch) -> R,
        ) -> R {
            let mut threads = ColdDrop::default();
            if core::mem::replace(&mut self.owner, owner) == owner {
                self.doomed.restore(threads.0.get_or_insert_default());
            }
            let result = work(&mut threads, &mut Scratch::default());
            self.doomed = FewDoomed::of(threads.0.get_or_insert_default());
            result
        }
    }
}
