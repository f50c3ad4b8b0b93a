//! The second look at a candidate: eight bytes, hashed.

use super::hits::{Hits, MASKS};

/// A set of short texts, some of whose bits do not matter. It may take others for members too.
#[derive(Clone, Copy, Debug)]
pub struct Confirm<'a> {
    /// How far after the candidate the eight bytes start: at most 8.
    pub offset: u8,
    /// Each way in which members are masked. With none, everything passes.
    pub masks: &'a [u64],
    /// One bit for each hash. Its length is a power of two.
    pub bits: &'a [u8],
}

impl Confirm<'_> {
    /// The hash of a masked word.
    #[inline(always)]
    pub const fn hash(word: u64) -> u32 {
        ((word ^ word >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as u32
    }

    /// The byte and the bit for `hash` in a table of `len` bytes.
    #[inline(always)]
    pub const fn place(hash: u32, len: usize) -> (usize, u8) {
        ((hash >> 3) as usize & len.wrapping_sub(1), 1 << (hash & 7))
    }

    #[inline(always)]
    pub(super) fn has(&self, hash: u32) -> bool {
        let (index, bit) = Self::place(hash, self.bits.len());
        self.bits.get(index).is_some_and(|byte| byte & bit != 0)
    }

    #[inline(always)]
    fn word(&self, bytes: &[u8], at: usize) -> u64 {
        let rest = bytes.get(at + usize::from(self.offset)..).unwrap_or_default();
        rest.first_chunk().map_or_else(|| short_word(rest), |&word| u64::from_le_bytes(word))
    }

    /// Keeps only the hits that pass.
    #[inline(always)]
    pub(super) fn sift(&self, bytes: &[u8], hits: &mut Hits) {
        if !self.masks.is_empty() {
            self.sift_by_masks(bytes, hits);
        }
    }

    #[inline(never)]
    fn sift_by_masks(&self, bytes: &[u8], hits: &mut Hits) {
        // Known here, this keeps the optimiser from making a second loop for an empty slice.
        let ([_, ..], [_, ..]) = (self.bits, self.masks) else { return };
        let mut len = 0;
        for index in 0..hits.len.min(MASKS) {
            let (offset, candidates) = (usize::from(hits.offsets[index]), hits.masks[index]);
            let mut kept = 0;
            for mask in self.masks {
                let mut pending = candidates & !kept;
                while pending != 0 {
                    let bit = pending.trailing_zeros();
                    let word = self.word(bytes, hits.base + offset + bit as usize);
                    kept |= u64::from(self.has(Self::hash(word & mask))) << bit;
                    pending &= pending - 1;
                }
            }
            len = hits.push(len, offset, kept);
        }
        hits.len = len;
    }
}

/// The last few bytes of a text as a word. The needless bound keeps the loop from being unrolled.
#[inline(never)]
fn short_word(mut bytes: &[u8]) -> u64 {
    let mut word = 0;
    while let ([rest @ .., byte], ..0x0100_0000_0000_0000) = (bytes, word) {
        (word, bytes) = (word << 8 | u64::from(*byte), rest);
    }
    word
}
