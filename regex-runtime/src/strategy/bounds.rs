//! What rules a match out before anything is called.

use crate::text::{ByteSet, Unit};

/// The [narrowed](Unit::narrow) units that a haystack with a match can have at its ends.
#[derive(Clone, Copy, Debug)]
pub struct Edges {
    /// At its start.
    pub first: ByteSet,
    /// At its end.
    pub last: ByteSet,
}

/// Tests so cheap that they are inlined into every call.
#[derive(Clone, Copy, Debug)]
pub struct Bounds<'a> {
    /// The length of the shortest match.
    pub min_len: usize,
    /// The length of the longest haystack with a match.
    pub max_text: usize,
    /// For a pattern that is tied to an edge of the haystack.
    pub edges: Option<&'a Edges>,
}

impl Bounds<'_> {
    /// Those that allow every text.
    pub const NONE: Self = Self { min_len: 0, max_text: usize::MAX, edges: None };

    /// Whether there may be a match from `start`, which is at most the length.
    #[inline]
    pub(super) fn allow<U: Unit>(&self, text: &[U], start: usize) -> bool {
        debug_assert!(start <= text.len());
        // The tests are joined without branches: each alone is hard to predict, but together they
        // mostly refuse.
        let fits = (text.len() - start >= self.min_len) & (text.len() <= self.max_text);
        match (self.edges, text.first(), text.last()) {
            (Some(edges), Some(first), Some(last)) => {
                fits & edges.first.contains(first.narrow()) & edges.last.contains(last.narrow())
            }
            _ => fits,
        }
    }
}
