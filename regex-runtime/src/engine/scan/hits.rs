//! Feeding a haystack to a kernel, and keeping what it finds.

use regex_core::format::MAX_OFFSET;
use regex_core::work;

use crate::text::Unit;
use crate::vector::Passed;

/// The positions in one mask.
pub(crate) const BLOCK: usize = 64;
/// How many masks are kept.
pub(super) const MASKS: usize = 16;
pub(super) const PADDING: usize = MAX_OFFSET + 1;
/// How many units of UTF-16 are narrowed at once.
const NARROWED: usize = 1024;

/// Finds candidate positions in bytes.
pub trait Kernel: Sync {
    /// Examines positions from `from`, which is less than `limit`, until it has some hits or has
    /// reached `limit`, which is at most the length of `bytes`. It may examine some beyond that.
    fn scan(&self, bytes: &[u8], from: usize, limit: usize, hits: &mut Hits);

    /// The first hits from `from` in a short text, found with no state; none if there is none. A
    /// kernel that has no quick way says `from`.
    fn first_hits(&self, _bytes: &[u8], from: usize) -> Passed {
        Passed { base: from, mask: 1 }
    }
}

/// The candidates in the stretch of text that was examined last.
#[derive(Debug, Default)]
pub struct Hits {
    /// What `offsets` count from.
    pub(crate) base: usize,
    /// Where the stretch ends. It is 0 until there is one.
    pub(crate) end: usize,
    /// How many stretches there have been, up to a few.
    rounds: u8,
    /// The masks from `first` to `len` are still to be handed out.
    pub(crate) first: usize,
    pub(crate) len: usize,
    pub(crate) masks: [u64; MASKS],
    /// The position of each mask's lowest bit.
    pub(super) offsets: [u16; MASKS],
}

impl Hits {
    /// Takes the first hit from `at`, which never decreases between calls. `None` if there is none
    /// before `limit`, which is at most the haystack's length.
    #[inline(always)]
    pub(crate) fn next<U: Unit>(
        &mut self,
        kernel: &dyn Kernel,
        text: &[U],
        at: usize,
        limit: usize,
    ) -> Option<usize> {
        loop {
            while self.first < self.len {
                let index = self.first % MASKS;
                let base = self.base + usize::from(self.offsets[index]);
                let mut mask = self.masks[index];
                // A branch, so that the next hit need not wait for `at`.
                if base + (mask.trailing_zeros() as usize) < at {
                    mask &= !below(at - base);
                }
                // Whether a mask holds another hit is hard to predict, so that is no branch.
                self.masks[index] = mask & mask.wrapping_sub(1);
                self.first += usize::from(self.masks[index] == 0);
                if mask != 0 {
                    return Some(base + mask.trailing_zeros() as usize);
                }
            }
            let from = at.max(self.end);
            if from >= limit {
                return None;
            }
            match U::as_bytes(text) {
                Some(bytes) => kernel.scan(bytes, from, limit, self),
                None => self.scan_narrowed(kernel, text, from),
            }
            work::add(self.end.saturating_sub(from));
        }
    }

    #[inline(never)]
    fn scan_narrowed<U: Unit>(&mut self, kernel: &dyn Kernel, text: &[U], from: usize) {
        let (mut copy, rest) = ([0; NARROWED + BLOCK], text.get(from..).unwrap_or_default());
        let len = rest.len().min(if self.is_fresh() { 3 * BLOCK } else { copy.len() });
        copy.iter_mut().zip(&rest[..len]).for_each(|(byte, unit)| *byte = unit.narrow());
        // A kernel takes the end of the copy for that of the text, so hits near it are not kept.
        let limit = if len < rest.len() { len - BLOCK } else { len };
        kernel.scan(&copy[..len], 0, limit, self);
        self.end = self.end.min(limit);
        for (mask, &offset) in self.masks.iter_mut().zip(&self.offsets) {
            *mask &= below(self.end.saturating_sub(self.base + usize::from(offset)));
        }
        self.base += from;
        self.end += from;
    }

    /// Whether nothing has been examined. A caller may want just one match, so less is done then.
    #[inline(always)]
    pub(super) fn is_fresh(&self) -> bool {
        self.end == 0
    }

    /// Starts a stretch at `base`, and says how far it may go.
    #[inline(always)]
    pub(super) fn begin(&mut self, base: usize, limit: usize) -> usize {
        (self.base, self.first, self.len) = (base, 0, 0);
        // The longer a search has gone on, the more is worth examining ahead of need.
        let reach = BLOCK << self.rounds;
        self.rounds = (self.rounds + 1).min(9);
        limit.min(base + reach)
    }

    /// Stores a mask in place number `len`, and gives the new length. An empty mask takes no room.
    #[inline(always)]
    pub(super) fn push(&mut self, len: usize, offset: usize, mask: u64) -> usize {
        (self.masks[len % MASKS], self.offsets[len % MASKS]) = (mask, offset as u16);
        len + usize::from(mask != 0)
    }
}

/// The mask of the first `count` positions.
#[inline(always)]
pub(super) fn below(count: usize) -> u64 {
    if count < BLOCK { !(u64::MAX << count) } else { u64::MAX }
}
