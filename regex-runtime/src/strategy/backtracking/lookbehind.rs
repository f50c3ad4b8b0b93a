//! Where the body of a lookbehind can start.

use core::ops::RangeInclusive;

use super::memory::Memory;
use crate::engine::{Automaton, Goal, Scratch};

/// A lookbehind that only backtracking can settle. Its body is read forward from each possible start.
pub struct Lookbehind<'a, U> {
    /// The fewest units that the body reads, apart from its backreferences.
    pub least: usize,
    /// The most.
    pub most: usize,
    /// What its backreferences add to those.
    pub copies: &'a [Copies],
    /// If those leave many starts: reads backward the longest match of a pattern that matches more.
    pub backward: Option<&'a dyn Automaton<U>>,
}

/// How many times the length of a group is read.
#[derive(Debug)]
pub struct Copies {
    /// The group.
    pub group: u32,
    /// The fewest times.
    pub least: usize,
    /// The most.
    pub most: usize,
}

impl<U> Lookbehind<'_, U> {
    /// The starts from which the body might end at `at`.
    #[inline]
    pub(super) fn starts(
        &self,
        text: &[U],
        at: usize,
        memory: &Memory,
        scratch: &mut Scratch,
    ) -> Option<RangeInclusive<usize>> {
        let (mut least, mut most) = (self.least, self.most);
        for copies in self.copies {
            let [start, end] = memory.group(copies.group);
            let len = end.saturating_sub(start);
            least = least.saturating_add(len.saturating_mul(copies.least));
            most = most.saturating_add(len.saturating_mul(copies.most));
        }
        let (farthest, last) = (at.saturating_sub(most), at.checked_sub(least)?);
        let run =
            |backward: &dyn Automaton<U>| backward.run(text, at, farthest, Goal::Span, scratch);
        Some(self.backward.map(run).map_or(farthest, |run| run.end)..=last)
    }
}
