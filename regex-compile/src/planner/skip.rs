//! Which self-loops are skipped by vector.

use regex_runtime::__private::Skip;

use super::Builder;
use crate::Haystack;
use crate::plan::SkipPlan;

/// Loops on fewer bytes than this, such as digits, are mostly too short to repay a skip.
const FEWEST_BYTES: usize = 20;

impl Builder<'_> {
    /// A skip over some or all of the bytes whose minterms `stay`. It never stops in a character.
    pub(super) fn skip(&self, stays: impl Fn(u32) -> bool) -> Option<SkipPlan> {
        let beyond = self.minterms.beyond();
        let passes_chars = self.options.haystack == Haystack::Str
            && !beyond.is_empty()
            && beyond.iter().all(|&minterm| stays(minterm));
        self.skip_of(stays, passes_chars)
    }

    /// A skip in which each byte is one minterm, so that they can be counted.
    pub(super) fn counted_skip(&self, stays: impl Fn(u32) -> bool) -> Option<SkipPlan> {
        self.skip_of(stays, false)
    }

    fn skip_of(&self, stays: impl Fn(u32) -> bool, passes_chars: bool) -> Option<SkipPlan> {
        if self.is_small() || self.options.haystack == Haystack::Utf16 {
            return None;
        }
        let (direct, mut ranges) = (self.minterms.direct(), Vec::<(u8, u8)>::new());
        for byte in (0..=u8::MAX).filter(|&byte| {
            direct.get(usize::from(byte)).map_or(passes_chars, |&minterm| stays(minterm))
        }) {
            match ranges.last_mut() {
                Some((_, last)) if *last == byte - 1 => *last = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        // The automaton steps over the bytes of any ranges that do not fit.
        ranges.sort_by_key(|&(first, last)| std::cmp::Reverse(last - first));
        ranges.truncate(Skip::MAX_RANGES);
        ranges.sort_unstable();
        let plan = SkipPlan(ranges);
        (plan.bytes().count() >= FEWEST_BYTES).then_some(plan)
    }
}

impl SkipPlan {
    pub(crate) fn bytes(&self) -> impl Iterator<Item = u8> {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }

    /// Whether it runs on through words and spaces.
    pub(super) fn is_long(&self) -> bool {
        b"et ".iter().all(|byte| self.0.iter().any(|&(first, last)| (first..=last).contains(byte)))
    }
}
