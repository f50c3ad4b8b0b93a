//! The runtime of `regex-aot`: the public types, and the engines that generated code calls.
//!
//! Applications depend on `regex-aot`, which re-exports what they need from here.
//!
//! Each folder uses only those before it: `vector`, `text`, `engine`, `strategy`, `api` and
//! `generated`.

#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod api;
mod engine;
mod strategy;
mod text;
mod vector;

#[cfg(feature = "alloc")]
pub use api::escape;
pub use api::lexer::{Filter, FilterResult, Lexer, Skip, Source, SpannedTokens, Tokens, skip};
pub use api::string::*;
pub use api::{FromRegex, ParseError, bytes, utf16};

#[doc(hidden)]
#[path = "generated/mod.rs"]
pub mod __private;
