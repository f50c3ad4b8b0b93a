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
///
/// ```
/// use regex_aot::{Regex, regex};
///
/// static TIME: &Regex = regex!(r"\d\d:\d\d");
/// assert!(TIME.is_match("departs at 09:45"));
/// ```
#[derive(Clone, Copy)]
pub struct Regex {
    pub(crate) program: Program<'static, Unit>,
}

impl Regex {
    /// Whether the pattern matches anywhere in `haystack`. This is the cheapest search.
    ///
    /// ```
    /// let digit = regex_aot::regex!(r"\d");
    /// assert!(digit.is_match("gate 7") && !digit.is_match("gate seven"));
    /// ```
    #[inline]
    pub fn is_match(&self, haystack: &Text) -> bool {
        self.program.is_match(units(haystack), 0)
    }

    /// The first match in `haystack`.
    ///
    /// ```
    /// let number = regex_aot::regex!(r"\d+").find("gate 12, seat 4").unwrap();
    /// assert_eq!((number.as_str(), number.range()), ("12", 5..7));
    /// ```
    #[inline]
    pub fn find<'h>(&self, haystack: &'h Text) -> Option<Match<'h>> {
        self.program.find(units(haystack), 0).map(|found| Match::found(haystack, found))
    }

    /// Every match in `haystack`, from left to right.
    ///
    /// Matches do not overlap, and an empty one is left out where the match before it ends.
    ///
    /// ```
    /// let numbers = regex_aot::regex!(r"\d+").find_iter("gate 12, seat 4").map(|it| it.as_str());
    /// assert_eq!(numbers.collect::<Vec<_>>(), ["12", "4"]);
    /// ```
    #[inline(always)]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Text) -> Matches<'r, 'h> {
        Matches { haystack, spans: self.program.spans(units(haystack)) }
    }

    /// The first match in `haystack`, with its groups.
    ///
    /// The result allocates only for a pattern with more than 16 groups.
    ///
    /// ```
    /// let time = regex_aot::regex!(r"(?<hour>\d\d):(\d\d)").captures("at 09:45").unwrap();
    /// assert_eq!((&time["hour"], &time[2]), ("09", "45"));
    /// ```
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
    ///
    /// ```
    /// let sizes = regex_aot::regex!(r"(\d+)x(\d+)").captures_iter("4x3, 16x9");
    /// assert_eq!(sizes.map(|it| it.extract().1).collect::<Vec<_>>(), [["4", "3"], ["16", "9"]]);
    /// ```
    #[inline(always)]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h Text) -> CaptureMatches<'r, 'h> {
        let spans = self.program.capture_spans(units(haystack));
        CaptureMatches { haystack, info: self.group_info(), spans }
    }

    /// The pattern as it was written.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex!("colou?r").as_str(), "colou?r");
    /// ```
    #[inline]
    pub fn as_str(&self) -> &str {
        self.program.pattern
    }

    /// The name of each group, in the order of their opening parentheses, after group 0.
    ///
    /// ```
    /// let names = regex_aot::regex!(r"(?<key>\w+)=(\w+)").capture_names();
    /// assert_eq!(names.collect::<Vec<_>>(), [None, Some("key"), None]);
    /// ```
    #[inline]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames(self.program.names.iter())
    }

    /// The number of groups, counting group 0, which is the whole match.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex!("(a)(?:b)(c)?").captures_len(), 3);
    /// ```
    #[inline]
    pub fn captures_len(&self) -> usize {
        self.program.names.len()
    }

    /// How many groups take part in a match, group 0 included, if it is the same for every match.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex!("(a)|(b)").static_captures_len(), Some(2));
    /// assert_eq!(regex_aot::regex!("(a)?").static_captures_len(), None);
    /// ```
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
