//! The mask of a class's members in a block of text.

use super::hits::{BLOCK, PADDING};
use crate::byte_set::ByteSet;
use crate::char_set::CharSet;
use crate::unit::Unit;
use crate::vector::{LANES, Simd};

pub(super) type Block = [u8; BLOCK + PADDING];

/// A class, as the first bytes of its members.
#[derive(Clone, Copy, Debug)]
pub struct StreamClass<'a> {
    /// The bytes that begin nothing but members.
    pub bytes: ByteSet,
    /// Whether a member takes in the continuation bytes after its first.
    pub wide: bool,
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

/// The positions of the block whose byte, `offset` further on, is in `set`.
#[inline(always)]
pub(super) fn members<S: Simd>(simd: S, set: &ByteSet, block: &Block, offset: usize) -> u64 {
    let vectors = block[offset..].as_chunks::<LANES>().0;
    u64::from(simd.members(set, simd.load(&vectors[0])))
        | u64::from(simd.members(set, simd.load(&vectors[1]))) << LANES
}

impl PartialLeads<'_> {
    /// The members that begin with one of these leads. Only the leads that occur are evaluated.
    #[inline(always)]
    pub(super) fn members<S: Simd>(&self, simd: S, block: &Block) -> u64 {
        let (mut found, mut pending) =
            (0, members(simd, &ByteSet([0, 0, 0, self.leads]), block, 0));
        while pending != 0 {
            let at = pending.trailing_zeros() as usize % BLOCK;
            let lead = block[at];
            if lead < 0xE0 {
                // A whole alphabet shares a lead or two, so all its characters are settled at once.
                let alike = members(simd, &ByteSet([0, 0, 0, 1 << (lead & 63)]), block, 0);
                found |= alike
                    & members(
                        simd,
                        &ByteSet([0, 0, self.set.leaf(u32::from(lead & 31) << 6), 0]),
                        block,
                        1,
                    );
                pending &= !alike;
            } else {
                found |= u64::from(
                    u8::decode(block, at).is_some_and(|(code, _)| self.set.contains(code)),
                ) << at;
                pending &= pending - 1;
            }
        }
        found
    }
}
