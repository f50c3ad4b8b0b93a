//! Eight bytes in a machine word, the first in its lowest byte.
//!
//! The outcome of a test is in the high bit of each byte. The other bits mean nothing.

pub(crate) const HIGH_BITS: u64 = splat(0x80);

/// `byte` in every place.
#[inline(always)]
pub(crate) const fn splat(byte: u8) -> u64 {
    byte as u64 * (u64::MAX / 0xFF)
}

/// Which bytes are not zero.
#[inline(always)]
pub(crate) fn nonzero(word: u64) -> u64 {
    ((word & !HIGH_BITS) + !HIGH_BITS) | word
}

/// The mask of the bytes whose high bit is set.
#[inline(always)]
pub(crate) fn high_bits(word: u64) -> u8 {
    // The product gathers one bit from each byte in its top byte.
    ((word & HIGH_BITS).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u8
}

/// The mask of the bytes of `word` that are not zero.
#[inline]
pub(crate) fn nonzero_bytes(word: u64) -> u8 {
    high_bits(nonzero(word))
}
