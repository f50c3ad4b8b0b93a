//! The second look at a candidate: eight bytes, hashed.

use regex_core::format::confirm;
use regex_core::work;

use super::hits::{BLOCK, Hits, MASKS};
use crate::vector::{Passed, short_word};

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
    #[inline(always)]
    fn has(&self, hash: u32) -> bool {
        let (index, bit) = confirm::place(hash, self.bits.len());
        self.bits.get(index).is_some_and(|byte| byte & bit != 0)
    }

    #[inline(always)]
    fn word(&self, bytes: &[u8], at: usize) -> u64 {
        let rest = bytes.get(at + usize::from(self.offset)..).unwrap_or_default();
        rest.first_chunk().map_or_else(|| short_word(rest), |&word| u64::from_le_bytes(word))
    }

    /// Keeps only the hits that pass.
    #[cfg_attr(target_os = "none", inline(always))]
    #[cfg_attr(not(target_os = "none"), inline(never))]
    pub(super) fn sift(&self, bytes: &[u8], hits: &mut Hits) {
        if self.masks.is_empty() {
            return;
        }
        let mut len = 0;
        for index in 0..hits.len.min(MASKS) {
            let offset = usize::from(hits.offsets[index]);
            len = hits.push(
                len,
                offset,
                self.keep_by_masks(bytes, hits.base + offset, hits.masks[index]),
            );
        }
        hits.len = len;
    }

    /// Does [`Kernel::first_hits`](super::Kernel::first_hits), given the `candidates` in the block
    /// at a position.
    #[inline(always)]
    pub(super) fn first_hits(
        &self,
        bytes: &[u8],
        mut base: usize,
        candidates: impl Fn(usize) -> u64,
    ) -> Passed {
        while base < bytes.len() {
            work::add(BLOCK);
            let mut mask = candidates(base);
            if mask != 0 && !self.masks.is_empty() {
                mask = self.keep_by_masks(bytes, base, mask);
            }
            if mask != 0 {
                return Passed { base, mask };
            }
            base += BLOCK;
        }
        Passed::NONE
    }

    /// Those of the `candidates` from `base` that pass.
    #[inline(never)]
    fn keep_by_masks(&self, bytes: &[u8], base: usize, candidates: u64) -> u64 {
        // Known here, this keeps the optimiser from making a second loop for an empty slice.
        let [_, ..] = self.bits else { return 0 };
        let mut kept = 0;
        for mask in self.masks {
            let mut pending = candidates & !kept;
            while pending != 0 {
                let bit = pending.trailing_zeros();
                let word = self.word(bytes, base + bit as usize);
                kept |= u64::from(self.has(confirm::hash(word & mask))) << bit;
                pending &= pending - 1;
            }
        }
        kept
    }
}
