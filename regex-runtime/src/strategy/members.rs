//! Which members of a set match.

use super::{MemberFilter, Search};

/// Finds which members of a set match.
pub trait Which<U>: Sync {
    /// Sets bit `n % 32` of `matched[n / 32]` for each member `n` that matches from `start`.
    fn which(&self, text: &[U], start: usize, matched: &mut [u32]);
}

/// Searches for each member that a shared scan does not rule out.
pub struct Members<'a, U> {
    /// Each member's search.
    pub searches: &'a [&'a dyn Search<U>],
    /// The shared scan. Without one, every member is searched for.
    pub filter: Option<&'a dyn MemberFilter<U>>,
    /// The members that the scan knows nothing of.
    pub always: &'a [u32],
}

impl<U> Which<U> for Members<'_, U> {
    fn which(&self, text: &[U], start: usize, matched: &mut [u32]) {
        let mut mark = |member: usize| {
            if let Some(word) = matched.get_mut(member / 32) {
                *word |= 1 << (member % 32);
            }
        };
        if let Some(filter) = self.filter {
            self.always.iter().for_each(|&member| mark(member as usize));
            filter.candidates(text, start, &mut mark);
        } else {
            (0..self.searches.len()).for_each(mark);
        }
        for (word, searches) in matched.iter_mut().zip(self.searches.chunks(32)) {
            let mut candidates = *word;
            while let Some(search) = searches.get(candidates.trailing_zeros() as usize) {
                if !search.is_match(text, start) {
                    *word &= !(1 << candidates.trailing_zeros());
                }
                candidates &= candidates - 1;
            }
        }
    }
}
