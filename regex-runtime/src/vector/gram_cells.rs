//! Looking a vector's worth of [grams](gram) up in their table.

#![allow(unsafe_code)]

use regex_core::format::gram;

use super::{LANES, Simd};

/// The cells of the grams at the even positions of a vector. Each is below [`gram::CELLS`].
#[derive(Clone, Copy, Default)]
pub(crate) struct GramCells([u16; LANES / 2]);

impl GramCells {
    /// From the pairs of bytes that are the two halves of each gram.
    #[inline(always)]
    pub fn of<S: Simd>(simd: S, firsts: &[u8; LANES], seconds: &[u8; LANES]) -> Self {
        Self(simd.gram_cells(firsts, seconds))
    }

    /// What `table` holds for each, in the odd lanes.
    ///
    /// Masking the indices in place of `unsafe` makes the optimiser move them back through a vector
    /// register, which is far slower.
    #[inline(always)]
    pub fn look_up<S: Simd>(&self, simd: S, table: &[u8; gram::CELLS]) -> S::Vector {
        let mut lanes = [0; LANES];
        for (pair, &cell) in lanes.as_chunks_mut::<2>().0.iter_mut().zip(&self.0) {
            // SAFETY: every `Simd::gram_cells` ends by shifting a `u16` right by `gram::SHIFT`.
            pair[1] = *unsafe { table.get_unchecked(usize::from(cell)) };
        }
        simd.load(&lanes)
    }
}
