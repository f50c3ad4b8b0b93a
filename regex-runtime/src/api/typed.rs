//! Matches read into the user's own types.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::fmt;
use core::ops::Range;

/// A type whose values are read from the groups of a pattern. Derive it.
///
/// `'h` is the lifetime of the text, from which `&str` fields borrow. To ask for a type that
/// borrows nothing, write the bound `for<'h> FromRegex<'h>`. With `bytes` beside the pattern, `Text`
/// is `[u8]`.
///
/// ```
/// use regex_aot::FromRegex;
///
/// #[derive(FromRegex, Debug, PartialEq)]
/// #[regex(r"(\d+)x(\d+)")]
/// struct Size(u16, u16);
///
/// fn lines<T: for<'h> FromRegex<'h>>(text: &str) -> Vec<T> {
///     text.lines().filter_map(|line| T::parse(line).ok()).collect()
/// }
/// assert_eq!(lines::<Size>("4x3\nwide"), [Size(4, 3)]);
/// ```
pub trait FromRegex<'h, Text: ?Sized + 'h = str>: Sized {
    /// Reads the whole of `text` as one value.
    ///
    /// ```
    /// # use regex_aot::FromRegex;
    /// #[derive(FromRegex, Debug, PartialEq)]
    /// #[regex(r"(\d+)x(\d+)")]
    /// struct Size(u16, u16);
    ///
    /// assert_eq!(Size::parse("16x9"), Ok(Size(16, 9)));
    /// assert!(Size::parse("about 16x9").is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// If the pattern does not match all of `text`, or a field does not parse.
    fn parse(text: &'h Text) -> Result<Self, ParseError>;

    /// Reads a value from each match in `text`, from left to right. A match with a field that does
    /// not parse gives an error, and the search goes on after it.
    ///
    /// ```
    /// # use regex_aot::FromRegex;
    /// #[derive(FromRegex, Debug, PartialEq)]
    /// #[regex(r"(\d+)x(\d+)")]
    /// struct Size(u16, u16);
    ///
    /// assert_eq!(Size::find_iter("4x3 or 16x9").last(), Some(Ok(Size(16, 9))));
    /// ```
    fn find_iter(text: &'h Text) -> impl Iterator<Item = Result<Self, ParseError>>;
}

/// Why text could not be read as a [`FromRegex`] type.
///
/// ```
/// # use regex_aot::FromRegex;
/// #[derive(FromRegex, Debug, PartialEq)]
/// #[regex(r"(\d+)x(\d+)")]
/// struct Size(u16, u16);
///
/// assert_eq!(Size::parse("wide"), Err(regex_aot::ParseError::NoMatch));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError {
    /// The pattern does not match the text.
    NoMatch,
    /// The pattern matches, but the text of a field's group could not be read.
    #[non_exhaustive]
    Field {
        /// The name of the field, or in a tuple its position from 0.
        name: &'static str,
        /// Where in the text the group matched, or with `split` where the item is.
        range: Range<usize>,
        /// What [`reason`](Self::reason) gives.
        #[cfg(feature = "alloc")]
        #[doc(hidden)]
        reason: Option<Box<str>>,
    },
}

impl ParseError {
    /// The field that did not parse, or `None` if there was no match.
    ///
    /// ```
    /// # use regex_aot::FromRegex;
    /// #[derive(FromRegex, Debug, PartialEq)]
    /// #[regex(r"(\d+)x(\d+)")]
    /// struct Size(u16, u16);
    ///
    /// assert_eq!(Size::parse("1x99999").unwrap_err().field(), Some("1"));
    /// ```
    #[inline]
    pub fn field(&self) -> Option<&'static str> {
        match self {
            Self::NoMatch => None,
            Self::Field { name, .. } => Some(name),
        }
    }

    /// The message of the error that reading the field gave. `Display` shows it too.
    ///
    /// There is none if that error has no `Display`, if its type depends on a type parameter, or
    /// without the feature `alloc`.
    ///
    /// ```
    /// # use regex_aot::FromRegex;
    /// #[derive(FromRegex, Debug)]
    /// #[regex("(.*)%")]
    /// struct Percent(u8);
    ///
    /// let error = Percent::parse("ten%").unwrap_err();
    /// assert_eq!(error.reason(), Some("invalid digit found in string"));
    /// ```
    #[inline]
    pub fn reason(&self) -> Option<&str> {
        match self {
            #[cfg(feature = "alloc")]
            Self::Field { reason, .. } => reason.as_deref(),
            _ => None,
        }
    }
}

impl fmt::Display for ParseError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoMatch => f.write_str("the text does not match the pattern"),
            Self::Field { name, range, .. } => {
                write!(f, "the text at bytes {range:?} is not a valid value for field `{name}`")?;
                self.reason().map_or(Ok(()), |reason| write!(f, ": {reason}"))
            }
        }
    }
}

impl core::error::Error for ParseError {}
