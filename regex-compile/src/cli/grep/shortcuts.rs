//! What the syntax of a rule allows in place of searching each line.

use memchr::memmem::Finder;

use crate::Options;
use crate::syntax::{Assertion, Class, Node, parse};

/// A text of up to so many bytes is often on most lines. `memmem` starts afresh on each line for
/// far less than the engines, which are quicker at going far.
const SHORT_TEXT: usize = 3;

pub struct Shortcuts {
    pub block_answer: BlockAnswer,
    /// Whether the same lines match if they keep the CR of a CRLF.
    pub ignores_cr: bool,
    /// The only text that matches, if that is short.
    pub short_text: Option<Finder<'static>>,
}

impl Shortcuts {
    pub fn new(patterns: &[&str], options: &Options) -> Self {
        let mut shortcuts =
            Self { block_answer: BlockAnswer::Exact, ignores_cr: true, short_text: None };
        for pattern in patterns {
            let parsed = parse(pattern, options).ok().filter(|_| options.line_terminator == b'\n');
            let parsed = parsed.filter(|parsed| parsed.second_pass.is_none());
            let root = parsed.as_ref().map(|parsed| &parsed.root);
            let answer = root.map_or(BlockAnswer::Useless, BlockAnswer::of);
            shortcuts.block_answer = shortcuts.block_answer.max(answer);
            shortcuts.ignores_cr &= answer == BlockAnswer::Exact && root.is_some_and(ignores_cr);
            if patterns.len() == 1 && answer == BlockAnswer::Exact {
                let text = root.and_then(only_text).filter(|text| text.len() <= SHORT_TEXT);
                shortcuts.short_text = text.map(|text| Finder::new(&text).into_owned());
            }
        }
        shortcuts
    }
}

/// To a word assertion after a character, a CR is like the end of the line.
fn ignores_cr(root: &Node) -> bool {
    let sees_cr = |node: &Node| match node {
        Node::Class(class) => holds(class, b'\r'),
        _ => matches!(node, Node::Assert(Assertion::EndLF) | Node::Look { .. }),
    };
    !root.can_be_empty() && !root.any(&sees_cr)
}

fn holds(class: &Class, member: u8) -> bool {
    class.ranges.iter().any(|&(first, last)| (first..=last).contains(&member.into()))
}

fn only_text(node: &Node) -> Option<Vec<u8>> {
    match node {
        Node::Class(class) if !class.raw => match *class.ranges {
            [(first, last)] if first == last => Some(char::from_u32(first)?.to_string().into()),
            _ => None,
        },
        Node::Concat(parts) => {
            Some(parts.iter().map(only_text).collect::<Option<Vec<_>>>()?.concat())
        }
        _ => None,
    }
}

/// What a search of a block says about its lines, each of which is a haystack of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum BlockAnswer {
    /// It finds the matches of the lines and no others: no match can hold a line feed, and nothing
    /// tells a line feed from the haystack's edge.
    Exact,
    /// It finds those, and perhaps some that run from one line into another.
    Candidates,
    /// It may miss some.
    Useless,
}

impl BlockAnswer {
    fn of(node: &Node) -> Self {
        use Assertion::{End, EndCRLF, EndLF, Start, StartCRLF, StartLF};
        let inner = node.children().iter().map(Self::of).max().unwrap_or(Self::Exact);
        // Beside a stray byte these can hold in a block and not in the line. Negated, that hides a
        // match.
        let is_word_edge =
            |node: &Node| matches!(node, Node::Assert(it) if !matches!(it, StartLF | EndLF));
        match node {
            Node::Assert(Start | End | StartCRLF | EndCRLF) => Self::Useless,
            Node::Look { .. } | Node::Not { .. } if node.any(&is_word_edge) => Self::Useless,
            Node::Look { .. } if inner != Self::Exact => Self::Useless,
            Node::Not { .. } => inner.max(Self::Candidates),
            Node::Class(class) if holds(class, b'\n') => Self::Candidates,
            _ => inner,
        }
    }
}
