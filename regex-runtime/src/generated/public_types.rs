//! The public types as generated code names and builds them.

use crate::strategy::{Packed, Program, SetProgram, Streaming};

pub use crate::api::bytes::{Regex as BytesRegex, RegexSet as BytesSet};
pub use crate::api::lexer::{HoldsText, Outcome, SkipOutcome, call_back, next_action};
pub use crate::api::string::{Regex as StrRegex, RegexSet as StrSet};
pub use crate::api::utf16::Regex as Utf16Regex;

/// What a derived `FromRegex` calls.
pub mod derived {
    pub use crate::api::string::derived::*;
}

/// The same, for a type that parses bytes.
pub mod derived_bytes {
    pub use crate::api::bytes::derived::*;
}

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
pub const fn str_set(program: SetProgram<'static, u8>, regexes: &'static [StrRegex]) -> StrSet {
    StrSet { program, regexes }
}

/// A set that searches `&[u8]`.
pub const fn bytes_set(
    program: SetProgram<'static, u8>,
    regexes: &'static [BytesRegex],
) -> BytesSet {
    BytesSet { program, regexes }
}

/// How each packed member is searched piece by piece.
pub const fn packed_streams<const COUNT: usize>(
    packed: &'static [Packed<'static, u8>; COUNT],
    shared: &Streaming<'static>,
) -> [Streaming<'static>; COUNT] {
    let (mut all, mut number) = ([*shared; COUNT], 0);
    while number < COUNT {
        all[number] = packed[number].streaming(shared);
        number += 1;
    }
    all
}

macro_rules! members {
    ($name:ident, $regex:ident) => {
        /// Each member of a set: a packed one from its tables, and the others from `loose` in turn.
        /// Such a loop costs rustc far less than an expression for each would.
        pub const fn $name<const COUNT: usize>(
            packed: &'static [Packed<'static, u8>; COUNT],
            streams: Option<&'static [Streaming<'static>; COUNT]>,
            patterns: &'static [&'static str],
            loose: &[$regex],
        ) -> [$regex; COUNT] {
            let filler = match packed[0].program("", None) {
                Some(program) => $regex { program },
                None => loose[0],
            };
            let (mut all, mut number, mut taken) = ([filler; COUNT], 0, 0);
            while number < COUNT {
                let streaming = if let Some(all) = streams { Some(&all[number]) } else { None };
                if let Some(program) = packed[number].program(patterns[number], streaming) {
                    all[number].program = program;
                } else {
                    (all[number], taken) = (loose[taken], taken + 1);
                }
                number += 1;
            }
            all
        }
    };
}

members!(str_members, StrRegex);
members!(bytes_members, BytesRegex);
