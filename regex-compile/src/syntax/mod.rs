//! From a pattern's text to its syntax tree.

mod approximate;
mod builtin;
mod convert;
mod fold;
mod leaf;
pub mod limits;
mod mark;
mod mask;
mod names;
mod parser;
mod perl;
mod piece;
mod remedy;
mod rewrite;
mod second_pass;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use approximate::approximate;
pub(crate) use fold::case_folds;
pub(crate) use mark::{Case, Kind, Mark};
pub(crate) use rewrite::simplify;
pub use second_pass::SecondPass;
pub(crate) use second_pass::{LookStage, Method, Target};
pub use tree::{Assertion, Class, Node, Parsed, Side};

use crate::options::Syntax;
use crate::{Options, PatternError};

/// Parses `pattern` and applies its flags and named pieces.
pub fn parse(pattern: &str, options: &Options) -> Result<Parsed, PatternError> {
    let parsed = match options.syntax {
        Syntax::Rust => parser::parse(pattern, options)?,
        Syntax::Perl => perl::parse(pattern, options)?,
    };
    limits::check_unrolled(pattern, &parsed.root).map(|()| parsed)
}
