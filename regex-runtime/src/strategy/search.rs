//! What the public types ask of a strategy.

use super::Cursor;
use crate::engine::{Found, Goal, Groups, Scratch, Span, UNSET};

/// Finds matches.
pub trait Search<U>: Sync {
    /// Writes the next matches to the front of `out`, moves `cursor` past them and says how many
    /// there are. Zero means that none is left. It may stop short of filling `out`, so that a
    /// caller who wants few matches does not pay for the whole haystack.
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize;

    /// The first match from `start`. A set writes which member it is of to `member`.
    fn find(&self, text: &[U], start: usize, goal: Goal, member: &mut usize) -> Span;

    /// Whether a match starts at or after `start`.
    #[inline]
    fn is_match(&self, text: &[U], start: usize) -> bool {
        self.find(text, start, Goal::Any, &mut 0).end != UNSET
    }
}

impl<U> dyn Search<U> + '_ {
    /// [`Search::find`], with the match in one piece.
    #[inline]
    pub(super) fn first(&self, text: &[U], start: usize, goal: Goal) -> Option<Found> {
        let mut member = 0;
        self.find(text, start, goal, &mut member).found(member)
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

    /// For a pattern with `\K` or with backtracking, the search whose spans [`Groups::resolve`] has
    /// to be given.
    #[inline]
    fn unmoved(&self) -> Option<&dyn Search<U>> {
        None
    }
}

/// [`Search::fill`] by way of [`Search::find`], for a search that keeps nothing between matches.
#[cfg_attr(target_os = "none", inline(always))]
pub fn fill_by_finding<U>(
    search: &dyn Search<U>,
    text: &[U],
    cursor: &mut Cursor,
    out: &mut [Found],
) -> usize {
    while let (Some(slot), true) = (out.first_mut(), cursor.at <= text.len())
        && let Some(found) = search.first(text, cursor.at, cursor.goal)
    {
        *slot = found;
        if cursor.pass(found.start, found.end) {
            return 1;
        }
    }
    0
}

/// Writes every slot for `found`, and says whether there was a match.
#[inline]
pub(super) fn resolve<U>(
    found: Option<Found>,
    groups: &dyn Groups<U>,
    text: &[U],
    slots: &mut [usize],
) -> bool {
    found.map(|found| groups.resolve(text, found.span(), &mut Scratch::default(), slots)).is_some()
}
