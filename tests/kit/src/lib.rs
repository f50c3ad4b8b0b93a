//! A reference matcher, generators and conformance cases for differential tests.

pub mod conformance;
pub mod generate;
mod reference;
#[cfg(test)]
mod tests;

pub use reference::{Groups, Reference};
