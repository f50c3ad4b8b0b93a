//! A scan for thousands of short texts, which says which one each hit is of.
//!
//! [`regex_core::format::gram`] describes its tables.

use core::ops::{ControlFlow, Range};

use regex_core::format::{Lists, gram};
use regex_core::work;

use super::hits::{BLOCK, Hits, MASKS};
use crate::vector::{GramCells, LANES, Simd, Vectorised, dispatch, prefetch, short_word};

/// The most positions that are tested in one go.
const STRETCH: usize = 1024;
/// The positions whose cells are worked out before any is looked up.
const SPAN: usize = 256;
/// The test of a position reads up to so much further.
const PADDING: usize = 8;
/// The candidates that are written at once.
const AT_ONCE: usize = 4;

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

/// The offsets in a stretch at which a gram of an atom may begin.
struct Candidates {
    /// It has room for a few more than there can be.
    offsets: [u16; STRETCH / 2 + AT_ONCE],
    len: usize,
}

/// Tests the even positions up to a count, with few branches that depend on the text.
struct Cells<'a>(&'a [u8; gram::CELLS]);

impl Cells<'_> {
    /// Not zero if the table has the gram in the low bytes of `word`.
    #[inline(always)]
    fn test(&self, word: u64) -> u8 {
        let (cell, bit) = cell_and_bit(word);
        self.0[cell % gram::CELLS] & bit
    }

    /// Adds the positions in a span that pass, up to a count.
    #[inline(always)]
    fn test_span<S: Simd>(
        &self,
        simd: S,
        span: &[u8; SPAN + PADDING],
        base: usize,
        count: usize,
        passed: &mut Candidates,
    ) {
        const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
        let (firsts, seconds) = (span.as_chunks::<LANES>().0, span[2..].as_chunks::<LANES>().0);
        let mut cells = [GramCells::default(); SPAN / LANES];
        let vectors = 2 * count.min(SPAN).div_ceil(BLOCK);
        // This is a loop of its own so that the next loads each cell from memory, which is quicker.
        for (cells, (firsts, seconds)) in
            cells[..vectors].iter_mut().zip(firsts.iter().zip(seconds))
        {
            *cells = GramCells::of(simd, firsts, seconds);
        }
        let mut len = passed.len;
        let blocks = cells[..vectors].as_chunks::<2>().0.iter().zip(seconds.as_chunks::<2>().0);
        for (base, (cells, lasts)) in (base..).step_by(BLOCK).zip(blocks) {
            let mut mask = 0_u64;
            for half in 0..2 {
                let bits = simd.by_low_nibble(&BITS, simd.load(&lasts[half]));
                let found = simd.nonzero(simd.and(cells[half].look_up(simd, self.0), bits));
                mask |= u64::from(found >> 1) << (LANES * half);
            }
            let end = len + mask.count_ones() as usize;
            // Writing too many costs less than a branch on how many there are.
            while let Some(room) = passed.offsets.get_mut(len..len + AT_ONCE) {
                for offset in room {
                    *offset = (base + mask.trailing_zeros() as usize) as u16;
                    mask &= mask.wrapping_sub(1);
                }
                if mask == 0 {
                    break;
                }
                len += AT_ONCE;
            }
            len = end;
        }
        passed.len = len;
    }

    /// An atom is listed under two grams that are a byte apart, and chance seldom gives both.
    #[inline(always)]
    fn keep_pairs(&self, bytes: &[u8], passed: &mut Candidates) {
        let mut kept = 0;
        for index in 0..passed.len.min(STRETCH / 2) {
            let offset = usize::from(passed.offsets[index]);
            let around = word(bytes, offset.saturating_sub(1));
            passed.offsets[kept % (STRETCH / 2)] = offset as u16;
            kept += usize::from((self.test(around) | self.test(around >> 16) != 0) | (offset == 0));
        }
        passed.len = kept;
    }
}

impl Vectorised for Cells<'_> {
    type Output = Candidates;

    #[inline(always)]
    fn run<S: Simd>(&self, simd: S, bytes: &[u8], _: usize, count: usize, passed: &mut Candidates) {
        passed.len = 0;
        for base in (0..count).step_by(SPAN) {
            let Some(span) = bytes.get(base..).and_then(<[u8]>::first_chunk) else { return };
            prefetch(span, 8 * SPAN, SPAN);
            self.test_span(simd, span, base, count - base, passed);
        }
        self.keep_pairs(bytes, passed);
    }

    #[inline(never)]
    fn run_plainly(&self, bytes: &[u8], _: usize, count: usize, passed: &mut Candidates) {
        let mut len = 0;
        for (offset, gram) in (0..count).step_by(2).zip(bytes.windows(4).step_by(2)) {
            let gram = gram.first_chunk().map_or(0, |&gram| u32::from_le_bytes(gram));
            passed.offsets[len % (STRETCH / 2)] = offset as u16;
            len += usize::from(self.test(gram.into()) != 0);
        }
        passed.len = len;
        self.keep_pairs(bytes, passed);
    }
}

/// Where the table lists the gram in the low bytes of `word`.
#[inline(always)]
fn cell_and_bit(word: u64) -> (usize, u8) {
    (gram::cell(word as u16, (word >> 16) as u16).into(), gram::bit((word >> 24) as u8))
}

#[inline(always)]
fn word(bytes: &[u8], at: usize) -> u64 {
    let rest = bytes.get(at..).unwrap_or_default();
    rest.first_chunk().map_or_else(|| short_word(rest), |&word| u64::from_le_bytes(word))
}

/// Whether a [stored](Grams::atoms) atom starts at `at`.
#[inline(always)]
pub(crate) fn atom_is_at(atom: &[u8; 16], bytes: &[u8], at: usize) -> bool {
    let atom = u128::from_le_bytes(*atom);
    word(bytes, at) & atom as u64 == (atom >> 64) as u64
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
        let (mut base, mut passed) =
            (starts.start, Candidates { offsets: [0; STRETCH / 2 + AT_ONCE], len: 0 });
        while base < end {
            let tested = self.test_stretch(bytes, base..end, &mut passed);
            for &offset in passed.offsets.iter().take(passed.len) {
                let first = base + usize::from(offset);
                let (cell, bit) = cell_and_bit(word(bytes, first));
                let bit = gram::Entry::place(cell, bit);
                for &entry in self.entries.get(gram::list(cell, self.entries.count())) {
                    let gram::Entry { atom, shift, bits } = gram::Entry::from_bytes(entry);
                    let (atom, start) = (atom as usize, (first + 1).wrapping_sub(shift.into()));
                    if bits & bit != 0 && self.is_at(atom, bytes, start) && starts.contains(&start)
                    {
                        visit(start, atom)?;
                    }
                }
            }
            base += tested;
        }
        ControlFlow::Continue(())
    }

    /// Tests the first of `positions`, and gives how many.
    #[inline(never)]
    fn test_stretch(
        &self,
        bytes: &[u8],
        positions: Range<usize>,
        passed: &mut Candidates,
    ) -> usize {
        let rest = bytes.get(positions.start..).unwrap_or_default();
        let whole = rest.len().saturating_sub(PADDING) / SPAN * SPAN;
        let count = positions.len().min(whole.clamp(SPAN, STRETCH));
        work::add(count);
        if whole > 0 {
            dispatch(&Cells(self.cells), rest, 0, count, passed);
        } else {
            // An atom allows any byte after it, so also the zeros past the end.
            let mut copy = [0; SPAN + PADDING];
            copy[..rest.len()].copy_from_slice(rest);
            dispatch(&Cells(self.cells), &copy, 0, count, passed);
        }
        count
    }

    #[inline(always)]
    fn is_at(&self, atom: usize, bytes: &[u8], at: usize) -> bool {
        self.atoms.as_chunks().0.get(atom).is_some_and(|atom| atom_is_at(atom, bytes, at))
    }

    /// Does a [`Kernel`](super::Kernel)'s scan, for the hits that `keep` accepts.
    pub(crate) fn scan_where(
        &self,
        bytes: &[u8],
        from: usize,
        limit: usize,
        hits: &mut Hits,
        keep: &mut dyn FnMut(usize, usize) -> bool,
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
