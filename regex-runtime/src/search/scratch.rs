//! Heap memory that lasts for one search.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
#[cfg(feature = "alloc")]
use core::any::Any;

/// What the engines that need the heap keep during one search, each under its own address.
#[derive(Debug, Default)]
pub struct Scratch {
    #[cfg(feature = "alloc")]
    kept: Vec<(usize, Box<dyn Any + Send + Sync>)>,
    /// How many units unbounded lookarounds have read.
    #[cfg(feature = "alloc")]
    pub(crate) looked: usize,
    /// How many runs lazy automata have made, up to a few.
    #[cfg(feature = "alloc")]
    pub(crate) lazy_runs: u8,
}

#[cfg(feature = "alloc")]
impl Scratch {
    /// Takes out what `owner` last kept.
    pub(crate) fn take<T: Any, O>(&mut self, owner: &O) -> Option<Box<T>> {
        let address = core::ptr::from_ref(owner).addr();
        let index =
            self.kept.iter().position(|(owner, value)| *owner == address && value.is::<T>())?;
        self.kept.swap_remove(index).1.downcast().ok()
    }

    /// Keeps `value` for `owner`.
    pub(crate) fn keep<T: Any + Send + Sync, O>(&mut self, owner: &O, value: Box<T>) {
        self.kept.push((core::ptr::from_ref(owner).addr(), value));
    }
}
