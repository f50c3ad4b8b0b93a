//! Classes with no vectors: one look-up tells all those that a byte is in.
//!
//! In a word here the first byte is the highest, so that masks have the order that [`Bits`] wants.
//!
//! [`Bits`]: super::bits::Bits

use regex_core::format::MAX_PARABIX_CLASSES;

use super::chunk::Chunk;
use super::class::{Blocks, Classifier, ParabixClass, PartialLeads, long_code_point};
use crate::engine::scan::hits::BLOCK;
use crate::vector::words::{HIGH_BITS, high_bits, nonzero, splat};

/// A block, and the rest of a character that begins at its end.
type Padded = [u8; BLOCK + 3];

/// A byte for each position of a block, which has a bit for each class. The first is the highest.
type Cells = [u64; BLOCK / 8];

/// The cell of each byte.
pub(super) struct ClassTable([[[u8; 8]; 8]; 4]);

impl ClassTable {
    #[inline(never)]
    pub fn new(classes: &[ParabixClass<'_>]) -> Self {
        const { assert!(MAX_PARABIX_CLASSES <= 8) };
        let mut table = Self([[[0; 8]; 8]; 4]);
        for (index, class) in classes.iter().enumerate() {
            for (rows, members) in table.0.iter_mut().zip(&class.bytes.0).filter(|it| *it.1 != 0) {
                for (row, members) in rows.iter_mut().zip(members.to_le_bytes()) {
                    let spread = nonzero(splat(members) & 0x8040_2010_0804_0201) & HIGH_BITS;
                    *row = (u64::from_le_bytes(*row) | spread >> index).to_le_bytes();
                }
            }
        }
        table
    }

    #[inline(never)]
    fn look_up(&self, rows: &[[u8; 8]], cells: &mut [u64]) {
        let table = self.0.as_flattened().as_flattened();
        for (cells, row) in cells.iter_mut().zip(rows) {
            *cells = row.iter().fold(0, |all, &it| all << 8 | u64::from(table[usize::from(it)]));
        }
    }
}

/// Writes the mask of each class in a block, and gives that of the continuation bytes.
#[inline(never)]
fn gather(
    classes: &[ParabixClass<'_>],
    block: &Padded,
    cells: &Cells,
    masks: &mut [u64; MAX_PARABIX_CLASSES],
) -> u64 {
    let (rows, mut trailing, mut leads) = (block.as_chunks().0, 0, 0);
    let any = rows.iter().fold(0, |any, &row| any | u64::from_ne_bytes(row));
    if any & HIGH_BITS != 0 && classes.iter().any(|class| class.multibyte) {
        for word in rows.iter().map(|&row| u64::from_le_bytes(row)) {
            // This product gathers the high bits in reverse, which is quicker than swapping bytes.
            let mask =
                |word: u64| ((word & HIGH_BITS) >> 7).wrapping_mul(0x8040_2010_0804_0201) >> 56;
            (trailing, leads) = (trailing << 8 | mask(word), leads << 8 | mask(word & word << 1));
        }
        trailing &= !leads;
    }
    for (index, (class, mask)) in classes.iter().zip(masks).enumerate() {
        *mask = cells.iter().fold(0, |mask, word| mask << 8 | u64::from(high_bits(word << index)));
        if let Some(partial) = &class.partial {
            *mask |= partial.members_among(block, leads & !*mask);
        }
    }
    trailing
}

impl PartialLeads<'_> {
    /// Those of the characters at `leads` that are members.
    #[inline(always)]
    fn members_among(&self, block: &Padded, mut leads: u64) -> u64 {
        let mut members = 0;
        while leads != 0 {
            let bit = leads.trailing_zeros() as usize % BLOCK;
            let bytes = block[BLOCK - 1 - bit..].first_chunk().unwrap_or(&[0; 4]);
            let is_member = if bytes[0] < 0xE0 {
                self.set.leaf(u32::from(bytes[0] & 31) << 6) >> (bytes[1] & 63) & 1 != 0
            } else {
                self.leads >> (bytes[0] & 63) & 1 != 0 && self.set.contains(long_code_point(*bytes))
            };
            members |= u64::from(is_member) << bit;
            leads &= leads - 1;
        }
        members
    }
}

impl Classifier for &ClassTable {
    #[inline(always)]
    fn classify<const BLOCKS: usize, const LEN: usize>(
        self,
        classes: &[ParabixClass<'_>],
        text: Blocks<'_, BLOCKS, LEN>,
        chunk: &mut Chunk<BLOCKS>,
    ) {
        let (mut cells, mut masks) = ([Cells::default(); BLOCKS], [0; MAX_PARABIX_CLASSES]);
        let examined = text.bytes.get(..text.count * BLOCK).unwrap_or_default();
        self.look_up(examined.as_chunks().0, cells.as_flattened_mut());
        for (block, cells) in cells.iter().enumerate() {
            let bytes = text.bytes[block * BLOCK..].first_chunk().filter(|_| block < text.count);
            let trailing = bytes.map(|bytes| gather(classes, bytes, cells, &mut masks));
            chunk.trailing.set_block(block, trailing.unwrap_or(0));
            for (bits, &mask) in chunk.classes.iter_mut().zip(&masks).take(classes.len()) {
                bits.set_block(block, if bytes.is_some() { mask } else { u64::MAX });
            }
        }
    }
}
