//! The loops that run a filter over a haystack.

use super::filter::{Filter, Teddy};
use super::hits::{BLOCK, Hits, Kernel, MASKS, PADDING};
use crate::engine::Starts;
use crate::vector::{HALF, Halves, LANES, Passed, SCANS_BY_WORDS, Simd, Vectorised, dispatch};

/// The positions that the main loop tests at once.
const STRIDE: usize = if SPARES_REGISTERS { BLOCK } else { 2 * BLOCK };

/// WebAssembly's engines do all the loads of a stride first, and keep few values in registers. So
/// there a stride is short, and loads are not aligned.
const SPARES_REGISTERS: bool = cfg!(target_family = "wasm");

/// Passes over text with no hit. With one probe, the main loop's other work would be half of it all.
#[inline(never)]
fn pass_over<F: Filter, S: Simd>(filter: &F, simd: S, mut rest: &[u8]) -> usize {
    let len = rest.len();
    while let Some(span) = rest.first_chunk::<{ 2 * BLOCK + PADDING }>() {
        let test = |at: usize| {
            simd.or(filter.test(simd, (span, at)), filter.test(simd, (span, at + LANES)))
        };
        if simd.any(simd.or(test(0), test(BLOCK))) {
            break;
        }
        rest = &rest[2 * BLOCK..];
    }
    len - rest.len()
}

/// The main loop, which stops short of the end of the text. It leaves all the work to [`Mask`] on
/// instruction sets that too few processors depend on to be worth its size.
struct Strides<'s, F>(&'s F);

impl<F: Filter> Vectorised for Strides<'_, F> {
    type Output = Hits;

    #[inline(always)]
    fn run<S: Simd>(&self, simd: S, bytes: &[u8], mut at: usize, limit: usize, hits: &mut Hits) {
        if !S::IS_USUAL {
            return;
        }
        let (filter, mut len) = (self.0, 0);
        let mut rest =
            bytes.get(at..bytes.len().min(limit + STRIDE + PADDING - 1)).unwrap_or_default();
        if const { SPARES_REGISTERS && F::PROBES == 1 } {
            let passed = pass_over(filter, simd, rest);
            (at, rest) = (at + passed, &rest[passed..]);
        }
        while let Some(span) = rest.first_chunk::<{ STRIDE + PADDING }>() {
            let (a, b) = (filter.test(simd, (span, 0)), filter.test(simd, (span, LANES)));
            let (c, d) = if STRIDE > BLOCK {
                (filter.test(simd, (span, BLOCK)), filter.test(simd, (span, BLOCK + LANES)))
            } else {
                (simd.splat(0), simd.splat(0))
            };
            // The first stride is cut short so that one probe's loads never cross a cache line.
            let misaligned = (rest.as_ptr().addr() + usize::from(filter.texts().farthest)) % LANES;
            let step = if SPARES_REGISTERS { STRIDE } else { STRIDE - misaligned };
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
    fn run_plainly(&self, bytes: &[u8], mut at: usize, mut limit: usize, hits: &mut Hits) {
        if !SCANS_BY_WORDS {
            return;
        }
        let mut len = 0;
        self.0.by_words(|words| {
            while len < MASKS {
                let Passed { base, mask } = words.first_block(bytes, at, limit);
                if mask == 0 {
                    at = base;
                    break;
                }
                let mask = finish_test(self.0, bytes, base, mask);
                if mask != 0 {
                    if len == 0 {
                        limit = hits.begin(base, limit);
                    }
                    len = hits.push(len, base - hits.base, mask);
                }
                at = base + BLOCK;
            }
        });
        (hits.end, hits.len) = (at, len);
    }
}

/// Those positions from `base` that pass `filter`, of the `candidates` that passed it by words.
#[inline(always)]
fn finish_test<F: Filter>(filter: &F, bytes: &[u8], base: usize, candidates: u64) -> u64 {
    let (mut kept, mut pending) =
        if F::IS_WHOLE_BY_WORDS { (candidates, 0) } else { (0, candidates) };
    while pending != 0 {
        let bit = pending.trailing_zeros();
        kept |= u64::from(filter.passes(bytes, base + bit as usize)) << bit;
        pending &= pending - 1;
    }
    kept
}

/// The mask of the positions from `at` to `end`. They fit one block.
struct Mask<'s, F>(&'s F);

impl<F: Filter> Vectorised for Mask<'_, F> {
    type Output = u64;

    /// The positions must have room for every probe, and the text half a vector of such positions,
    /// since loads overlap to stay inside it. `end` is the end of them all or of a block.
    #[inline(always)]
    fn run<S: Simd>(&self, simd: S, bytes: &[u8], at: usize, end: usize, mask: &mut u64) {
        let Some(mut halves) = Halves::new(bytes, self.0.texts().farthest) else { return };
        // With narrow registers both halves are the same one, which halves the code.
        let (mut from, ahead) = (at, if S::IS_USUAL { HALF } else { 0 });
        while from < end {
            let [low, high] = halves.seek([from, from + ahead]);
            let passed = u64::from(simd.nonzero(self.0.test(simd, halves)));
            let second = if S::IS_USUAL { (passed & !0xFFFF) >> high } else { 0 };
            *mask |= ((passed & 0xFFFF) >> low | second) << ((from - at) % BLOCK);
            from += HALF + ahead;
        }
    }

    #[inline(always)]
    fn run_plainly(&self, bytes: &[u8], at: usize, end: usize, mask: &mut u64) {
        if SCANS_BY_WORDS {
            let probed = bytes.len() - usize::from(self.0.texts().farthest);
            self.0.by_words(|words| *mask = words.part_of_block(bytes, at..end, probed));
            *mask = finish_test(self.0, bytes, at, *mask);
        } else {
            test_each(self.0, bytes, at, end, mask);
        }
    }
}

/// Does the work of [`Mask`] a position at a time, which needs no room for the probes.
#[inline(never)]
fn test_each<F: Filter>(filter: &F, bytes: &[u8], at: usize, mut end: usize, mask: &mut u64) {
    while end > at && !bytes.is_empty() {
        end -= 1;
        *mask = mask.rotate_left(1) | u64::from(filter.passes(bytes, end));
    }
}

/// The mask of the positions from `at` to `limit`. They fit one block.
#[inline(never)]
fn mask<F: Filter>(scanner: &F, bytes: &[u8], at: usize, limit: usize) -> u64 {
    let (mut mask, mut rest) = (0, at);
    let probed = bytes.len().saturating_sub(scanner.texts().farthest.into()).min(limit);
    if probed >= HALF {
        dispatch(&Mask(scanner), bytes, at, probed, &mut mask);
        rest = probed.max(at);
    }
    // A text that is shorter than the probes reach can lie where they have no room. Its bucket
    // passes any byte beyond it, so also whatever stands in for those past the end.
    let end = (bytes.len() + 1).saturating_sub(scanner.texts().shortest.into()).min(limit);
    if rest < end {
        let mut last = 0;
        test_each(scanner, bytes, rest, end, &mut last);
        mask |= last.rotate_left((rest - at) as u32);
    }
    mask
}

impl<F: Filter> Kernel for F {
    fn scan(&self, bytes: &[u8], from: usize, limit: usize, hits: &mut Hits) {
        (hits.end, hits.first, hits.len) = (from, 0, 0);
        if bytes.len() - from >= STRIDE + PADDING {
            dispatch(&Strides(self), bytes, from, limit, hits);
        }
        while hits.len == 0 && hits.end < limit {
            let at = hits.end;
            let mask = mask(self, bytes, at, at + BLOCK);
            (hits.base, hits.end, hits.len) = (at, at + BLOCK, hits.push(0, 0, mask));
        }
        self.texts().confirm.sift(bytes, hits);
    }

    #[inline(never)]
    fn first_hits(&self, bytes: &[u8], from: usize) -> Passed {
        self.texts().confirm.first_hits(bytes, from, |base| mask(self, bytes, base, base + BLOCK))
    }
}

/// For more texts than a gate of the pattern's own can look for.
impl<const BOTH: usize, const LOW: usize> Starts for Teddy<'_, BOTH, LOW> {
    #[inline]
    fn starts(&self, text: &[u8], from: usize) -> Passed {
        self.first_hits(text, from)
    }
}
