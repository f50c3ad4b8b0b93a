//! Kernels on two of the target's own registers, where there is nothing wider to detect.

use core::sync::atomic::{AtomicBool, Ordering};

use regex_core::text::ByteSet;

use super::{Baseline, ISA};
use crate::vector::{Isa, LANES, SCANS_BY_WORDS, Simd, Vectorised};

static FORCED_PORTABLE: AtomicBool = AtomicBool::new(false);

/// The instruction sets that this processor can run, of those that are linked.
pub fn supported_isas() -> &'static [Isa] {
    if SCANS_BY_WORDS { &[Isa::Portable, ISA] } else { &[ISA] }
}

/// Makes every search use `isa`, for tests, and says whether it is supported.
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
    if SCANS_BY_WORDS && FORCED_PORTABLE.load(Ordering::Relaxed) {
        kernel.run_plainly(bytes, from, limit, out)
    } else {
        kernel.run(Paired, bytes, from, limit, out)
    }
}

#[derive(Clone, Copy)]
struct Paired;

impl Simd for Paired {
    type Vector = [Baseline; 2];
    const IS_USUAL: bool = true;

    #[inline(always)]
    fn load(self, bytes: &[u8; LANES]) -> Self::Vector {
        let halves = bytes.as_chunks().0;
        self.join(&halves[0], &halves[1])
    }

    #[inline(always)]
    fn join(self, low: &[u8; 16], high: &[u8; 16]) -> Self::Vector {
        [Baseline::load(low), Baseline::load(high)]
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self::Vector {
        [Baseline::splat(byte); 2]
    }

    #[inline(always)]
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        [a[0].and(b[0]), a[1].and(b[1])]
    }

    #[inline(always)]
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        [a[0].or(b[0]), a[1].or(b[1])]
    }

    #[inline(always)]
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        [a[0].equal(b[0]), a[1].equal(b[1])]
    }

    #[inline(always)]
    fn nonzero(self, [low, high]: Self::Vector) -> u32 {
        Baseline::nonzero(low, high)
    }

    #[inline(always)]
    fn by_low_nibble(self, table: &[u8; 16], [low, high]: Self::Vector) -> Self::Vector {
        let nibble = Baseline::splat(15);
        [low.and(nibble).look_up(table), high.and(nibble).look_up(table)]
    }

    #[inline(always)]
    fn by_high_nibble(self, table: &[u8; 16], [low, high]: Self::Vector) -> Self::Vector {
        [low.high_nibbles().look_up(table), high.high_nibbles().look_up(table)]
    }

    #[inline(always)]
    fn members(self, set: &ByteSet, [low, high]: Self::Vector) -> u32 {
        Baseline::nonzero(low.members(set), high.members(set))
    }

    #[inline(always)]
    fn in_leaf(self, leaf: u64, vector: Self::Vector) -> u32 {
        self.members(&ByteSet([leaf; 4]), vector)
    }

    #[inline(always)]
    fn any(self, [low, high]: Self::Vector) -> bool {
        Baseline::any(low, high)
    }
}
