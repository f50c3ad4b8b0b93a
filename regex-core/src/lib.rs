//! What the compiler and the runtime of `regex-aot` both need: sets of bytes and characters, the
//! formats of tables, the term algebra and the cost model.
//!
//! The macros compile this in place of the runtime. None of it is a public promise.

#![no_std]
#![forbid(unsafe_code)]
#![doc(hidden)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "count-work")]
extern crate std;

pub mod cost;
pub mod format;
#[cfg(feature = "alloc")]
pub mod term;
pub mod text;
pub mod work;
