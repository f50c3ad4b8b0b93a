//! Generated code in edition 2021, with regex-aot renamed.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unreachable_pub, unused_qualifications, unused_results)]
#![deny(clippy::all, clippy::pedantic)]

use ::patterns as engine;

#[path = "../uses.rs"]
pub mod uses;
