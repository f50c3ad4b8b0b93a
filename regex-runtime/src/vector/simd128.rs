//! WebAssembly's vectors. A module cannot detect them, so they are chosen when it is built.

#![allow(unsafe_code)]

#[path = "paired.rs"]
mod paired;

pub(crate) use paired::dispatch;
pub use paired::{force_isa, supported_isas};

use core::arch::wasm32::*;

use super::{BIT_OF_LANE, Isa};
use regex_core::text::ByteSet;

const ISA: Isa = Isa::Simd128;
pub(super) const HAS_VECTORS: bool = true;

/// The offset of the first byte from number `from` that is in none of `ranges`, or 16.
#[inline(always)]
pub(super) fn first_outside(ranges: &[(u8, u8)], bytes: &[u8; 16], from: usize) -> usize {
    let (vector, mut outside) = (Baseline::load(bytes).0, u8x16_splat(0xFF));
    for &(first, span) in ranges {
        // The range is moved to the bottom of the signed order, the only one that x86-64 compares.
        let moved = u8x16_add(vector, u8x16_splat(0x80_u8.wrapping_sub(first)));
        outside = v128_and(outside, i8x16_gt(moved, u8x16_splat(span ^ 0x80)));
    }
    from + ((u32::from(u8x16_bitmask(outside)) | 1 << 16) >> from).trailing_zeros() as usize
}

/// The bits of an even number of words in reverse. WebAssembly cannot even swap a word's bytes.
#[inline(always)]
pub(crate) fn reversed<const COUNT: usize>(words: [u64; COUNT]) -> [u64; COUNT] {
    const NIBBLES: [u8; 16] = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];
    const { assert!(COUNT.is_multiple_of(2)) };
    let mut all = [0; COUNT];
    for (pair, &[low, high]) in all.as_chunks_mut().0.iter_mut().rev().zip(words.as_chunks().0) {
        let bytes = Baseline::from_words(low, high);
        let first = u16x8_shl(bytes.and(Baseline::splat(15)).look_up(&NIBBLES).0, 4);
        let bytes = v128_or(first, bytes.high_nibbles().look_up(&NIBBLES).0);
        let bytes =
            u8x16_shuffle::<15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0>(bytes, bytes);
        *pair = [u64x2_extract_lane::<0>(bytes), u64x2_extract_lane::<1>(bytes)];
    }
    all
}

/// One register.
#[derive(Clone, Copy)]
pub(super) struct Baseline(v128);

impl Baseline {
    #[inline(always)]
    pub fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: the array has 16 bytes, and the load needs no alignment.
        Self(unsafe { v128_load(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    pub fn from_words(low: u64, high: u64) -> Self {
        Self(u64x2(low, high))
    }

    #[inline(always)]
    pub fn splat(byte: u8) -> Self {
        Self(u8x16_splat(byte))
    }

    #[inline(always)]
    pub fn equal(self, other: Self) -> Self {
        Self(u8x16_eq(self.0, other.0))
    }

    /// Which bytes are `first` or one of the `span` after it.
    #[inline(always)]
    pub fn within(self, first: Self, span: Self) -> Self {
        Self(u8x16_le(u8x16_sub(self.0, first.0), span.0))
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    pub fn high_bits(self) -> u32 {
        u8x16_bitmask(self.0).into()
    }

    /// The mask of the lanes of both that are not zero.
    #[inline(always)]
    fn nonzero(low: Self, high: Self) -> u32 {
        let zero = Self::splat(0);
        !(low.equal(zero).high_bits() | high.equal(zero).high_bits() << 16)
    }

    #[inline(always)]
    fn any(low: Self, high: Self) -> bool {
        // The mean rounds up. After a longer chain of `or`, LLVM would widen each lane's bit again.
        v128_any_true(u8x16_avgr(low.0, high.0))
    }

    /// The table's cell for each lane, which is less than 16.
    #[inline(always)]
    fn look_up(self, table: &[u8; 16]) -> Self {
        Self(u8x16_swizzle(Self::load(table).0, self.0))
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        // x86-64 has no shift of bytes, and engines are slow to imitate one.
        Self(u16x8_shr(self.0, 4)).and(Self::splat(15))
    }

    /// Not zero in the lanes whose bytes are in `set`.
    #[inline(always)]
    fn members(self, ByteSet([a, b, c, d]): &ByteSet) -> Self {
        let index = v128_and(u16x8_shr(self.0, 3), u8x16_splat(31));
        // An index beyond a half of the set gives zero there.
        let mut row = u8x16_swizzle(u64x2(*a, *b), index);
        if c | d != 0 {
            row = v128_or(row, u8x16_swizzle(u64x2(*c, *d), v128_xor(index, u8x16_splat(16))));
        }
        Self(row).and(self.and(Self::splat(15)).look_up(&BIT_OF_LANE))
    }
}

/// Only x86-64 is asked to fetch ahead.
#[inline(always)]
pub(super) fn prefetch_line(_: *const u8) {}
