//! The second look at a candidate: eight bytes, hashed.

/// A set of short texts, some of whose bits do not matter. It may take others for members too.
#[derive(Clone, Copy, Debug)]
pub struct Confirm<'a> {
    /// How far after the candidate the eight bytes start: at most 8.
    pub offset: u8,
    /// Each way in which members are masked.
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
    pub(super) fn passes(&self, bytes: &[u8], at: usize) -> bool {
        let word = bytes.get(at + usize::from(self.offset)..).and_then(<[u8]>::first_chunk);
        let word = word.map_or(0, |&word| u64::from_le_bytes(word));
        self.masks.iter().fold(false, |any, mask| any | self.has(Self::hash(word & mask)))
    }
}
