//! The runtime of `regex-aot`: the public types, and the engines that generated code calls.
//!
//! Applications depend on `regex-aot`, which re-exports what they need from here.

#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod byte_set;
mod char_set;
mod scan;
mod search;
mod unit;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
