//! Generated code in edition 2024, with regex-aot reached through another crate.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unreachable_pub, unused_qualifications, unused_results)]
#![deny(clippy::all, clippy::pedantic)]

use ::hygiene_direct::engine;

#[test]
fn a_macro_of_another_crate_finds_the_runtime() {
    let cat = ::hygiene_direct::whole_word!("cat");
    ::core::assert!(cat.is_match("a cat") && !cat.is_match("cats"));
}

#[path = "../uses.rs"]
pub mod uses;
