//! Whole-text patterns with one class at each offset, such as a date or a UUID.

use super::search::fill_once;
use super::{Cursor, Search};
use crate::engine::{Found, Goal, Span};
use crate::text::Unit;
use crate::vector::{HIGH_BITS, short_word};

/// Checks a haystack's length, and then eight bytes at a time.
pub struct Shaped<'a, U> {
    /// The search for a text with longer characters.
    pub general: &'a dyn Search<U>,
    /// The length of a match that is all ASCII, which is the least.
    pub len: usize,
    /// The greatest length of a match.
    pub max_len: usize,
    /// How many of `ranges` belong to each word of eight bytes. The last word ends at `len`.
    pub ranges_per_word: usize,
    /// The least and greatest value of each byte of a word; a byte must be in one of its ranges.
    pub ranges: &'a [[u64; 2]],
}

impl<U: Unit> Shaped<'_, U> {
    /// Whether the haystack matches, unless only a text with longer characters could.
    #[inline(always)]
    fn verdict(&self, text: &[U]) -> Option<bool> {
        let text = U::as_bytes(text)?;
        if text.len() != self.len {
            return (text.len() < self.len || text.len() > self.max_len).then_some(false);
        }
        let mut passed = HIGH_BITS;
        for (index, ranges) in self.ranges.chunks(self.ranges_per_word.max(1)).enumerate() {
            let word =
                match text.get(8 * index..).and_then(<[u8]>::first_chunk).or(text.last_chunk()) {
                    Some(&bytes) => u64::from_le_bytes(bytes),
                    None => short_word(text),
                };
            // With a high bit to borrow from, each byte's subtraction keeps it if it is in range.
            let within = |&[least, most]: &[u64; 2]| {
                (word | HIGH_BITS).wrapping_sub(least) & (most | HIGH_BITS).wrapping_sub(word)
            };
            passed &= ranges.iter().map(within).fold(0, |any, within| any | within) & !word;
        }
        Some(passed == HIGH_BITS)
    }
}

impl<U: Unit> Search<U> for Shaped<'_, U> {
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        fill_once(self, text, cursor, out)
    }

    #[inline]
    fn find(&self, text: &[U], start: usize, _: Goal, _: &mut usize) -> Span {
        if self.is_match(text, start) { Span { start: 0, end: text.len() } } else { Span::NONE }
    }

    #[inline(always)]
    fn is_match(&self, text: &[U], start: usize) -> bool {
        start == 0 && self.verdict(text).unwrap_or_else(|| self.general.is_match(text, 0))
    }
}
