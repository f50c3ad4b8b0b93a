//! Generated code in edition 2018, with regex-aot under its own name.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unreachable_pub, unused_qualifications, unused_results)]
#![deny(clippy::all, clippy::pedantic)]

pub use ::regex_aot as engine;

/// A macro for crates that do not depend on `regex-aot` themselves.
#[macro_export]
macro_rules! whole_word {
    ($word:expr) => {
        $crate::engine::regex!(concat!(r"\b", $word, r"\b"))
    };
}

#[path = "../uses.rs"]
pub mod uses;
