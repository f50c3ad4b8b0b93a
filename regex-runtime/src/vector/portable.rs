//! The vector operations on machine words.

use core::array;

use super::{LANES, NibbleTables, Simd};
use crate::byte_set::ByteSet;

const HIGH_BITS: u64 = u64::from_le_bytes([0x80; 8]);

#[derive(Clone, Copy)]
pub(super) struct Portable;

/// The high bit of each byte that is not zero.
#[inline]
fn nonzero_bytes(word: u64) -> u64 {
    (((word & !HIGH_BITS) + !HIGH_BITS) | word) & HIGH_BITS
}

#[inline]
fn lane(vector: &[u64; 4], index: usize) -> u8 {
    (vector[index / 8 % 4] >> (index % 8 * 8)) as u8
}

// What is not inlined would multiply the size of kernels that few processors ever run.
impl Simd for Portable {
    type Vector = [u64; 4];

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
        array::from_fn(|index| nonzero_bytes(a[index] ^ b[index]) ^ HIGH_BITS)
    }

    #[inline(never)]
    fn nonzero(self, vector: [u64; 4]) -> u32 {
        // The product gathers one bit from each byte in its top byte.
        let gather =
            |word| ((nonzero_bytes(word) >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u32;
        vector.iter().rfold(0, |mask, &word| mask << 8 | gather(word))
    }

    #[inline(never)]
    fn nibbles(self, [low, high]: &NibbleTables, vector: [u64; 4]) -> [u64; 4] {
        let mut lanes = [0; LANES];
        for (index, out) in lanes.iter_mut().enumerate() {
            let byte = usize::from(lane(&vector, index));
            *out = low[byte & 15] & high[byte >> 4];
        }
        self.load(&lanes)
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
