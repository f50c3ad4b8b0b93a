//! NEON, which every AArch64 target that compiles this file has.

#![allow(unsafe_code)]

#[path = "paired.rs"]
mod paired;

pub(crate) use paired::dispatch;
pub use paired::{force_isa, supported_isas};

use core::arch::aarch64::*;

use super::{BIT_OF_LANE, Isa};
use regex_core::text::ByteSet;

const ISA: Isa = Isa::Neon;
pub(super) const HAS_VECTORS: bool = true;

#[inline(always)]
fn load_16(bytes: &[u8; 16]) -> uint8x16_t {
    // SAFETY: the target has NEON, the array has 16 bytes, and the load needs no alignment.
    unsafe { vld1q_u8(bytes.as_ptr()) }
}

/// The offset of the first byte from number `from` that is in none of `ranges`, or 16.
#[inline(always)]
pub(super) fn first_outside(ranges: &[(u8, u8)], bytes: &[u8; 16], from: usize) -> usize {
    // SAFETY: the target has NEON.
    let nibbles = unsafe {
        let (vector, mut outside) = (load_16(bytes), vdupq_n_u8(0xFF));
        for &(first, span) in ranges {
            outside =
                vandq_u8(outside, vcgtq_u8(vsubq_u8(vector, vdupq_n_u8(first)), vdupq_n_u8(span)));
        }
        // Narrowing leaves four bits for each lane.
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(outside))))
    };
    (nibbles & u64::MAX << (4 * from)).trailing_zeros() as usize / 4
}

/// One NEON register.
#[derive(Clone, Copy)]
pub(super) struct Baseline(uint8x16_t);

impl Baseline {
    #[inline(always)]
    pub fn load(bytes: &[u8; 16]) -> Self {
        Self(load_16(bytes))
    }

    #[inline(always)]
    pub fn from_words(low: u64, high: u64) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vcombine_u8(vcreate_u8(low), vcreate_u8(high)) })
    }

    #[inline(always)]
    pub fn splat(byte: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vdupq_n_u8(byte) })
    }

    #[inline(always)]
    pub fn equal(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vceqq_u8(self.0, other.0) })
    }

    /// Which bytes are `first` or one of the `span` after it.
    #[inline(always)]
    pub fn within(self, first: Self, span: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vcleq_u8(vsubq_u8(self.0, first.0), span.0) })
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    pub fn high_bits(self) -> u32 {
        // SAFETY: the target has NEON.
        unsafe {
            let bits = vandq_u8(vcltzq_s8(vreinterpretq_s8_u8(self.0)), load_16(&BIT_OF_LANE));
            u32::from(vaddv_u8(vget_low_u8(bits))) | u32::from(vaddv_u8(vget_high_u8(bits))) << 8
        }
    }

    /// The mask of the lanes of both that are not zero.
    #[inline(always)]
    fn nonzero(Self(low): Self, Self(high): Self) -> u32 {
        // SAFETY: the target has NEON.
        unsafe {
            // Three rounds of adding neighbours gather the bits of eight lanes in one.
            let bits = load_16(&BIT_OF_LANE);
            let pairs =
                vpaddq_u8(vandq_u8(vtstq_u8(low, low), bits), vandq_u8(vtstq_u8(high, high), bits));
            let fours = vpaddq_u8(pairs, pairs);
            vgetq_lane_u32::<0>(vreinterpretq_u32_u8(vpaddq_u8(fours, fours)))
        }
    }

    #[inline(always)]
    fn any(low: Self, high: Self) -> bool {
        // SAFETY: the target has NEON.
        unsafe { vmaxvq_u32(vreinterpretq_u32_u8(low.or(high).0)) != 0 }
    }

    /// The table's cell for each lane, which is less than 16.
    #[inline(always)]
    fn look_up(self, table: &[u8; 16]) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vqtbl1q_u8(load_16(table), self.0) })
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vshrq_n_u8::<4>(self.0) })
    }

    /// Not zero in the lanes whose bytes are in `set`.
    #[inline(always)]
    fn members(self, set: &ByteSet) -> Self {
        // SAFETY: the target has NEON, and the set has 32 bytes.
        let row =
            unsafe { vqtbl2q_u8(vld1q_u8_x2(set.0.as_ptr().cast()), vshrq_n_u8::<3>(self.0)) };
        Self(row).and(self.and(Self::splat(7)).look_up(&BIT_OF_LANE))
    }
}

/// Only x86-64 is asked to fetch ahead.
#[inline(always)]
pub(super) fn prefetch_line(_: *const u8) {}
