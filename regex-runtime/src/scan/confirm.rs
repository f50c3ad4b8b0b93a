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
    fn passes(&self, bytes: &[u8], at: usize) -> bool {
        let rest = bytes.get(at + usize::from(self.offset)..).unwrap_or_default();
        let word = match (rest.first_chunk(), bytes.last_chunk()) {
            (Some(&word), _) => u64::from_le_bytes(word),
            (None, Some(&word)) => {
                u64::from_le_bytes(word).unbounded_shr(64 - 8 * rest.len() as u32)
            }
            (None, None) => rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
        };
        match *self.masks {
            [mask] => self.has(Self::hash(word & mask)),
            _ => self.masks.iter().any(|mask| self.has(Self::hash(word & mask))),
        }
    }

    /// Keeps only the hits that pass.
    #[inline(never)]
    pub(super) fn sift(&self, bytes: &[u8], hits: &mut Hits) {
        if self.masks.is_empty() {
            return;
        }
        let mut len = 0;
        for index in 0..hits.len.min(MASKS) {
            let (offset, mut kept) = (usize::from(hits.offsets[index]), hits.masks[index]);
            let mut pending = kept;
            while pending != 0 {
                let bit = pending.trailing_zeros();
                kept ^= u64::from(!self.passes(bytes, hits.base + offset + bit as usize)) << bit;
                pending &= pending - 1;
            }
            len = hits.push(len, offset, kept);
        }
        hits.len = len;
    }
}
