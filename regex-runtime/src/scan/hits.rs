//! Feeding a haystack to a kernel, and keeping what it finds.

use crate::unit::Unit;

/// The positions in one word of a mask.
pub(super) const BLOCK: usize = 64;
/// The blocks that a kernel reports on at once.
pub(super) const BLOCKS: usize = 8;
pub(super) const CHUNK: usize = BLOCKS * BLOCK;
/// How many bytes past its last block a kernel may read.
pub(super) const PADDING: usize = 16;
/// The farthest byte after a position that a kernel may test.
pub const MAX_OFFSET: usize = PADDING - 1;

/// Finds candidate positions in bytes.
pub trait Kernel: Sync {
    /// Examines the first `positions`, until it has some hits. `bytes` goes on to the end of the
    /// last block and through the padding.
    fn scan(&self, bytes: &[u8], positions: usize, hits: &mut Hits);
}

/// The candidates in the stretch of text that was examined last.
#[derive(Debug, Default)]
pub struct Hits {
    /// The position of the first bit.
    pub(super) base: usize,
    /// Where the stretch ends. It is 0 until there is one.
    pub(super) end: usize,
    /// One bit for each of `masks` that holds a hit. The others mean nothing.
    pub(super) occupied: u8,
    pub(super) masks: [u64; BLOCKS],
}

impl Hits {
    /// The first hit from `at`, which never decreases between calls. `None` if there is none
    /// before `limit`, which is at most the haystack's length.
    #[inline(always)]
    pub(super) fn next<U: Unit>(
        &mut self,
        kernel: &dyn Kernel,
        text: &[U],
        at: usize,
        limit: usize,
    ) -> Option<usize> {
        loop {
            if let Some(hit) = self.kept(at) {
                return Some(hit);
            }
            let from = at.max(self.end);
            if from >= limit {
                return None;
            }
            self.refill(kernel, text, from, limit);
        }
    }

    #[inline(always)]
    fn kept(&self, at: usize) -> Option<usize> {
        if at >= self.end {
            return None;
        }
        let offset = at.saturating_sub(self.base);
        let block = offset / BLOCK % BLOCKS;
        // Which block holds the next hit is hard to predict, so it is found without a branch.
        let here = self.masks[block] & u64::MAX << (offset % BLOCK);
        let occupied = u32::from(self.occupied) & (!1 | u32::from(here != 0)) << block;
        let first = occupied.trailing_zeros() as usize;
        let mask =
            core::hint::select_unpredictable(first == block, here, self.masks[first % BLOCKS]);
        let hit = self.base + first * BLOCK + mask.trailing_zeros() as usize;
        (occupied != 0 && hit < self.end).then_some(hit)
    }

    #[inline(never)]
    fn refill<U: Unit>(&mut self, kernel: &dyn Kernel, text: &[U], from: usize, limit: usize) {
        // A caller who wants one match nearby does not pay for a whole chunk.
        let wanted = if self.end == 0 { 2 * BLOCK } else { (limit - from).next_multiple_of(BLOCK) };
        let rest = text.get(from..).unwrap_or_default();
        match U::as_bytes(rest) {
            Some(bytes) if bytes.len() >= BLOCK + PADDING => {
                kernel.scan(bytes, wanted.min((bytes.len() - PADDING) / BLOCK * BLOCK), self)
            }
            Some(_) => self.scan_copy::<U, { 2 * BLOCK + PADDING }>(kernel, rest, wanted),
            None => self.scan_copy::<U, { CHUNK + PADDING }>(kernel, rest, wanted),
        }
        self.base += from;
        self.end += from;
    }

    /// Scans text that is not bytes or has no padding after it. Zeros stand in for the padding:
    /// no match reads them, so they can only add hits.
    #[inline(always)]
    fn scan_copy<U: Unit, const LEN: usize>(
        &mut self,
        kernel: &dyn Kernel,
        text: &[U],
        wanted: usize,
    ) {
        let mut copy = [0; LEN];
        copy.iter_mut().zip(text).for_each(|(byte, unit)| *byte = unit.narrow());
        kernel.scan(&copy, wanted.min(text.len()).min(LEN - PADDING), self);
    }
}
