//! Matches that are found ahead of need, so that dense ones share one restart.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

use regex_core::cost::searcher::BATCH;
#[cfg(feature = "alloc")]
use regex_core::cost::tokens::LARGE_BATCH;

use super::{Cursor, Search};
use crate::engine::{Found, Goal};

#[cfg(feature = "alloc")]
pub(super) type LargeBatch = Box<[Found; LARGE_BATCH]>;

#[cfg(feature = "alloc")]
#[cold]
pub(super) fn make_large(large: &mut Option<LargeBatch>) {
    if large.is_none() {
        *large = alloc::vec![Found::default(); LARGE_BATCH].try_into().ok();
    }
}

/// A cursor, and the matches that it has found.
pub(super) struct Batch {
    pub cursor: Cursor,
    found: [Found; BATCH],
    /// In place of those, once the cursor says that they are dense.
    #[cfg(feature = "alloc")]
    large: Option<LargeBatch>,
    taken: usize,
    filled: usize,
}

impl Batch {
    #[inline]
    pub fn new(at: usize, last_end: usize) -> Self {
        let mut cursor = Cursor::new(at, Goal::Span);
        cursor.last_end = last_end;
        // The counts do not start at zero, for the reason that a cursor's fields are ordered.
        Self {
            cursor,
            found: [Found::default(); BATCH],
            #[cfg(feature = "alloc")]
            large: None,
            taken: BATCH,
            filled: BATCH,
        }
    }

    #[inline(always)]
    fn room(&self) -> &[Found] {
        #[cfg(feature = "alloc")]
        if let Some(large) = &self.large {
            return &large[..];
        }
        &self.found
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.taken >= self.filled
    }

    #[inline]
    pub fn take(&mut self) -> Option<Found> {
        if self.is_empty() {
            return None;
        }
        let found = *self.room().get(self.taken)?;
        self.taken += 1;
        Some(found)
    }

    #[inline]
    pub fn take_all(&mut self) -> &[Found] {
        let taken = core::mem::replace(&mut self.taken, self.filled);
        self.room().get(taken..self.filled).unwrap_or_default()
    }

    /// Finds up to `most` more matches, and takes the first.
    #[inline]
    pub fn refill<U>(&mut self, search: &dyn Search<U>, text: &[U], most: usize) -> Option<Found> {
        debug_assert!(self.is_empty());
        let room = &mut self.found[..];
        #[cfg(feature = "alloc")]
        let room = {
            if let Some(make) = self.cursor.large_batch.take() {
                make(&mut self.large);
            }
            self.large.as_mut().map_or(room, |large| &mut large[..])
        };
        let most = most.min(room.len());
        (self.taken, self.filled) = (1, search.fill(text, &mut self.cursor, &mut room[..most]));
        room.first().copied().filter(|_| self.filled > 0)
    }
}
