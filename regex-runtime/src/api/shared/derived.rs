//! What a derived `FromRegex` calls.

use core::fmt::Display;
use core::ops::Deref;
use core::str::FromStr;

use super::{Captures, Match, Regex, RegexSet, Text, as_str, units};
use crate::api::groups::GroupInfo;
use crate::api::{FromRegex, ParseError};
use crate::engine::Scratch;

/// The outcome of reading a value or a field.
pub type Parsed<T> = Result<T, ParseError>;

/// The text that a field, or one item of it, is read from.
#[derive(Clone, Copy)]
pub struct Field<'h> {
    /// The text.
    pub text: &'h Text,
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
        self.checked(borrowed_str(self)?.parse(), message)
    }

    /// Reads the text by a pattern of its own.
    #[inline]
    pub fn nested<T: FromRegex<'h, Text>>(self) -> Parsed<T> {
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
        let offset = |item: &Text| item.as_ptr().addr() - self.text.as_ptr().addr();
        items.map(|text| read(Self { text, start: self.start + offset(text), ..self })).collect()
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
    group.map(|it| read(Field { text: it.text(), start: it.start(), name })).transpose()
}

/// A field whose group takes part in every match.
#[inline]
pub fn required<T>(value: Option<T>) -> Parsed<T> {
    value.ok_or(ParseError::NoMatch)
}

/// A field that borrows its text.
#[inline]
pub fn borrowed(field: Field<'_>) -> Parsed<&Text> {
    Ok(field.text)
}

/// The same, which has to be UTF-8.
#[inline]
pub fn borrowed_str(field: Field<'_>) -> Parsed<&str> {
    field.checked(as_str(field.text), |error| Some(error))
}

/// Reads each match of a struct's pattern.
#[inline]
pub fn structs<'h, T>(
    text: &'h Text,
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
    text: &'h Text,
    set: &'static RegexSet,
    variants: [Option<&'static Regex>; N],
    read: impl Fn(usize, &Captures<'h>) -> Parsed<T>,
) -> impl Iterator<Item = Parsed<T>> {
    // A scratch remembers what one pattern has learnt of the text, so each has its own.
    let mut variants = variants.map(|regex| Some((regex?, Scratch::default())));
    set.program.spans(units(text)).map(move |found| {
        let captures = match variants.get_mut(found.pattern) {
            Some(Some((regex, scratch))) => Captures::written(text, regex.group_info(), |slots| {
                let found = found.span();
                regex.program.groups.resolve(units(text), found, scratch, slots);
                true
            }),
            _ => Captures::written(text, GroupInfo { names: &[], static_len: None }, |_| true),
        };
        read(found.pattern, &captures.ok_or(ParseError::NoMatch)?)
    })
}
