//! Searches that report when backtracking needs too much memory.

use super::{Captures, LimitExceeded, Match, Regex, Text, units};

/// Searches within a limit on memory.
///
/// Each gives what its namesake does, or fails once backtracking would hold more bytes than the
/// option `backtrack_limit` allows. For a pattern that does not backtrack they cannot fail.
impl Regex {
    /// [`is_match`](Self::is_match), within the limit.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex!(r"(\w)\1", backtrack).try_is_match("book"), Ok(true));
    /// ```
    ///
    /// # Errors
    ///
    /// If backtracking needs more memory than it may have.
    #[inline]
    pub fn try_is_match(&self, haystack: &Text) -> Result<bool, LimitExceeded> {
        let limited = self.program.within_limit(units(haystack), &mut []);
        limited.unwrap_or_else(|| Ok(self.is_match(haystack)))
    }

    /// [`find`](Self::find), within the limit.
    ///
    /// ```
    /// let doubled = regex_aot::regex!(r"(\w)\1", backtrack).try_find("book")?;
    /// assert_eq!(doubled.unwrap().range(), 1..3);
    /// # Ok::<(), regex_aot::LimitExceeded>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If backtracking needs more memory than it may have.
    #[inline]
    pub fn try_find<'h>(&self, haystack: &'h Text) -> Result<Option<Match<'h>>, LimitExceeded> {
        let mut whole = [0; 2];
        match self.program.within_limit(units(haystack), &mut whole) {
            Some(matched) => Ok(matched?.then(|| Match::new(haystack, whole.into()))),
            None => Ok(self.find(haystack)),
        }
    }

    /// [`captures`](Self::captures), within the limit.
    ///
    /// ```
    /// let doubled = regex_aot::regex!(r"(\w)\1", backtrack).try_captures("book")?;
    /// assert_eq!(&doubled.unwrap()[1], "o");
    /// # Ok::<(), regex_aot::LimitExceeded>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If backtracking needs more memory than it may have.
    #[inline]
    pub fn try_captures<'h>(
        &self,
        haystack: &'h Text,
    ) -> Result<Option<Captures<'h>>, LimitExceeded> {
        let (text, mut matched) = (units(haystack), Ok(false));
        let captures = Captures::written(haystack, self.group_info(), |slots| {
            let limited = self.program.within_limit(text, slots);
            matched = limited.unwrap_or_else(|| Ok(self.program.captures(text, 0, slots)));
            matched == Ok(true)
        });
        matched.map(|_| captures)
    }
}
