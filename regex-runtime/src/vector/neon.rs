//! NEON, which every AArch64 target that compiles this file has.

#![allow(unsafe_code)]

use core::arch::aarch64::*;
use core::sync::atomic::{AtomicBool, Ordering};

use super::{BIT_OF_LANE, Isa, LANES, Simd, Vectorised};
use regex_core::text::ByteSet;

static FORCED_PORTABLE: AtomicBool = AtomicBool::new(false);

/// The instruction sets that this processor can run.
pub fn supported_isas() -> &'static [Isa] {
    &[Isa::Portable, Isa::Neon]
}

/// Makes every search use `isa`, for tests, and says whether the processor has it.
pub fn force_isa(isa: Isa) -> bool {
    FORCED_PORTABLE.store(isa == Isa::Portable, Ordering::Relaxed);
    supported_isas().contains(&isa)
}

#[inline]
pub(crate) fn dispatch<K: Vectorised>(
    kernel: &K,
    bytes: &[u8],
    from: usize,
    limit: usize,
    out: &mut K::Output,
) {
    if FORCED_PORTABLE.load(Ordering::Relaxed) {
        kernel.run_plainly(bytes, from, limit, out)
    } else {
        kernel.run(Neon, bytes, from, limit, out)
    }
}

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

#[derive(Clone, Copy)]
struct Neon;

impl Simd for Neon {
    type Vector = [uint8x16_t; 2];
    const IS_USUAL: bool = true;

    #[inline(always)]
    fn load(self, bytes: &[u8; LANES]) -> Self::Vector {
        let halves = bytes.as_chunks().0;
        [load_16(&halves[0]), load_16(&halves[1])]
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self::Vector {
        // SAFETY: the target has NEON.
        [unsafe { vdupq_n_u8(byte) }; 2]
    }

    #[inline(always)]
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: the target has NEON.
        unsafe { [vandq_u8(a[0], b[0]), vandq_u8(a[1], b[1])] }
    }

    #[inline(always)]
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: the target has NEON.
        unsafe { [vorrq_u8(a[0], b[0]), vorrq_u8(a[1], b[1])] }
    }

    #[inline(always)]
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: the target has NEON.
        unsafe { [vceqq_u8(a[0], b[0]), vceqq_u8(a[1], b[1])] }
    }

    #[inline(always)]
    fn nonzero(self, [a, b]: Self::Vector) -> u32 {
        // SAFETY: the target has NEON.
        unsafe {
            // Three rounds of adding neighbours gather the bits of eight lanes in one.
            let [a, b] = self.and([vtstq_u8(a, a), vtstq_u8(b, b)], [load_16(&BIT_OF_LANE); 2]);
            let pairs = vpaddq_u8(a, b);
            let fours = vpaddq_u8(pairs, pairs);
            vgetq_lane_u32::<0>(vreinterpretq_u32_u8(vpaddq_u8(fours, fours)))
        }
    }

    #[inline(always)]
    fn in_leaf(self, leaf: u64, vector: Self::Vector) -> u32 {
        self.members(&ByteSet([leaf; 4]), vector)
    }

    #[inline(always)]
    fn join(self, low: &[u8; 16], high: &[u8; 16]) -> Self::Vector {
        [load_16(low), load_16(high)]
    }

    #[inline(always)]
    fn by_low_nibble(self, table: &[u8; 16], vector: Self::Vector) -> Self::Vector {
        // SAFETY: the target has NEON.
        vector.map(|half| unsafe { vqtbl1q_u8(load_16(table), vandq_u8(half, vdupq_n_u8(15))) })
    }

    #[inline(always)]
    fn by_high_nibble(self, table: &[u8; 16], vector: Self::Vector) -> Self::Vector {
        // SAFETY: the target has NEON.
        vector.map(|half| unsafe { vqtbl1q_u8(load_16(table), vshrq_n_u8::<4>(half)) })
    }

    #[inline(always)]
    fn members(self, set: &ByteSet, vector: Self::Vector) -> u32 {
        // SAFETY: the target has NEON, and the set has 32 bytes.
        self.nonzero(vector.map(|half| unsafe {
            let row = vqtbl2q_u8(vld1q_u8_x2(set.0.as_ptr().cast()), vshrq_n_u8::<3>(half));
            vandq_u8(row, vqtbl1q_u8(load_16(&BIT_OF_LANE), vandq_u8(half, vdupq_n_u8(7))))
        }))
    }

    #[inline(always)]
    fn any(self, [a, b]: Self::Vector) -> bool {
        // SAFETY: the target has NEON.
        unsafe { vmaxvq_u32(vreinterpretq_u32_u8(vorrq_u8(a, b))) != 0 }
    }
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
}

/// Only x86-64 is asked to fetch ahead.
#[inline(always)]
pub(super) fn prefetch_line(_: *const u8) {}
