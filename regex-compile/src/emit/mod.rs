//! From a plan to Rust source.

pub mod literal;
