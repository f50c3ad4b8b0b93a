//! Whole-text patterns with one class at each offset, such as a date or a UUID.

use super::{Cursor, Found, Groups, Scratch, Search, search_then_resolve};
use crate::groups::Fixed;
use crate::unit::Unit;
use crate::vector::HIGH_BITS;

/// A check of a haystack's length, and then of eight bytes at a time.
#[derive(Debug)]
pub struct Shape<'a> {
    /// The length of a match that is all ASCII, which is the least.
    pub len: usize,
    /// The greatest length of a match.
    pub max_len: usize,
    /// How many of `ranges` belong to each word of eight bytes. The last word ends at `len`.
    pub ranges_per_word: usize,
    /// The least and greatest value of each byte of a word; a byte must be in one of its ranges.
    pub ranges: &'a [[u64; 2]],
}

impl Shape<'_> {
    /// Whether the haystack matches, unless only a text with wider characters could.
    #[inline(always)]
    fn verdict<U: Unit>(&self, text: &[U]) -> Option<bool> {
        let text = U::as_bytes(text)?;
        if text.len() != self.len {
            return (text.len() < self.len || text.len() > self.max_len).then_some(false);
        }
        let mut passed = HIGH_BITS;
        for (index, ranges) in self.ranges.chunks(self.ranges_per_word.max(1)).enumerate() {
            let word =
                match text.get(8 * index..).and_then(<[u8]>::first_chunk).or(text.last_chunk()) {
                    Some(&bytes) => u64::from_le_bytes(bytes),
                    None => text.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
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

/// A search that asks a [`Shape`] first.
pub struct Shaped<'a, U> {
    /// The pattern's shape.
    pub shape: &'a Shape<'a>,
    /// The search for all other cases.
    pub general: &'a dyn Search<U>,
}

impl<U: Unit> Search<U> for Shaped<'_, U> {
    #[inline]
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        let start = core::mem::replace(&mut cursor.at, usize::MAX);
        let Some(slot) = out.first_mut() else { return 0 };
        *slot = Found { start: 0, end: text.len(), pattern: 0 };
        usize::from(self.is_match(text, start))
    }

    #[inline(always)]
    fn is_match(&self, text: &[U], start: usize) -> bool {
        start == 0 && self.shape.verdict(text).unwrap_or_else(|| self.general.is_match(text, 0))
    }
}

/// Groups that lie at fixed offsets in a match of the least length, which is one that is all ASCII.
pub struct ShapedGroups<'a, U> {
    /// The pattern's shape, if it has one.
    pub shape: Option<&'a Shape<'a>>,
    /// The least length.
    pub len: usize,
    /// The offsets.
    pub shortest: Fixed<'a>,
    /// The groups of all other matches.
    pub general: &'a dyn Groups<U>,
}

impl<U: Unit> Groups<U> for ShapedGroups<'_, U> {
    #[inline]
    fn resolve(&self, text: &[U], found: Found, scratch: &mut Scratch, slots: &mut [usize]) {
        if found.end.wrapping_sub(found.start) == self.len {
            self.shortest.place(found.start, found.end, slots)
        } else {
            self.general.resolve(text, found, scratch, slots)
        }
    }

    #[inline(always)]
    fn captures(
        &self,
        search: &dyn Search<U>,
        text: &[U],
        start: usize,
        slots: &mut [usize],
    ) -> bool {
        let Some(matches) = self.shape.and_then(|shape| shape.verdict(text)) else {
            return search_then_resolve(self, search, text, start, slots);
        };
        self.shortest.place(0, self.len, slots);
        matches && start == 0
    }
}
