//! Classes with no vectors: one look-up tells all those that a byte is in.
//!
//! Words are read big-endian here, so that masks come out in the order that [`Bits`] wants.

use regex_core::format::MAX_PARABIX_CLASSES;

use super::bits::Bits;
use super::chunk::Chunk;
use super::class::{Blocks, Classifier, ParabixClass, PartialLeads, code_point};
use crate::engine::scan::hits::BLOCK;
use crate::text::ByteSet;
use crate::vector::words::{HIGH_BITS, high_bits, nonzero, splat};

/// A block, and the rest of a character that begins at its end.
type Padded = [u8; BLOCK + 3];

/// For each byte, its classes. The first class is the highest bit.
pub(super) struct ClassTable([[u8; 8]; 32]);

/// The mask of the bytes whose high bit is set in what `test` makes of their word.
#[inline(always)]
fn mask_of(words: &[u64; BLOCK / 8], test: impl Fn(u64) -> u64) -> u64 {
    words.iter().fold(0, |mask, &word| mask << 8 | u64::from(high_bits(test(word))))
}

impl ClassTable {
    #[inline(never)]
    pub fn new(classes: &[ParabixClass<'_>]) -> Self {
        const { assert!(MAX_PARABIX_CLASSES <= 8) };
        let mut table = Self([[0; 8]; 32]);
        for (index, ParabixClass { bytes: ByteSet(set), .. }) in classes.iter().enumerate() {
            let rows = if set[2] | set[3] == 0 { 16 } else { 32 };
            for (row, cells) in table.0.iter_mut().enumerate().take(rows) {
                let members = splat((set[row / 8] >> (row % 8 * 8)) as u8);
                let spread = nonzero(members & 0x8040_2010_0804_0201) & HIGH_BITS;
                *cells = (u64::from_le_bytes(*cells) | spread >> index).to_le_bytes();
            }
        }
        table
    }

    /// Writes the mask of each class, and gives that of the continuation bytes.
    #[inline(never)]
    fn classify_block(
        &self,
        classes: &[ParabixClass<'_>],
        block: &Padded,
        masks: &mut [u64; MAX_PARABIX_CLASSES],
    ) -> u64 {
        let (table, rows) = (self.0.as_flattened(), block.as_chunks::<8>().0);
        let (mut cells, mut any) = ([0; BLOCK / 8], 0);
        for (cells, row) in cells.iter_mut().zip(rows) {
            *cells =
                row.iter().fold(0, |all, &byte| all << 8 | u64::from(table[usize::from(byte)]));
            any |= u64::from_ne_bytes(*row);
        }
        let (mut trailing, mut leads) = (0, 0);
        if any & HIGH_BITS != 0 && classes.iter().any(|class| class.multibyte) {
            let words = core::array::from_fn(|index| u64::from_be_bytes(rows[index]));
            trailing = mask_of(&words, |word| word & !(word << 1));
            leads = mask_of(&words, |word| word & word << 1);
        }
        for (index, (class, mask)) in classes.iter().zip(masks).enumerate() {
            *mask = mask_of(&cells, |cells| cells << index);
            if let Some(partial) = &class.partial {
                *mask |= partial.members_among(block, leads & !*mask);
            }
        }
        trailing
    }
}

impl PartialLeads<'_> {
    /// Those of the characters at `leads` that are members.
    #[inline(always)]
    fn members_among(&self, block: &Padded, mut leads: u64) -> u64 {
        let mut members = 0;
        while leads != 0 {
            let bit = leads.trailing_zeros() as usize % BLOCK;
            let bytes = [0, 1, 2, 3].map(|offset| block[BLOCK - 1 - bit + offset]);
            if self.leads >> (bytes[0] & 63) & 1 != 0 {
                members |= u64::from(self.set.contains(code_point(bytes))) << bit;
            }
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
        let mut masks = [0; MAX_PARABIX_CLASSES];
        for block in 0..BLOCKS {
            let bytes = text.bytes[block * BLOCK..].first_chunk().filter(|_| block < text.count);
            let trailing = bytes.map(|bytes| self.classify_block(classes, bytes, &mut masks));
            chunk.trailing.set_block(block, trailing.unwrap_or(0));
            for (bits, &mask) in chunk.classes.iter_mut().zip(&masks).take(classes.len()) {
                Bits::set_block(bits, block, if bytes.is_some() { mask } else { u64::MAX });
            }
        }
    }
}
