//! From a pattern's text to its syntax tree.

mod convert;
pub mod limits;
mod parser;
#[cfg(test)]
mod tests;
mod tree;

pub use parser::parse;
pub use tree::{Assertion, Class, Node, Parsed, Side};
