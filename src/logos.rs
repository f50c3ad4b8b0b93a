//! The names of logos 0.16, with its tokens, errors and spans.
//!
//! ```
//! use regex_aot::logos::{self, Logos};
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +", subpattern digit = "[0-9a-f]")]
//! enum Token {
//!     #[regex("[a-z0-9]+")]
//!     Word,
//!     #[regex("0x(?&digit)+")]
//!     Hexadecimal,
//!     #[regex("#[a-z]*", logos::skip)]
//!     Comment,
//! }
//!
//! let tokens: Vec<_> = Token::lexer("0x1f #one 0y").collect();
//! assert_eq!(tokens, [Ok(Token::Hexadecimal), Ok(Token::Word)]);
//! ```
//!
//! The manual of [`#[derive(Lexer)]`](derive@crate::Lexer) says how the two derives differ.

#[cfg(all(feature = "macros", not(target_os = "none")))]
pub use regex_derive::Logos;
#[cfg(all(feature = "macros", target_os = "none"))]
pub use regex_derive::LogosOnBareMetal as Logos;
pub use regex_runtime::{
    Filter, FilterResult, Lexer as Logos, Skip, Source, SpannedTokens as SpannedIter,
    Tokens as Lexer, skip,
};

/// The way from `#[logos(crate = path)]`, which names this module, to what generated code needs.
#[doc(hidden)]
pub use crate as __root;

/// Where a token is, in bytes.
pub type Span = core::ops::Range<usize>;
