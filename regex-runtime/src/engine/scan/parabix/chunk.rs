//! Running a Parabix program on one chunk of text after another.

use regex_core::format::{MAX_PARABIX_CLASSES, MAX_PARABIX_NESTING};

use super::bits::Bits;
use super::class::{Blocks, Classifier};
use super::{ENDS, MarkerOp, Parabix};
use crate::engine::scan::hits::{BLOCK, Hits, below};

/// The end of a chunk knows too little of what follows it, so the next chunk covers it again.
const OVERLAP: usize = 32;

/// The bits of one chunk.
pub(super) struct Chunk<const BLOCKS: usize> {
    pub classes: [Bits<BLOCKS>; MAX_PARABIX_CLASSES],
    /// The continuation bytes, if any class is multibyte.
    pub trailing: Bits<BLOCKS>,
    /// The positions past those that were examined.
    unknown: Bits<BLOCKS>,
}

impl Parabix<'_> {
    /// Examines chunks of `BLOCKS`, which with their padding are `LEN` bytes; see
    /// [`Kernel`](crate::engine::Kernel).
    #[inline(always)]
    pub(super) fn scan_chunks<C: Classifier, const BLOCKS: usize, const LEN: usize>(
        &self,
        classifier: C,
        bytes: &[u8],
        mut at: usize,
        limit: usize,
        hits: &mut Hits,
    ) {
        let mut chunk = Chunk::<BLOCKS> {
            classes: [Bits::NONE; MAX_PARABIX_CLASSES],
            trailing: Bits::NONE,
            unknown: Bits::NONE,
        };
        let mut copy = None;
        loop {
            let rest = bytes.get(at..).unwrap_or_default();
            let positions = rest.len().min(BLOCKS * BLOCK);
            // No match reads the zeros past the end, so they can only add starts.
            let padded = rest.first_chunk().unwrap_or_else(|| {
                let copy = copy.insert([0; LEN]);
                copy.iter_mut().zip(rest).for_each(|(copy, byte)| *copy = *byte);
                copy
            });
            let text = Blocks { bytes: padded, count: positions.div_ceil(BLOCK).min(BLOCKS) };
            classifier.classify::<BLOCKS, LEN>(self.classes, text, &mut chunk);
            chunk.unknown = if positions < BLOCKS * BLOCK {
                !Bits::from_masks(core::array::from_fn(|index| {
                    below(positions.saturating_sub(index * BLOCK))
                }))
            } else {
                Bits::NONE
            };
            let reported = if positions < rest.len() { positions - OVERLAP } else { positions };
            let starts = self.starts(&chunk) & !chunk.unknown;
            (hits.base, hits.end, hits.first, hits.len) = (at, at + reported, 0, 0);
            at = hits.end;
            if !starts.is_empty() {
                for (index, mask) in starts.to_masks().into_iter().enumerate() {
                    (hits.masks[index], hits.offsets[index]) = (
                        mask & below(reported.saturating_sub(index * BLOCK)),
                        (index * BLOCK) as u16,
                    );
                }
                if let Some(run) = self.run {
                    let ends =
                        !(chunk.classes[usize::from(run) % MAX_PARABIX_CLASSES] | chunk.trailing);
                    hits.masks[ENDS..][..BLOCKS].copy_from_slice(&ends.to_masks());
                }
                hits.len = reported.div_ceil(BLOCK);
            }
            if hits.len > 0 || at >= limit {
                return;
            }
        }
    }

    /// The positions from which the whole program can match.
    #[inline(always)]
    fn starts<const BLOCKS: usize>(&self, chunk: &Chunk<BLOCKS>) -> Bits<BLOCKS> {
        let (trailing, has_trailing) = (chunk.trailing, !chunk.trailing.is_empty());
        let class = |index: u8| {
            let index = usize::from(index) % MAX_PARABIX_CLASSES;
            (
                chunk.classes[index],
                has_trailing && self.classes.get(index).is_some_and(|class| class.multibyte),
            )
        };
        // For each open alternation: the markers after it, and those of its finished branches.
        let (mut forks, mut depth) = ([(Bits::NONE, Bits::NONE); MAX_PARABIX_NESTING], 0_usize);
        // Spans that no automaton confirms must not end inside a character.
        let mut markers = if self.run.is_some() { !trailing } else { Bits::ALL };
        for &op in self.program {
            markers = match op {
                MarkerOp::Step(index, count) | MarkerOp::Maybe(index, count) => {
                    let (class, is_multibyte) = class(index);
                    let mut moved = markers;
                    if is_multibyte {
                        for _ in 0..count {
                            moved = moved.back(1).spread(trailing) & class;
                        }
                    } else {
                        moved = moved.back(count.into()) & class.runs(count.into());
                    }
                    if matches!(op, MarkerOp::Maybe(..)) { moved | markers } else { moved }
                }
                MarkerOp::Star(index) => {
                    let (class, is_multibyte) = class(index);
                    markers
                        | markers.back(1).spread(if is_multibyte {
                            class | trailing
                        } else {
                            class
                        }) & class
                }
                MarkerOp::NotAhead(index) => markers & (!class(index).0 | chunk.unknown),
                MarkerOp::NotBehind(index) => {
                    let (mut class, is_multibyte) = class(index);
                    for _ in 0..if is_multibyte { 3 } else { 0 } {
                        class = class | class.onward() & trailing;
                    }
                    markers & (!class.onward() | chunk.unknown)
                }
                MarkerOp::Fork => {
                    depth = depth.wrapping_add(1);
                    forks[depth % MAX_PARABIX_NESTING] = (markers, Bits::NONE);
                    markers
                }
                MarkerOp::Branch => {
                    let (after, finished) = &mut forks[depth % MAX_PARABIX_NESTING];
                    *finished = *finished | markers;
                    *after
                }
                MarkerOp::Join => {
                    let finished = forks[depth % MAX_PARABIX_NESTING].1;
                    depth = depth.wrapping_sub(1);
                    markers | finished
                }
            };
        }
        markers
    }
}
