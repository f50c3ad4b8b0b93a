//! Kernels that test a few bytes at fixed offsets from each position.

use super::Confirm;
use super::filter::{Filter, HALF};
use super::hits::{BLOCK, Hits, Kernel, MASKS, PADDING, below};
use crate::vector::{Halves, LANES, Simd, Vectorised, dispatch};

/// The positions that the main loop tests at once.
const STRIDE: usize = 2 * BLOCK;

/// A first test by vector, and a [`Confirm`] for what passes it.
#[derive(Debug)]
pub struct Scanner<'a, F> {
    /// [`ByteProbes`](super::ByteProbes) or [`Buckets`](super::Buckets).
    pub filter: F,
    /// The greatest offset that the filter tests.
    pub farthest: u8,
    /// The length of the shortest text that is looked for.
    pub shortest: u8,
    /// The second test.
    pub confirm: Confirm<'a>,
}

/// The main loop, which stops short of the end of the text. It leaves all the work to [`Mask`] on
/// instruction sets that too few processors depend on to be worth its size.
struct Strides<'s, F>(&'s Scanner<'s, F>);

impl<F: Filter> Vectorised for Strides<'_, F> {
    type Output = Hits;

    #[inline(always)]
    fn run<S: Simd>(&self, simd: S, bytes: &[u8], mut at: usize, limit: usize, hits: &mut Hits) {
        if !S::IS_USUAL {
            return self.run_plainly(bytes, at, limit, hits);
        }
        let (filter, mut len) = (&self.0.filter, 0);
        let mut rest =
            bytes.get(at..bytes.len().min(limit + STRIDE + PADDING - 1)).unwrap_or_default();
        while let Some(span) = rest.first_chunk::<{ STRIDE + PADDING }>() {
            let (a, b) = (filter.test(simd, (span, 0)), filter.test(simd, (span, LANES)));
            let (c, d) =
                (filter.test(simd, (span, BLOCK)), filter.test(simd, (span, BLOCK + LANES)));
            // The first stride is cut short so that one probe's loads never cross a cache line.
            let step = STRIDE - (rest.as_ptr().addr() + usize::from(self.0.farthest)) % LANES;
            rest = &rest[step..];
            if simd.any(simd.or(simd.or(a, b), simd.or(c, d))) {
                if len == 0 {
                    let room = hits.begin(at, limit) - at + STRIDE + PADDING - step;
                    rest = rest.get(..room).unwrap_or(rest);
                }
                len = hits.push(
                    len,
                    at - hits.base,
                    u64::from(simd.nonzero(a)) | u64::from(simd.nonzero(b)) << LANES,
                );
                len = hits.push(
                    len,
                    at - hits.base + BLOCK,
                    u64::from(simd.nonzero(c)) | u64::from(simd.nonzero(d)) << LANES,
                );
                if len + 2 > MASKS {
                    rest = &[];
                }
            }
            at += step;
        }
        (hits.end, hits.len) = (at, len);
    }

    #[inline(always)]
    fn run_plainly(&self, _: &[u8], at: usize, _: usize, hits: &mut Hits) {
        (hits.end, hits.len) = (at, 0);
    }
}

/// The mask of the positions from `at` to `end`: at most a block, all with room for every probe.
struct Mask<'s, F>(&'s Scanner<'s, F>);

impl<F: Filter> Vectorised for Mask<'_, F> {
    type Output = u64;

    /// The text must have half a vector of such positions, since loads overlap to stay inside it.
    #[inline(always)]
    fn run<S: Simd>(&self, simd: S, bytes: &[u8], at: usize, end: usize, mask: &mut u64) {
        let (last, mut from) = (end.saturating_sub(HALF), at);
        // With narrow registers both halves are the same one, which halves the code.
        let ahead = if S::IS_USUAL { HALF } else { 0 };
        while from < end {
            let (low, high) = (last.min(from), last.min(from + ahead));
            let Some(halves) = Halves::new(bytes, [low, high], self.0.farthest) else { return };
            let passed = u64::from(simd.nonzero(self.0.filter.test(simd, halves)));
            let second = if S::IS_USUAL { (passed & !0xFFFF) >> (from + HALF - high) } else { 0 };
            *mask |= ((passed & 0xFFFF) >> (from - low) | second) << (from - at);
            from += HALF + ahead;
        }
    }

    #[inline(never)]
    fn run_plainly(&self, bytes: &[u8], at: usize, mut end: usize, mask: &mut u64) {
        while end > at {
            end -= 1;
            *mask =
                *mask << 1 | u64::from(self.0.filter.passes(bytes.get(end..).unwrap_or_default()));
        }
    }
}

/// The mask of a block that may be near the end of the text.
#[inline(never)]
fn block<F: Filter>(scanner: &Scanner<'_, F>, bytes: &[u8], at: usize) -> u64 {
    let (end, mut mask) = (bytes.len().saturating_sub(scanner.farthest.into()).min(at + BLOCK), 0);
    if end >= HALF {
        dispatch(&Mask(scanner), bytes, at, end, &mut mask);
    } else {
        Mask(scanner).run_plainly(bytes, at, end, &mut mask);
    }
    if scanner.shortest > scanner.farthest {
        return mask;
    }
    // A text that is shorter than the probes reach can lie where they cannot be made.
    mask | !below(end.saturating_sub(at))
        & below((bytes.len() + 1).saturating_sub(at + usize::from(scanner.shortest)))
}

impl<F: Filter> Kernel for Scanner<'_, F> {
    fn scan(&self, bytes: &[u8], from: usize, limit: usize, hits: &mut Hits) {
        (hits.end, hits.first, hits.len) = (from, 0, 0);
        if bytes.len() - from >= STRIDE + PADDING {
            dispatch(&Strides(self), bytes, from, limit, hits);
        }
        while hits.len == 0 && hits.end < limit {
            hits.base = hits.end;
            hits.len = hits.push(0, 0, block(self, bytes, hits.base));
            hits.end += BLOCK;
        }
        self.confirm.sift(bytes, hits);
    }

    fn rules_out(&self, bytes: &[u8]) -> bool {
        let mut at = 0;
        while at + usize::from(self.shortest) <= bytes.len() {
            if block(self, bytes, at) != 0 {
                return false;
            }
            at += BLOCK;
        }
        true
    }
}
