//! The mask of a class's members in a block of text.

use super::bits::Bits;
use super::chunk::Chunk;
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

/// A way to find the members of classes.
pub(super) trait Classifier: Copy {
    /// Sets the bits of each class and of the continuation bytes. A position that is not examined is
    /// in every class.
    fn classify<const BLOCKS: usize, const LEN: usize>(
        self,
        classes: &[ParabixClass<'_>],
        text: Blocks<'_, BLOCKS, LEN>,
        chunk: &mut Chunk<BLOCKS>,
    );
}

impl<S: Simd> Classifier for S {
    #[inline(always)]
    fn classify<const BLOCKS: usize, const LEN: usize>(
        self,
        classes: &[ParabixClass<'_>],
        text: Blocks<'_, BLOCKS, LEN>,
        chunk: &mut Chunk<BLOCKS>,
    ) {
        let (mut trailing, mut leads, mut foreign) = ([0; BLOCKS], [0; BLOCKS], 0);
        if classes.iter().any(|class| class.multibyte) {
            for block in 0..text.count {
                (trailing[block], leads[block]) = (
                    text.mask(self, block, 0, Test::Kind(0x80)),
                    text.mask(self, block, 0, Test::Kind(0xC0)),
                );
                foreign |= trailing[block] | leads[block];
            }
        }
        chunk.trailing = if foreign == 0 { Bits::NONE } else { Bits::from_masks(trailing) };
        for (class, bits) in classes.iter().zip(&mut chunk.classes) {
            let (set, mut masks) = (class.bytes, [u64::MAX; BLOCKS]);
            for (block, mask) in masks.iter_mut().enumerate().take(text.count) {
                *mask = text.mask(self, block, 0, Test::Member(&set));
            }
            if let (Some(partial), 1..) = (&class.partial, foreign) {
                partial.add_members(self, text, &leads, &mut masks);
            }
            *bits = Bits::from_masks(masks);
        }
    }
}

/// A test of each lane, as a mask.
#[derive(Clone, Copy)]
enum Test<'s> {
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
    fn mask<S: Simd>(self, simd: S, block: usize, offset: usize, test: Test<'_>) -> u64 {
        let vectors = self.bytes[block % BLOCKS * BLOCK + offset..].as_chunks().0;
        test.apply(simd, &vectors[0]) | test.apply(simd, &vectors[1]) << LANES
    }
}

impl PartialLeads<'_> {
    /// Adds the members that begin with one of these leads. Only the leads that occur are
    /// evaluated.
    #[inline(always)]
    fn add_members<S: Simd, const BLOCKS: usize, const LEN: usize>(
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
                let bytes = [0, 1, 2, 3].map(|offset| text.bytes[block * BLOCK + bit + offset]);
                let lead = bytes[0];
                if lead < 0xE0 {
                    // A whole alphabet shares a lead or two, so all its characters are settled at
                    // once.
                    let leaf = self.set.leaf(u32::from(lead & 31) << 6);
                    for later in block..count {
                        let alike = text.mask(simd, later, 0, Test::Equal(lead));
                        masks[later] |= alike & text.mask(simd, later, 1, Test::InLeaf(leaf));
                        settled[later] |= alike;
                    }
                    pending &= !settled[block];
                } else {
                    masks[block] |= u64::from(self.set.contains(long_code_point(bytes))) << bit;
                    pending &= pending - 1;
                }
            }
        }
    }
}

/// The character that these bytes begin with, if it has three bytes or four.
#[inline(always)]
pub(super) fn long_code_point(bytes: [u8; 4]) -> u32 {
    let [lead, second, third, fourth] = bytes.map(u32::from);
    let code = (lead & 15) << 12 | (second & 63) << 6 | third & 63;
    if lead < 0xF0 { code } else { code << 6 | fourth & 63 }
}
