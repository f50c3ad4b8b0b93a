//! Kernels that test a few bytes at fixed offsets from each position.

use super::Confirm;
use super::hits::{BLOCK, Hits, Kernel, MASKS, PADDING, below};
use crate::vector::{LANES, NibbleTables, Simd, Vectorised, dispatch};

const HALF: usize = LANES / 2;
/// The positions that the main loop tests at once.
const STRIDE: usize = 2 * BLOCK;
const QUARTER: usize = LANES / 4;

/// A first test by vector, and a [`Confirm`] for what passes it.
#[derive(Debug)]
pub struct Scanner<'a, F> {
    /// An array of [`ByteProbe`], or [`Buckets`].
    pub filter: F,
    /// The greatest offset that the filter tests.
    pub farthest: u8,
    /// The length of the shortest text that is looked for.
    pub shortest: u8,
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

/// Tests for eight buckets at once, each a bit of a table's cells. One bucket must pass them all.
#[derive(Debug)]
pub struct Buckets<const BOTH: usize, const LOW: usize> {
    /// Offsets at which both nibbles are tested.
    pub both: [(u8, NibbleTables); BOTH],
    /// Offsets at which only the low one is: that tells most letters apart at half the cost.
    pub low: [(u8, [u8; 16]); LOW],
}

pub(super) trait Filter: Sync {
    /// Not zero in the lanes that pass, given where to find the bytes at each offset.
    fn test<S: Simd>(&self, simd: S, source: impl Source) -> S::Vector;
}

/// Where a vector of positions is.
pub(super) trait Source: Copy {
    fn load<S: Simd>(self, simd: S, offset: u8) -> S::Vector;
}

/// Positions from an index, in bytes that are known to go on far enough.
impl<const LEN: usize> Source for (&[u8; LEN], usize) {
    #[inline(always)]
    fn load<S: Simd>(self, simd: S, offset: u8) -> S::Vector {
        simd.load(
            self.0[self.1 + usize::from(offset) % PADDING..].first_chunk().unwrap_or(&[0; LANES]),
        )
    }
}

/// Half of the positions from the start of each slice.
impl Source for [&[u8]; 2] {
    #[inline(always)]
    fn load<S: Simd>(self, simd: S, offset: u8) -> S::Vector {
        let half = |index: usize| {
            self[index].get(offset.into()..).and_then(<[u8]>::first_chunk).unwrap_or(&[0; HALF])
        };
        simd.join(half(0), half(1))
    }
}

/// A quarter of the positions from the start and a quarter from an index, twice over.
#[derive(Clone, Copy)]
struct Quarters<'b>(&'b [u8], usize);

impl Source for Quarters<'_> {
    #[inline(always)]
    fn load<S: Simd>(self, simd: S, offset: u8) -> S::Vector {
        let quarter = |at: usize| {
            self.0
                .get(at + usize::from(offset)..)
                .and_then(<[u8]>::first_chunk)
                .map_or(0, |&bytes| u64::from_le_bytes(bytes))
        };
        simd.splat_words(quarter(0), quarter(self.1))
    }
}

impl<const N: usize> Filter for [ByteProbe; N] {
    #[inline(always)]
    fn test<S: Simd>(&self, simd: S, source: impl Source) -> S::Vector {
        let mut passed = simd.splat(u8::MAX);
        for probe in self {
            let masked = simd.and(source.load(simd, probe.offset), simd.splat(probe.mask));
            passed = simd.and(passed, simd.equal(masked, simd.splat(probe.value)));
        }
        passed
    }
}

impl<const BOTH: usize, const LOW: usize> Filter for Buckets<BOTH, LOW> {
    #[inline(always)]
    fn test<S: Simd>(&self, simd: S, source: impl Source) -> S::Vector {
        let mut buckets = simd.splat(u8::MAX);
        for (offset, [low, high]) in &self.both {
            let bytes = source.load(simd, *offset);
            buckets = simd.and(
                buckets,
                simd.and(simd.by_low_nibble(low, bytes), simd.by_high_nibble(high, bytes)),
            );
        }
        for (offset, low) in &self.low {
            buckets = simd.and(buckets, simd.by_low_nibble(low, source.load(simd, *offset)));
        }
        buckets
    }
}

#[allow(private_bounds, reason = "these methods are private too")]
impl<F: Filter> Scanner<'_, F> {
    /// The mask of a vector of positions near the end, where loads overlap so as not to pass it.
    #[inline(always)]
    fn near_end<S: Simd>(&self, simd: S, bytes: &[u8], at: usize) -> u64 {
        let testable = bytes.len().saturating_sub(self.farthest.into());
        let possible =
            below((bytes.len() + 1).saturating_sub(at + usize::from(self.shortest)).min(LANES));
        let Some(last) = testable.checked_sub(HALF).filter(|_| at < testable) else {
            return possible;
        };
        let (low, high) = (last.min(at), last.min(at + HALF));
        let passed =
            u64::from(simd.nonzero(self.filter.test(simd, [&bytes[low..], &bytes[high..]])));
        let passed = (passed & 0xFFFF) >> (at - low) | (passed & !0xFFFF) >> (at + HALF - high);
        (passed | !below(testable - at)) & possible
    }
}

impl<F: Filter> Vectorised for Scanner<'_, F> {
    type Output = Hits;

    #[inline(always)]
    fn run<S: Simd>(&self, simd: S, bytes: &[u8], from: usize, limit: usize, hits: &mut Hits) {
        let (mut at, mut base, mut stop, mut len) = (from, from, limit, 0);
        let mut rest = bytes
            .get(from..bytes.len().min(limit.saturating_add(STRIDE + PADDING - 1)))
            .unwrap_or_default();
        // The first stride is cut short so that one probe's loads never cross a cache line.
        let mut excess = (rest.as_ptr().addr() + usize::from(self.farthest)) % LANES;
        while let Some(span) = rest.first_chunk::<{ STRIDE + PADDING }>() {
            let (a, b) = (self.filter.test(simd, (span, 0)), self.filter.test(simd, (span, LANES)));
            let (c, d) = (
                self.filter.test(simd, (span, BLOCK)),
                self.filter.test(simd, (span, BLOCK + LANES)),
            );
            if simd.any(simd.or(simd.or(a, b), simd.or(c, d))) {
                if len == 0 {
                    (base, stop) = (at, hits.begin(at, limit));
                }
                len = hits.push(
                    len,
                    at - base,
                    u64::from(simd.nonzero(a)) | u64::from(simd.nonzero(b)) << LANES,
                );
                len = hits.push(
                    len,
                    at - base + BLOCK,
                    u64::from(simd.nonzero(c)) | u64::from(simd.nonzero(d)) << LANES,
                );
                if len + 2 > MASKS {
                    stop = at;
                }
                rest = rest.get(..stop.saturating_sub(at) + STRIDE + PADDING - 1).unwrap_or(rest);
            }
            (rest, at) = (rest.get(STRIDE - excess..).unwrap_or_default(), at + STRIDE - excess);
            excess = 0;
        }
        if len == 0 {
            (base, stop) = (at, limit.min(hits.begin(at, limit).max(at + STRIDE + PADDING)));
        }
        while at < stop && len < MASKS {
            len = hits.push(len, at - base, self.near_end(simd, bytes, at));
            at += LANES;
        }
        (hits.end, hits.len) = (at, len);
    }
}

/// Finds whether any position of a short text passes a filter.
struct Glance<'f, F>(&'f F);

impl<F: Filter> Vectorised for Glance<'_, F> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(&self, simd: S, bytes: &[u8], _: usize, positions: usize, any: &mut bool) {
        let passed = match positions {
            HALF.. => {
                let (last, mut at, mut passed) = (positions - HALF, 0, simd.splat(0));
                while at < positions {
                    let halves =
                        [at, at + HALF].map(|at| bytes.get(at.min(last)..).unwrap_or_default());
                    (passed, at) = (simd.or(passed, self.0.test(simd, halves)), at + LANES);
                }
                passed
            }
            QUARTER.. => self.0.test(simd, Quarters(bytes, positions - QUARTER)),
            _ => return,
        };
        *any = simd.any(passed);
    }
}

impl<F: Filter> Kernel for Scanner<'_, F> {
    fn scan(&self, bytes: &[u8], from: usize, limit: usize, hits: &mut Hits) {
        dispatch(self, bytes, from, limit, hits);
        if hits.len > 0 {
            self.confirm.sift(bytes, hits);
        }
    }

    fn rules_out(&self, bytes: &[u8]) -> bool {
        let mut any = bytes.len() >= self.shortest.into();
        // Near the end, a text that is shorter than the probes reach could not be tested.
        if any && self.shortest > self.farthest {
            dispatch(
                &Glance(&self.filter),
                bytes,
                0,
                bytes.len() - usize::from(self.farthest),
                &mut any,
            );
        }
        !any
    }
}
