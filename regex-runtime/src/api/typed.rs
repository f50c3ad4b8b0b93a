//! Matches read into the user's own types.

use core::fmt;
use core::ops::Range;

/// A type whose values are read from the groups of a pattern. Derive it.
///
/// `'h` is the lifetime of the text, from which `&str` fields borrow. To ask for a type that
/// borrows nothing, write the bound `for<'h> FromRegex<'h>`.
pub trait FromRegex<'h>: Sized {
    /// Reads the whole of `text` as one value.
    ///
    /// # Errors
    ///
    /// If the pattern does not match all of `text`, or a field does not parse.
    fn parse(text: &'h str) -> Result<Self, ParseError>;

    /// Reads a value from each match in `text`, from left to right. A match with a field that does
    /// not parse gives an error, and the search goes on after it.
    fn find_iter(text: &'h str) -> impl Iterator<Item = Result<Self, ParseError>>;
}

/// Why text could not be read as a [`FromRegex`] type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError {
    /// The pattern does not match the text.
    NoMatch,
    /// The pattern matches, but a field's `FromStr` refused the text of its group.
    #[non_exhaustive]
    Field {
        /// The name of the field, or in a tuple its position from 0.
        name: &'static str,
        /// Where in the text the group matched.
        range: Range<usize>,
    },
}

impl ParseError {
    /// The field that did not parse, or `None` if there was no match.
    #[inline]
    pub fn field(&self) -> Option<&'static str> {
        match self {
            Self::NoMatch => None,
            Self::Field { name, .. } => Some(name),
        }
    }
}

impl fmt::Display for ParseError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoMatch => f.write_str("the text does not match the pattern"),
            Self::Field { name, range } => {
                write!(f, "the text at bytes {range:?} is not a valid value for field `{name}`")
            }
        }
    }
}

impl core::error::Error for ParseError {}

/// What a derived [`FromRegex`] calls.
pub mod derived {
    use core::str::FromStr;

    use super::ParseError;
    use crate::api::groups::GroupInfo;
    use crate::api::string::{Captures, Match, Regex, RegexSet};
    use crate::engine::Scratch;

    /// The outcome of reading a value or a field.
    pub type Parsed<T> = Result<T, ParseError>;

    /// A field that borrows the text of its group.
    #[inline]
    pub fn borrowed<'h>(group: Option<Match<'h>>, _: &'static str) -> Parsed<&'h str> {
        group.map(|group| group.as_str()).ok_or(ParseError::NoMatch)
    }

    /// A field that is parsed from the text of its group.
    #[inline]
    pub fn parsed<T: FromStr>(group: Option<Match<'_>>, name: &'static str) -> Parsed<T> {
        let group = group.ok_or(ParseError::NoMatch)?;
        group.as_str().parse().map_err(|_| ParseError::Field { name, range: group.range() })
    }

    /// [`borrowed`], for a group that may take no part.
    #[inline]
    pub fn maybe_borrowed<'h>(
        group: Option<Match<'h>>,
        _: &'static str,
    ) -> Parsed<Option<&'h str>> {
        Ok(group.map(|group| group.as_str()))
    }

    /// [`parsed`], for a group that may take no part.
    #[inline]
    pub fn maybe_parsed<T: FromStr>(
        group: Option<Match<'_>>,
        name: &'static str,
    ) -> Parsed<Option<T>> {
        group.map(|group| parsed(Some(group), name)).transpose()
    }

    /// Reads each match of a struct's pattern.
    #[inline]
    pub fn structs<'h, T>(
        text: &'h str,
        regex: &'static Regex,
        read: impl Fn(&Captures<'h>) -> Parsed<T>,
    ) -> impl Iterator<Item = Parsed<T>> {
        regex.captures_iter(text).map(move |captures| read(&captures))
    }

    /// Reads each match of an enum's patterns. `set` finds the span and the variant, whose own
    /// pattern then finds the groups inside that span, so the text is searched only once.
    /// A variant without fields needs no pattern of its own.
    #[inline]
    pub fn variants<'h, T, const N: usize>(
        text: &'h str,
        set: &'static RegexSet,
        variants: [Option<&'static Regex>; N],
        read: impl Fn(usize, &Captures<'h>) -> Parsed<T>,
    ) -> impl Iterator<Item = Parsed<T>> {
        // A scratch remembers what one pattern has learnt of the text, so each has its own.
        let mut variants = variants.map(|regex| Some((regex?, Scratch::default())));
        set.program.spans(text.as_bytes()).map(move |found| {
            let captures = match variants.get_mut(found.pattern) {
                Some(Some((regex, scratch))) => {
                    Captures::written(text, regex.group_info(), |slots| {
                        let found = found.span();
                        regex.program.groups.resolve(text.as_bytes(), found, scratch, slots);
                        true
                    })
                }
                _ => Captures::written(text, GroupInfo { names: &[], static_len: None }, |_| true),
            };
            read(found.pattern, &captures.ok_or(ParseError::NoMatch)?)
        })
    }
}
