//! Filters for machines with no vectors, which test eight positions at a time.

use core::array;
use core::ops::Range;

use regex_core::format::NibbleTables;

use super::ByteScanner;
use super::hits::{BLOCK, PADDING};
use crate::vector::Passed;
use crate::vector::words::{HIGH_BITS, high_bits, nonzero, splat};

/// How many of Teddy's probes get a table. Each costs two loads for every position, and the planner
/// lists first those that refuse most.
pub(super) const TABLES: usize = 2;

/// A test that at least the positions pass which pass some filter.
pub(super) trait WordFilter {
    /// Which of the eight positions from `at` pass, as a [word](crate::vector::words). The probes of
    /// each must have room.
    fn test(&self, bytes: &[u8], at: usize) -> u64;
}

#[inline(always)]
fn load(bytes: &[u8], at: usize, offset: u8) -> &[u8; 8] {
    let rest = bytes.get(at + usize::from(offset) % PADDING..);
    rest.and_then(<[u8]>::first_chunk).unwrap_or(&[0; 8])
}

/// All probes share one test for zero, so each adds little to that of the rarest byte.
impl<const COUNT: usize, const MASKED: bool> WordFilter for &ByteScanner<'_, COUNT, MASKED> {
    #[inline(always)]
    fn test(&self, bytes: &[u8], at: usize) -> u64 {
        let mut differences = 0;
        for probe in &self.probes {
            let word = u64::from_le_bytes(*load(bytes, at, probe.offset));
            differences |=
                if MASKED { word & splat(probe.mask) } else { word } ^ splat(probe.value);
        }
        !nonzero(differences)
    }
}

/// Teddy's first probes, each as the buckets that every byte passes. The tables are quick enough to
/// make for each scan that a program need not store them.
pub(super) struct BucketTables {
    offsets: [u8; TABLES],
    tables: [[[u8; 8]; 32]; TABLES],
}

impl BucketTables {
    #[inline(never)]
    pub fn new(both: &[(u8, NibbleTables)], low: &[(u8, [u8; 16])]) -> Self {
        const ANY: &[u8; 16] = &[u8::MAX; 16];
        let both = both.iter().map(|(offset, [low, high])| (*offset, low, high));
        let mut probes = both.chain(low.iter().map(|(offset, low)| (*offset, low, ANY)));
        let probes: [_; TABLES] = array::from_fn(|_| probes.next().unwrap_or((0, ANY, ANY)));
        let table = |(_, low, high): (u8, &[u8; 16], &[u8; 16])| {
            array::from_fn(|row| {
                let by_low = u64::from_ne_bytes(low.as_chunks().0[row % 2]);
                (by_low & splat(high[row / 2])).to_ne_bytes()
            })
        };
        Self { offsets: probes.map(|(offset, ..)| offset), tables: probes.map(table) }
    }
}

impl WordFilter for BucketTables {
    #[inline(always)]
    fn test(&self, bytes: &[u8], at: usize) -> u64 {
        let (probed, mut passed) = (self.offsets.map(|offset| load(bytes, at, offset)), 0);
        for position in 0..8 {
            let mut buckets = u8::MAX;
            for (table, bytes) in self.tables.iter().zip(probed) {
                buckets &= table.as_flattened()[usize::from(bytes[position])];
            }
            passed |= u64::from(buckets) << (8 * position);
        }
        nonzero(passed)
    }
}

/// The first block from `at` in which some positions pass. If none does before `limit`, or before
/// the text has no room for a block, the mask is empty and its base is where the search stopped.
#[inline(never)]
pub(super) fn first_block(
    filter: &impl WordFilter,
    bytes: &[u8],
    mut at: usize,
    limit: usize,
) -> Passed {
    while at < limit
        && let Some(span) = bytes.get(at..).and_then(<[u8]>::first_chunk::<{ BLOCK + PADDING }>)
    {
        let (mut words, mut any) = ([0; BLOCK / 8], 0);
        for (index, word) in words.iter_mut().enumerate() {
            *word = filter.test(span, 8 * index);
            any |= *word;
        }
        if any & HIGH_BITS != 0 {
            let mask = words.iter().rfold(0, |mask, &word| mask << 8 | u64::from(high_bits(word)));
            return Passed { base: at, mask };
        }
        at += BLOCK;
    }
    Passed { base: at, mask: 0 }
}

/// The mask of the `positions` that pass. They end with their block or at `probed`, the number of
/// those that have room for the probes, which is at least eight.
#[inline(never)]
pub(super) fn part_of_block(
    filter: &impl WordFilter,
    bytes: &[u8],
    positions: Range<usize>,
    probed: usize,
) -> u64 {
    let (mut mask, mut at) = (0, positions.start);
    while at < positions.end {
        // The last word overlaps the one before, so as not to pass the end.
        let start = at.min(probed - 8);
        let passed = u64::from(high_bits(filter.test(bytes, start))) >> (at - start);
        mask |= passed << (at - positions.start);
        at += 8;
    }
    mask
}
