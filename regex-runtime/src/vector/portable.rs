//! The vector operations on machine words.

use core::array;

use super::{LANES, Simd};
use regex_core::text::ByteSet;

pub(crate) const HIGH_BITS: u64 = u64::from_le_bytes([0x80; 8]);

#[derive(Clone, Copy)]
pub(super) struct Portable;

/// The high bit of each byte that is not zero.
#[inline]
fn high_bits_of_nonzero(word: u64) -> u64 {
    (((word & !HIGH_BITS) + !HIGH_BITS) | word) & HIGH_BITS
}

/// The mask of the bytes of `word` that are not zero.
#[inline]
pub(crate) fn nonzero_bytes(word: u64) -> u8 {
    // The product gathers one bit from each byte in its top byte.
    (high_bits_of_nonzero(word).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u8
}

#[inline(never)]
fn look_up(table: &[u8; 16], shift: u8, vector: &[u64; 4]) -> [u64; 4] {
    let cell = |word: u64, index: u8| u64::from(table[(word >> (8 * index + shift) & 15) as usize]);
    vector.map(|word| (0..8).rfold(0, |cells, index| cells << 8 | cell(word, index)))
}

#[inline]
fn lane(vector: &[u64; 4], index: usize) -> u8 {
    (vector[index / 8 % 4] >> (index % 8 * 8)) as u8
}

// What is not inlined would multiply the size of kernels that few processors ever run.
impl Simd for Portable {
    type Vector = [u64; 4];
    const IS_USUAL: bool = false;

    #[inline(always)]
    fn load(self, bytes: &[u8; LANES]) -> [u64; 4] {
        array::from_fn(|index| u64::from_le_bytes(bytes.as_chunks().0[index]))
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> [u64; 4] {
        [u64::from_le_bytes([byte; 8]); 4]
    }

    #[inline(always)]
    fn and(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        array::from_fn(|index| a[index] & b[index])
    }

    #[inline(always)]
    fn or(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        array::from_fn(|index| a[index] | b[index])
    }

    #[inline(never)]
    fn equal(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        array::from_fn(|index| high_bits_of_nonzero(a[index] ^ b[index]) ^ HIGH_BITS)
    }

    #[inline(never)]
    fn nonzero(self, vector: [u64; 4]) -> u32 {
        vector.iter().rfold(0, |mask, &word| mask << 8 | u32::from(nonzero_bytes(word)))
    }

    #[inline(always)]
    fn in_leaf(self, leaf: u64, vector: Self::Vector) -> u32 {
        self.members(&ByteSet([leaf; 4]), vector)
    }

    #[inline(always)]
    fn join(self, low: &[u8; 16], high: &[u8; 16]) -> Self::Vector {
        array::from_fn(|index| u64::from_le_bytes([low, high][index / 2].as_chunks().0[index % 2]))
    }

    #[inline(always)]
    fn by_low_nibble(self, table: &[u8; 16], vector: Self::Vector) -> Self::Vector {
        look_up(table, 0, &vector)
    }

    #[inline(always)]
    fn by_high_nibble(self, table: &[u8; 16], vector: Self::Vector) -> Self::Vector {
        look_up(table, 4, &vector)
    }

    #[inline(never)]
    fn members(self, set: &ByteSet, vector: [u64; 4]) -> u32 {
        (0..LANES).rfold(0, |mask, index| mask << 1 | u32::from(set.contains(lane(&vector, index))))
    }

    #[inline(always)]
    fn any(self, vector: [u64; 4]) -> bool {
        vector != [0; 4]
    }
}
