//! Whole-text patterns with one class at each offset, such as a date or a UUID.

use super::{Automaton, Goal, Run, Scratch};
use crate::text::Unit;
use crate::vector::{HIGH_BITS, short_word};

/// An attempt at the start that checks a haystack's length, and then eight bytes at a time.
pub struct Shaped<'a, U> {
    /// The attempt for a text with longer characters.
    pub general: &'a dyn Automaton<U>,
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

impl<U: Unit> Automaton<U> for Shaped<'_, U> {
    #[inline(always)]
    fn run(&self, text: &[U], from: usize, to: usize, goal: Goal, scratch: &mut Scratch) -> Run {
        match self.verdict(text) {
            Some(true) => Run::ending_at(text.len()),
            Some(false) => Run::failed(0),
            None => self.general.run(text, from, to, goal, scratch),
        }
    }
}
