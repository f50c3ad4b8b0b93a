//! A set of non-ASCII characters, as a trie on six-bit groups, which is how UTF-8 splits them.

/// A set of non-ASCII characters.
///
/// The tables are plain bytes, so equal sets are equal literals and a program carries them once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CharSet<'a> {
    /// For each block of 4,096 code points, its node. Blocks past the end hold no member.
    pub blocks: &'a [u8],
    /// Nodes of 64 little-endian `u16` cells, one for each run of 64 code points: its leaf.
    /// Node 0 holds no member and node 1 holds all; neither is stored.
    pub nodes: &'a [u8],
    /// Leaves: little-endian `u64` masks of 64 code points.
    pub leaves: &'a [u8],
}

impl CharSet<'_> {
    /// The node of a block that holds no member.
    pub const EMPTY_NODE: u8 = 0;
    /// The node of a block that holds nothing but members.
    pub const FULL_NODE: u8 = 1;

    /// The node for the 4,096 code points around `code`.
    #[inline]
    pub fn node(&self, code: u32) -> u8 {
        let node = self.blocks.get((code >> 12) as usize);
        node.copied().unwrap_or(Self::EMPTY_NODE)
    }

    /// The members among the 64 code points around `code`.
    #[inline]
    pub fn leaf(&self, code: u32) -> u64 {
        let node = match self.node(code) {
            Self::EMPTY_NODE => return 0,
            Self::FULL_NODE => return u64::MAX,
            stored => usize::from(stored - 2),
        };
        let cell = self.nodes.as_chunks().0.get(node * 64 + (code >> 6 & 63) as usize);
        let leaf = cell
            .and_then(|&cell| self.leaves.as_chunks().0.get(usize::from(u16::from_le_bytes(cell))));
        leaf.map_or(0, |&leaf| u64::from_le_bytes(leaf))
    }

    /// Whether the non-ASCII code point `code` is a member.
    #[inline]
    pub fn contains(&self, code: u32) -> bool {
        self.leaf(code) >> (code & 63) & 1 != 0
    }
}
