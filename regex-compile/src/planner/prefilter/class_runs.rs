//! Recognising patterns whose matches end where a run of one class does.

use crate::Haystack;
use crate::minterms::known;
use crate::syntax::{Assertion, Class, Node, Side};

/// The rule for a match's end; see the runtime's `ClassRuns`.
#[derive(Clone, Copy)]
pub struct Ending {
    pub most: Option<u32>,
    pub multibyte: bool,
    pub cuts: bool,
    pub needs_ascii_beside: bool,
}

/// The class of the final run, and the rule for a match's end.
///
/// The pattern is at most one character and then a greedy count of a class, perhaps between two
/// checks on single characters. The second must fail inside the run, so the count cannot give any
/// of it back.
pub fn recognise(root: &Node, haystack: Haystack) -> Option<(&Class, Ending)> {
    let mut parts = Vec::new();
    root.flatten(&mut parts);
    let before = parts.first().copied().filter(|node| is_check(node, Side::Behind));
    let after = parts.last().copied().filter(|node| is_check(node, Side::Ahead));
    let parts = parts.get(before.iter().len()..parts.len() - after.iter().len())?;
    let (head, run) = match *parts {
        [run] => (None, run),
        [Node::Class(head), run] => (Some(head), run),
        _ => return None,
    };
    let (class, max) = match *run {
        Node::Class(ref class) => (class, Some(1)),
        Node::Repeat { ref body, min: min @ 1.., max, greedy } if greedy || max == Some(min) => {
            match &**body {
                Node::Class(class) => (class, max),
                _ => return None,
            }
        }
        _ => return None,
    };
    let fails_inside = match after {
        Some(Node::Look { negated, body, .. }) => match &**body {
            Node::Class(next) if next.raw != class.raw => false,
            Node::Class(next) if *negated => class.is_subset(next),
            Node::Class(next) => class.is_apart_from(next),
            _ => false,
        },
        Some(Node::Assert(Assertion::WordAscii)) => class.is_subset(known::ascii_word()),
        Some(_) => class.is_subset(known::unicode_word()),
        None => true,
    };
    let is_multibyte = |class: &Class| !class.raw && !known::is_ascii(class);
    let multibyte = is_multibyte(class) || head.is_some_and(is_multibyte);
    // A word boundary beside a multibyte class is tested against the whole of `\w`.
    let is_rough = |check: Option<&Node>, beside: &Class| match check {
        Some(Node::Look { body, .. }) => {
            !matches!(&**body, Node::Class(class) if known::is_ascii(class))
        }
        Some(Node::Assert(Assertion::WordUnicode)) => !is_multibyte(beside),
        _ => false,
    };
    let needs_ascii_beside = is_rough(before, head.unwrap_or(class)) || is_rough(after, class);
    let most = max.and_then(|max| max.checked_add(head.is_some().into()));
    let suits_haystack = haystack == Haystack::Str || (haystack == Haystack::Bytes && !multibyte);
    (fails_inside && suits_haystack)
        .then_some((class, Ending { most, multibyte, cuts: after.is_none(), needs_ascii_beside }))
}

fn is_check(node: &Node, on: Side) -> bool {
    match node {
        Node::Look { side, body, .. } => *side == on && matches!(**body, Node::Class(_)),
        _ => matches!(node, Node::Assert(Assertion::WordAscii | Assertion::WordUnicode)),
    }
}
