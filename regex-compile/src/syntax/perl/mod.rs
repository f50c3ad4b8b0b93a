//! The syntax of Perl, as PCRE2 10.46 reads it.
//!
//! `parser`, with `group`, `escape` and `class`, reads a pattern into a tree that can hold atomic
//! groups, and whose loops stop at an empty round. `rewriter`, with `atomic` and `empty_loop`, turns
//! that into an ordinary tree with the same matches, so no later stage knows of the dialect.
//! `stages` first takes the groups out of lookarounds.

mod atomic;
mod class;
mod cursor;
mod empty_loop;
mod escape;
mod follow;
mod group;
pub(super) mod nodes;
mod parser;
mod rewriter;
mod stages;

use self::follow::Follow;
use self::parser::Parser;
use self::stages::Stages;
use super::limits::{MAX_EXPANDED_NESTING, MAX_REWRITTEN_NODES};
use super::mark::Kind;
use super::second_pass::{self, Method, SecondPass};
use super::{Node, Parsed, approximate, builtin, convert, remedy};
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
    let Parser { names, marks, .. } = parser;
    let marks = marks.resolve(&names)?;
    if marks.iter().any(|mark| mark.kind != Kind::Keep) {
        return approximate::for_backtracking(pattern, aligned(written, options), marks, names);
    }
    let written = second_pass::without_negated_groups(&written);
    let follow = match options.kind() {
        _ if options.whole_text => Follow::END_OF_TEXT,
        MatchKind::First => Follow::SUCCESS,
        _ => Follow::UNKNOWN,
    };
    let looks_capture = written.any(&|node| matches!(node, Node::Look { .. }) && node.has_group());
    if marks.is_empty() && !looks_capture {
        let root = aligned(rewrite(pattern, &written, &follow)?, options);
        let static_captures_len = convert::static_groups(&written).map(|count| count + 1);
        let (warnings, second_pass) = (Vec::new(), None);
        return Ok(Parsed { root, names, static_captures_len, warnings, second_pass });
    }

    let (mut stages, mut targets) = (Stages::new(&written), Vec::new());
    let root = stages.stage(&written, false, &mut targets);
    let Stages { mut looks, obstacle, .. } = stages;
    if let Some(what) = obstacle {
        if options.backtrack {
            return approximate::for_backtracking(pattern, aligned(written, options), marks, names);
        }
        let message = format!("{what} is not supported without `backtrack`");
        return Err(PatternError::new(pattern, message).with_remedy(remedy::BACKTRACK));
    }
    for look in &mut looks {
        look.root = rewrite(pattern, &look.root, &Follow::SUCCESS)?;
    }
    Ok(Parsed {
        root: aligned(rewrite(pattern, &root, &follow)?, options),
        names,
        static_captures_len: second_pass::static_captures_len(&written),
        warnings: Vec::new(),
        second_pass: Some(SecondPass { written, marks, method: Method::Stages { targets, looks } }),
    })
}

fn rewrite(pattern: &str, written: &Node, follow: &Follow) -> Result<Node> {
    rewriter::rewrite(written, follow).ok_or_else(|| {
        let message = format!(
            "with its atomic groups, and its loops that can be empty, written out, the pattern is \
             over the limit of {MAX_REWRITTEN_NODES} more syntax nodes or {MAX_EXPANDED_NESTING} \
             nested levels"
        );
        PatternError::new(pattern, message).with_remedy("nest fewer of them, or use smaller counts")
    })
}

/// PCRE2 never starts inside a character, as a search of bytes otherwise may.
fn aligned(root: Node, options: &Options) -> Node {
    if options.haystack == Haystack::Bytes && options.unicode && root.can_be_empty() {
        return nodes::concat(vec![builtin::tree(builtin::ALIGNED), root]);
    }
    root
}
