//! The trait behind `#[derive(Lexer)]`, and its iterators.

mod outcome;

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut, Range};
use core::panic::{RefUnwindSafe, UnwindSafe};

pub use self::outcome::{
    Filter, FilterResult, HoldsText, Outcome, Skip, SkipOutcome, call_back, skip,
};
use crate::strategy::{LexerState, LexerTokens};

/// An enum of tokens that a text can be cut into. Derive it; the derive has the manual.
///
/// ```
/// use regex_aot::Lexer;
///
/// #[derive(Lexer)]
/// enum Bit {
///     #[regex("[01]")]
///     Digit,
/// }
///
/// fn is_valid<'s, T: Lexer<'s, Source = str, Extras = ()>>(text: &'s str) -> bool {
///     T::lexer(text).all(|token| token.is_ok())
/// }
/// assert!(is_valid::<Bit>("0110") && !is_valid::<Bit>("012"));
/// ```
pub trait Lexer<'s>: Sized {
    /// What is read: `str`, or with `#[lexer(bytes)]`, `[u8]`.
    type Source: Source + ?Sized + 's;
    /// What callbacks keep between tokens: `#[lexer(extras = T)]`, or `()`.
    type Extras;
    /// What stands for text that is no token: `#[lexer(error = E)]`, or `()`.
    type Error: Default;

    #[doc(hidden)]
    const PROGRAM: &'static LexerTokens;

    /// The next token. Where that needs no callback it comes back in registers, as this is inlined.
    #[doc(hidden)]
    fn lex(tokens: &mut Tokens<'s, Self>) -> Option<Result<Self, Self::Error>>;

    /// What a callback makes of the text that `tokens` has just read, or else the error.
    #[doc(hidden)]
    fn report(action: usize, tokens: &mut Tokens<'s, Self>) -> Option<Result<Self, Self::Error>>;

    /// The error for the text that `tokens` has just read.
    #[doc(hidden)]
    #[inline]
    fn error(_tokens: &mut Tokens<'s, Self>) -> Self::Error {
        Self::Error::default()
    }

    /// The tokens of `source`.
    ///
    /// ```
    /// # use regex_aot::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")] enum Token { #[regex("[a-z]+")] Word }
    /// assert_eq!(Token::lexer("one 2").collect::<Vec<_>>(), [Ok(Token::Word), Err(())]);
    /// ```
    #[inline(always)]
    fn lexer(source: &'s Self::Source) -> Tokens<'s, Self>
    where
        Self::Extras: Default,
    {
        Self::lexer_with_extras(source, Self::Extras::default())
    }

    /// The tokens of `source`, with these extras to begin with.
    ///
    /// ```
    /// # use regex_aot::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(extras = usize, skip("\n", |tokens| tokens.extras += 1))]
    /// enum Token {
    ///     #[token("x")]
    ///     X,
    /// }
    ///
    /// let mut tokens = Token::lexer_with_extras("\n\nx", 1);
    /// assert!(tokens.next().is_some() && tokens.extras == 3);
    /// ```
    #[inline(always)]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Tokens<'s, Self> {
        Tokens::with_extras(source, extras)
    }
}

/// What a lexer can read: `str` or `[u8]`.
///
/// ```
/// # use regex_aot::Lexer;
/// #[derive(Lexer)]
/// #[lexer(bytes)]
/// enum Frame {
///     #[token(b"\xFF")]
///     Mark,
/// }
///
/// assert_eq!(Frame::lexer(b"\xFF\xFF").count(), 2);
/// ```
pub trait Source: sealed::Text {}

impl Source for str {}
impl Source for [u8] {}

mod sealed {
    use core::ops::Range;

    pub trait Text {
        fn units(&self) -> &[u8];
        /// `None` if the range leaves the text or splits a character.
        fn part(&self, range: Range<usize>) -> Option<&Self>;
        fn empty<'s>() -> &'s Self;
    }

    macro_rules! text {
        ($text:ty, $empty:expr) => {
            impl Text for $text {
                #[inline(always)]
                fn units(&self) -> &[u8] {
                    self.as_ref()
                }

                #[inline(always)]
                fn part(&self, range: Range<usize>) -> Option<&Self> {
                    self.get(range)
                }

                #[inline(always)]
                fn empty<'s>() -> &'s Self {
                    $empty
                }
            }
        };
    }

    text!(str, "");
    text!([u8], &[]);
}

use sealed::Text;

/// The iterator of [`Lexer::lexer`], which callbacks are given too.
///
/// ```
/// use regex_aot::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut tokens = Token::lexer("one two three");
/// assert_eq!(tokens.nth(1), Some(Ok(Token::Word)));
/// assert_eq!((tokens.span(), tokens.slice(), tokens.remainder()), (4..7, "two", " three"));
/// tokens.bump(3);
/// assert_eq!((tokens.slice(), tokens.source().len()), ("two th", 13));
/// assert_eq!(tokens.spanned().collect::<Vec<_>>(), [(Ok(Token::Word), 10..13)]);
/// ```
pub struct Tokens<'s, T: Lexer<'s>> {
    source: &'s T::Source,
    state: LexerState,
    /// What callbacks keep between tokens.
    pub extras: T::Extras,
}

/// Moves `tokens` on to the next token, and gives its action.
#[inline(always)]
pub fn next_action<'s, T: Lexer<'s>>(tokens: &mut Tokens<'s, T>) -> usize {
    tokens.state.next(T::PROGRAM, tokens.source.units())
}

impl<'s, T: Lexer<'s>> Tokens<'s, T> {
    /// The same as [`Lexer::lexer`].
    ///
    /// ```
    /// # use regex_aot::{Lexer, Tokens};
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")] enum Token { #[regex("[a-z]+")] Word }
    /// assert_eq!(Tokens::<Token>::new("one two").count(), 2);
    /// ```
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// The same as [`Lexer::lexer_with_extras`].
    ///
    /// ```
    /// # #[derive(regex_aot::Lexer)] #[lexer(extras = u8)] enum Counted { #[token("a")] A }
    /// assert_eq!(regex_aot::Tokens::<Counted>::with_extras("a", 7).extras, 7);
    /// ```
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self { source, state: LexerState::default(), extras }
    }

    /// The tokens of a text that has only begun to arrive. `next` gives `None` where more text
    /// could change the next token, and [`remainder`](Self::remainder) then has what there is of it.
    ///
    /// ```
    /// # use regex_aot::{Lexer, Tokens};
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")] enum Token { #[regex("[a-z]+")] Word }
    /// let mut tokens = Tokens::new_partial("one tw");
    /// assert_eq!((tokens.next(), tokens.next()), (Some(Ok(Token::Word)), None));
    /// assert_eq!(tokens.remainder(), "tw");
    /// ```
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// [`new_partial`](Self::new_partial), with these extras to begin with.
    ///
    /// ```
    /// # #[derive(regex_aot::Lexer)] #[lexer(extras = u8)] enum Counted { #[token("aa")] A }
    /// let mut tokens = regex_aot::Tokens::<Counted>::partial_with_extras("a", 7);
    /// assert!(tokens.next().is_none() && tokens.extras == 7);
    /// ```
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let mut tokens = Self::with_extras(source, extras);
        tokens.state.is_partial = true;
        tokens
    }

    /// The whole text.
    ///
    /// ```
    /// # use regex_aot::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")] enum Token { #[regex("[a-z]+")] Word }
    /// assert_eq!(Token::lexer("one two").source(), "one two");
    /// ```
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// Where the last token is.
    ///
    /// ```
    /// # use regex_aot::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")] enum Token { #[regex("[a-z]+")] Word }
    /// let mut tokens = Token::lexer("one two");
    /// tokens.nth(1);
    /// assert_eq!(tokens.span(), 4..7);
    /// ```
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.state.start..self.state.end
    }

    /// The text of the last token.
    ///
    /// ```
    /// # use regex_aot::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")] enum Token { #[regex("[a-z]+")] Word }
    /// let mut tokens = Token::lexer("one two");
    /// tokens.next();
    /// assert_eq!(tokens.slice(), "one");
    /// ```
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.part(self.span()).unwrap_or(Text::empty())
    }

    /// The text after it.
    ///
    /// ```
    /// # use regex_aot::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")] enum Token { #[regex("[a-z]+")] Word }
    /// let mut tokens = Token::lexer("one two");
    /// tokens.next();
    /// assert_eq!(tokens.remainder(), " two");
    /// ```
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.source.part(self.state.end..self.source.units().len()).unwrap_or(Text::empty())
    }

    /// Makes the last token `len` bytes longer.
    ///
    /// ```
    /// # use regex_aot::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")] enum Token { #[regex("[a-z]+")] Word }
    /// let mut tokens = Token::lexer("one two");
    /// tokens.next();
    /// tokens.bump(2);
    /// assert_eq!(tokens.slice(), "one t");
    /// ```
    ///
    /// # Panics
    ///
    /// If it would then end beyond the text, or inside a character of a `str`.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        let end = self.state.end.saturating_add(len);
        assert!(
            self.source.part(end..end).is_some(),
            "`bump` leaves the text or splits a character"
        );
        self.state.end = end;
    }

    /// Goes on from here with another enum of tokens.
    ///
    /// ```
    /// use regex_aot::Lexer;
    ///
    /// #[derive(Lexer)]
    /// enum Outer {
    ///     #[token("#")]
    ///     Hash,
    /// }
    /// #[derive(Lexer)]
    /// enum Colour {
    ///     #[regex("[0-9a-f]{2}")]
    ///     Channel,
    /// }
    ///
    /// let mut outer = Outer::lexer("#ff8800");
    /// outer.next();
    /// assert_eq!(outer.morph::<Colour>().count(), 3);
    /// ```
    #[inline(always)]
    pub fn morph<Other>(self) -> Tokens<'s, Other>
    where
        Other: Lexer<'s, Source = T::Source>,
        T::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`morph`](Self::morph), with other extras.
    ///
    /// ```
    /// # use regex_aot::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")] enum Token { #[regex("[a-z]+")] Word }
    /// # #[derive(regex_aot::Lexer)] #[lexer(extras = u8)] enum Counted { #[token("a")] A }
    /// assert_eq!(Token::lexer("a").morph_with_extras::<Counted>(7).extras, 7);
    /// ```
    #[inline(always)]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Tokens<'s, Other>
    where
        Other: Lexer<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph), with the default extras.
    ///
    /// ```
    /// # use regex_aot::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")] enum Token { #[regex("[a-z]+")] Word }
    /// # #[derive(regex_aot::Lexer)] #[lexer(extras = u8)] enum Counted { #[token("a")] A }
    /// assert_eq!(Token::lexer("a").morph_default_extras::<Counted>().extras, 0);
    /// ```
    #[inline(always)]
    pub fn morph_default_extras<Other>(self) -> Tokens<'s, Other>
    where
        Other: Lexer<'s, Source = T::Source, Extras: Default>,
    {
        self.morph_map_extras(|_| Default::default())
    }

    /// [`morph`](Self::morph), with what `map` makes of the extras.
    ///
    /// ```
    /// # #[derive(regex_aot::Lexer)] #[lexer(extras = u8)] enum Counted { #[token("a")] A }
    /// # use regex_aot::Lexer;
    /// let tokens = Counted::lexer_with_extras("a", 1);
    /// assert_eq!(tokens.morph_map_extras::<Counted, _>(|depth| depth + 1).extras, 2);
    /// ```
    #[inline(always)]
    pub fn morph_map_extras<Other, F>(self, map: F) -> Tokens<'s, Other>
    where
        Other: Lexer<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> Other::Extras,
    {
        Tokens { source: self.source, state: self.state, extras: map(self.extras) }
    }

    /// The same tokens, each with its span.
    ///
    /// ```
    /// # use regex_aot::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")] enum Token { #[regex("[a-z]+")] Word }
    /// assert_eq!(Token::lexer("one two").spanned().last(), Some((Ok(Token::Word), 4..7)));
    /// ```
    #[inline(always)]
    pub fn spanned(self) -> SpannedTokens<'s, T> {
        SpannedTokens(self)
    }
}

impl<'s, T: Lexer<'s>> Iterator for Tokens<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        T::lex(self)
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Tokens<'s, T> {}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Tokens<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { source: self.source, state: self.state.clone(), extras: self.extras.clone() }
    }
}

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for Tokens<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens")
            .field("span", &self.span())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

// No user code runs while an engine works on it.
impl UnwindSafe for LexerState {}
impl RefUnwindSafe for LexerState {}

/// The iterator of [`Tokens::spanned`]. It dereferences to those.
///
/// ```
/// # use regex_aot::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")] enum Token { #[regex("[a-z]+")] Word }
/// let mut tokens = Token::lexer("one two").spanned();
/// assert_eq!((tokens.next(), tokens.slice()), (Some((Ok(Token::Word), 0..3)), "one"));
/// ```
pub struct SpannedTokens<'s, T: Lexer<'s>>(Tokens<'s, T>);

impl<'s, T: Lexer<'s>> Iterator for SpannedTokens<'s, T> {
    type Item = (Result<T, T::Error>, Range<usize>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|token| (token, self.0.span()))
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for SpannedTokens<'s, T> {}

impl<'s, T: Lexer<'s>> Deref for SpannedTokens<'s, T> {
    type Target = Tokens<'s, T>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lexer<'s>> DerefMut for SpannedTokens<'s, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for SpannedTokens<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for SpannedTokens<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedTokens").field(&self.0).finish()
    }
}
