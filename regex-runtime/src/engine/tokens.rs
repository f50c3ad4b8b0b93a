//! The tokens of a window of text, and the role of the engine that finds them.

use regex_core::cost::tokens::{COSTLY_WINDOW, FIRST_WINDOW, WINDOW};
use regex_core::format::folded::SKIPPED;

use super::Found;
use crate::vector::block_mask;

/// The positions in one mask.
pub(super) const BLOCK: usize = 64;

/// The tokens that are taken from one with no branch between them.
const STRIDE: usize = 8;

/// The tokens of one window, as a [mark](regex_core::format::folded) at the end of each.
pub struct TokenList {
    /// Where the window starts.
    pub(super) base: usize,
    /// The offset of the last mark that counts.
    pub(super) len: usize,
    /// The length of the next window.
    pub(super) window: usize,
    /// The steps that the ordinary automaton took in this one.
    pub(super) spent: usize,
    /// The offset of the block of marks in hand, and of the last mark before it.
    block: usize,
    last: usize,
    /// The marks in that block, and those of them that end a token which is still to be handed out.
    all: u64,
    pending: u64,
    pub(super) marks: [u8; WINDOW + 2 * BLOCK],
}

impl TokenList {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        let marks = [0; WINDOW + 2 * BLOCK];
        Self {
            base: 0,
            len: 0,
            window: FIRST_WINDOW,
            spent: 0,
            block: 0,
            last: 0,
            all: 0,
            pending: 0,
            marks,
        }
    }

    /// Makes the next window as long as a long text calls for.
    #[inline]
    #[cfg(feature = "alloc")]
    pub(crate) fn expect_many(&mut self) {
        self.window = regex_core::cost::tokens::INTERLEAVED;
    }

    /// How much text the tokens cover.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Whether so much had to be read again that the ordinary search would have been quicker.
    #[inline]
    pub(crate) fn was_costly(&self) -> bool {
        self.spent > COSTLY_WINDOW * self.len
    }

    /// Where the tokens end, with any text after them that is not reported.
    #[inline]
    pub(crate) fn end(&self) -> usize {
        self.base + self.len
    }

    /// Goes on from `at`, if a token of the list starts there.
    #[inline]
    pub(crate) fn seek(&mut self, at: usize) -> bool {
        let offset = at.wrapping_sub(self.base);
        let is_start = offset < self.len && (offset == 0 || self.marks.get(offset) != Some(&0));
        if is_start {
            self.last = offset;
            self.load(offset + 1);
        }
        is_start
    }

    /// Hands out no more until the next [`Self::seek`].
    #[inline]
    pub(super) fn stop(&mut self) {
        (self.block, self.pending) = (self.len, 0);
    }

    #[inline(always)]
    fn load(&mut self, block: usize) {
        let marks = self.marks.get(block..).and_then(<[u8]>::first_chunk).unwrap_or(&[0; BLOCK]);
        let counted = !u64::MAX.unbounded_shl((self.len + 1 - block).min(BLOCK) as u32);
        self.all = !block_mask(marks, |lanes| lanes.is(0)) & counted;
        self.pending = self.all & !block_mask(marks, |lanes| lanes.is(SKIPPED));
        self.block = block;
    }

    /// Moves on to the next block that has a token, if there is one.
    #[inline(never)]
    fn advance(&mut self) -> bool {
        while self.pending == 0 && self.block + BLOCK <= self.len {
            self.last = self.all.checked_ilog2().map_or(self.last, |bit| self.block + bit as usize);
            self.load(self.block + BLOCK);
        }
        self.pending != 0
    }

    /// The token that the lowest bit of `pending` ends.
    #[inline(always)]
    fn token(&self, pending: u64) -> Found {
        let end = self.block + pending.trailing_zeros() as usize;
        let earlier = self.all & (pending - 1) & !pending;
        let in_block = self.block + (earlier | 1).ilog2() as usize;
        let start = core::hint::select_unpredictable(earlier == 0, self.last, in_block);
        let mark = self.marks.get(end).copied().unwrap_or(0);
        Found {
            start: self.base + start,
            end: self.base + end,
            pattern: mark.wrapping_sub(1).into(),
        }
    }

    /// Whether each token of the block is pending, and so starts where the last one ends.
    #[inline(always)]
    fn is_unbroken(&self) -> bool {
        self.pending == self.all
    }

    /// Takes all the tokens of such a block, and says how many.
    #[inline(always)]
    fn take_block(&mut self, out: &mut [Found; BLOCK]) -> usize {
        let marks = self.marks.get(self.block..).and_then(<[u8]>::first_chunk);
        let marks = marks.unwrap_or(&[0; BLOCK]);
        let (mut pending, mut start) = (core::mem::take(&mut self.pending), self.base + self.last);
        let (count, base) = (pending.count_ones() as usize, self.base + self.block);
        // Some slots are written in vain, which costs less than a loop whose end is mispredicted.
        for (index, slots) in out.as_chunks_mut::<STRIDE>().0.iter_mut().enumerate() {
            for slot in slots {
                let offset = (pending | 1 << (BLOCK - 1)).trailing_zeros() as usize;
                let pattern = usize::from(marks[offset]).wrapping_sub(1);
                (*slot, start) = (Found { start, end: base + offset, pattern }, base + offset);
                pending &= pending.wrapping_sub(1);
            }
            if STRIDE * (index + 1) >= count {
                break;
            }
        }
        count
    }

    /// Fills `out` as far as there are tokens, and says how far.
    #[inline(always)]
    pub(crate) fn take_many(&mut self, out: &mut [Found]) -> usize {
        let mut filled = 0;
        while filled < out.len() && (self.pending != 0 || self.advance()) {
            if let Some(out) = out[filled..].first_chunk_mut().filter(|_| self.is_unbroken()) {
                filled += self.take_block(out);
                continue;
            }
            let mut pending = self.pending;
            while let (Some(slot), 1..) = (out.get_mut(filled), pending) {
                (*slot, filled) = (self.token(pending), filled + 1);
                pending &= pending - 1;
            }
            self.pending = pending;
        }
        filled
    }
}

/// Cuts a window of a text into tokens.
pub trait Tokenizer<U>: Sync {
    /// Replaces `list` with the tokens that follow each other from `at`, as far as it is sure of
    /// them. That takes constant time, and may give none.
    fn tokenize(&self, text: &[U], at: usize, list: &mut TokenList);
}
