//! One bit for each position of a chunk.

use core::ops::{BitAnd, BitOr, Not};

/// The last position is the lowest bit, so shifts and carries move toward the start of the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Bits<const BLOCKS: usize>([u64; BLOCKS]);

impl<const BLOCKS: usize> Bits<BLOCKS> {
    pub const NONE: Self = Self([0; BLOCKS]);
    pub const ALL: Self = Self([u64::MAX; BLOCKS]);

    #[inline(always)]
    fn from_fn(mut word: impl FnMut(usize) -> u64) -> Self {
        let mut words = [0; BLOCKS];
        for (index, slot) in words.iter_mut().enumerate() {
            *slot = word(index);
        }
        Self(words)
    }

    /// From masks in which the first position is the lowest bit.
    #[inline(always)]
    pub fn from_masks(masks: [u64; BLOCKS]) -> Self {
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128", not(miri)))]
        return Self(crate::vector::reversed(masks));
        #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128", not(miri))))]
        Self::from_fn(|index| masks[BLOCKS - 1 - index].reverse_bits())
    }

    /// Sets the positions of a block, from a mask in which the first is the highest bit.
    #[inline(always)]
    pub fn set_block(&mut self, block: usize, mask: u64) {
        self.0[BLOCKS - 1 - block % BLOCKS] = mask;
    }

    #[inline(always)]
    pub fn to_masks(self) -> [u64; BLOCKS] {
        Self::from_masks(self.0).0
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    /// Moves each bit from 1 to 63 positions back. What comes in from past the chunk is set.
    #[inline(always)]
    pub fn back(self, distance: u32) -> Self {
        let lower = |index: usize| if index == 0 { u64::MAX } else { self.0[index - 1] };
        Self::from_fn(|index| {
            self.0[index].wrapping_shl(distance)
                | lower(index).wrapping_shr(distance.wrapping_neg())
        })
    }

    /// Moves each bit one position on. What comes in from before the chunk is clear.
    #[inline(always)]
    pub fn onward(self) -> Self {
        Self::from_fn(|index| {
            self.0[index] >> 1 | self.0.get(index + 1).map_or(0, |higher| higher << 63)
        })
    }

    /// Adds, for each bit that is in a run of `through`, the rest of the run and the position
    /// before it: MatchStar (Cameron et al., PACT 2014).
    #[inline(always)]
    pub fn spread(self, through: Self) -> Self {
        let mut carry = 0;
        Self::from_fn(|index| {
            let (markers, run) = (self.0[index], through.0[index]);
            let sum = u128::from(markers & run) + u128::from(run) + carry;
            carry = sum >> 64;
            sum as u64 ^ run | markers
        })
    }

    /// The positions from which at least `len` are set.
    #[inline(always)]
    pub fn runs(mut self, len: u32) -> Self {
        let mut known = 1;
        while known < len {
            let more = known.min(len - known);
            (self, known) = (self & self.back(more), known + more);
        }
        self
    }
}

impl<const BLOCKS: usize> BitAnd for Bits<BLOCKS> {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self::from_fn(|index| self.0[index] & other.0[index])
    }
}

impl<const BLOCKS: usize> BitOr for Bits<BLOCKS> {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self::from_fn(|index| self.0[index] | other.0[index])
    }
}

impl<const BLOCKS: usize> Not for Bits<BLOCKS> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self::from_fn(|index| !self.0[index])
    }
}
