//! The compiler of `regex-aot`.

#![forbid(unsafe_code)]

mod emit;
mod error;
mod options;
mod spelling;
#[doc(hidden)]
pub mod syntax;

pub use error::PatternError;
pub use options::{Fallback, Haystack, MatchKind, Optimize, OptionValue, Options};
#[doc(hidden)]
pub use spelling::nearest;
