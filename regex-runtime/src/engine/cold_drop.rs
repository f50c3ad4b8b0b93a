//! An optional value that few searches make.

use core::mem::{self, ManuallyDrop};

/// An `Option` whose value is dropped out of line. Searches are dropped in many places of a
/// program, and each would otherwise carry the code that frees it.
pub struct ColdDrop<T>(pub(crate) ManuallyDrop<Option<T>>);

impl<T> Default for ColdDrop<T> {
    #[inline(always)]
    fn default() -> Self {
        Self(ManuallyDrop::new(None))
    }
}

impl<T> Drop for ColdDrop<T> {
    #[inline(always)]
    fn drop(&mut self) {
        // This cannot unwind, so its callers need no code for that either.
        #[cold]
        #[inline(never)]
        extern "C" fn release<T>(value: &mut Option<T>) {
            *value = None;
        }
        if mem::needs_drop::<T>() && self.0.is_some() {
            release(&mut self.0);
        }
    }
}
