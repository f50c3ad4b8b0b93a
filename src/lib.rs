//! Regular expressions compiled at build time.

#![no_std]
#![forbid(unsafe_code)]

pub use regex_runtime::*;
