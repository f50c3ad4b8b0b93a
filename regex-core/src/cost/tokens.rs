//! Cutting a text into tokens with a folded DFA, or with a lexer's code.
//!
//! Measured: one run takes a step for each unit, and four side by side a third of that. A token
//! costs about a step more. See `lexers`.

/// Units in the first window, which one run reads. Each that is read to its end makes the next
/// four times as long.
pub const FIRST_WINDOW: usize = 64;
/// Units in a window, from which four runs side by side repay their overlaps, and the
/// joints at which they disagree.
pub const INTERLEAVED: usize = 4 * FIRST_WINDOW;
/// Units in the largest.
pub const WINDOW: usize = 4 * INTERLEAVED;
/// Matches that an iterator takes from a window at once, where there is a heap.
pub const LARGE_BATCH: usize = WINDOW / 2;
/// Units by which neighbouring runs overlap. One that starts inside a token has mostly fallen in
/// step by then.
pub const OVERLAP: usize = 8;
/// Tokens that are read one by one, before a run that guessed its start wrongly is made again.
pub const PATIENCE: usize = 4;
/// Units for each token, beyond which vector skips and a prefilter are quicker.
pub const SPARSE: usize = 48;
/// Steps of the ordinary automaton for each unit of a window, beyond which it is too.
pub const COSTLY_WINDOW: usize = 2;
/// Units that the general search covers then, before the folded DFA gets another chance.
pub const PAUSE: usize = 16 << 10;
/// The chance of a byte at which a match can start, beyond which matches may well be dense.
pub const DENSE_STARTS: f32 = 0.85;

/// States, beyond which a lexer's code is not one function, on which rustc would be slow.
pub const MAX_INLINED_STATES: usize = 300;
/// States, beyond which it has no code at all.
pub const MAX_CODE_STATES: usize = 4000;
/// Pairs of states that are followed to show that a lexer needs no memory of failed runs.
pub const MAX_PAIRS: usize = 2000;
/// The bytes of a keyword that are compared at once. It has at most twice as many.
pub const KEYWORD_HEAD: usize = 8;
/// Multipliers that are tried, before a table of keywords gets twice the slots.
pub const MULTIPLIERS: usize = 200;

/// The slot of a word of `len` bytes, among a power of two of them. `head` has in its top bytes
/// the first of the word's: all of a short one, and of a long one all but the last eight.
#[inline(always)]
pub fn keyword_slot(head: u64, len: usize, multiplier: u64, slots: usize) -> usize {
    (head.wrapping_add(len as u64).wrapping_mul(multiplier) >> (64 - slots.ilog2())) as usize
}
