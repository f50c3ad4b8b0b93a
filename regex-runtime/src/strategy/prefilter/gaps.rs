//! Windows that reach back over a gap such as `.*`, and so are long.

use core::ops::Range;

use regex_core::work;

use super::Scan;
use crate::engine::{ByteProbe, walk_back};
use crate::text::ByteSet;
use crate::vector::Lanes;

/// It is a trait so that a program with no such pattern does not link the code.
pub trait Gaps: Sync {
    /// A position in `starts` before which no match with this hit starts.
    fn window_start(&self, scan: &Scan<'_>, text: &[u8], starts: Range<usize>, hit: usize)
    -> usize;
}

/// Goes through them by vector.
pub struct VectorGaps {}

impl Gaps for VectorGaps {
    fn window_start(
        &self,
        scan: &Scan<'_>,
        text: &[u8],
        starts: Range<usize>,
        hit: usize,
    ) -> usize {
        let mut start = hit;
        for stretch in scan.reach {
            if let (u32::MAX, Some(before)) = (stretch.most, text.get(starts.start..start)) {
                start = starts.start + before_gap(before, &stretch.bytes);
            }
            start = walk_back(text, starts.start, start, core::slice::from_ref(stretch));
        }
        work::add(hit.saturating_sub(start));
        scan.start_probes
            .map_or(start, |probes| pass_unlikely_starts(text, start..starts.end, probes))
    }
}

/// Passes backward by vector over most of a gap such as `.*`, which lacks only a few ASCII bytes,
/// and gives the length that is left. It takes any other byte for a member, which errs safely.
#[inline]
fn before_gap(mut text: &[u8], gap: &ByteSet) -> usize {
    let mut lacking = !(u128::from(gap.0[0]) | u128::from(gap.0[1]) << 64);
    let stops = [(); 3].map(|()| {
        let byte = if lacking == 0 { u8::MAX } else { lacking.trailing_zeros() as u8 };
        lacking &= lacking.wrapping_sub(1);
        byte
    });
    while let (0, Some((rest, block))) = (lacking, text.split_last_chunk()) {
        let lanes = Lanes::of(block);
        let stopped = (lanes.is(stops[0]) | lanes.is(stops[1]) | lanes.is(stops[2])).mask();
        if let Some(last) = stopped.checked_ilog2() {
            return rest.len() + last as usize + 1;
        }
        text = rest;
    }
    text.len()
}

/// The starts that are tested at once, where a window has more.
const FAR: usize = 16;

/// The first of `starts` that is near one which passes both probes, or near their end.
#[inline]
fn pass_unlikely_starts(text: &[u8], mut starts: Range<usize>, probes: [ByteProbe; 2]) -> usize {
    let passes = |probe: ByteProbe, start: usize| {
        let block: &[u8; FAR] = text.get(start + usize::from(probe.offset)..)?.first_chunk()?;
        Some((Lanes::of(block) & Lanes::of(&[probe.mask; FAR])).is(probe.value))
    };
    while starts.len() > FAR
        && let (Some(first), Some(second)) =
            (passes(probes[0], starts.start), passes(probes[1], starts.start))
        && (first & second).mask() == 0
    {
        starts.start += FAR;
    }
    starts.start
}
