//! A pattern, and the searches that every kind of haystack has.

use core::fmt;

use super::{CaptureMatches, Captures, Match, Matches, Text, Unit, units};
use crate::api::groups::{CaptureNames, GroupInfo};
use crate::strategy::Program;

/// A regular expression that was compiled with the program.
///
/// The `regex!` macro and bundles make these. There is nothing to set up at run time, and threads
/// can share one freely. A search may match anywhere in the haystack unless the pattern is
/// anchored. Offsets count code units: bytes, or for UTF-16, `u16`s.
#[derive(Clone, Copy)]
pub struct Regex {
    pub(crate) program: Program<'static, Unit>,
}

impl Regex {
    /// Whether the pattern matches anywhere in `haystack`. This is the cheapest search.
    #[inline]
    pub fn is_match(&self, haystack: &Text) -> bool {
        self.program.is_match(units(haystack), 0)
    }

    /// The first match in `haystack`.
    #[inline]
    pub fn find<'h>(&self, haystack: &'h Text) -> Option<Match<'h>> {
        self.program.find(units(haystack), 0).map(|found| Match::found(haystack, found))
    }

    /// Every match in `haystack`, from left to right.
    ///
    /// Matches do not overlap, and an empty one is left out where the match before it ends.
    #[inline(always)]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Text) -> Matches<'r, 'h> {
        Matches { haystack, spans: self.program.spans(units(haystack)) }
    }

    /// The first match in `haystack`, with its groups.
    ///
    /// The result allocates only for a pattern with more than 16 groups.
    #[cfg_attr(target_os = "none", inline(always))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub fn captures<'h>(&self, haystack: &'h Text) -> Option<Captures<'h>> {
        self.captures_from(haystack, 0)
    }

    // Out of line, it would keep a second copy of the slots on a small stack.
    #[cfg_attr(target_os = "none", inline(always))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub(super) fn captures_from<'h>(
        &self,
        haystack: &'h Text,
        start: usize,
    ) -> Option<Captures<'h>> {
        let start = self.program.admit(units(haystack), start)?;
        Captures::written(haystack, self.group_info(), |slots| {
            self.program.captures_admitted(units(haystack), start, slots)
        })
    }

    /// The matches of [`find_iter`](Self::find_iter), each with its groups.
    #[inline(always)]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h Text) -> CaptureMatches<'r, 'h> {
        let spans = self.program.capture_spans(units(haystack));
        CaptureMatches { haystack, info: self.group_info(), spans }
    }

    /// The pattern as it was written.
    #[inline]
    pub fn as_str(&self) -> &str {
        self.program.pattern
    }

    /// The name of each group, in the order of their opening parentheses, after group 0.
    #[inline]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames(self.program.names.iter())
    }

    /// The number of groups, counting group 0, which is the whole match.
    #[inline]
    pub fn captures_len(&self) -> usize {
        self.program.names.len()
    }

    /// How many groups take part in a match, group 0 included, if it is the same for every match.
    ///
    /// It is `Some(2)` for `(a)|(b)` and `None` for `(a)?`.
    #[inline]
    pub fn static_captures_len(&self) -> Option<usize> {
        self.program.static_captures_len
    }

    #[inline]
    pub(in crate::api) fn group_info(&self) -> GroupInfo {
        GroupInfo { names: self.program.names, static_len: self.program.static_captures_len }
    }
}

/// Writes the pattern.
impl fmt::Display for Regex {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Regex {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}
