//! From a pattern's text to its syntax tree.

mod builtin;
mod convert;
mod leaf;
pub mod limits;
mod mask;
mod names;
mod parser;
mod remedy;
#[cfg(test)]
mod tests;
mod tree;

pub use parser::parse;
pub use tree::{Assertion, Class, Node, Parsed, Side};
