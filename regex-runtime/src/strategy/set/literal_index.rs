//! One scan that says which members of a set are worth searching for.

use regex_core::format::confirm;

use crate::engine::{Confirm, Hits, Kernel};
use crate::text::Unit;

/// A scan shared by a set's members.
pub trait MemberFilter<U>: Sync {
    /// Calls `visit` at least once with each member that it knows of and that matches from `start`.
    fn candidates(&self, text: &[U], start: usize, visit: &mut dyn FnMut(usize));
}

/// Finds the members whose texts hash as a hit's does.
pub struct LiteralIndex<'a> {
    /// Finds the hits.
    pub kernel: &'a dyn Kernel,
    /// The kernel's second test.
    pub confirm: Confirm<'a>,
    /// Little-endian `u64`s in order, each a hash above a member.
    pub entries: &'a [u8],
}

impl<U: Unit> MemberFilter<U> for LiteralIndex<'_> {
    fn candidates(&self, text: &[U], mut at: usize, visit: &mut dyn FnMut(usize)) {
        let (mut hits, entries) = (Hits::default(), self.entries.as_chunks().0);
        while let Some(hit) = hits.next(self.kernel, text, at, text.len()) {
            let units = text.iter().skip(hit + usize::from(self.confirm.offset)).take(8);
            let word = units.rfold(0, |word, unit| word << 8 | u64::from(unit.narrow()));
            let hashes = self.confirm.masks.iter().map(|mask| confirm::hash(word & mask));
            for hash in hashes.filter(|&hash| self.confirm.has(hash)).map(u64::from) {
                let first =
                    entries.partition_point(|&entry| u64::from_le_bytes(entry) >> 32 < hash);
                let rest = entries.iter().skip(first).map(|&entry| u64::from_le_bytes(entry));
                rest.take_while(|entry| entry >> 32 == hash)
                    .for_each(|entry| visit(entry as u32 as usize));
            }
            at = hit + 1;
        }
    }
}
