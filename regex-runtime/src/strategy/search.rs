//! What the public types ask of a strategy.

use super::Cursor;
use crate::engine::{Found, Goal, Groups, Scratch};

/// Finds matches.
pub trait Search<U>: Sync {
    /// Writes the next matches to the front of `out`, moves `cursor` past them and says how many
    /// there are. Zero means that none is left. It may stop short of filling `out`, so that a
    /// caller who wants few matches does not pay for the whole haystack.
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize;

    /// The first match from `start`.
    fn find(&self, text: &[U], start: usize, goal: Goal) -> Option<Found>;

    /// Whether a match starts at or after `start`.
    #[inline]
    fn is_match(&self, text: &[U], start: usize) -> bool {
        self.find(text, start, Goal::Any).is_some()
    }
}

/// Finds matches with a [one-pass](Groups::resolve) engine, which writes the groups as it goes.
pub trait OnePass<U>: Sync {
    /// Finds the first match from `start` and writes every slot. Without a match, the slots mean
    /// nothing.
    fn captures(
        &self,
        groups: &dyn Groups<U>,
        text: &[U],
        start: usize,
        slots: &mut [usize],
    ) -> bool;

    /// Moves `cursor` to the next possible start, if the next step would be an attempt there. The
    /// caller can then make that attempt itself.
    fn likely_start(&self, _text: &[U], _cursor: &mut Cursor) -> Option<usize> {
        None
    }
}

/// [`Search::find`] by way of [`Search::fill`].
#[inline]
pub(super) fn find_by_filling<U>(
    search: &impl Search<U>,
    text: &[U],
    start: usize,
    goal: Goal,
) -> Option<Found> {
    let mut out = [Found::default()];
    let filled = search.fill(text, &mut Cursor::new(start, goal), &mut out);
    // Field by field, as they were written: a wider load would have to wait for the stores.
    let [Found { start, end, pattern }] = out;
    (filled != 0).then_some(Found { start, end, pattern })
}

/// [`Search::fill`] by way of [`Search::find`], for a pattern that has one match at most.
pub fn fill_once<U>(
    search: &dyn Search<U>,
    text: &[U],
    cursor: &mut Cursor,
    out: &mut [Found],
) -> usize {
    let start = core::mem::replace(&mut cursor.at, usize::MAX);
    let Some(slot) = out.first_mut().filter(|_| start <= text.len()) else { return 0 };
    search.find(text, start, cursor.goal).map(|found| *slot = found).is_some().into()
}

/// Writes every slot for `found`, and says whether there was a match.
#[inline]
pub(super) fn resolve<U>(
    found: Option<Found>,
    groups: &dyn Groups<U>,
    text: &[U],
    slots: &mut [usize],
) -> bool {
    found.map(|found| groups.resolve(text, found, &mut Scratch::default(), slots)).is_some()
}
