//! A kernel for more texts than nibbles can tell apart: a shift-or over overlapping pairs of bytes.

use regex_core::format::{SHIFT_OR_CELLS, SHIFT_OR_DEPTH};

use super::Confirm;
use super::hits::{BLOCK, Hits, Kernel, MASKS, below};
use crate::engine::Starts;
use crate::vector::{Passed, nonzero_bytes};

/// A first test on eight buckets of texts, and a [`Confirm`] for what passes it.
#[derive(Debug)]
pub struct ShiftOr<'a> {
    /// For each pair and offset, the last offset first, the buckets that do not allow it there.
    pub cells: &'a [u8; SHIFT_OR_CELLS * SHIFT_OR_DEPTH],
    /// The second test.
    pub confirm: Confirm<'a>,
}

impl ShiftOr<'_> {
    /// The mask of the first `groups` of eight positions. Unrolled any further, it runs out of
    /// registers, so the count is kept from the optimiser.
    #[inline(never)]
    fn mask(&self, span: &[u8; BLOCK + SHIFT_OR_DEPTH], groups: usize) -> u64 {
        let cells = self.cells.as_chunks::<SHIFT_OR_DEPTH>().0;
        let cell = |bytes: &[u8], at: usize| {
            let pair = bytes[at..].first_chunk().map_or(0, |&pair| u16::from_le_bytes(pair));
            u64::from(u32::from_le_bytes(cells[usize::from(pair) % SHIFT_OR_CELLS]))
        };
        // Shifted by its place, each cell's bytes line up with the positions that they refuse.
        let four = |bytes: &[u8]| {
            cell(bytes, 0) | cell(bytes, 1) << 8 | cell(bytes, 2) << 16 | cell(bytes, 3) << 24
        };
        let mut carried = cell(span, 0) >> 24 | cell(span, 1) >> 16 | cell(span, 2) >> 8;
        let (mut rest, mut mask) =
            (span.get(SHIFT_OR_DEPTH - 1..SHIFT_OR_DEPTH + 8 * groups).unwrap_or_default(), 0);
        while let Some(group) = rest.first_chunk::<9>() {
            let (low, high) = (four(group), four(&group[4..]));
            mask = mask >> 8 | u64::from(nonzero_bytes(!(carried | low | high << 32))) << 56;
            (carried, rest) = (high >> 32, &rest[8..]);
        }
        mask.unbounded_shr((BLOCK - 8 * groups) as u32)
    }

    /// The mask of the block at `at`.
    #[inline(always)]
    fn block(&self, bytes: &[u8], at: usize) -> u64 {
        let rest = bytes.get(at..).unwrap_or_default();
        rest.first_chunk().map_or_else(|| self.last_block(rest), |span| self.mask(span, BLOCK / 8))
    }

    /// No match reads the zeros past the end, so they can only add hits.
    #[inline]
    fn last_block(&self, rest: &[u8]) -> u64 {
        let mut copy = [0; BLOCK + SHIFT_OR_DEPTH];
        copy.iter_mut().zip(rest).for_each(|(copy, byte)| *copy = *byte);
        self.mask(&copy, rest.len().min(BLOCK).div_ceil(8)) & below(rest.len())
    }
}

impl Kernel for ShiftOr<'_> {
    fn scan(&self, bytes: &[u8], mut at: usize, limit: usize, hits: &mut Hits) {
        let (base, stop, mut len) = (at, hits.begin(at, limit), 0);
        while at < stop && len < MASKS {
            len = hits.push(len, at - base, self.block(bytes, at));
            at += BLOCK;
        }
        (hits.end, hits.len) = (at, len);
        self.confirm.sift(bytes, hits);
    }

    /// Bare metal has no path for short texts, and is spared the code.
    #[cfg(not(target_os = "none"))]
    #[inline(never)]
    fn first_hits(&self, bytes: &[u8], from: usize) -> Passed {
        self.confirm.first_hits(bytes, from, |base| self.block(bytes, base))
    }
}

/// For more texts than Teddy can tell apart.
impl Starts for ShiftOr<'_> {
    #[inline]
    fn starts(&self, text: &[u8], from: usize) -> Passed {
        self.first_hits(text, from)
    }
}
