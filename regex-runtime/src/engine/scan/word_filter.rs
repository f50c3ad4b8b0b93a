//! Filters for machines with no vectors, which test eight positions at a time.
//!
//! | For | Test | Instructions for each position, in V8 |
//! | --- | --- | --- |
//! | The byte scanner | [`WordProbes`] | 2 to 3 |
//! | Teddy, if its best probe passes few bytes | [`FewBytes`] | 3 |
//! | Any other Teddy | [`BucketTables`] | 14 |

use core::ops::Range;

use regex_core::format::NibbleTables;
use regex_core::work;

use super::ByteProbe;
use super::hits::{BLOCK, PADDING};
use crate::vector::words::{HIGH_BITS, high_bits, nonzero, nonzero_bytes, splat};
use crate::vector::{Passed, unrolled};

/// A test that at least the positions pass which pass some filter.
trait WordFilter {
    /// Which of the eight positions from `at` pass, as a [word](crate::vector::words). The probes of
    /// each must have room.
    fn test(&self, bytes: &[u8], at: usize) -> u64;
}

/// The loops of a [`WordFilter`], of which all patterns share one copy.
pub(super) trait WordScan {
    /// The first block from `at` in which some positions pass. If none does before `limit`, or before
    /// the text has no room for a block, the mask is empty and its base is where the search stopped.
    fn first_block(&self, bytes: &[u8], at: usize, limit: usize) -> Passed;

    /// The mask of the `positions` that pass. They end with their block or at `probed`, the number of
    /// those that have room for the probes, which is at least eight.
    fn part_of_block(&self, bytes: &[u8], positions: Range<usize>, probed: usize) -> u64;
}

impl<F: WordFilter> WordScan for F {
    #[inline(never)]
    fn first_block(&self, bytes: &[u8], mut at: usize, limit: usize) -> Passed {
        let mut words = [0; BLOCK / 8];
        while at < limit
            && let Some(span) = bytes.get(at..).and_then(<[u8]>::first_chunk::<{ BLOCK + PADDING }>)
        {
            let mut any = 0;
            for (index, word) in words.iter_mut().enumerate() {
                *word = self.test(span, 8 * index);
                any |= *word;
            }
            if any & HIGH_BITS != 0 {
                let mask = words.iter().rfold(0, |mask, &it| mask << 8 | u64::from(high_bits(it)));
                return Passed { base: at, mask };
            }
            at += BLOCK;
        }
        Passed { base: at, mask: 0 }
    }

    #[inline(never)]
    fn part_of_block(&self, bytes: &[u8], positions: Range<usize>, probed: usize) -> u64 {
        let (mut mask, mut at) = (0, positions.start);
        while at < positions.end {
            // The last word overlaps the one before, so as not to pass the end.
            let start = at.min(probed - 8);
            let passed = u64::from(high_bits(self.test(bytes, start))) >> (at - start);
            mask |= passed << (at - positions.start);
            at += 8;
        }
        mask
    }
}

#[inline(always)]
fn load(bytes: &[u8], at: usize, offset: u8) -> &[u8; 8] {
    let rest = bytes.get(at + usize::from(offset) % PADDING..);
    rest.and_then(<[u8]>::first_chunk).unwrap_or(&[0; 8])
}

/// A byte scanner's probes. They share one test for zero, so each adds little to the rarest.
pub(super) struct WordProbes<const COUNT: usize, const MASKED: bool>(pub [ByteProbe; COUNT]);

impl<const COUNT: usize, const MASKED: bool> WordFilter for WordProbes<COUNT, MASKED> {
    #[inline(always)]
    fn test(&self, bytes: &[u8], at: usize) -> u64 {
        let mut differences = 0;
        unrolled!(for index in ..COUNT {
            let ByteProbe { offset, mask, value } = self.0[index];
            let word = u64::from_le_bytes(*load(bytes, at, offset));
            differences |= if MASKED { word & splat(mask) } else { word } ^ splat(value);
        });
        !nonzero(differences)
    }
}

/// The first position from `at` that passes `probes`, unless the text has no room for a block sooner.
#[inline(always)]
pub(crate) fn pass_by_words<const COUNT: usize>(
    probes: [ByteProbe; COUNT],
    bytes: &[u8],
    at: usize,
) -> usize {
    let passed = WordProbes::<COUNT, false>(probes).first_block(bytes, at, bytes.len());
    work::add(passed.base - at);
    passed.first().unwrap_or(passed.base)
}

/// All the bytes that pass at one offset, some of them twice if there are fewer. So few are seldom
/// common enough to cost more in second tests than tables would.
pub(super) struct FewBytes {
    offset: u8,
    bytes: [u8; 4],
}

impl FewBytes {
    /// `None` if there are too many, or none.
    #[inline(always)]
    pub fn new(offset: u8, all: impl Iterator<Item = u8>) -> Option<Self> {
        let mut bytes: Option<[u8; 4]> = None;
        for (index, byte) in all.enumerate() {
            *bytes.get_or_insert([byte; 4]).get_mut(index)? = byte;
        }
        Some(Self { offset, bytes: bytes? })
    }

    /// Those that pass one of Teddy's probes.
    #[inline(never)]
    pub fn of_probe((offset, [low, high]): &(u8, NibbleTables)) -> Option<Self> {
        let (mut highs, mut row, mut lows) = (nonzero_cells(high, u8::MAX), 0, 0_u32);
        let all = core::iter::from_fn(|| {
            while lows == 0 {
                row = highs.trailing_zeros() as usize;
                (lows, highs) = (nonzero_cells(low, *high.get(row)?), highs & (highs - 1));
            }
            let byte = (row << 4) as u8 | lows.trailing_zeros() as u8;
            lows &= lows - 1;
            Some(byte)
        });
        Self::new(*offset, all)
    }
}

/// The mask of the cells that have one of `buckets`.
#[inline(always)]
fn nonzero_cells(cells: &[u8; 16], buckets: u8) -> u32 {
    let half = |index: usize| u64::from_le_bytes(cells.as_chunks().0[index]) & splat(buckets);
    u32::from(nonzero_bytes(half(0))) | u32::from(nonzero_bytes(half(1))) << 8
}

impl WordFilter for FewBytes {
    #[inline(always)]
    fn test(&self, bytes: &[u8], at: usize) -> u64 {
        let word = u64::from_le_bytes(*load(bytes, at, self.offset));
        let is_not = |index: usize| nonzero(word ^ splat(self.bytes[index]));
        !(is_not(0) & is_not(1) & is_not(2) & is_not(3))
    }
}

/// Teddy's first two probes, which refuse most, each as the buckets that every byte passes. The
/// tables are quick enough to make for each scan that a program need not store them.
pub(super) struct BucketTables {
    offsets: [u8; 2],
    tables: [[[u8; 8]; 32]; 2],
}

impl BucketTables {
    #[inline(never)]
    pub fn new(both: &[(u8, NibbleTables)], low: &[(u8, [u8; 16])]) -> Self {
        const ANY: &[u8; 16] = &[u8::MAX; 16];
        let both = both.iter().map(|(offset, [low, high])| (*offset, low, high));
        let mut probes = both.chain(low.iter().map(|(offset, low)| (*offset, low, ANY)));
        let mut made = Self { offsets: [0; 2], tables: [[[0; 8]; 32]; 2] };
        for (offset, table) in made.offsets.iter_mut().zip(&mut made.tables) {
            let (own_offset, low, high) = probes.next().unwrap_or((0, ANY, ANY));
            let low = [0, 1].map(|half| u64::from_ne_bytes(low.as_chunks().0[half]));
            for (rows, &high) in table.as_chunks_mut().0.iter_mut().zip(high) {
                *rows =
                    [(low[0] & splat(high)).to_ne_bytes(), (low[1] & splat(high)).to_ne_bytes()];
            }
            *offset = own_offset;
        }
        made
    }
}

impl WordFilter for BucketTables {
    #[inline(always)]
    fn test(&self, bytes: &[u8], at: usize) -> u64 {
        let (first, second) = (load(bytes, at, self.offsets[0]), load(bytes, at, self.offsets[1]));
        let cell = |table: usize, byte: u8| self.tables[table].as_flattened()[usize::from(byte)];
        let buckets = |index: usize| u64::from(cell(0, first[index]) & cell(1, second[index]));
        nonzero((0..8).rfold(0, |word, index| word << 8 | buckets(index)))
    }
}
