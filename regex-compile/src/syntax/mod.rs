//! From a pattern's text to its syntax tree.
//!
//! `parser` reads the default syntax and `perl` that of Perl, each into the tree as it is written.
//! If that means what a backtracker makes of it, `second_pass` divides it between automata and what
//! follows them, and `desugar` leaves an ordinary tree.

mod approximate;
mod builtin;
mod convert;
mod desugar;
mod fold;
mod leaf;
pub mod limits;
mod mark;
mod mask;
mod name_table;
mod names;
mod nodes;
mod parser;
mod perl;
mod reading;
mod remedy;
mod rewrite;
mod second_pass;
mod stages;
mod tree;

pub(crate) use approximate::approximate;
pub(crate) use fold::case_folds;
pub(crate) use mark::{Case, Kind, Mark};
pub(crate) use rewrite::simplify;
pub use second_pass::SecondPass;
pub(crate) use second_pass::{LookStage, Method, Target};
pub use tree::{Assertion, Class, Node, Parsed, Side};

use self::reading::Reading;
use crate::options::Syntax;
use crate::{MatchKind, Options, PatternError};

type Result<T> = std::result::Result<T, PatternError>;

/// Parses `pattern` and applies its flags and named pieces.
pub fn parse(pattern: &str, options: &Options) -> Result<Parsed> {
    check_options(pattern, options)?;
    let mut reading = Reading::new(options);
    let written = match options.syntax {
        Syntax::Rust => parser::parse(pattern, &mut reading)?,
        Syntax::Perl => perl::parse(pattern, &mut reading)?,
    };
    let marks = reading.marks()?;
    let Reading { names, warnings, has_atomic, .. } = reading;
    let static_captures_len = written.static_groups().map(|count| count + 1);
    let (root, second_pass) = if options.syntax == Syntax::Perl || has_atomic || !marks.is_empty() {
        second_pass::divide(pattern, written, marks, options)?
    } else {
        (written, None)
    };
    limits::check_unrolled(pattern, &root)?;
    Ok(Parsed { root, names, static_captures_len, warnings, second_pass })
}

fn check_options(pattern: &str, options: &Options) -> Result<()> {
    let refuse =
        |message: &str, remedy| Err(PatternError::new(pattern, message).with_remedy(remedy));
    let has_terminator = options.line_terminator != b'\n';
    for (is_set, name) in [
        (options.boolean, "boolean"),
        (options.crlf, "crlf"),
        (has_terminator, "line_terminator"),
        (options.unicode_lines, "unicode_lines"),
    ] {
        if is_set && options.syntax == Syntax::Perl {
            return refuse(
                &format!("`{name}` cannot go with `syntax = \"perl\"`"),
                "remove one of them",
            );
        }
    }
    if options.boolean && options.kind() == MatchKind::First {
        let message = "`boolean` cannot go with `match_kind = \"first\"`: \
                       `&` and `~` have no order of preference";
        return refuse(message, "use \"longest\" or \"earliest\"");
    } else if options.unicode_lines && has_terminator {
        let message =
            "`unicode_lines` cannot go with `line_terminator`: each says what ends a line";
        return refuse(message, "remove one of them");
    }
    Ok(())
}
