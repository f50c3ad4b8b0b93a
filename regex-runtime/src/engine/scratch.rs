//! Heap memory that lasts for one search.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
#[cfg(feature = "alloc")]
use core::any::Any;

#[cfg(feature = "alloc")]
use super::ColdDrop;

/// What the engines that need the heap keep during one search, each under its own address.
#[derive(Default)]
pub struct Scratch {
    #[cfg(feature = "alloc")]
    kept: ColdDrop<Box<dyn Store>>,
    /// How many units costly lookarounds have read.
    #[cfg(feature = "alloc")]
    pub(crate) looked: usize,
}

#[cfg(feature = "alloc")]
type Kept = Vec<(usize, Box<dyn Any + Send + Sync>)>;

/// A trait object, so that a program with no such engine does not link the code that frees one.
#[cfg(feature = "alloc")]
trait Store: Send + Sync {
    fn kept(&mut self) -> &mut Kept;
}

#[cfg(feature = "alloc")]
impl Store for Kept {
    fn kept(&mut self) -> &mut Kept {
        self
    }
}

/// A lookaround's answers: one bit of each kind for each position.
#[cfg(feature = "alloc")]
pub(super) struct Answers {
    pub holds: Vec<u8>,
    /// Empty if all are known.
    pub known: Vec<u8>,
}

impl Scratch {
    /// Drops what is known about positions, before the haystack changes.
    pub(crate) fn forget_haystack(&mut self) {
        #[cfg(feature = "alloc")]
        if let (1.., Some(store)) = (core::mem::take(&mut self.looked), self.kept.0.as_mut()) {
            store.kept().retain(|(_, value)| !value.is::<Answers>());
        }
    }
}

#[cfg(feature = "alloc")]
impl Scratch {
    /// Takes out what `owner` last kept.
    pub(crate) fn take<T: Any, O>(&mut self, owner: &O) -> Option<Box<T>> {
        let (address, kept) = (core::ptr::from_ref(owner).addr(), self.kept.0.as_mut()?.kept());
        let index = kept.iter().position(|(owner, value)| *owner == address && value.is::<T>())?;
        kept.swap_remove(index).1.downcast().ok()
    }

    /// Keeps `value` for `owner`.
    pub(crate) fn keep<T: Any + Send + Sync, O>(&mut self, owner: &O, value: Box<T>) {
        let store = self.kept.0.get_or_insert_with(|| Box::new(Kept::new()));
        store.kept().push((core::ptr::from_ref(owner).addr(), value));
    }
}
