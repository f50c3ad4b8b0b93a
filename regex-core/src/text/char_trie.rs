//! The minterms of the non-ASCII characters that a pattern is likely to meet.

use super::{Read, Unit};

/// A trie on the six-bit groups of UTF-8, for characters of two and three bytes.
#[derive(Clone, Copy, Debug)]
pub struct CharTrie<'a> {
    /// Rows of 64 cells, the root first. A cell is the minterm of every character under it, a row,
    /// or unknown.
    pub cells: &'a [u8],
}

impl CharTrie<'_> {
    /// The cells in a row.
    pub const ROW_LEN: usize = 64;
    /// The cell for characters that the trie leaves out. Lesser cells are minterms.
    pub const UNKNOWN: u8 = 0x7F;
    /// The cell that names the root. Greater cells name the rows after it.
    pub const ROOT: u8 = 0x80;

    /// Reads the character that starts at `at`, if the trie has it.
    #[inline(always)]
    pub fn after<U: Unit>(&self, text: &[U], at: usize) -> Option<Read> {
        let rows = self.cells.as_chunks::<{ CharTrie::ROW_LEN }>().0;
        let descend = |cell: u8, group: u32| {
            rows.get(usize::from(cell ^ Self::ROOT)).map_or(cell, |row| row[group as usize & 63])
        };
        let (root, unit) = (rows.first()?, (*text.get(at)?).into());
        let (cell, end) = if U::as_bytes(text).is_some() {
            let trailing = |at| text.get(at).filter(|byte: &&U| byte.is_trailing());
            let cell = descend(*root.get(unit as usize ^ 0xC0)?, (*trailing(at + 1)?).into());
            if unit < 0xE0 {
                (cell, at + 2)
            } else {
                (descend(cell, (*trailing(at + 2)?).into()), at + 3)
            }
        } else if unit < 0x800 {
            (descend(root[unit as usize >> 6], unit), at + 1)
        } else {
            (descend(descend(*root.get(32 + (unit as usize >> 12))?, unit >> 6), unit), at + 1)
        };
        (cell < Self::UNKNOWN).then_some((cell.into(), end))
    }
}
