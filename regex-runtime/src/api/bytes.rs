//! Searching `&[u8]`, which need not be UTF-8.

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
#[cfg(feature = "std")]
pub use crate::strategy::ReaderMatches;
pub use crate::strategy::{LimitExceeded, NotStreamable, Stream};

type Text = [u8];
type Unit = u8;
#[cfg(feature = "alloc")]
type OwnedText = alloc::vec::Vec<u8>;

/// What `Debug` calls the text of a match.
const TEXT_FIELD: &str = "bytes";

#[inline]
fn units(text: &[u8]) -> &[u8] {
    text
}

#[inline]
fn as_str(text: &[u8]) -> Result<&str, core::str::Utf8Error> {
    core::str::from_utf8(text)
}

/// The last position up to `at` where the text can be cut.
#[inline]
fn floor_boundary(_: &[u8], at: usize) -> usize {
    at
}

#[cfg(feature = "alloc")]
#[inline]
fn append(out: &mut OwnedText, text: &[u8]) {
    out.extend_from_slice(text);
}

#[cfg(feature = "alloc")]
replace::template_replacer!([u8; N], const N);
#[cfg(feature = "alloc")]
replace::template_replacer!(&[u8; N], const N);

impl<'h> Match<'h> {
    /// The bytes that matched.
    ///
    /// ```
    /// assert_eq!(regex_aot::bytes::regex!(r"\d+").find(b"\xFF12").unwrap().as_bytes(), b"12");
    /// ```
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.text()
    }
}

impl<'h> SetMatch<'h> {
    /// The bytes that matched.
    ///
    /// ```
    /// let found = regex_aot::bytes::regex_set!(["GET", "PUT"]).find(b"\xFFPUT").unwrap();
    /// assert_eq!(found.as_bytes(), b"PUT");
    /// ```
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.matched.text()
    }
}

/// Shows bytes as a string literal, with the escapes that the `regex` crate chooses.
struct Quoted<'a>(&'a [u8]);

impl fmt::Debug for Quoted<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("\"")?;
        for chunk in self.0.utf8_chunks() {
            for c in chunk.valid().chars() {
                if matches!(c, '\x01'..='\x19' | '\x7F') {
                    write!(f, "{}", (c as u8).escape_ascii())?;
                } else {
                    write!(f, "{}", c.escape_debug())?;
                }
            }
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        f.write_str("\"")
    }
}
