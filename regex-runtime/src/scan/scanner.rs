//! Kernels that test a few bytes at fixed offsets from each position.

use super::Confirm;
use super::hits::{BLOCK, BLOCKS, CHUNK, Hits, Kernel, PADDING};
use crate::vector::{LANES, NibbleTables, Simd, Vectorised, dispatch};

/// The bytes that the tests of one vector of positions may read.
type Span = [u8; LANES + PADDING];

/// A first test, and a [`Confirm`] for what passes it.
#[derive(Debug)]
pub struct Scanner<'a, F> {
    /// An array of [`ByteProbe`] or of [`BucketProbe`], or [`Pairs`].
    pub filter: F,
    /// The second test.
    pub confirm: Confirm<'a>,
}

/// A test of some bits of one byte.
#[derive(Clone, Copy, Debug)]
pub struct ByteProbe {
    /// How far after the position the byte is.
    pub offset: u8,
    /// Which bits matter.
    pub mask: u8,
    /// What they must be.
    pub value: u8,
}

/// A test of one byte for each of eight buckets. One bucket must pass every probe.
#[derive(Clone, Copy, Debug)]
pub struct BucketProbe {
    /// How far after the position the byte is.
    pub offset: u8,
    /// The buckets that allow each nibble.
    pub tables: NibbleTables,
}

/// The cells of [`Pairs`]: one for each byte and the low nibble of the next.
pub const PAIR_CELLS: usize = 1 << 12;
/// How many offsets [`Pairs`] tests.
pub const PAIR_DEPTH: usize = 4;

/// A shift-and over overlapping pairs of bytes, for more texts than nibbles can tell apart.
#[derive(Debug)]
pub struct Pairs<'a> {
    /// For each pair and offset, the buckets that allow it there.
    pub cells: &'a [u8; PAIR_CELLS * PAIR_DEPTH],
}

trait Filter: Sync {
    /// Whether a test costs so little that it pays to repeat one that passes.
    const IS_CHEAP: bool = true;

    /// Not zero in the lanes of the positions that pass.
    fn test<S: Simd>(&self, simd: S, span: &Span) -> S::Vector;
}

#[inline(always)]
fn load<S: Simd>(simd: S, span: &Span, offset: u8) -> S::Vector {
    simd.load(span[usize::from(offset) % PADDING..].first_chunk().unwrap_or(&[0; LANES]))
}

impl<const N: usize> Filter for [ByteProbe; N] {
    #[inline(always)]
    fn test<S: Simd>(&self, simd: S, span: &Span) -> S::Vector {
        let mut passed = simd.splat(u8::MAX);
        for probe in self {
            let masked = simd.and(load(simd, span, probe.offset), simd.splat(probe.mask));
            passed = simd.and(passed, simd.equal(masked, simd.splat(probe.value)));
        }
        passed
    }
}

impl<const N: usize> Filter for [BucketProbe; N] {
    #[inline(always)]
    fn test<S: Simd>(&self, simd: S, span: &Span) -> S::Vector {
        let mut buckets = simd.splat(u8::MAX);
        for probe in self {
            buckets =
                simd.and(buckets, simd.nibbles(&probe.tables, load(simd, span, probe.offset)));
        }
        buckets
    }
}

impl Filter for Pairs<'_> {
    const IS_CHEAP: bool = false;

    #[inline(always)]
    fn test<S: Simd>(&self, simd: S, span: &Span) -> S::Vector {
        let cells = self.cells.as_chunks::<PAIR_DEPTH>().0;
        let cell = |at: usize| {
            u32::from_le_bytes(
                cells[usize::from(u16::from_le_bytes([span[at], span[at + 1]])) % PAIR_CELLS],
            )
        };
        // Going backward, byte `n` holds the buckets that pass from offset `n` on.
        let step = |state: u32, at: usize| cell(at) & (state >> 8 | 0xFF << 24);
        let mut state = (LANES..LANES + PAIR_DEPTH - 1).rfold(u32::MAX, step);
        let mut lanes = [0; LANES];
        for at in (0..LANES).rev() {
            state = step(state, at);
            lanes[at] = state as u8;
        }
        simd.load(&lanes)
    }
}

/// The spans of the two halves of a block.
#[inline(always)]
fn halves(bytes: &[u8], at: usize) -> Option<(&Span, &Span)> {
    let block: &[u8; BLOCK + PADDING] = bytes.get(at..)?.first_chunk()?;
    block.first_chunk().zip(block.last_chunk())
}

impl<F: Filter> Vectorised for Scanner<'_, F> {
    type Output = Hits;

    #[inline(always)]
    fn run<S: Simd>(&self, simd: S, bytes: &[u8], positions: usize, hits: &mut Hits) {
        let bytes = bytes.get(..positions.next_multiple_of(BLOCK) + PADDING).unwrap_or_default();
        let (mut base, mut occupied) = (0, 0);
        loop {
            while F::IS_CHEAP
                && let Some((low, high)) = halves(bytes, base)
            {
                if simd.any(simd.or(self.filter.test(simd, low), self.filter.test(simd, high))) {
                    break;
                }
                base += BLOCK;
            }
            // Hits come in company, so a whole chunk is taken with no branch on each.
            let mut pending = 0_u32;
            for (block, mask) in hits.masks.iter_mut().enumerate() {
                let Some((low, high)) = halves(bytes, base + block * BLOCK) else { break };
                *mask = u64::from(simd.nonzero(self.filter.test(simd, low)))
                    | u64::from(simd.nonzero(self.filter.test(simd, high))) << LANES;
                pending |= u32::from(*mask != 0) << block;
            }
            let mut unconfirmed = hits.masks;
            while pending != 0 {
                let block = pending.trailing_zeros() as usize % BLOCKS;
                let bit = unconfirmed[block].trailing_zeros() % 64;
                let passes = self.confirm.passes(bytes, base + block * BLOCK + bit as usize);
                hits.masks[block] ^= u64::from(!passes) << bit;
                occupied |= u8::from(passes) << block;
                unconfirmed[block] ^= 1 << bit;
                pending ^= u32::from(unconfirmed[block] == 0) << block;
            }
            if occupied != 0 || base + CHUNK >= positions {
                break;
            }
            base += CHUNK;
        }
        (hits.base, hits.end, hits.occupied) = (base, positions.min(base + CHUNK), occupied);
    }
}

impl<F: Filter> Kernel for Scanner<'_, F> {
    fn scan(&self, bytes: &[u8], positions: usize, hits: &mut Hits) {
        dispatch(self, bytes, positions, hits);
    }
}
