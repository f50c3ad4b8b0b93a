//! From a pattern's text to its syntax tree.

mod tree;

pub use tree::{Assertion, Class, Node, Parsed, Side};
