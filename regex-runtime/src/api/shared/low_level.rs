//! Searches that start part of the way in, stop early or reuse a buffer.

use super::{Captures, Match, Regex, Text, units};
use crate::api::can_start;
use crate::api::groups::CaptureLocations;

/// Lower-level searches.
///
/// The `_at` forms look for a match that starts at or after the offset `start`. That differs from
/// searching a slice: `^`, `\b` and lookbehind still see what comes before, and offsets still count
/// from the start of `haystack`. They panic if `start` is more than `haystack.len() + 1`.
impl Regex {
    /// An offset at which a match ends, found by stopping as soon as a match is certain.
    ///
    /// It may be less than the end that [`find`](Self::find) reports.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex!("a+").shortest_match("aaa"), Some(1));
    /// ```
    #[inline]
    pub fn shortest_match(&self, haystack: &Text) -> Option<usize> {
        self.program.shortest(units(haystack), 0)
    }

    /// [`shortest_match`](Self::shortest_match), from `start`.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex!("a+").shortest_match_at("a aa", 1), Some(3));
    /// ```
    #[inline]
    #[track_caller]
    pub fn shortest_match_at(&self, haystack: &Text, start: usize) -> Option<usize> {
        can_start(start, haystack.len()).then(|| self.program.shortest(units(haystack), start))?
    }

    /// [`is_match`](Self::is_match), from `start`.
    ///
    /// ```
    /// let word = regex_aot::regex!(r"\bring");
    /// assert!(word.is_match(&"string"[2..]) && !word.is_match_at("string", 2));
    /// ```
    #[inline]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &Text, start: usize) -> bool {
        can_start(start, haystack.len()) && self.program.is_match(units(haystack), start)
    }

    /// [`find`](Self::find), from `start`.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex!(r"\b\d+").find_at("12 34", 1).unwrap().range(), 3..5);
    /// ```
    #[inline]
    #[track_caller]
    pub fn find_at<'h>(&self, haystack: &'h Text, start: usize) -> Option<Match<'h>> {
        can_start(start, haystack.len())
            .then(|| self.program.find(units(haystack), start))?
            .map(|found| Match::found(haystack, found))
    }

    /// [`captures`](Self::captures), from `start`.
    ///
    /// ```
    /// assert_eq!(&regex_aot::regex!(r"#(\d)").captures_at("#1 #2", 1).unwrap()[1], "2");
    /// ```
    #[inline]
    #[track_caller]
    pub fn captures_at<'h>(&self, haystack: &'h Text, start: usize) -> Option<Captures<'h>> {
        can_start(start, haystack.len()).then(|| self.captures_from(haystack, start))?
    }

    /// A buffer for [`captures_read`](Self::captures_read), with no group set.
    ///
    /// ```
    /// let locations = regex_aot::regex!("(a)(b)").capture_locations();
    /// assert_eq!((locations.len(), locations.get(0)), (3, None));
    /// ```
    #[inline]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations::new(self.captures_len())
    }

    /// The first match in `haystack`. The offsets of its groups are written to `locs`, which is
    /// cleared if there is no match.
    ///
    /// ```
    /// let unit = regex_aot::regex!(r"\d+([a-z]+)");
    /// let mut locations = unit.capture_locations();
    /// for (text, span) in [("80px", Some((2, 4))), ("auto", None)] {
    ///     unit.captures_read(&mut locations, text);
    ///     assert_eq!(locations.get(1), span);
    /// }
    /// ```
    #[inline]
    pub fn captures_read<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Text,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locs, haystack, 0)
    }

    /// [`captures_read`](Self::captures_read), from `start`.
    ///
    /// ```
    /// let tag = regex_aot::regex!(r"#(\d)");
    /// let mut locations = tag.capture_locations();
    /// tag.captures_read_at(&mut locations, "#1 #2", 1);
    /// assert_eq!(locations.get(1), Some((4, 5)));
    /// ```
    #[inline]
    #[track_caller]
    pub fn captures_read_at<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Text,
        start: usize,
    ) -> Option<Match<'h>> {
        // The buffer may have been made by another pattern.
        if locs.len() != self.captures_len() {
            *locs = self.capture_locations();
        }
        let matched = can_start(start, haystack.len())
            && self.program.captures(units(haystack), start, locs.0.as_mut());
        if !matched {
            locs.0.clear();
        }
        locs.get(0).map(|span| Match::new(haystack, span))
    }

    /// The former name of [`captures_read_at`](Self::captures_read_at).
    #[doc(hidden)]
    #[inline]
    #[track_caller]
    pub fn read_captures_at<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Text,
        start: usize,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locs, haystack, start)
    }

    /// The former name of [`capture_locations`](Self::capture_locations).
    #[doc(hidden)]
    #[inline]
    pub fn locations(&self) -> CaptureLocations {
        self.capture_locations()
    }
}
