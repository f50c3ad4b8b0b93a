//! A scan for thousands of short texts, which says which one each hit is of.
//!
//! [`regex_core::format::gram`] describes its tables.

use core::ops::{ControlFlow, Range};

use regex_core::format::{Lists, gram};
use regex_core::work;

use super::hits::{BLOCK, Hits, MASKS};
use crate::vector::{LANES, Simd, Vectorised, dispatch, prefetch, short_word};

/// The positions that are tested in one go.
const SPAN: usize = 256;
/// A gram at the last of them reads so much further.
const PADDING: usize = 2;

/// Short texts, the *atoms*, some of whose bits do not matter.
#[derive(Clone, Copy, Debug)]
pub struct Grams<'a> {
    /// The bits of the grams that the atoms are listed under.
    pub cells: &'a [u8; gram::CELLS],
    /// The [entries](gram::Entry) for every few cells.
    pub entries: Lists<'a>,
    /// For each atom, the mask of its eight bytes and their value, as little-endian `u64`s.
    pub atoms: &'a [u8],
}

/// Tests the even positions of a span, up to a count. A position that passes sets the next bit.
struct Cells<'a>(&'a [u8; gram::CELLS]);

impl Vectorised for Cells<'_> {
    type Output = [u32; SPAN / LANES];

    /// Each stage is a loop of its own, so that the first and the last are vector code.
    #[inline(always)]
    fn run<S: Simd>(
        &self,
        simd: S,
        bytes: &[u8],
        _: usize,
        count: usize,
        masks: &mut Self::Output,
    ) {
        const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
        let Some(span) = bytes.first_chunk::<{ SPAN + PADDING }>() else { return };
        let (firsts, seconds) =
            (span.as_chunks::<LANES>().0, span[PADDING..].as_chunks::<LANES>().0);
        let (mut places, mut cells) = ([[0; LANES / 2]; SPAN / LANES], [[0; LANES]; SPAN / LANES]);
        prefetch(bytes, 8 * SPAN, SPAN);
        let vectors = count.div_ceil(LANES).min(SPAN / LANES);
        for (places, (firsts, seconds)) in
            places[..vectors].iter_mut().zip(firsts.iter().zip(seconds))
        {
            *places = simd.gram_cells(firsts, seconds);
        }
        for (cells, places) in cells[..vectors].iter_mut().zip(&places) {
            for (pair, &place) in cells.as_chunks_mut::<2>().0.iter_mut().zip(places) {
                pair[1] = self.0[usize::from(place) % gram::CELLS];
            }
        }
        for (mask, (cells, lasts)) in masks[..vectors].iter_mut().zip(cells.iter().zip(seconds)) {
            let bits = simd.by_low_nibble(&BITS, simd.load(lasts));
            *mask = simd.nonzero(simd.and(simd.load(cells), bits));
        }
    }
}

#[inline(always)]
fn word(bytes: &[u8], at: usize) -> u64 {
    let rest = bytes.get(at..).unwrap_or_default();
    rest.first_chunk().map_or_else(|| short_word(rest), |&word| u64::from_le_bytes(word))
}

impl Grams<'_> {
    /// Calls `visit` with the position and the number of each atom that starts in `starts`. They
    /// come in order, give or take a few bytes, and one may come twice.
    #[inline(always)]
    pub(crate) fn each_hit(
        &self,
        bytes: &[u8],
        starts: Range<usize>,
        mut visit: impl FnMut(usize, usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let end = starts.end.saturating_add(gram::MAX_OFFSET).min(bytes.len());
        for base in (starts.start..end).step_by(SPAN) {
            let masks = self.test_span(bytes, base, end - base);
            for (index, &[low, high]) in masks.as_chunks().0.iter().enumerate() {
                let mut mask = u64::from(low) | u64::from(high) << LANES;
                while mask != 0 {
                    let second = base + BLOCK * index + mask.trailing_zeros() as usize;
                    mask &= mask - 1;
                    let gram = word(bytes, second - 1);
                    let cell = usize::from(gram::cell(gram as u16, (gram >> 16) as u16));
                    let bit = gram::Entry::place(cell, gram::bit((gram >> 24) as u8));
                    for &entry in self.entries.get(cell / gram::CELLS_IN_LIST) {
                        let gram::Entry { atom, shift, bits } = gram::Entry::from_bytes(entry);
                        let (atom, start) = (atom as usize, second.wrapping_sub(shift.into()));
                        if bits & bit != 0
                            && self.is_at(atom, bytes, start)
                            && starts.contains(&start)
                        {
                            visit(start, atom)?;
                        }
                    }
                }
            }
        }
        ControlFlow::Continue(())
    }

    #[inline(never)]
    fn test_span(&self, bytes: &[u8], base: usize, count: usize) -> [u32; SPAN / LANES] {
        work::add(count.min(SPAN));
        let (rest, mut masks) = (bytes.get(base..).unwrap_or_default(), [0; SPAN / LANES]);
        if rest.len() >= SPAN + PADDING {
            dispatch(&Cells(self.cells), rest, 0, count, &mut masks);
        } else {
            // An atom allows any byte after it, so also the zeros past the end.
            let mut copy = [0; SPAN + PADDING];
            copy[..rest.len()].copy_from_slice(rest);
            dispatch(&Cells(self.cells), &copy, 0, count, &mut masks);
        }
        masks
    }

    #[inline(always)]
    fn is_at(&self, atom: usize, bytes: &[u8], at: usize) -> bool {
        self.atoms.as_chunks().0.get(atom).is_some_and(|&atom| {
            let atom = u128::from_le_bytes(atom);
            word(bytes, at) & atom as u64 == (atom >> 64) as u64
        })
    }

    /// Does a [`Kernel`](super::Kernel)'s scan, for the hits that `keep` accepts.
    pub(crate) fn scan_where(
        &self,
        bytes: &[u8],
        (from, limit): (usize, usize),
        hits: &mut Hits,
        keep: &dyn Fn(usize, usize) -> bool,
    ) {
        let least = limit.min(from + SPAN - gram::MAX_OFFSET);
        let (end, mut masks) =
            (hits.begin(from, limit).clamp(least, from + MASKS * BLOCK), [0; MASKS]);
        _ = self.each_hit(bytes, from..end, |hit, atom| {
            masks[(hit - from) / BLOCK % MASKS] |=
                u64::from(keep(hit, atom)) << ((hit - from) % BLOCK);
            ControlFlow::Continue(())
        });
        let used = masks.into_iter().take((end - from).div_ceil(BLOCK)).enumerate();
        hits.len = used.fold(0, |len, (index, mask)| hits.push(len, index * BLOCK, mask));
        hits.end = end;
    }
}
