//! Targets with no vectors, or none that stable Rust can use.

pub(super) use super::word_pair::{Baseline, first_outside};
use super::{Isa, Vectorised};

pub(super) const HAS_VECTORS: bool = false;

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

/// Only x86-64 is asked to fetch ahead.
#[inline(always)]
pub(super) fn prefetch_line(_: *const u8) {}
