//! Walking back from a literal to where a match that holds it can start.

use regex_core::cost::direct::SHORT_TEXT;
use regex_core::cost::searcher::walk_allowed;
use regex_core::work;

use crate::text::{ByteSet, Unit};
use crate::vector::Lanes;

/// A part of a match that comes before some place in it.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    /// The [narrowed](crate::text::Unit::narrow) units that it can hold.
    pub bytes: ByteSet,
    /// The most characters that it can hold, or `u32::MAX`.
    pub most: u32,
    /// If it is a gap such as `.*`, all the ASCII bytes that it lacks, and 0xFF in any spare place.
    pub stops: Option<[u8; 3]>,
}

/// How far back from `hit` a match can start, if `reach` is what lies between the two, from the
/// hit backward. It is never before `from`, and never decreases from one hit to the next.
#[cfg_attr(target_os = "none", inline)]
#[cfg_attr(not(target_os = "none"), inline(never))]
pub fn walk_back<U: Unit>(text: &[U], from: usize, hit: usize, reach: &[Stretch]) -> usize {
    let mut before = text.get(from..hit).unwrap_or_default();
    for stretch in reach {
        let mut left = stretch.most;
        let stops = stretch.stops.filter(|_| !cfg!(target_os = "none"));
        if let Some((stops, bytes)) = stops.zip(U::as_bytes(before)) {
            before = before.get(..before_gap(bytes, stops)).unwrap_or(before);
        }
        while let ([rest @ .., unit], 1..) = (before, left) {
            if !stretch.bytes.contains(unit.narrow()) {
                break;
            }
            left -= u32::from(!unit.is_trailing() && left != u32::MAX);
            before = rest;
        }
    }
    work::add(hit.saturating_sub(from + before.len()));
    from + before.len()
}

/// [`walk_back`] for a gate. Where the text between is long, it gives up
/// after a small part of that, since the walk is no quicker than a DFA.
#[inline(never)]
pub fn earliest_start(text: &[u8], from: usize, hit: usize, reach: &[Stretch]) -> usize {
    let most = if text.len().wrapping_sub(from) <= SHORT_TEXT {
        hit
    } else {
        walk_allowed(hit.saturating_sub(from))
    };
    let nearest = hit.saturating_sub(most).max(from);
    let start = walk_back(text, nearest, hit, reach);
    if start > nearest { start } else { from }
}

/// Passes backward by vector over most of a gap, and gives the length that is left. It takes any
/// byte but `stops` for a member, which errs safely.
#[inline]
fn before_gap(mut text: &[u8], stops: [u8; 3]) -> usize {
    while let Some((rest, block)) = text.split_last_chunk() {
        let lanes = Lanes::of(block);
        let stopped = (lanes.is(stops[0]) | lanes.is(stops[1]) | lanes.is(stops[2])).mask();
        if let Some(last) = stopped.checked_ilog2() {
            return rest.len() + last as usize + 1;
        }
        text = rest;
    }
    text.len()
}
