//! Many patterns searched at once.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::{Match, Matches, Regex, Text, Unit, units};
use crate::api::set_matches::SetMatches;
use crate::api::{can_start, empty_set};
use crate::engine::Found;
use crate::strategy::SetProgram;

/// Patterns that were compiled together, to be searched at once.
///
/// The `regex_set!` macro and bundles make these. A pattern is known by its index in the list.
/// [`matches`](Self::matches) says which patterns match anywhere, overlapping or not;
/// [`find_iter`](Self::find_iter) says which matched where. As a list of rules, it has
/// [`first`](Self::first) to classify a text and [`find_each`](Self::find_each) to scan one.
///
/// ```
/// use regex_aot::{RegexSet, regex_set};
///
/// static IGNORED: &RegexSet = regex_set!([r"\.tmp$", "^target/"]);
/// assert!(IGNORED.is_match("target/debug"));
/// ```
#[derive(Clone, Copy)]
pub struct RegexSet {
    pub(crate) program: SetProgram<'static, Unit>,
    pub(crate) regexes: &'static [Regex],
}

impl RegexSet {
    /// The set of no patterns, which never matches.
    ///
    /// ```
    /// assert!(!regex_aot::RegexSet::empty().is_match("anything"));
    /// ```
    pub const fn empty() -> Self {
        Self { program: empty_set::PROGRAM, regexes: &[] }
    }

    /// Whether any pattern matches anywhere in `haystack`.
    ///
    /// ```
    /// assert!(regex_aot::regex_set!(["tea", "milk"]).is_match("no milk"));
    /// ```
    #[inline]
    pub fn is_match(&self, haystack: &Text) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// Whether any pattern has a match that starts at or after `start`. Assertions still see the
    /// text before it.
    ///
    /// ```
    /// assert!(!regex_aot::regex_set!(["tea", r"\bmilk"]).is_match_at("tea, soymilk", 8));
    /// ```
    ///
    /// # Panics
    ///
    /// If `start` is more than `haystack.len() + 1`.
    #[inline]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &Text, start: usize) -> bool {
        can_start(start, haystack.len()) && self.program.search.is_match(units(haystack), start)
    }

    /// Which patterns match anywhere in `haystack`.
    ///
    /// ```
    /// let matched = regex_aot::regex_set!([r"\d", "[A-Z]", "[a-z]"]).matches("gate 7");
    /// assert_eq!(matched.iter().collect::<Vec<_>>(), [0, 2]);
    /// ```
    #[inline]
    pub fn matches(&self, haystack: &Text) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// Which patterns have a match that starts at or after `start`. Assertions still see the text
    /// before it.
    ///
    /// ```
    /// let matched = regex_aot::regex_set!([r"\d", "[a-z]"]).matches_at("gate 7", 4);
    /// assert_eq!(matched.iter().collect::<Vec<_>>(), [0]);
    /// ```
    ///
    /// # Panics
    ///
    /// If `start` is more than `haystack.len() + 1`.
    #[inline]
    #[track_caller]
    pub fn matches_at(&self, haystack: &Text, start: usize) -> SetMatches {
        let mut matches = SetMatches::none(self.len());
        if can_start(start, haystack.len()) {
            self.program.members.which(units(haystack), start, matches.words_mut());
        }
        matches
    }

    /// Sets the flag of each pattern that matches from `start`, and says whether any does.
    #[doc(hidden)]
    #[inline]
    #[track_caller]
    pub fn matches_read_at(&self, matches: &mut [bool], haystack: &Text, start: usize) -> bool {
        let found = self.matches_at(haystack, start);
        found.iter().for_each(|index| matches[index] = true);
        found.matched_any()
    }

    /// The former name of [`matches_read_at`](Self::matches_read_at).
    #[doc(hidden)]
    #[inline]
    #[track_caller]
    pub fn read_matches_at(&self, matches: &mut [bool], haystack: &Text, start: usize) -> bool {
        self.matches_read_at(matches, haystack, start)
    }

    /// The leftmost match of any pattern.
    ///
    /// Where several start there, the first listed wins. With `match_kind = "longest"` the longest
    /// wins, then the first listed.
    ///
    /// ```
    /// let found = regex_aot::regex_set!([r"\d+", "[a-z]+"]).find("gate 7").unwrap();
    /// assert_eq!((found.pattern(), found.as_str()), (1, "gate"));
    /// ```
    #[inline]
    pub fn find<'h>(&self, haystack: &'h Text) -> Option<SetMatch<'h>> {
        self.program.find(units(haystack), 0).map(|found| SetMatch::found(haystack, found))
    }

    /// Matches that do not overlap, from left to right, each chosen as in [`find`](Self::find).
    ///
    /// ```
    /// let kinds = regex_aot::regex_set!([r"\d+", "[a-z]+"]).find_iter("gate 7b").map(|it| it.pattern());
    /// assert_eq!(kinds.collect::<Vec<_>>(), [1, 0, 1]);
    /// ```
    #[inline(always)]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Text) -> SetFindIter<'r, 'h> {
        SetFindIter(Matches { haystack, spans: self.program.spans(units(haystack)) })
    }

    /// The number of patterns.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex_set!(["tea", "milk"]).len(), 2);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.program.patterns.len()
    }

    /// Whether there are no patterns.
    ///
    /// ```
    /// assert!(regex_aot::RegexSet::empty().is_empty());
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.program.patterns.is_empty()
    }

    /// The patterns as they were written.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex_set!(["tea", "milk"]).patterns(), ["tea", "milk"]);
    /// ```
    #[inline]
    pub fn patterns(&self) -> &'static [&'static str] {
        self.program.patterns
    }

    /// The key of each pattern in its bundle. A set made by `regex_set!` has none.
    ///
    /// ```
    /// let drinks = regex_aot::regex_set!(["tea", "milk"]);
    /// let name = drinks.first("milk").and_then(|index| drinks.names().get(index));
    /// assert_eq!(name, None);
    /// ```
    #[inline]
    pub fn names(&self) -> &'static [&'static str] {
        self.program.names
    }
}

impl Default for RegexSet {
    #[inline]
    fn default() -> Self {
        Self::empty()
    }
}

impl fmt::Debug for RegexSet {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RegexSet({:?})", self.patterns())
    }
}

/// A match of one pattern of a set.
///
/// ```
/// let found = regex_aot::regex_set!(["tea", "milk"]).find("no milk").unwrap();
/// assert_eq!((found.pattern(), found.range()), (1, 3..7));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SetMatch<'h> {
    pattern: usize,
    pub(super) matched: Match<'h>,
}

impl<'h> SetMatch<'h> {
    #[inline]
    pub(super) fn found(haystack: &'h Text, found: Found) -> Self {
        Self { pattern: found.pattern, matched: Match::found(haystack, found) }
    }

    /// The index of the pattern that matched.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex_set!(["tea", "milk"]).find("no milk").unwrap().pattern(), 1);
    /// ```
    #[inline]
    pub fn pattern(&self) -> usize {
        self.pattern
    }

    /// The offset at which the match starts.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex_set!(["tea", "milk"]).find("no milk").unwrap().start(), 3);
    /// ```
    #[inline]
    pub fn start(&self) -> usize {
        self.matched.start()
    }

    /// The offset just past the match.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex_set!(["tea", "milk"]).find("no milk").unwrap().end(), 7);
    /// ```
    #[inline]
    pub fn end(&self) -> usize {
        self.matched.end()
    }

    /// Whether the match has no length.
    ///
    /// ```
    /// assert!(regex_aot::regex_set!(["tea", "$"]).find("no milk").unwrap().is_empty());
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.matched.is_empty()
    }

    /// The length of the match in bytes.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex_set!(["thé", "lait"]).find("du thé").unwrap().len(), 4);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.matched.len()
    }

    /// `start()..end()`.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex_set!(["tea", "milk"]).find("no milk").unwrap().range(), 3..7);
    /// ```
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.matched.range()
    }
}

impl<'h> From<SetMatch<'h>> for Match<'h> {
    #[inline]
    fn from(found: SetMatch<'h>) -> Self {
        found.matched
    }
}

/// The iterator of [`RegexSet::find_iter`].
///
/// ```
/// assert_eq!(regex_aot::regex_set!(["ab", "b"]).find_iter("abab").count(), 2);
/// ```
#[derive(Debug)]
pub struct SetFindIter<'r, 'h>(Matches<'r, 'h>);

impl<'h> Iterator for SetFindIter<'_, 'h> {
    type Item = SetMatch<'h>;

    #[inline]
    fn next(&mut self) -> Option<SetMatch<'h>> {
        self.0.spans.next().map(|found| SetMatch::found(self.0.haystack, found))
    }

    #[inline]
    fn fold<B, F: FnMut(B, SetMatch<'h>) -> B>(self, init: B, mut f: F) -> B {
        self.0.spans.fold(init, |value, found| f(value, SetMatch::found(self.0.haystack, found)))
    }
}

impl FusedIterator for SetFindIter<'_, '_> {}
