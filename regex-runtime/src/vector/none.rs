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
