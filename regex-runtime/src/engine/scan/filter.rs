//! The kernels that test a few bytes at fixed offsets, by vector, by word or one position at a time.

use regex_core::format::NibbleTables;

use super::Confirm;
use super::hits::PADDING;
use super::word_filter::{BucketTables, FewBytes, WordProbes, WordScan};
use crate::vector::{Halves, LANES, Simd, unrolled};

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

impl ByteProbe {
    /// Whether `byte`, taken from its offset, passes.
    #[inline(always)]
    pub(crate) fn accepts(self, byte: u8) -> bool {
        byte & self.mask == self.value
    }
}

/// What a filter looks for.
#[derive(Clone, Copy, Debug)]
pub struct Texts<'a> {
    /// The greatest offset that the filter tests.
    pub farthest: u8,
    /// The length of the shortest text.
    pub shortest: u8,
    /// The second test, for the positions that pass the filter.
    pub confirm: Confirm<'a>,
}

/// Tests that must all pass. Without `MASKED`, every bit matters, which saves a third of the work.
#[derive(Debug)]
pub struct ByteScanner<'a, const COUNT: usize, const MASKED: bool> {
    /// The tests.
    pub probes: [ByteProbe; COUNT],
    /// What they look for.
    pub texts: Texts<'a>,
}

/// Tests for eight buckets of texts at once, after Hyperscan's matcher of this name. Each bucket
/// is a bit of a table's cells, and one bucket must pass every test.
#[derive(Debug)]
pub struct Teddy<'a, const BOTH: usize, const LOW: usize> {
    /// What they look for.
    pub texts: Texts<'a>,
    /// Offsets at which both nibbles are tested.
    pub both: [(u8, NibbleTables); BOTH],
    /// Offsets at which only the low one is: that tells most letters apart at half the cost.
    pub low: [(u8, [u8; 16]); LOW],
}

/// A first test of a position. Every filter is a [`Kernel`](super::Kernel).
pub(super) trait Filter: Sync {
    /// How many bytes it tests.
    const PROBES: usize;
    /// Whether its test [by words](Self::by_words) is the whole of it.
    const IS_WHOLE_BY_WORDS: bool;

    fn texts(&self) -> &Texts<'_>;

    /// Whether the position `at` passes. The last byte stands in for those past the end.
    fn passes(&self, bytes: &[u8], at: usize) -> bool;

    /// Not zero in the lanes that pass.
    fn test<S: Simd>(&self, simd: S, source: impl Source) -> S::Vector;

    /// Gives `work` the same test by words, or only its first part.
    fn by_words(&self, work: impl FnOnce(&dyn WordScan));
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

impl Source for Halves<'_> {
    #[inline(always)]
    fn load<S: Simd>(self, simd: S, offset: u8) -> S::Vector {
        simd.join(self.get(0, offset), self.get(1, offset))
    }
}

#[inline(always)]
fn byte(bytes: &[u8], at: usize, offset: u8) -> u8 {
    bytes.len().checked_sub(1).map_or(0, |last| bytes[last.min(at + usize::from(offset))])
}

impl<const COUNT: usize, const MASKED: bool> Filter for ByteScanner<'_, COUNT, MASKED> {
    const PROBES: usize = COUNT;
    const IS_WHOLE_BY_WORDS: bool = true;

    #[inline(always)]
    fn texts(&self) -> &Texts<'_> {
        &self.texts
    }

    #[inline(always)]
    fn passes(&self, bytes: &[u8], at: usize) -> bool {
        self.probes.iter().all(|probe| probe.accepts(byte(bytes, at, probe.offset)))
    }

    #[inline(always)]
    fn test<S: Simd>(&self, simd: S, source: impl Source) -> S::Vector {
        let mut passed = simd.splat(u8::MAX);
        unrolled!(for index in ..COUNT {
            let probe = self.probes[index];
            let bytes = source.load(simd, probe.offset);
            let masked = if MASKED { simd.and(bytes, simd.splat(probe.mask)) } else { bytes };
            passed = simd.and(passed, simd.equal(masked, simd.splat(probe.value)));
        });
        passed
    }

    #[inline(always)]
    fn by_words(&self, work: impl FnOnce(&dyn WordScan)) {
        work(&WordProbes::<COUNT, MASKED>(self.probes));
    }
}

impl<const BOTH: usize, const LOW: usize> Filter for Teddy<'_, BOTH, LOW> {
    const PROBES: usize = BOTH + LOW;
    const IS_WHOLE_BY_WORDS: bool = Self::PROBES == 1;

    #[inline(always)]
    fn texts(&self) -> &Texts<'_> {
        &self.texts
    }

    #[inline(always)]
    fn passes(&self, bytes: &[u8], at: usize) -> bool {
        let mut buckets = u8::MAX;
        for (offset, [low, high]) in &self.both {
            let byte = usize::from(byte(bytes, at, *offset));
            buckets &= low[byte & 15] & high[byte >> 4];
        }
        for (offset, low) in &self.low {
            buckets &= low[usize::from(byte(bytes, at, *offset) & 15)];
        }
        buckets != 0
    }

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

    #[inline(always)]
    fn by_words(&self, work: impl FnOnce(&dyn WordScan)) {
        let few = self.both.first().and_then(FewBytes::of_probe);
        let tables;
        work(if let Some(few) = &few {
            few
        } else {
            tables = BucketTables::new(&self.both, &self.low);
            &tables
        });
    }
}
