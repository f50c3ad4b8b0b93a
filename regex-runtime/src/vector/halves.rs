//! Two half vectors from anywhere in a text, with the bounds checked once for all offsets.

#![allow(unsafe_code)]

use super::LANES;

/// The bytes in half a vector.
pub(crate) const HALF: usize = LANES / 2;

/// Two places in a text, each with at least `reach + HALF` bytes from there on.
#[derive(Clone, Copy)]
pub(crate) struct Halves<'t> {
    bytes: &'t [u8],
    places: [usize; 2],
    /// The last place that has.
    last: usize,
    reach: u8,
}

impl<'t> Halves<'t> {
    /// Both places at the start, if the text is long enough.
    #[inline(always)]
    pub fn new(bytes: &'t [u8], reach: u8) -> Option<Self> {
        let last = bytes.len().checked_sub(usize::from(reach) + HALF)?;
        Some(Self { bytes, places: [0; 2], last, reach })
    }

    /// Moves to `places`, or as near as the text allows, and says how far short each falls.
    #[inline(always)]
    pub fn seek(&mut self, [low, high]: [usize; 2]) -> [usize; 2] {
        self.places = [low.min(self.last), high.min(self.last)];
        [low - self.places[0], high - self.places[1]]
    }

    /// The bytes at `offset` after place 0 or 1. An offset beyond the reach is taken for the reach.
    #[inline(always)]
    pub fn get(self, place: usize, offset: u8) -> &'t [u8; HALF] {
        let start = self.places[place] + usize::from(offset.min(self.reach));
        // SAFETY: no place is past `last`, so `start + HALF` is at most the length,
        // and bytes need no alignment.
        unsafe { &*self.bytes.as_ptr().add(start).cast() }
    }
}
