//! A set of non-ASCII characters, as a trie on six-bit groups, which is how UTF-8 splits them.

/// A set of non-ASCII characters. A *leaf* is a little-endian `u64` mask of 64 code points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CharSet<'a> {
    /// For each block of 4,096 code points, its node. Blocks past the end hold no member.
    /// Node 0 holds no member and node 1 holds all; neither is stored.
    pub blocks: &'a [u8],
    /// For each node, in little-endian order: which of its 64 leaves are stored (8 bytes), which of
    /// the others are full (8), and the index of its first stored leaf (2).
    pub nodes: &'a [u8],
    /// The leaves of the two-byte characters, which are found with no node, and then the others.
    pub leaves: &'a [u8],
}

impl CharSet<'_> {
    /// The node of a block that holds no member.
    pub const EMPTY_NODE: u8 = 0;
    /// The node of a block that holds nothing but members.
    pub const FULL_NODE: u8 = 1;
    /// How many leaves are found with no node.
    pub const DIRECT_LEAVES: usize = 32;

    #[inline(always)]
    fn stored(&self, index: usize) -> u64 {
        self.leaves.as_chunks().0.get(index).map_or(0, |&leaf| u64::from_le_bytes(leaf))
    }

    /// The members among the 64 code points around `code`.
    #[inline(always)]
    pub fn leaf(&self, code: u32) -> u64 {
        if code >> 6 < Self::DIRECT_LEAVES as u32 {
            return self.stored(code as usize >> 6);
        }
        self.leaf_by_node(code)
    }

    #[inline(never)]
    fn leaf_by_node(&self, code: u32) -> u64 {
        let number = self.blocks.get((code >> 12) as usize).copied().unwrap_or(Self::EMPTY_NODE);
        let Some(node) = self.nodes.as_chunks::<18>().0.get(usize::from(number).wrapping_sub(2))
        else {
            return u64::from(number == Self::FULL_NODE).wrapping_neg();
        };
        let [stored, full] = [0, 1].map(|index| u64::from_le_bytes(node.as_chunks().0[index]));
        let place = code >> 6 & 63;
        if stored >> place & 1 == 0 {
            return (full >> place & 1).wrapping_neg();
        }
        let earlier = (stored & !(u64::MAX << place)).count_ones() as usize;
        self.stored(usize::from(u16::from_le_bytes([node[16], node[17]])) + earlier)
    }

    /// Whether the non-ASCII code point `code` is a member.
    #[inline(always)]
    pub fn contains(&self, code: u32) -> bool {
        self.leaf(code) >> (code & 63) & 1 != 0
    }
}
