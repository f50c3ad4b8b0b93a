//! The formats of the tables that the compiler writes and the engines read, and their limits.

pub mod gram;
mod instruction;
mod rule;

pub use instruction::{Instruction, Op};
pub use rule::{Lists, Rule, Wake};

/// The most groups, besides group 0, that a pattern may have without the `alloc` feature.
pub const MAX_GROUPS_WITHOUT_HEAP: usize = 32;
/// The most members that a set may have without the `alloc` feature.
pub const MAX_MEMBERS_WITHOUT_HEAP: usize = 256;
/// The most words that a simulation takes from the stack where there is no `std`.
pub const MAX_WORDS_WITHOUT_HEAP: usize = 2048;
/// The most that it takes where there is.
pub const MAX_WORDS_WITH_STD: usize = 16384;

/// The words that a simulation needs, on any target, for threads that carry `width` slots.
pub fn pike_vm_words(instructions: usize, threads: usize, width: usize) -> usize {
    2 * (threads + 1) * (width + 1)
        + 2 * (instructions + 1)
        + (instructions + threads).div_ceil(32)
        + width
}

/// The most ranges of bytes in a skip.
pub const MAX_SKIP_RANGES: usize = 5;

/// The most offsets that one clause of a gate probes.
pub const MAX_GATE_OFFSETS: usize = 8;

/// How many bytes after a position a vector scan may look at.
pub const MAX_OFFSET: usize = 15;
/// The cells of a shift-or scan: one for each byte and the low nibble of the next.
pub const SHIFT_OR_CELLS: usize = 1 << 12;
/// How many offsets a shift-or scan tests.
pub const SHIFT_OR_DEPTH: usize = 4;
/// The most classes in a Parabix program.
pub const MAX_PARABIX_CLASSES: usize = 8;
/// The deepest nesting of its alternations.
pub const MAX_PARABIX_NESTING: usize = 2;
/// The greatest count of one of its operations.
pub const MAX_PARABIX_COUNT: u8 = 32;

/// How many of a match's first units tell which members of a set to attempt.
pub const PREFIX_DEPTH: usize = 4;
/// The columns for each of those units: one for each ASCII unit, and the last for all others.
pub const PREFIX_COLUMNS: usize = 129;

/// A table for a byte's low nibble, and one for its high nibble.
pub type NibbleTables = [[u8; 16]; 2];

/// The hashed table with which a scan confirms its candidates.
pub mod confirm {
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
}

/// How the moves of a tagged DFA name their operands. Numbers below `SPARE` are slots.
pub mod register {
    /// How many registers there are besides the slots.
    pub const SPARE_COUNT: usize = 32;
    /// The first of them.
    pub const SPARE: u16 = 0xFF00;
    /// As a source: the position of the minterm being read.
    pub const POSITION: u16 = 0xFFFE;
    /// As a target: the end of a transition's moves.
    pub const END: u16 = 0xFFFF;
}

/// What a Unicode word assertion sees on one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Neighbour {
    /// A word character.
    Word,
    /// Another character, or the edge of the haystack.
    Other,
    /// Something ill-formed.
    Invalid,
}

impl Neighbour {
    /// The bit of the assertion's truth table for this behind a position and `ahead` after it.
    pub const fn bit(self, ahead: Self) -> u16 {
        1 << (self as u16 * 3 + ahead as u16)
    }
}

/// Sets of minterms, each a row of bits.
#[derive(Clone, Copy, Debug)]
pub struct MintermSets<'a> {
    /// The rows, end to end.
    pub bits: &'a [u8],
    /// The bytes in one row.
    pub row_len: usize,
}

impl MintermSets<'_> {
    /// Whether set number `set` holds `minterm`.
    #[inline(always)]
    pub fn contains(&self, set: usize, minterm: usize) -> bool {
        let index = set.wrapping_mul(self.row_len).wrapping_add(minterm >> 3);
        index < self.bits.len() && self.bits[index] >> (minterm & 7) & 1 != 0
    }
}

/// The cells of a sparse DFA. From the top, each has the place of its target's row, the target's
/// flags, and the column that it stands in. A state is a cell without the column.
///
/// A row has two columns after those of the minterms: the target for every column that it does not
/// list, and in place of a row's place, the number of the condition that it asks.
pub mod sparse {
    /// The bits of the column. An empty cell has them all, so no column does.
    pub const COLUMN: u32 = 0xFF;
    /// A match ended before the last minterm read.
    pub const MATCHED: u32 = 1 << 8;
    /// No further match can follow.
    pub const OVER: u32 = 1 << 9;
    /// The state asks a condition.
    pub const ASKS: u32 = 1 << 10;
    /// Where the place of the row begins.
    pub const ROW_SHIFT: u32 = 11;
}

/// The cells of a folded DFA. Each has the place of the next state's row as a little-endian `u16`,
/// then a *mark*, which is zero unless the automaton restarts before the character that is read,
/// and a spare byte.
pub mod folded {
    /// The most members. The mark that ends a token is one more than its member.
    pub const MAX_MEMBERS: usize = 251;
    /// It ends text that is not reported.
    pub const SKIPPED: u8 = 253;
    /// It ends text that the ordinary automaton has to read, since a token may end earlier in it.
    pub const UNSURE: u8 = 254;
    /// The same, but the run does not restart. Another takes over here, or it has met a letter that
    /// starts no token, and so supposes that it has been inside a string all along.
    pub const LOST: u8 = 255;
    /// The most cells.
    pub const MAX_CELLS: usize = 1 << 16;
    /// The least byte that can stand for a long character.
    pub const FIRST_LEAD: u8 = 0xC0;
}
