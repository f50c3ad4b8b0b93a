//! Searching `&[u8]`, which need not be UTF-8.
//!
//! Patterns still match UTF-8 by default. With the `u` flag off they match raw bytes, so that `.`
//! is any byte but a newline and `\xFF` is the byte 255.
//!
//! ```
//! use regex_aot::bytes::regex;
//!
//! let frame = regex!(r"(?s-u)\xAA(?<body>.*?)\x55");
//! let captures = frame.captures(b"\x00\xAA\xFEok\x55").unwrap();
//! assert_eq!(&captures["body"], b"\xFEok");
//! ```
//!
//! The methods are those for `&str`, and share their examples. Here they take byte strings.

pub use regex_runtime::bytes::*;

#[cfg(feature = "macros")]
#[doc(inline)]
pub use crate::{__bytes_regex as regex, __bytes_regex_set as regex_set};
