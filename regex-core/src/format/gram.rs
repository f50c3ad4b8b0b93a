//! The tables with which many short texts are looked for at once.
//!
//! A *gram* is four bytes of a haystack, of which only the low five bits count. The first three
//! choose a cell, and the last chooses one of its bits. Only every second position is tested, so
//! each text is listed under two grams that are a byte apart.

/// The cells in a table.
pub const CELLS: usize = 1 << 14;
/// How many cells share one list of entries.
pub const CELLS_IN_LIST: usize = 4;
/// The bits of a byte that count.
pub const BITS: u8 = 0x1F;
/// How far after the start of a text the later of its grams can begin. The earlier can begin a byte
/// before the text does.
pub const MAX_OFFSET: usize = 5;

/// What each half of a gram is masked with and then multiplied by, on the way to its cell.
pub const HALVES: [[u16; 2]; 2] = [[0x1F1F, 0x9E35], [0x1F, 0x6B4D]];
/// How far the sum of those is shifted.
pub const SHIFT: u32 = u16::BITS - CELLS.ilog2();

/// The cell of a gram, from its two halves as little-endian numbers.
#[inline(always)]
pub const fn cell(first: u16, second: u16) -> u16 {
    let [[first_mask, first_factor], [second_mask, second_factor]] = HALVES;
    let first = (first & first_mask).wrapping_mul(first_factor);
    first.wrapping_add((second & second_mask).wrapping_mul(second_factor)) >> SHIFT
}

/// Which of so many lists, a power of two, has the entries for `cell`.
#[inline(always)]
pub const fn list(cell: usize, count: usize) -> usize {
    (cell / CELLS_IN_LIST) & count.wrapping_sub(1)
}

/// The bit for a gram's last byte.
#[inline(always)]
pub const fn bit(last: u8) -> u8 {
    1 << (last & 7)
}

/// What a list says of one gram of one text.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// The number of the text.
    pub atom: u32,
    /// How many bytes before the gram's second the text starts.
    pub shift: u8,
    /// A copy of the gram's [`bit`]s for each of the list's cells that it is in.
    pub bits: u32,
}

impl Entry {
    /// The stored form.
    pub const fn to_bytes(self) -> [u8; 8] {
        ((self.atom as u64) << 35 | (self.shift as u64) << 32 | self.bits as u64).to_le_bytes()
    }

    /// Reads the stored form.
    #[inline(always)]
    pub const fn from_bytes(bytes: [u8; 8]) -> Self {
        let word = u64::from_le_bytes(bytes);
        Self { atom: (word >> 35) as u32, shift: (word >> 32) as u8 & 7, bits: word as u32 }
    }

    /// `bits` as they stand in an entry for `cell`.
    #[inline(always)]
    pub const fn place(cell: usize, bits: u8) -> u32 {
        (bits as u32) << (8 * (cell % CELLS_IN_LIST))
    }
}
