//! Landmarks: the literals that every match holds.
//!
//! A prefilter looks for the one that is expected to be rarest. Any other may be the one that a
//! given text lacks, so a search that is going badly looks for each.

use regex_core::work;

use super::scan::{ByteProbe, pass_by_words};
use super::{Stretch, earliest_start};
use crate::vector::{LANES, SCANS_BY_WORDS, Simd, Vectorised, dispatch, first_passing};

/// The positions that the main loop tests at once.
const STRIDE: usize = 4 * LANES;
/// How far after a position a probe can be.
const REACH: usize = 16;

/// The landmarks of a pattern. It is a trait so that a program with none links no search for one.
pub trait Landmarks: Sync {
    /// A position before which no match from `at` starts; `None` if there is no such match.
    ///
    /// `until` keeps for each the end of the starts that its last hit could serve, or 0. It is not
    /// looked for again before that.
    fn pass(&self, text: &[u8], at: usize, until: &mut [usize]) -> Option<usize>;
}

/// Landmarks in the order in which they are looked for.
pub struct LandmarkList<'a> {
    /// At least one.
    pub landmarks: &'a [Landmark<'a>],
}

impl Landmarks for LandmarkList<'_> {
    fn pass(&self, text: &[u8], mut at: usize, until: &mut [usize]) -> Option<usize> {
        let mut farthest = None;
        for (landmark, until) in self.landmarks.iter().zip(until) {
            if *until <= at {
                let hit = landmark.next_hit(text, at)?;
                *until = hit + 1 - landmark.least;
                if landmark.reach.is_empty() {
                    at = hit;
                } else if farthest.is_none_or(|(other, _)| other < hit) {
                    farthest = Some((hit, landmark.reach));
                }
            }
        }
        // A walk back is slow, so there is one, and none if a landmark is nowhere.
        let farthest = farthest.filter(|&(hit, _)| hit > at);
        Some(farthest.map_or(at, |(hit, reach)| earliest_start(text, at, hit, reach)))
    }
}

/// A literal that every match holds.
#[derive(Clone, Copy, Debug)]
pub struct Landmark<'a> {
    /// Its bytes, at most sixteen.
    pub literal: &'a [u8],
    /// Those that are tested first.
    pub probes: Probes,
    /// The fewest units between a match's start and the literal.
    pub least: usize,
    /// What can lie between them, from the literal backward.
    pub reach: &'a [Stretch],
    /// Whether it is the one byte before a match, which one at the start of the text does without.
    pub ends_line: bool,
}

impl Landmark<'_> {
    /// Where it first is for a match from `at`; or if it ends a line, where that match can start.
    #[inline(always)]
    fn next_hit(&self, text: &[u8], at: usize) -> Option<usize> {
        let early = usize::from(self.ends_line);
        let Some(from) = at.checked_add(self.least)?.checked_sub(early) else { return Some(0) };
        Some(self.find(text, from)? + early)
    }

    /// Where it first is, from `at`.
    #[inline(always)]
    fn find(&self, text: &[u8], mut at: usize) -> Option<usize> {
        let (mut probes, len) = (self.probes, self.literal.len().min(REACH) as u8);
        loop {
            if text.len().saturating_sub(at) >= 2 * STRIDE {
                dispatch(&probes, text, at, text.len(), &mut at);
            }
            let Probes { offsets, bytes } = probes;
            let passed = first_passing(text, at, offsets, len, |[a, b, c]| {
                (a.is(bytes[0]) & b.is(bytes[1]) & c.is(bytes[2])).mask()
            });
            let hit = passed.first()?;
            let rest = text.get(hit..hit + self.literal.len())?;
            let mut pairs = (0..len).zip(self.literal.iter().zip(rest));
            let Some((offset, (&byte, _))) = pairs.find(|(_, (own, seen))| own != seen) else {
                return Some(hit);
            };
            // What fooled the probes once is likely to come again, so this byte is probed too.
            probes.offsets = [offsets[0], offsets[2], offset];
            probes.bytes = [bytes[0], bytes[2], byte];
            at = hit + 1;
        }
    }
}

/// Three bytes of a literal, some of them twice if it has fewer.
#[derive(Clone, Copy, Debug)]
pub struct Probes {
    /// Where they are in it, the rarest first.
    pub offsets: [u8; 3],
    /// What they are.
    pub bytes: [u8; 3],
}

impl Probes {
    #[inline(always)]
    fn are_one(&self) -> bool {
        self.offsets[0] == self.offsets[2] && self.offsets[0] == self.offsets[1]
    }

    /// The start of the first stride in which a position passes so many probes.
    #[inline(always)]
    fn pass_strides<S: Simd, const PROBES: usize>(&self, simd: S, text: &[u8], at: usize) -> usize {
        let (offsets, bytes) = (self.offsets.map(|it| usize::from(it) % REACH), self.bytes);
        let mut rest = text.get(at..).unwrap_or_default();
        // The first stride is cut short so that one probe's loads never cross a cache line.
        let mut step = STRIDE - (rest.as_ptr().addr() + offsets[0]) % LANES;
        while let Some(span) = rest.first_chunk::<{ STRIDE + REACH }>() {
            let mut passed = simd.splat(0);
            for base in [0, LANES, 2 * LANES, 3 * LANES] {
                let mut all = simd.splat(u8::MAX);
                for probe in 0..PROBES {
                    let lanes = span[base + offsets[probe]..].first_chunk().unwrap_or(&[0; LANES]);
                    all = simd.and(all, simd.equal(simd.load(lanes), simd.splat(bytes[probe])));
                }
                passed = simd.or(passed, all);
            }
            if simd.any(passed) {
                break;
            }
            work::add(step);
            (rest, step) = (&rest[step..], STRIDE);
        }
        text.len() - rest.len()
    }
}

/// Passes over text without the literal. That is only worth its code where many machines will run it.
impl Vectorised for Probes {
    type Output = usize;

    #[inline(always)]
    fn run<S: Simd>(&self, simd: S, text: &[u8], at: usize, _: usize, passed: &mut usize) {
        *passed = match self.are_one() {
            _ if !S::IS_USUAL => at,
            true => self.pass_strides::<S, 1>(simd, text, at),
            false => self.pass_strides::<S, 3>(simd, text, at),
        };
    }

    #[inline(always)]
    fn run_plainly(&self, text: &[u8], at: usize, _: usize, passed: &mut usize) {
        let Self { offsets, bytes } = *self;
        let probe = |it: usize| ByteProbe { offset: offsets[it], mask: u8::MAX, value: bytes[it] };
        *passed = match self.are_one() {
            _ if !SCANS_BY_WORDS => at,
            true => pass_by_words([probe(0)], text, at),
            false => pass_by_words([probe(0), probe(1), probe(2)], text, at),
        };
    }
}
