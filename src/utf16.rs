//! Searching UTF-16 text as it is, with no conversion.
//!
//! Offsets count `u16` code units. An unpaired surrogate matches nothing.
//!
//! ```
//! use regex_aot::utf16::regex;
//!
//! let units: Vec<u16> = "🦀 über Zürich".encode_utf16().collect();
//! let name = regex!(r"\p{Lu}\w+").find(&units).unwrap();
//! assert_eq!(name.range(), 8..14);
//! assert_eq!(String::from_utf16_lossy(name.as_units()), "Zürich");
//! ```
//!
//! The methods are some of those for `&str`, and share their examples.

pub use regex_runtime::utf16::*;

#[cfg(feature = "macros")]
#[doc(inline)]
pub use crate::__utf16_regex as regex;
