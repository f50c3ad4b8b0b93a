//! Vector instructions, behind one trait. All of the runtime's `unsafe` is in this folder.

mod gram_cells;
mod halves;
mod lanes;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(miri)))]
#[path = "neon.rs"]
mod native;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128", not(miri)))]
#[path = "simd128.rs"]
mod native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(target_env = "sgx"), not(miri)))]
#[path = "x86.rs"]
mod native;
#[cfg(any(
    miri,
    not(any(
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        all(target_arch = "wasm32", target_feature = "simd128"),
        all(target_arch = "x86_64", target_feature = "sse2", not(target_env = "sgx"))
    ))
))]
#[path = "none.rs"]
mod native;
mod skip;
#[cfg(test)]
mod tests;
#[allow(dead_code, reason = "only targets with no vectors use it, but all test it")]
mod word_pair;
pub(crate) mod words;

pub(crate) use gram_cells::GramCells;
pub(crate) use halves::{HALF, Halves};
pub use lanes::{Lanes, Passed, Splat, first_passing};
pub(crate) use lanes::{block_mask, short_word};
pub(crate) use native::dispatch;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128", not(miri)))]
pub(crate) use native::reversed;
pub use native::{force_isa, supported_isas};
pub use skip::Skip;
pub(crate) use words::{HIGH_BITS, nonzero_bytes};

use regex_core::format::gram;
use regex_core::text::ByteSet;

/// The bytes in a vector. Narrower hardware uses two registers.
pub(crate) const LANES: usize = 32;

/// A loop of up to eight rounds, written out. WebAssembly is often optimised for size, and then a
/// plain loop over a few probes stays one, and is several times slower.
macro_rules! unrolled {
    (for $index:ident in ..$count:tt $body:block) => {
        const { assert!($count <= 8) };
        unrolled!($index, $count, $body, 0 1 2 3 4 5 6 7);
    };
    ($index:ident, $count:tt, $body:block, $($number:literal)*) => {$(
        if const { $number < $count } {
            let $index: usize = $number;
            $body
        }
    )*};
}
pub(crate) use unrolled;

/// Whether kernels have their quick loops for machines with no vectors. Bare metal would miss the
/// flash, and elsewhere they would hardly ever run, so there a kernel takes a position at a time.
pub(crate) const SCANS_BY_WORDS: bool =
    !(native::HAS_VECTORS || cfg!(target_os = "none")) || cfg!(feature = "test-words");

/// Asks for the `len` bytes that lie `ahead` of the start of `bytes`, perhaps past its end. A text
/// that is read in bursts needs it, since the processor does not foresee those.
#[inline(always)]
pub(crate) fn prefetch(bytes: &[u8], ahead: usize, len: usize) {
    for offset in (ahead..ahead + len).step_by(64) {
        native::prefetch_line(bytes.as_ptr().wrapping_add(offset));
    }
}

/// An instruction set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Isa {
    /// Machine words.
    Portable = 1,
    /// 16 bytes at a time on x86-64.
    Ssse3,
    /// 32 bytes at a time on x86-64.
    Avx2,
    /// 16 bytes at a time on AArch64.
    Neon,
    /// 16 bytes at a time in WebAssembly.
    Simd128,
}

/// An instruction set's operations. A value proves that the processor has them.
///
/// In a mask, lane `n` is bit `n`.
pub(crate) trait Simd: Copy {
    type Vector: Copy;
    /// Whether most processors of its architecture end up using it.
    const IS_USUAL: bool;

    fn load(self, bytes: &[u8; LANES]) -> Self::Vector;
    fn join(self, low: &[u8; LANES / 2], high: &[u8; LANES / 2]) -> Self::Vector;
    fn splat(self, byte: u8) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// One value that is not zero in the lanes that are equal, and zero in the rest.
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The mask of the lanes that are not zero.
    fn nonzero(self, vector: Self::Vector) -> u32;
    /// In each lane, the table's cell for its low nibble.
    fn by_low_nibble(self, table: &[u8; 16], vector: Self::Vector) -> Self::Vector;
    /// In each lane, the table's cell for its high nibble.
    fn by_high_nibble(self, table: &[u8; 16], vector: Self::Vector) -> Self::Vector;
    /// The mask of the lanes whose bytes are in `set`.
    fn members(self, set: &ByteSet, vector: Self::Vector) -> u32;
    /// The mask of the lanes whose low six bits number a bit of `leaf`.
    fn in_leaf(self, leaf: u64, vector: Self::Vector) -> u32;

    /// The [cell](gram::cell) of each gram, from the pairs of bytes that are its two halves.
    /// [`GramCells`] relies for its safety on each being below [`gram::CELLS`].
    #[inline(always)]
    fn gram_cells(self, firsts: &[u8; LANES], seconds: &[u8; LANES]) -> [u16; LANES / 2] {
        let half = |bytes: &[u8; LANES], at: usize| u16::from_le_bytes([bytes[at], bytes[at + 1]]);
        core::array::from_fn(|index| gram::cell(half(firsts, 2 * index), half(seconds, 2 * index)))
    }

    /// Whether any lane is not zero.
    #[inline(always)]
    fn any(self, vector: Self::Vector) -> bool {
        self.nonzero(vector) != 0
    }
}

/// Work that is written once and compiled for each instruction set.
pub(crate) trait Vectorised {
    type Output;

    /// It has to be `#[inline(always)]`, to be compiled with its caller's instruction set.
    #[allow(dead_code, reason = "only targets with vectors use it")]
    fn run<S: Simd>(
        &self,
        simd: S,
        bytes: &[u8],
        from: usize,
        limit: usize,
        out: &mut Self::Output,
    );

    /// The same work with no vector instructions.
    fn run_plainly(&self, bytes: &[u8], from: usize, limit: usize, out: &mut Self::Output);
}

/// In each of 16 lanes, the bit for the lane's number modulo 8.
#[allow(dead_code, reason = "only targets with vectors use it")]
const BIT_OF_LANE: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
