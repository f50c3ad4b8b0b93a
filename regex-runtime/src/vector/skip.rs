//! Passing over a run of bytes, with only the instructions that the target always has, so that
//! it is inlined into an automaton.

use regex_core::format::MAX_SKIP_RANGES;
use regex_core::work;

use super::native::first_outside;

/// A few ranges of bytes to pass over.
#[derive(Clone, Copy, Debug)]
pub struct Skip {
    /// The first byte of each, and how many follow it. A range may wrap from 255 to 0.
    ranges: [(u8, u8); MAX_SKIP_RANGES],
    len: u8,
}

// As with reading an alphabet, a debug build is spared the inlining.
impl Skip {
    /// A skip over inclusive ranges, given in order. Any past the most are left out.
    pub const fn of(mut ranges: &[(u8, u8)]) -> Self {
        let mut skip = Self { ranges: [(0, 0); MAX_SKIP_RANGES], len: 0 };
        if let [(0, last), rest @ .., (first, 255)] = ranges {
            (skip.ranges[0], skip.len, ranges) = ((*first, last.wrapping_sub(*first)), 1, rest);
        }
        while let ([(first, last), rest @ ..], true) =
            (ranges, (skip.len as usize) < MAX_SKIP_RANGES)
        {
            skip.ranges[skip.len as usize] = (*first, last.wrapping_sub(*first));
            (skip.len, ranges) = (skip.len + 1, rest);
        }
        skip
    }

    /// The end of the run from `at`; but just `at` in a haystack too short for a vector.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip(&self, text: &[u8], mut at: usize) -> usize {
        let ranges = self.ranges.get(..self.len.into()).unwrap_or_default();
        let Some(last) = text.len().checked_sub(16) else { return at };
        while at < text.len() {
            // The last load overlaps the one before, so as not to pass the end.
            let start = at.min(last);
            let run = first_outside(
                ranges,
                text[start..].first_chunk().unwrap_or(&[0; 16]),
                (at - start) % 16,
            );
            work::add((start + run).saturating_sub(at));
            at = start + run;
            if run < 16 {
                break;
            }
        }
        at
    }

    /// The end of the run from `at`, or as an error, how far it goes at least: too little text is
    /// left there for a vector.
    #[inline(always)]
    pub(crate) fn end(&self, text: &[u8], mut at: usize) -> Result<usize, usize> {
        let ranges = self.ranges.get(..self.len.into()).unwrap_or_default();
        let Some(last) = text.len().checked_sub(16) else { return Err(at) };
        while at <= last {
            let run = first_outside(ranges, text[at..].first_chunk().unwrap_or(&[0; 16]), 0);
            work::add(run);
            if run < 16 {
                return Ok(at + run);
            }
            at += 16;
        }
        Err(at)
    }

    /// As [`Self::skip`], but it stops before the last character of the run.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_to_last(&self, text: &[u8], at: usize) -> usize {
        let end = self.skip(text, at);
        let mut last = end.saturating_sub(1);
        // Raw bytes can look like one endless character, and would then be passed over again.
        while last > at && last + 4 > end && text.get(last).is_some_and(|byte| byte & 0xC0 == 0x80)
        {
            last -= 1;
        }
        if last > at { last } else { at }
    }

    /// [`Self::skip`], for callers to whom the ranges are not constants.
    #[inline(never)]
    pub(crate) fn skip_out_of_line(&self, text: &[u8], at: usize) -> usize {
        self.skip(text, at)
    }
}
