//! What the syntax of a rule allows in place of searching each line.

use memchr::memmem::Finder;

use crate::Options;
use crate::syntax::Assertion::{End, EndCRLF, EndLF, Start, StartCRLF, StartLF};
use crate::syntax::{Node, parse};

/// A text of up to so many bytes is often on most lines. `memmem` starts afresh on each line for
/// far less than the engines, which are quicker at going far.
const SHORT_TEXT: usize = 3;

pub enum Shortcut {
    /// The only text that matches, which is short and has no line feed.
    ShortText(Box<Finder<'static>>),
    /// A search of many lines at once. A match that lies within a line is a match of that line, and
    /// every line that matches is touched by one. It `is_exact` if no match can hold a line feed,
    /// and so hide those of the lines that it joins.
    Block { is_exact: bool },
}

impl Shortcut {
    pub fn of(patterns: &[&str], options: &Options) -> Option<Self> {
        let (mut text, mut is_exact) = (None, true);
        for pattern in patterns {
            let parsed = parse(pattern, options).ok().filter(|it| it.second_pass.is_none())?;
            if options.line_terminator != b'\n' || parsed.root.any(&needs_line_alone) {
                return None;
            }
            is_exact &= !parsed.root.any(&leaves_line);
            text = only_text(&parsed.root).filter(|_| patterns.len() == 1);
        }
        Some(match text.filter(|text| is_exact && text.len() <= SHORT_TEXT) {
            Some(text) => Self::ShortText(Finder::new(&text).into_owned().into()),
            None => Self::Block { is_exact },
        })
    }
}

/// Whether `node` can tell the edge of a line in a block from the edge of a haystack.
fn needs_line_alone(node: &Node) -> bool {
    // Beside a stray byte these can hold in a block and not in the line. Negated, that hides a match.
    let is_word_edge =
        |node: &Node| matches!(node, Node::Assert(it) if !matches!(it, StartLF | EndLF));
    match node {
        Node::Assert(Start | End | StartCRLF | EndCRLF) => true,
        Node::Look { .. } => node.any(&is_word_edge) || node.any(&leaves_line),
        Node::Not { .. } => node.any(&is_word_edge),
        _ => false,
    }
}

fn leaves_line(node: &Node) -> bool {
    match node {
        Node::Class(class) => class.ranges.iter().any(|it| (it.0..=it.1).contains(&'\n'.into())),
        _ => matches!(node, Node::Not { .. }),
    }
}

fn only_text(node: &Node) -> Option<String> {
    match node {
        Node::Class(class) if !class.raw => match *class.ranges {
            [(first, last)] if first == last => char::from_u32(first).map(String::from),
            _ => None,
        },
        Node::Concat(parts) => parts.iter().map(only_text).collect(),
        _ => None,
    }
}
