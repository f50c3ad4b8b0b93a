//! From a pattern's text to its syntax tree.

mod builtin;
mod convert;
mod fold;
mod leaf;
pub mod limits;
mod mask;
mod names;
mod parser;
mod remedy;
mod rewrite;
#[cfg(test)]
mod tests;
mod tree;

pub use parser::parse;
pub(crate) use rewrite::simplify;
pub use tree::{Assertion, Class, Node, Parsed, Side};
