//! A match, and the iterator over matches.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::{Quoted, TEXT_FIELD, Text, Unit};
use crate::engine::Found;
use crate::strategy::Spans;

/// A stretch of a haystack that a pattern or one of its groups matched.
///
/// ```
/// let word = regex_aot::regex!(r"\w+").find("¡hola!").unwrap();
/// assert_eq!((word.as_str(), word.range()), ("hola", 2..6));
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Match<'h> {
    haystack: &'h Text,
    start: usize,
    end: usize,
}

impl<'h> Match<'h> {
    #[inline]
    pub(super) fn new(haystack: &'h Text, (start, end): (usize, usize)) -> Self {
        Self { haystack, start, end }
    }

    #[inline]
    pub(super) fn found(haystack: &'h Text, found: Found) -> Self {
        Self::new(haystack, (found.start, found.end))
    }

    /// The offset at which the match starts.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex!(r"\d+").find("gate 12").unwrap().start(), 5);
    /// ```
    #[inline]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset just past the match.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex!(r"\d+").find("gate 12").unwrap().end(), 7);
    /// ```
    #[inline]
    pub fn end(&self) -> usize {
        self.end
    }

    /// Whether the match has no length.
    ///
    /// ```
    /// assert!(regex_aot::regex!(r"\d*").find("gate 12").unwrap().is_empty());
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// The length of the match in code units, not characters.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex!(r"\w+").find("été").unwrap().len(), 5);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    /// `start()..end()`.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex!(r"\d+").find("gate 12").unwrap().range(), 5..7);
    /// ```
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// An engine's spans are always in range; `get` keeps the code for a panic out of firmware.
    #[inline]
    pub(super) fn text(&self) -> &'h Text {
        self.haystack.get(self.range()).unwrap_or_default()
    }
}

impl fmt::Debug for Match<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("start", &self.start)
            .field("end", &self.end)
            .field(TEXT_FIELD, &Quoted(self.text()))
            .finish()
    }
}

impl<'h> From<Match<'h>> for &'h Text {
    #[inline]
    fn from(found: Match<'h>) -> Self {
        found.text()
    }
}

impl From<Match<'_>> for Range<usize> {
    #[inline]
    fn from(found: Match<'_>) -> Self {
        found.range()
    }
}

/// The iterator of [`Regex::find_iter`](super::Regex::find_iter).
///
/// ```
/// assert_eq!(regex_aot::regex!(r"\w+").find_iter("to be or not").count(), 4);
/// ```
pub struct Matches<'r, 'h> {
    pub(super) haystack: &'h Text,
    pub(super) spans: Spans<'r, 'h, Unit>,
}

impl<'h> Iterator for Matches<'_, 'h> {
    type Item = Match<'h>;

    #[inline]
    fn next(&mut self) -> Option<Match<'h>> {
        self.spans.next().map(|found| Match::found(self.haystack, found))
    }

    #[inline]
    fn fold<B, F: FnMut(B, Match<'h>) -> B>(self, init: B, mut f: F) -> B {
        self.spans.fold(init, |value, found| f(value, Match::found(self.haystack, found)))
    }
}

impl FusedIterator for Matches<'_, '_> {}

impl fmt::Debug for Matches<'_, '_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").field("haystack", &Quoted(self.haystack)).finish_non_exhaustive()
    }
}
