//! A set as a list of rules: which one, where, and its groups.

use core::fmt;
use core::iter::FusedIterator;

use super::{Captures, Quoted, Regex, RegexSet, SetMatch, Text, Unit, units};
use crate::engine::{Found, Goal, Scratch};
use crate::strategy::EachMatch;

impl RegexSet {
    /// The pattern at `index`, on its own.
    ///
    /// ```
    /// let set = regex_aot::regex_set!([r"\d+", r"(?<word>[a-z]+)"]);
    /// assert_eq!(&set.regex(1).captures("route 66").unwrap()["word"], "route");
    /// ```
    ///
    /// # Panics
    ///
    /// If the set has no such pattern.
    #[inline]
    #[track_caller]
    pub fn regex(&self, index: usize) -> &'static Regex {
        &self.regexes[index]
    }

    /// The first listed pattern that matches anywhere in `haystack`.
    ///
    /// ```
    /// let browsers = regex_aot::regex_set!(["Edg/", "Chrome/", "Safari/"]);
    /// assert_eq!(browsers.first("Safari/537 Chrome/120"), Some(1));
    /// ```
    #[inline]
    pub fn first(&self, haystack: &Text) -> Option<usize> {
        self.program.members.first(units(haystack), Goal::Any).map(|found| found.pattern)
    }

    /// That pattern, and the groups of its first match.
    ///
    /// ```
    /// let browsers = regex_aot::regex_set!([r"(Firefox)/(\d+)", r"(Chrome)/(\d+)"]);
    /// let (index, groups) = browsers.first_captures("Mozilla/5.0 Chrome/120").unwrap();
    /// assert_eq!((index, &groups[2]), (1, "120"));
    /// ```
    #[inline]
    pub fn first_captures<'h>(&self, haystack: &'h Text) -> Option<(usize, Captures<'h>)> {
        let found = self.program.members.first(units(haystack), Goal::Span)?;
        with_groups(self.regexes, haystack, found, &mut Scratch::default())
    }

    /// Every match of every pattern, as its own `find_iter` would find them, in order of start and
    /// then of pattern. Matches of different patterns may overlap.
    ///
    /// ```
    /// let set = regex_aot::regex_set!([r"key=\w+", r"\d+"]);
    /// let found = set.find_each("key=42").map(|found| (found.pattern(), found.range()));
    /// assert_eq!(found.collect::<Vec<_>>(), [(0, 0..6), (1, 4..6)]);
    /// ```
    #[inline]
    pub fn find_each<'r, 'h>(&'r self, haystack: &'h Text) -> SetFindEach<'r, 'h> {
        SetFindEach { haystack, matches: self.program.each_match(units(haystack)) }
    }

    /// The matches of [`find_each`](Self::find_each), each as its pattern and its groups.
    ///
    /// ```
    /// let set = regex_aot::regex_set!([r"key=(\w+)", r"(\d)\d"]);
    /// let firsts = set.captures_each("key=42").map(|(index, groups)| (index, groups[1].len()));
    /// assert_eq!(firsts.collect::<Vec<_>>(), [(0, 2), (1, 1)]);
    /// ```
    #[inline]
    pub fn captures_each<'r, 'h>(&'r self, haystack: &'h Text) -> SetCapturesEach<'r, 'h> {
        let (matches, scratch) = (self.find_each(haystack), Scratch::default());
        SetCapturesEach { matches, regexes: self.regexes, scratch }
    }
}

/// The member and the groups of `found`.
#[inline]
fn with_groups<'h>(
    regexes: &[Regex],
    haystack: &'h Text,
    found: Found,
    scratch: &mut Scratch,
) -> Option<(usize, Captures<'h>)> {
    let regex = regexes.get(found.pattern)?;
    let groups = Captures::written(haystack, regex.group_info(), |slots| {
        regex.program.groups.resolve(units(haystack), found.span(), scratch, slots);
        true
    });
    Some((found.pattern, groups?))
}

/// The iterator of [`RegexSet::find_each`].
///
/// ```
/// assert_eq!(regex_aot::regex_set!(["ab", "b"]).find_each("abab").count(), 4);
/// ```
pub struct SetFindEach<'r, 'h> {
    haystack: &'h Text,
    matches: EachMatch<'r, 'h, Unit>,
}

impl<'h> Iterator for SetFindEach<'_, 'h> {
    type Item = SetMatch<'h>;

    #[inline]
    fn next(&mut self) -> Option<SetMatch<'h>> {
        self.matches.next().map(|found| SetMatch::found(self.haystack, found))
    }
}

impl FusedIterator for SetFindEach<'_, '_> {}

impl fmt::Debug for SetFindEach<'_, '_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetFindEach")
            .field("haystack", &Quoted(self.haystack))
            .finish_non_exhaustive()
    }
}

/// The iterator of [`RegexSet::captures_each`].
///
/// ```
/// let (index, groups) = regex_aot::regex_set!(["ab", "(b)"]).captures_each("ab").last().unwrap();
/// assert_eq!((index, &groups[1]), (1, "b"));
/// ```
pub struct SetCapturesEach<'r, 'h> {
    matches: SetFindEach<'r, 'h>,
    regexes: &'r [Regex],
    scratch: Scratch,
}

impl<'h> Iterator for SetCapturesEach<'_, 'h> {
    type Item = (usize, Captures<'h>);

    #[inline]
    fn next(&mut self) -> Option<(usize, Captures<'h>)> {
        let found = self.matches.matches.next()?;
        with_groups(self.regexes, self.matches.haystack, found, &mut self.scratch)
    }
}

impl FusedIterator for SetCapturesEach<'_, '_> {}

impl fmt::Debug for SetCapturesEach<'_, '_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SetCapturesEach").field(&self.matches).finish()
    }
}
