//! Searching the start of a longer text.

use super::{Match, Regex, Text, floor_boundary, units};
use crate::strategy::Settled;

/// What the start of a text says of the first match in all of it.
///
/// Made by [`Regex::find_partial`].
///
/// ```
/// use regex_aot::{Partial, regex};
///
/// let may_be_typed = |text| regex!(r"^\d{3}-\d{4}$").find_partial(text) != Partial::None;
/// assert!(may_be_typed("555-1") && !may_be_typed("55-"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Partial<'h> {
    /// However the text goes on, [`Regex::find`] gives this.
    Match(Match<'h>),
    /// However it goes on, nothing matches.
    None,
    /// That depends on how it goes on, or on whether it does. This is the first position at which
    /// a match can still start, or the length of the text if that is sooner.
    Incomplete(usize),
}

/// Text that may go on.
impl Regex {
    /// Reads `haystack` as the start of a longer text.
    ///
    /// A pattern with a lookaround of more than one character, with `\K` or with backtracking may
    /// say [`Partial::Incomplete`] too often or too early.
    ///
    /// ```
    /// use regex_aot::{Partial, regex};
    ///
    /// let phone = regex!(r"\d{3}-\d{4}");
    /// assert_eq!(phone.find_partial("tel 555-12"), Partial::Incomplete(4));
    /// assert_eq!(phone.find_partial("tel 555-1234"), Partial::Match(phone.find("tel 555-1234").unwrap()));
    /// ```
    #[inline]
    pub fn find_partial<'h>(&self, haystack: &'h Text) -> Partial<'h> {
        match self.program.find_partial(units(haystack)) {
            Settled::Match(found) => Partial::Match(Match::found(haystack, found)),
            Settled::None => Partial::None,
            Settled::Incomplete(start) => Partial::Incomplete(floor_boundary(haystack, start)),
        }
    }
}
