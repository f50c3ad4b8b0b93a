//! The runtime of `regex-aot`: the public types, and the engines that generated code calls.
//!
//! Applications depend on `regex-aot`, which re-exports what they need from here.

#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(target_pointer_width = "16")]
compile_error!("regex-aot needs pointers of at least 32 bits");

mod alphabet;
mod api;
mod byte_set;
mod char_set;
mod char_trie;
mod dfa;
mod groups;
mod heap;
mod nfa;
mod scan;
mod search;
mod stream;
#[cfg(feature = "alloc")]
mod term;
mod unicode;
mod unit;
mod vector;
mod wide;

#[cfg(feature = "alloc")]
pub use api::escape;
pub use api::string::*;
pub use api::{FromRegex, ParseError, bytes, utf16};

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
