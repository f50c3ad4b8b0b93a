//! What a lexer's callbacks may return.

use super::{Lexer, Tokens};

/// From a callback: the text is no token, and is not reported.
///
/// ```
/// # use regex_aot::{Lexer, Skip};
/// #[derive(Lexer)]
/// enum Token {
///     #[token(" ", |_| Skip)]
///     Space,
/// }
///
/// assert_eq!(Token::lexer("  ").count(), 0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// From a callback: a value, or text that is not reported.
///
/// ```
/// # use regex_aot::{Filter, Lexer};
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("a+", |it| if it.span().len() > 1 { Filter::Emit(it.span().len()) } else { Filter::Skip })]
///     Run(usize),
/// }
///
/// assert_eq!((Token::lexer("a").next(), Token::lexer("aa").next()), (None, Some(Ok(Token::Run(2)))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// A token with this value.
    Emit(T),
    /// No token.
    Skip,
}

/// From a callback: a value, text that is not reported, or an error.
///
/// ```
/// # use regex_aot::{FilterResult, Lexer};
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[0-9]+", |it| match it.slice().parse() {
///         Ok(0) => FilterResult::Skip,
///         Ok(count) => FilterResult::Emit(count),
///         Err(_) => FilterResult::Error(()),
///     })]
///     Count(u8),
/// }
///
/// let firsts = ["0", "7", "256"].map(|text| Token::lexer(text).next());
/// assert_eq!(firsts, [None, Some(Ok(Token::Count(7))), Some(Err(()))]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// A token with this value.
    Emit(T),
    /// No token.
    Skip,
    /// This error.
    Error(E),
}

/// A callback that skips what it is called for.
///
/// ```
/// use regex_aot::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("#.*", regex_aot::skip)]
///     Comment,
///     #[token("x")]
///     X,
/// }
///
/// assert_eq!(Token::lexer("x# note").collect::<Vec<_>>(), [Ok(Token::X)]);
/// ```
#[inline]
pub fn skip<'s, T: Lexer<'s>>(_: &mut Tokens<'s, T>) -> Skip {
    Skip
}

/// Calls `callback`. Passing it here is what tells rustc the type of a closure's parameter.
#[inline(always)]
pub fn call_back<'s, T: Lexer<'s>, R>(
    tokens: &mut Tokens<'s, T>,
    callback: impl FnOnce(&mut Tokens<'s, T>) -> R,
) -> R {
    callback(tokens)
}

/// What a variant with no callback can hold.
#[diagnostic::on_unimplemented(
    message = "a token with no callback can hold only a reference to its text, and not `{Self}`",
    label = "this needs a callback",
    note = "give one after the pattern, as in `#[regex(\"[0-9]+\", |lex| lex.slice().parse().ok())]`"
)]
pub trait HoldsText<'s, S: ?Sized> {
    /// The text as it is.
    fn of(text: &'s S) -> Self;
}

impl<'s, S: ?Sized> HoldsText<'s, S> for &'s S {
    #[inline(always)]
    fn of(text: &'s S) -> Self {
        text
    }
}

type Reported<'s, T> = Option<Result<T, <T as Lexer<'s>>::Error>>;

/// What the callback of a variant that holds a `V` returns. A unit variant holds `()`.
#[diagnostic::on_unimplemented(
    message = "a callback for a variant that holds `{V}` cannot return `{Self}`",
    note = "return the value, or an `Option`, `Result`, `Filter` or `FilterResult` of it; for a unit variant, also `bool`, `Skip` or a token"
)]
pub trait Outcome<'s, V, T: Lexer<'s>> {
    /// The token or the error, unless the text is skipped.
    fn report(self, variant: impl FnOnce(V) -> T, tokens: &mut Tokens<'s, T>) -> Reported<'s, T>;
}

macro_rules! outcomes {
    ($([$($generics:tt)*] $outcome:ty, $value:ty => |$this:pat_param, $variant:pat_param, $tokens:pat_param| $report:expr;)*) => {$(
        impl<'s, T: Lexer<'s>, $($generics)*> Outcome<'s, $value, T> for $outcome {
            #[inline]
            fn report(self, $variant: impl FnOnce($value) -> T, $tokens: &mut Tokens<'s, T>) -> Reported<'s, T> {
                let $this = self;
                $report
            }
        }
    )*};
}

outcomes! {
    [V] V, V => |value, variant, _| Some(Ok(variant(value)));
    [V] Option<V>, V => |value, variant, tokens| Some(value.map(variant).ok_or_else(|| T::error(tokens)));
    [V, E: Into<T::Error>] Result<V, E>, V => |value, variant, _| Some(value.map(variant).map_err(Into::into));
    [V] Filter<V>, V => |value, variant, _| value.emitted().map(variant).map(Ok);
    [V, E: Into<T::Error>] FilterResult<V, E>, V => |value, variant, _| Some(value.emitted()?.map(variant));
    [] bool, () => |is_token, variant, tokens| Some(if is_token { Ok(variant(())) } else { Err(T::error(tokens)) });
    [] Skip, () => |_, _, _| None;
    [E: Into<T::Error>] Result<Skip, E>, () => |skip, _, _| skip.err().map(|error| Err(error.into()));
    [] T, () => |token, _, _| Some(Ok(token));
    [E: Into<T::Error>] Result<T, E>, () => |token, _, _| Some(token.map_err(Into::into));
    [] Filter<T>, () => |token, _, _| token.emitted().map(Ok);
    [E: Into<T::Error>] FilterResult<T, E>, () => |token, _, _| token.emitted();
}

impl<T> Filter<T> {
    #[inline]
    fn emitted(self) -> Option<T> {
        if let Self::Emit(value) = self { Some(value) } else { None }
    }
}

impl<T, E> FilterResult<T, E> {
    #[inline]
    fn emitted<Error>(self) -> Option<Result<T, Error>>
    where
        E: Into<Error>,
    {
        match self {
            Self::Emit(value) => Some(Ok(value)),
            Self::Skip => None,
            Self::Error(error) => Some(Err(error.into())),
        }
    }
}

/// What the callback of a `skip` returns.
#[diagnostic::on_unimplemented(
    message = "the callback of a `skip` cannot return `{Self}`",
    note = "return `()` or `Skip`, or a `Result` of either"
)]
pub trait SkipOutcome<Error> {
    /// The error, if there is one.
    fn error(self) -> Option<Error>;
}

macro_rules! skip_outcomes {
    ($($nothing:ty),*) => {$(
        impl<Error> SkipOutcome<Error> for $nothing {
            #[inline]
            fn error(self) -> Option<Error> {
                None
            }
        }

        impl<Error, E: Into<Error>> SkipOutcome<Error> for Result<$nothing, E> {
            #[inline]
            fn error(self) -> Option<Error> {
                self.err().map(Into::into)
            }
        }
    )*};
}

skip_outcomes!((), Skip);
