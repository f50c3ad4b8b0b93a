//! Targets for which there are no vector kernels.

use super::{Isa, Vectorised};

/// The instruction sets that this processor can run.
pub fn supported_isas() -> &'static [Isa] {
    &[Isa::Portable]
}

/// Makes every search use `isa`, for tests, and says whether the processor has it.
pub fn force_isa(isa: Isa) -> bool {
    isa == Isa::Portable
}

#[inline]
pub(crate) fn dispatch<K: Vectorised>(
    kernel: &K,
    bytes: &[u8],
    from: usize,
    limit: usize,
    out: &mut K::Output,
) {
    kernel.run_plainly(bytes, from, limit, out);
}

/// The offset of the first byte from number `from` that is in none of `ranges`, or 16.
#[inline]
pub(super) fn first_outside(ranges: &[(u8, u8)], bytes: &[u8; 16], from: usize) -> usize {
    let is_inside = |byte: u8| ranges.iter().any(|&(first, span)| byte.wrapping_sub(first) <= span);
    (from..16).find(|&index| !is_inside(bytes[index])).unwrap_or(16)
}

/// Sixteen bytes, which the optimiser may still find vector instructions for.
#[derive(Clone, Copy)]
pub(super) struct Baseline([u8; 16]);

impl Baseline {
    #[inline(always)]
    pub fn load(bytes: &[u8; 16]) -> Self {
        Self(*bytes)
    }

    #[inline(always)]
    pub fn from_words(low: u64, high: u64) -> Self {
        Self((u128::from(high) << 64 | u128::from(low)).to_le_bytes())
    }

    #[inline(always)]
    pub fn splat(byte: u8) -> Self {
        Self([byte; 16])
    }

    #[inline(always)]
    pub fn equal(self, other: Self) -> Self {
        self.within(other, Self::splat(0))
    }

    /// Which bytes are `first` or one of the `span` after it.
    #[inline(always)]
    pub fn within(self, first: Self, span: Self) -> Self {
        let passes = |lane: usize| self.0[lane].wrapping_sub(first.0[lane]) <= span.0[lane];
        Self(core::array::from_fn(|lane| u8::from(passes(lane)) << 7))
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(core::array::from_fn(|lane| self.0[lane] & other.0[lane]))
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(core::array::from_fn(|lane| self.0[lane] | other.0[lane]))
    }

    #[inline(always)]
    pub fn high_bits(self) -> u32 {
        self.0.iter().rfold(0, |mask, byte| mask << 1 | u32::from(byte >> 7))
    }
}

/// Only x86-64 is asked to fetch ahead.
#[inline(always)]
pub(super) fn prefetch_line(_: *const u8) {}
