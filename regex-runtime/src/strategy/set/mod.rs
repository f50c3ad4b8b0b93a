//! Sets of patterns.
//!
//! A member is *loose*, with engines of its own as if it stood alone, or *packed*: a few bytes in
//! tables that all such members share. One scan wakes the packed members, so that a search costs
//! what the woken ones do, however many there are.

mod each;
mod leftmost;
mod members;
mod packed;
mod rules;
mod solo;
mod triggers;
mod wake;

pub use each::EachMatch;
pub use leftmost::RuleSearch;
pub use members::{Member, Members, RuleSet};
pub use packed::Packed;
pub use rules::{GroupList, Rules};
pub use triggers::Triggers;

use super::{Iteration, Search, Spans};
use crate::engine::{Found, Goal};
use crate::text::Unit;

/// A compiled set of patterns.
#[derive(Clone, Copy)]
pub struct SetProgram<'p, U> {
    /// The source text of each member.
    pub patterns: &'p [&'p str],
    /// The members' keys in a bundle; empty for a set made by the macro.
    pub names: &'p [&'p str],
    /// Finds spans, each with its member.
    pub search: &'p dyn Search<U>,
    /// Searches for each member apart from the others.
    pub members: &'p Members<'p, U>,
}

impl<'p, U: Unit> SetProgram<'p, U> {
    /// The first match from `start`.
    #[inline]
    pub fn find(&self, text: &[U], start: usize) -> Option<Found> {
        self.search.first(text, start, Goal::Span)
    }

    /// Every match in turn.
    #[inline(always)]
    pub fn spans<'h>(&self, text: &'h [U]) -> Spans<'p, 'h, U> {
        Spans::new(self.search, None, Iteration::Resumed, text, Some(0))
    }

    /// Every match of every member, by start and then by member.
    #[inline]
    pub fn each_match<'h>(&self, text: &'h [U]) -> EachMatch<'p, 'h, U> {
        EachMatch::new(self.members, text)
    }
}
