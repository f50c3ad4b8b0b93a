//! Which self-loops and counted classes are passed over by vector.

use regex_core::cost::code::FEWEST_SKIPPED;
use regex_core::format::MAX_SKIP_RANGES;

use super::Builder;
use crate::Haystack;
use crate::explore::Program;
use crate::parts::Skip;

impl Builder<'_> {
    /// A skip over some or all of the bytes whose minterms `stay`. It never stops in a character.
    pub(super) fn skip(&self, stays: impl Fn(u32) -> bool) -> Option<Skip> {
        let beyond = self.minterms.beyond();
        let passes_chars = self.options.haystack == Haystack::Str
            && !beyond.is_empty()
            && beyond.iter().all(|&minterm| stays(minterm));
        self.skip_of(stays, passes_chars)
    }

    /// A skip over a set of `program`. Each byte is one minterm, so that they can be counted.
    pub(super) fn skip_over_set(&self, program: &Program, set: u16) -> Option<Skip> {
        self.skip_of(|minterm| program.algebra.sets().contains(set.into(), minterm as usize), false)
    }

    fn skip_of(&self, stays: impl Fn(u32) -> bool, passes_chars: bool) -> Option<Skip> {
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
        ranges.truncate(MAX_SKIP_RANGES);
        ranges.sort_unstable();
        Some(Skip(ranges)).filter(|skip| skip.bytes().count() >= FEWEST_SKIPPED)
    }
}

impl Skip {
    /// Whether it runs on through words and spaces.
    pub(super) fn is_long(&self) -> bool {
        b"et ".iter().all(|byte| self.0.iter().any(|&(first, last)| (first..=last).contains(byte)))
    }
}
