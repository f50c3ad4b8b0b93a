//! The bit-stream engine: a pattern, run from its end to its start on 512 positions at once.
//!
//! The *markers* are the positions from which the rest of the pattern can match. Whatever lies
//! outside the chunk is taken to allow a match, so chunks are independent and no start is missed.

use super::bits::Stream;
use super::hits::{BLOCK, BLOCKS, CHUNK, Hits, Kernel, PADDING};
use super::stream_class::{Block, StreamClass, members};
use crate::byte_set::ByteSet;
use crate::vector::{Simd, Vectorised, dispatch};

/// The most classes in a program.
pub const MAX_STREAM_CLASSES: usize = 8;
/// The deepest nesting of its alternations.
pub const MAX_STREAM_NESTING: usize = 2;
/// The greatest count of one operation.
pub const MAX_STREAM_COUNT: u8 = 32;
/// The end of a chunk knows too little of what follows it, so the next chunk covers it again.
const OVERLAP: usize = 32;

/// What happens to the markers. The first operand is a class's index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StreamOp {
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
pub struct Streams<'a> {
    /// The classes.
    pub classes: &'a [StreamClass<'a>],
    /// The operations, those of the pattern's end first.
    pub program: &'a [StreamOp],
}

/// The streams of one chunk.
struct Chunk {
    classes: [Stream; MAX_STREAM_CLASSES],
    /// The continuation bytes, if any class is wide.
    trailing: Stream,
    /// The positions past those that were examined.
    unknown: Stream,
}

impl Streams<'_> {
    #[inline(always)]
    fn classify<S: Simd>(&self, simd: S, bytes: &[u8], positions: usize, chunk: &mut Chunk) {
        // Overlapping chunks do not start where blocks do, so the last block may lack its padding.
        let positions = positions.min(bytes.len().saturating_sub(PADDING) / BLOCK * BLOCK);
        let blocks = positions.div_ceil(BLOCK);
        let block = |index: usize| -> Option<&Block> {
            bytes.get(index * BLOCK..).filter(|_| index < blocks)?.first_chunk()
        };
        let mut trailing = [0; BLOCKS];
        if self.classes.iter().any(|class| class.wide) {
            for (index, mask) in trailing.iter_mut().enumerate() {
                let Some(block) = block(index) else { break };
                *mask = members(simd, &ByteSet([0, 0, u64::MAX, 0]), block, 0);
            }
        }
        chunk.trailing = Stream::from_masks(trailing);
        // A lead at the very end has its continuation bytes in the next chunk.
        let has_leads = !chunk.trailing.is_empty()
            || bytes
                .get((blocks.min(BLOCKS) * BLOCK).wrapping_sub(1))
                .is_some_and(|&byte| byte >= 0xC0);
        for (class, stream) in self.classes.iter().zip(&mut chunk.classes) {
            let (set, mut masks) = (class.bytes, [u64::MAX; BLOCKS]);
            for (index, mask) in masks.iter_mut().enumerate() {
                let Some(block) = block(index) else { break };
                *mask = members(simd, &set, block, 0);
            }
            if let (Some(partial), true) = (&class.partial, has_leads) {
                for (index, mask) in masks.iter_mut().enumerate() {
                    let Some(block) = block(index) else { break };
                    *mask |= partial.members(simd, block);
                }
            }
            *stream = Stream::from_masks(masks);
        }
        chunk.unknown = Stream::NONE;
        if positions < CHUNK {
            let past = |index: usize| {
                u64::MAX.unbounded_shl(positions.saturating_sub(index * BLOCK) as u32)
            };
            chunk.unknown = Stream::from_masks(core::array::from_fn(past));
        }
    }

    /// The positions from which the whole program can match.
    #[inline(always)]
    fn starts(&self, chunk: &Chunk) -> Stream {
        let (trailing, has_trailing) = (chunk.trailing, !chunk.trailing.is_empty());
        let class = |index: u8| {
            let index = usize::from(index) % MAX_STREAM_CLASSES;
            (
                chunk.classes[index],
                has_trailing && self.classes.get(index).is_some_and(|class| class.wide),
            )
        };
        // For each open alternation: the markers after it, and those of its finished branches.
        let (mut forks, mut depth) = ([(Stream::NONE, Stream::NONE); MAX_STREAM_NESTING], 0_usize);
        let mut markers = Stream::ALL;
        for &op in self.program {
            markers = match op {
                StreamOp::Step(index, count) | StreamOp::Maybe(index, count) => {
                    let (class, is_wide) = class(index);
                    let mut moved = markers;
                    if is_wide {
                        for _ in 0..count {
                            moved = moved.back(1).spread(trailing) & class;
                        }
                    } else {
                        moved = moved.back(count.into()) & class.runs(count.into());
                    }
                    if matches!(op, StreamOp::Maybe(..)) { moved | markers } else { moved }
                }
                StreamOp::Star(index) => {
                    let (class, is_wide) = class(index);
                    markers
                        | markers.back(1).spread(if is_wide { class | trailing } else { class })
                            & class
                }
                StreamOp::NotAhead(index) => markers & (!class(index).0 | chunk.unknown),
                StreamOp::NotBehind(index) => {
                    let (mut class, is_wide) = class(index);
                    for _ in 0..if is_wide { 3 } else { 0 } {
                        class = class | class.onward() & trailing;
                    }
                    markers & (!class.onward() | chunk.unknown)
                }
                StreamOp::Fork => {
                    depth = depth.wrapping_add(1);
                    forks[depth % MAX_STREAM_NESTING] = (markers, Stream::NONE);
                    markers
                }
                StreamOp::Branch => {
                    let (after, finished) = &mut forks[depth % MAX_STREAM_NESTING];
                    *finished = *finished | markers;
                    *after
                }
                StreamOp::Join => {
                    let finished = forks[depth % MAX_STREAM_NESTING].1;
                    depth = depth.wrapping_sub(1);
                    markers | finished
                }
            };
        }
        markers
    }
}

impl Vectorised for Streams<'_> {
    type Output = Hits;

    #[inline(always)]
    fn run<S: Simd>(&self, simd: S, bytes: &[u8], positions: usize, hits: &mut Hits) {
        let mut chunk = Chunk {
            classes: [Stream::NONE; MAX_STREAM_CLASSES],
            trailing: Stream::NONE,
            unknown: Stream::NONE,
        };
        (hits.end, hits.occupied) = (0, 0);
        while hits.occupied == 0 && hits.end < positions {
            hits.base = hits.end;
            let left = positions - hits.base;
            self.classify(simd, bytes.get(hits.base..).unwrap_or_default(), left, &mut chunk);
            hits.masks = self.starts(&chunk).to_masks();
            hits.end += if left > CHUNK { CHUNK - OVERLAP } else { left };
            if left > CHUNK {
                hits.masks[BLOCKS - 1] &= u64::MAX >> OVERLAP;
            }
            hits.occupied =
                hits.masks.iter().rfold(0, |occupied, &mask| occupied << 1 | u8::from(mask != 0));
        }
    }
}

impl Kernel for Streams<'_> {
    fn scan(&self, bytes: &[u8], positions: usize, hits: &mut Hits) {
        dispatch(self, bytes, positions, hits);
    }
}
