//! Parabix (Cameron et al., PACT 2014): a pattern, run from its end to its start on 512 positions
//! at once, with one bit for each.
//!
//! The *markers* are the positions from which the rest of the pattern can match. Whatever lies
//! outside the chunk is taken to allow a match, so chunks are independent and no start is missed.

mod bits;
mod chunk;
mod class;
mod class_table;

pub use class::{ParabixClass, PartialLeads};

use self::class_table::ClassTable;
use super::hits::{BLOCK, Hits, Kernel, MASKS, PADDING};
use super::word_filter::{FewBytes, WordScan};
use crate::vector::{SCANS_BY_WORDS, Simd, Vectorised, dispatch};

/// Where the masks of the ends of runs begin among the hits. Those of the starts come first.
pub(crate) const ENDS: usize = MASKS / 2;
/// The blocks of a chunk that is short, or of which little may be wanted.
const FEW: usize = 2;

/// What happens to the markers. The first operand is a class's index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MarkerOp {
    /// They move back over this many members.
    Step(u8, u8),
    /// They do that, and also stay.
    Maybe(u8, u8),
    /// They move back over any number of members.
    Star(u8),
    /// Those before a member are dropped.
    NotAhead(u8),
    /// Those after a member are dropped.
    NotBehind(u8),
    /// An alternation begins.
    Fork,
    /// Another branch begins.
    Branch,
    /// The alternation ends.
    Join,
}

/// A kernel whose hits are the possible starts of matches.
#[derive(Debug)]
pub struct Parabix<'a> {
    /// The classes.
    pub classes: &'a [ParabixClass<'a>],
    /// The operations, those of the pattern's end first.
    pub program: &'a [MarkerOp],
    /// The class whose runs' ends are wanted too, so that whole matches can be read off.
    pub run: Option<u8>,
}

/// A program, run on chunks of `BLOCKS`, which with their padding are `LEN` bytes.
struct Chunked<'s, const BLOCKS: usize, const LEN: usize>(&'s Parabix<'s>);

impl<const BLOCKS: usize, const LEN: usize> Vectorised for Chunked<'_, BLOCKS, LEN> {
    type Output = Hits;

    #[inline(always)]
    fn run<S: Simd>(&self, simd: S, bytes: &[u8], from: usize, limit: usize, hits: &mut Hits) {
        if const { S::IS_USUAL || BLOCKS == FEW } {
            self.0.scan_chunks::<S, BLOCKS, LEN>(simd, bytes, from, limit, hits)
        } else {
            scan_few(self.0, bytes, from, limit, hits)
        }
    }

    #[inline(never)]
    fn run_plainly(&self, bytes: &[u8], from: usize, limit: usize, hits: &mut Hits) {
        if const { SCANS_BY_WORDS || BLOCKS == FEW } {
            if SCANS_BY_WORDS
                && BLOCKS == ENDS
                && self.0.scan_few_bytes(bytes, from, hits).is_some()
            {
                return;
            }
            let table = &ClassTable::new(self.0.classes);
            self.0.scan_chunks::<_, BLOCKS, LEN>(table, bytes, from, limit, hits)
        } else {
            scan_few(self.0, bytes, from, limit, hits)
        }
    }
}

/// Other instruction sets have only this size of chunk, which halves their code.
#[inline(never)]
fn scan_few(parabix: &Parabix<'_>, bytes: &[u8], from: usize, limit: usize, hits: &mut Hits) {
    dispatch(&Chunked::<FEW, { FEW * BLOCK + PADDING }>(parabix), bytes, from, limit, hits);
}

impl Parabix<'_> {
    /// Where a match starts at each of a few bytes, as for `[\r\n]+`, words find those in half the
    /// time that a table takes. This examines one whole chunk so, or says that it cannot.
    fn scan_few_bytes(&self, bytes: &[u8], from: usize, hits: &mut Hits) -> Option<()> {
        let ([ParabixClass { bytes: set, multibyte: false, .. }], [MarkerOp::Step(_, 1)]) =
            (self.classes, self.program)
        else {
            return None;
        };
        let chunk = bytes.get(from..)?.first_chunk::<{ ENDS * BLOCK + PADDING }>()?;
        let few = FewBytes::new(0, set.iter())?;
        (hits.base, hits.end, hits.first, hits.len) = (from, from + ENDS * BLOCK, 0, ENDS);
        for block in 0..ENDS {
            let mask = few.first_block(chunk, block * BLOCK, block * BLOCK + 1).mask;
            (hits.masks[block], hits.masks[ENDS + block]) = (mask, !mask);
            hits.offsets[block] = (block * BLOCK) as u16;
        }
        Some(())
    }
}

impl Kernel for Parabix<'_> {
    fn scan(&self, bytes: &[u8], from: usize, limit: usize, hits: &mut Hits) {
        if hits.is_fresh() || bytes.len() - from <= FEW * BLOCK {
            scan_few(self, bytes, from, from + 1, hits);
        } else {
            dispatch(&Chunked::<ENDS, { ENDS * BLOCK + PADDING }>(self), bytes, from, limit, hits);
        }
    }
}
