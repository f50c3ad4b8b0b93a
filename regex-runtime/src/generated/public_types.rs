//! The public types as generated code names and builds them.

use crate::strategy::{Program, SetProgram};

pub use crate::api::bytes::{Regex as BytesRegex, RegexSet as BytesSet};
pub use crate::api::derived;
pub use crate::api::string::{Regex as StrRegex, RegexSet as StrSet};
pub use crate::api::utf16::Regex as Utf16Regex;

/// A pattern that searches `&str`.
pub const fn str_regex(program: Program<'static, u8>) -> StrRegex {
    StrRegex { program }
}

/// A pattern that searches `&[u8]`.
pub const fn bytes_regex(program: Program<'static, u8>) -> BytesRegex {
    BytesRegex { program }
}

/// A pattern that searches `&[u16]`.
pub const fn utf16_regex(program: Program<'static, u16>) -> Utf16Regex {
    Utf16Regex { program }
}

/// A set that searches `&str`.
pub const fn str_set(program: SetProgram<'static, u8>) -> StrSet {
    StrSet { program }
}

/// A set that searches `&[u8]`.
pub const fn bytes_set(program: SetProgram<'static, u8>) -> BytesSet {
    BytesSet { program }
}
