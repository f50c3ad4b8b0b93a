//! A clause of one needle, as data for a loop that all patterns share. That is slower to start than
//! code of the pattern's own, but rustc has nothing to compile, so it suits a gate's later steps.

use super::{Starts, near_lead};
use crate::vector::{Lanes, Passed, Splat, first_passing};

/// A given byte at each offset.
#[derive(Debug)]
pub struct ByteNeedle<const COUNT: usize> {
    /// The bytes.
    pub bytes: [Splat; COUNT],
    /// Their offsets, in order.
    pub offsets: [u8; COUNT],
    /// The length of the shortest text.
    pub shortest: u8,
}

/// A byte of some range at each offset.
#[derive(Debug)]
pub struct RangeNeedle<'a, const COUNT: usize> {
    /// For each: the bits that are set first, the least value, and how many others follow it.
    pub ranges: [[Splat; 3]; COUNT],
    /// Their offsets, in order.
    pub offsets: [u8; COUNT],
    /// The length of the shortest text.
    pub shortest: u8,
    /// As for a [`Clause`](super::Clause).
    pub leads: &'a [(u8, u8)],
}

/// The mask of the positions that pass every test.
#[inline(always)]
fn all<const COUNT: usize>(test: impl Fn(usize) -> Lanes) -> u32 {
    let (mut passed, mut index) = (test(0), 1);
    while index < COUNT {
        (passed, index) = (passed & test(index), index + 1);
    }
    passed.mask()
}

impl<const COUNT: usize> Starts for ByteNeedle<COUNT> {
    #[inline(never)]
    fn starts(&self, text: &[u8], from: usize) -> Passed {
        first_passing(text, from, self.offsets, self.shortest, |places| {
            all::<COUNT>(|index| places[index].is_splat(&self.bytes[index]))
        })
    }
}

impl<const COUNT: usize> Starts for RangeNeedle<'_, COUNT> {
    #[inline(never)]
    fn starts(&self, text: &[u8], from: usize) -> Passed {
        first_passing(text, from, self.offsets, self.shortest, |places| {
            all::<COUNT>(|index| places[index].within_splats(&self.ranges[index]))
                | near_lead(places[0], places[COUNT - 1], self.leads)
        })
    }
}
