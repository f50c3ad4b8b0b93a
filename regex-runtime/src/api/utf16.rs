//! Searching `&[u16]`. Offsets count code units, and an unpaired surrogate matches nothing.

#[path = "shared/captures.rs"]
mod captures;
#[path = "shared/matches.rs"]
mod matches;
#[path = "shared/regex.rs"]
mod regex;

use core::fmt;

pub use self::captures::{CaptureMatches, Captures, SubCaptureMatches};
pub use self::matches::{Match, Matches};
pub use self::regex::Regex;
pub use super::groups::CaptureNames;

type Text = [u16];
type Unit = u16;

/// What `Debug` calls the text of a match.
const TEXT_FIELD: &str = "units";

#[inline]
fn units(text: &[u16]) -> &[u16] {
    text
}

impl<'h> Match<'h> {
    /// The code units that matched.
    ///
    /// ```
    /// assert_eq!(regex_aot::utf16::regex!(r"\d").find(&[0x41, 0x31]).unwrap().as_units(), [0x31]);
    /// ```
    #[inline]
    pub fn as_units(&self) -> &'h [u16] {
        self.text()
    }
}

/// Shows code units as a string literal, with unpaired surrogates escaped.
struct Quoted<'a>(&'a [u16]);

impl fmt::Debug for Quoted<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("\"")?;
        for decoded in char::decode_utf16(self.0.iter().copied()) {
            match decoded {
                Ok(c) => write!(f, "{}", c.escape_debug())?,
                Err(error) => write!(f, "\\u{{{:x}}}", error.unpaired_surrogate())?,
            }
        }
        f.write_str("\"")
    }
}
