//! A reference matcher, generators and conformance cases for differential tests.

pub mod conformance;
pub mod generate;
pub mod oracle;
mod reference;
mod shared;
pub mod short;
#[cfg(test)]
mod tests;

pub use reference::{Groups, Reference};
pub use shared::{detect_shared_data, read_shared};
