//! Searching `&str`.

#[path = "shared/captures.rs"]
mod captures;
#[path = "shared/derived.rs"]
pub(crate) mod derived;
#[path = "shared/fallible.rs"]
mod fallible;
#[path = "shared/low_level.rs"]
mod low_level;
#[path = "shared/matches.rs"]
mod matches;
#[path = "shared/partial.rs"]
mod partial;
#[path = "shared/regex.rs"]
mod regex;
#[cfg(feature = "alloc")]
#[path = "shared/replace.rs"]
mod replace;
#[path = "shared/rules.rs"]
mod rules;
#[path = "shared/set.rs"]
mod set;
#[path = "shared/split.rs"]
mod split;

use core::fmt;

pub use self::captures::{CaptureMatches, Captures, SubCaptureMatches};
pub use self::matches::{Match, Matches};
pub use self::partial::Partial;
pub use self::regex::Regex;
#[cfg(feature = "alloc")]
pub use self::replace::{NoExpand, Replacer, ReplacerRef};
pub use self::rules::{SetCapturesEach, SetFindEach};
pub use self::set::{RegexSet, SetFindIter, SetMatch};
pub use self::split::{Split, SplitN};
pub use super::groups::{CaptureLocations, CaptureNames, Locations};
pub use super::set_matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
pub use crate::strategy::LimitExceeded;

type Text = str;
type Unit = u8;
#[cfg(feature = "alloc")]
type OwnedText = alloc::string::String;

/// What `Debug` calls the text of a match.
const TEXT_FIELD: &str = "string";

#[inline]
fn units(text: &str) -> &[u8] {
    text.as_bytes()
}

#[inline]
fn as_str(text: &str) -> Result<&str, core::convert::Infallible> {
    Ok(text)
}

/// The last position up to `at` where the text can be cut.
#[inline]
fn floor_boundary(text: &str, at: usize) -> usize {
    (0..at + 1).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

#[cfg(feature = "alloc")]
#[inline]
fn append(out: &mut OwnedText, text: &str) {
    out.push_str(text);
}

impl<'h> Match<'h> {
    /// The text that matched.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex!(r"\d+").find("gate 12").unwrap().as_str(), "12");
    /// ```
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.text()
    }
}

impl<'h> SetMatch<'h> {
    /// The text that matched.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex_set!(["tea", "milk"]).find("no milk").unwrap().as_str(), "milk");
    /// ```
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.matched.text()
    }
}

/// Shows text as a string literal.
struct Quoted<'a>(&'a str);

impl fmt::Debug for Quoted<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
