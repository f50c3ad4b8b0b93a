//! The syntax of Perl, as PCRE2 10.46 reads it.
//!
//! `parser`, with `group`, `escape` and `class`, reads a pattern into a tree that can hold atomic
//! groups, and whose loops stop at an empty round. `rewriter`, with `atomic` and `empty_loop`, turns
//! that into an ordinary tree with the same matches, so no later stage knows of the dialect.

mod atomic;
mod class;
mod cursor;
mod empty_loop;
mod escape;
mod follow;
mod group;
mod nodes;
mod parser;
mod rewriter;

use self::follow::Follow;
use self::parser::Parser;
use super::limits::{MAX_EXPANDED_NESTING, MAX_REWRITTEN_NODES};
use super::{Parsed, builtin, convert};
use crate::{Haystack, MatchKind, Options, PatternError};

type Result<T> = std::result::Result<T, PatternError>;

pub(super) fn parse(pattern: &str, options: &Options) -> Result<Parsed> {
    for (is_set, name) in [
        (options.boolean, "boolean"),
        (options.crlf, "crlf"),
        (options.line_terminator != b'\n', "line_terminator"),
        (options.unicode_lines, "unicode_lines"),
    ] {
        if is_set {
            let message = format!("`{name}` cannot go with `syntax = \"perl\"`");
            return Err(PatternError::new(pattern, message).with_remedy("remove one of them"));
        }
    }
    let mut parser = Parser::new(options);
    let written = parser.text(pattern)?;
    let follow = match options.kind() {
        _ if options.whole_text => Follow::END_OF_TEXT,
        MatchKind::First => Follow::SUCCESS,
        _ => Follow::UNKNOWN,
    };
    let mut root = rewriter::rewrite(&written, &follow).ok_or_else(|| {
        let message = format!(
            "with its atomic groups, and its loops that can be empty, written out, the pattern is \
             over the limit of {MAX_REWRITTEN_NODES} more syntax nodes or {MAX_EXPANDED_NESTING} \
             nested levels"
        );
        PatternError::new(pattern, message).with_remedy("nest fewer of them, or use smaller counts")
    })?;
    // PCRE2 never starts inside a character, as a search of bytes otherwise may.
    if options.haystack == Haystack::Bytes && options.unicode && root.can_be_empty() {
        root = nodes::concat(vec![builtin::tree(builtin::ALIGNED), root]);
    }
    let static_captures_len = convert::static_groups(&written).map(|count| count + 1);
    Ok(Parsed { root, names: parser.names, static_captures_len, warnings: Vec::new() })
}
