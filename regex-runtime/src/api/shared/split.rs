//! The text between matches.

use core::iter::FusedIterator;

use super::{Matches, Regex, Text};

/// Splitting.
impl Regex {
    /// The pieces of `haystack` between matches.
    ///
    /// There is always one more piece than there are matches, so a match at either end, or two
    /// side by side, give an empty piece.
    ///
    /// ```
    /// let fields: Vec<_> = regex_aot::regex!(", *").split("tea, milk,,sugar").collect();
    /// assert_eq!(fields, ["tea", "milk", "", "sugar"]);
    /// ```
    #[inline(always)]
    pub fn split<'r, 'h>(&'r self, haystack: &'h Text) -> Split<'r, 'h> {
        Split { separators: self.find_iter(haystack), next_start: Some(0) }
    }

    /// At most `limit` pieces of [`split`](Self::split). The last one allowed is all that is left
    /// of `haystack`.
    ///
    /// ```
    /// let fields: Vec<_> = regex_aot::regex!(" +").splitn("say  good day", 2).collect();
    /// assert_eq!(fields, ["say", "good day"]);
    /// ```
    #[inline(always)]
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h Text, limit: usize) -> SplitN<'r, 'h> {
        SplitN { pieces: self.split(haystack), limit }
    }
}

/// The iterator of [`Regex::split`].
///
/// ```
/// assert_eq!(regex_aot::regex!("[/:]").split("usr/bin:opt").last(), Some("opt"));
/// ```
#[derive(Debug)]
pub struct Split<'r, 'h> {
    separators: Matches<'r, 'h>,
    next_start: Option<usize>,
}

impl<'h> Split<'_, 'h> {
    #[inline]
    fn take_rest(&mut self) -> Option<&'h Text> {
        self.separators.haystack.get(self.next_start.take()?..)
    }
}

impl<'h> Iterator for Split<'_, 'h> {
    type Item = &'h Text;

    #[inline]
    fn next(&mut self) -> Option<&'h Text> {
        let Some(separator) = self.separators.next() else { return self.take_rest() };
        let start = self.next_start.replace(separator.end())?;
        self.separators.haystack.get(start..separator.start())
    }
}

impl FusedIterator for Split<'_, '_> {}

/// The iterator of [`Regex::splitn`].
///
/// ```
/// assert_eq!(regex_aot::regex!("[/:]").splitn("usr/bin:opt", 2).last(), Some("bin:opt"));
/// ```
#[derive(Debug)]
pub struct SplitN<'r, 'h> {
    pieces: Split<'r, 'h>,
    limit: usize,
}

impl<'h> Iterator for SplitN<'_, 'h> {
    type Item = &'h Text;

    #[inline]
    fn next(&mut self) -> Option<&'h Text> {
        self.limit = self.limit.checked_sub(1)?;
        if self.limit == 0 { self.pieces.take_rest() } else { self.pieces.next() }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.limit))
    }
}

impl FusedIterator for SplitN<'_, '_> {}
