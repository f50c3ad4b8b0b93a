//! Matches read into the user's own types.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::fmt;
use core::ops::Range;

/// A type whose values are read from the groups of a pattern. Derive it.
///
/// `'h` is the lifetime of the text, from which `&str` fields borrow. To ask for a type that
/// borrows nothing, write the bound `for<'h> FromRegex<'h>`.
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
pub trait FromRegex<'h>: Sized {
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
    fn parse(text: &'h str) -> Result<Self, ParseError>;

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
    fn find_iter(text: &'h str) -> impl Iterator<Item = Result<Self, ParseError>>;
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

/// What a derived [`FromRegex`] calls.
pub mod derived {
    use core::fmt::Display;
    use core::ops::Deref;
    use core::str::FromStr;

    use super::{FromRegex, ParseError};
    use crate::api::groups::GroupInfo;
    use crate::api::string::{Captures, Match, Regex, RegexSet};
    use crate::engine::Scratch;

    /// The outcome of reading a value or a field.
    pub type Parsed<T> = Result<T, ParseError>;

    /// The text that a field, or one item of it, is read from.
    #[derive(Clone, Copy)]
    pub struct Field<'h> {
        /// The text.
        pub text: &'h str,
        start: usize,
        name: &'static str,
    }

    /// Gives an error's message, which only code that knows the error's type can do.
    type Message<E> = fn(&E) -> Option<&dyn Display>;

    impl<'h> Field<'h> {
        /// What a function has read from the text.
        #[inline]
        pub fn checked<T, E>(self, read: Result<T, E>, message: Message<E>) -> Parsed<T> {
            read.map_err(|error| self.refused(message(&error)))
        }

        /// Reads the text by `FromStr`.
        #[inline]
        pub fn parsed<T: FromStr>(self, message: Message<T::Err>) -> Parsed<T> {
            self.checked(self.text.parse(), message)
        }

        /// Reads the text by a pattern of its own.
        #[inline]
        pub fn nested<T: FromRegex<'h>>(self) -> Parsed<T> {
            T::parse(self.text).map_err(|mut error| {
                if let ParseError::Field { range, .. } = &mut error {
                    *range = self.start + range.start..self.start + range.end;
                }
                self.refused(Some(&error))
            })
        }

        #[cold]
        #[inline]
        #[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
        fn refused(self, reason: Option<&dyn Display>) -> ParseError {
            ParseError::Field {
                name: self.name,
                range: self.start..self.start + self.text.len(),
                #[cfg(feature = "alloc")]
                reason: reason.map(|reason| alloc::format!("{reason}").into()),
            }
        }

        /// Reads each item between the matches of `separator`. An empty text has none.
        #[inline]
        pub fn split<T, C: FromIterator<T>>(
            self,
            separator: &Regex,
            read: impl Fn(Self) -> Parsed<T>,
        ) -> Parsed<C> {
            let items = separator.split(self.text).filter(|_| !self.text.is_empty());
            let offset = |item: &str| item.as_ptr().addr() - self.text.as_ptr().addr();
            items
                .map(|text| read(Self { text, start: self.start + offset(text), ..self }))
                .collect()
        }
    }

    /// An error of any type. Method lookup finds its own `message` if the error has `Display`, and
    /// otherwise that of [`NoMessage`].
    pub struct Cause<'e, E>(pub &'e E);

    impl<'e, E: Display> Cause<'e, E> {
        /// The error, to be shown.
        #[inline]
        pub fn message(&self) -> Option<&'e dyn Display> {
            Some(self.0)
        }
    }

    impl<E> Deref for Cause<'_, E> {
        type Target = NoMessage;

        #[inline]
        fn deref(&self) -> &NoMessage {
            &NoMessage
        }
    }

    /// An error that cannot be shown.
    pub struct NoMessage;

    impl NoMessage {
        /// Nothing.
        #[inline]
        pub fn message(&self) -> Option<&'static dyn Display> {
            None
        }
    }

    /// Reads the field `name`, if its group takes part.
    #[inline]
    pub fn field<'h, T>(
        group: Option<Match<'h>>,
        name: &'static str,
        read: impl FnOnce(Field<'h>) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        group.map(|it| read(Field { text: it.as_str(), start: it.start(), name })).transpose()
    }

    /// A field whose group takes part in every match.
    #[inline]
    pub fn required<T>(value: Option<T>) -> Parsed<T> {
        value.ok_or(ParseError::NoMatch)
    }

    /// A field that borrows its text.
    #[inline]
    pub fn borrowed(field: Field<'_>) -> Parsed<&str> {
        Ok(field.text)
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
