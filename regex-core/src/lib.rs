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

// This is the first of the crates that is built for the target. Its modules would add errors
// of their own there.
#[cfg(target_pointer_width = "16")]
compile_error!(
    "regex-aot does not support 16-bit targets, such as AVR and MSP430: its tables and offsets need \
     a `usize` of at least 32 bits\n\
     help: build for a 32-bit target, or depend on it only under \
     `[target.'cfg(not(target_pointer_width = \"16\"))'.dependencies]`"
);

#[cfg(not(target_pointer_width = "16"))]
pub mod cost;
#[cfg(not(target_pointer_width = "16"))]
pub mod format;
#[cfg(all(feature = "alloc", not(target_pointer_width = "16")))]
pub mod term;
#[cfg(not(target_pointer_width = "16"))]
pub mod text;
#[cfg(not(target_pointer_width = "16"))]
pub mod work;
