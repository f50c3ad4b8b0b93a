//! The state of one search, kept between matches.

/// A match, in code units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Found {
    /// Where it starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// Which member of a set matched; 0 for a single pattern.
    pub pattern: usize,
}

/// How much the caller needs to know of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Only that there is one: the span reported means nothing.
    Any,
    /// The least end of any match: the start reported means nothing.
    Shortest,
    /// Its span.
    Span,
}

/// The state of one search of one haystack.
#[derive(Debug)]
pub struct Cursor {
    /// No match that starts before this is wanted. Past the haystack's end, the search is over.
    pub(crate) at: usize,
    pub(crate) goal: Goal,
}

impl Cursor {
    /// A search from `start`.
    #[inline]
    pub fn new(start: usize, goal: Goal) -> Self {
        Self { at: start, goal }
    }
}
