//! A clause of one needle, as data for a loop that all patterns share. That is slower to start than
//! code of the pattern's own, but rustc has nothing to compile, so it suits a gate's later steps.

use super::{Starts, near_lead};
use crate::vector::{Passed, Splat, first_passing};

/// A byte of some range at each offset. With `EXACT` each range is one byte, which takes a third of
/// the work.
#[derive(Debug)]
pub struct Needle<'a, const COUNT: usize, const EXACT: bool> {
    /// For each: the bits that are set first, the least value, and how many others follow it.
    pub ranges: [[Splat; 3]; COUNT],
    /// Their offsets, in order.
    pub offsets: [u8; COUNT],
    /// The length of the shortest text.
    pub shortest: u8,
    /// As for a [`Clause`](super::Clause). With `EXACT` there are none.
    pub leads: &'a [(u8, u8)],
}

impl<const COUNT: usize, const EXACT: bool> Starts for Needle<'_, COUNT, EXACT> {
    #[inline(never)]
    fn starts(&self, text: &[u8], from: usize) -> Passed {
        first_passing(text, from, self.offsets, self.shortest, |places| {
            let mut passed = places[0].within_splats::<EXACT>(&self.ranges[0]);
            for (lanes, range) in places.iter().zip(&self.ranges).skip(1) {
                passed = passed & lanes.within_splats::<EXACT>(range);
            }
            let leads = if EXACT { &[] } else { self.leads };
            passed.mask() | near_lead(places[0], places[COUNT - 1], leads)
        })
    }
}
