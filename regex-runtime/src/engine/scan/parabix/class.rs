//! The mask of a class's members in a block of text.

use crate::engine::scan::hits::BLOCK;
use crate::text::{ByteSet, CharSet};
use crate::vector::{LANES, Simd};

/// A class, as the first bytes of its members.
#[derive(Clone, Copy, Debug)]
pub struct ParabixClass<'a> {
    /// The bytes that begin nothing but members.
    pub bytes: ByteSet,
    /// Whether a member takes in the continuation bytes after its first.
    pub multibyte: bool,
    /// The bytes that begin some members and some other characters.
    pub partial: Option<PartialLeads<'a>>,
}

/// Lead bytes that do not settle whether a character is a member.
#[derive(Clone, Copy, Debug)]
pub struct PartialLeads<'a> {
    /// The lead byte `0xC0 + n` is bit `n`.
    pub leads: u64,
    /// The members.
    pub set: CharSet<'a>,
}

/// The text of a chunk, of which some blocks are examined.
#[derive(Clone, Copy)]
pub(super) struct Blocks<'t, const BLOCKS: usize, const LEN: usize> {
    /// The blocks and their padding.
    pub bytes: &'t [u8; LEN],
    pub count: usize,
}

/// A test of each lane, as a mask.
#[derive(Clone, Copy)]
pub(super) enum Test<'s> {
    Member(&'s ByteSet),
    Equal(u8),
    /// Whether its top two bits are these.
    Kind(u8),
    InLeaf(u64),
}

impl Test<'_> {
    #[inline(always)]
    fn apply<S: Simd>(self, simd: S, lanes: &[u8; LANES]) -> u64 {
        let vector = simd.load(lanes);
        u64::from(match self {
            Self::Member(set) => simd.members(set, vector),
            Self::Equal(byte) => simd.nonzero(simd.equal(vector, simd.splat(byte))),
            Self::Kind(top) => {
                simd.nonzero(simd.equal(simd.and(vector, simd.splat(0xC0)), simd.splat(top)))
            }
            Self::InLeaf(leaf) => simd.in_leaf(leaf, vector),
        })
    }
}

impl<const BLOCKS: usize, const LEN: usize> Blocks<'_, BLOCKS, LEN> {
    /// The positions of a block whose byte, `offset` further on, passes `test`.
    #[inline(always)]
    pub fn mask<S: Simd>(self, simd: S, block: usize, offset: usize, test: Test<'_>) -> u64 {
        let vectors = self.bytes[block % BLOCKS * BLOCK + offset..].as_chunks().0;
        test.apply(simd, &vectors[0]) | test.apply(simd, &vectors[1]) << LANES
    }
}

impl PartialLeads<'_> {
    /// Adds the members that begin with one of these leads. Only the leads that occur are
    /// evaluated.
    #[inline(always)]
    pub(super) fn add_members<S: Simd, const BLOCKS: usize, const LEN: usize>(
        &self,
        simd: S,
        text: Blocks<'_, BLOCKS, LEN>,
        leads: &[u64; BLOCKS],
        masks: &mut [u64; BLOCKS],
    ) {
        let (mut settled, count) = ([0; BLOCKS], text.count.min(BLOCKS));
        for block in 0..count {
            let mut pending = leads[block]
                & !settled[block]
                & text.mask(simd, block, 0, Test::InLeaf(self.leads));
            while pending != 0 {
                let bit = pending.trailing_zeros() as usize % BLOCK;
                let [lead, second, third, fourth] =
                    [0, 1, 2, 3].map(|offset| u32::from(text.bytes[block * BLOCK + bit + offset]));
                if lead < 0xE0 {
                    // A whole alphabet shares a lead or two, so all its characters are settled at
                    // once.
                    let leaf = self.set.leaf((lead & 31) << 6);
                    for later in block..count {
                        let alike = text.mask(simd, later, 0, Test::Equal(lead as u8));
                        masks[later] |= alike & text.mask(simd, later, 1, Test::InLeaf(leaf));
                        settled[later] |= alike;
                    }
                    pending &= !settled[block];
                } else {
                    let code = (lead & 15) << 12 | (second & 63) << 6 | third & 63;
                    let code = if lead < 0xF0 { code } else { code << 6 | fourth & 63 };
                    masks[block] |= u64::from(self.set.contains(code)) << bit;
                    pending &= pending - 1;
                }
            }
        }
    }
}
