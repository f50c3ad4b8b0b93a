//! Rewrites to cheaper trees that have the same spans and groups.

use regex_syntax::hir::LookSet;

use super::{Assertion, Class, Node, Side};
use crate::{Haystack, Options};

/// The greatest count that is made of two. The counting engine has no instruction for a huge one.
const MAX_PRODUCT: u32 = 1000;

/// What the rewrites have to know of the haystack.
struct Text {
    alphabet: Option<Alphabet>,
    line_terminator: u8,
}

/// What a class can be complemented in. What is ill-formed is in no class of characters.
#[derive(Clone, Copy)]
enum Alphabet {
    Chars,
    Bytes,
}

/// Rewrites `root` and everything in it.
pub fn simplify(root: &mut Node, options: &Options) {
    // One class of raw bytes would make all the pattern's automata spell characters out.
    let reads_chars = |node: &Node| match node {
        Node::Class(class) => class.is_multibyte(),
        Node::Assert(assertion) => LookSet::singleton(*assertion).contains_word_unicode(),
        _ => false,
    };
    let alphabet = match options.haystack {
        Haystack::Str => Some(Alphabet::Chars),
        Haystack::Bytes if !root.any(&reads_chars) => Some(Alphabet::Bytes),
        _ => None,
    };
    rewrite(root, &Text { alphabet, line_terminator: options.line_terminator });
}

fn rewrite(node: &mut Node, text: &Text) {
    match node {
        Node::Empty | Node::Class(_) | Node::Assert(_) => return,
        Node::Concat(parts) | Node::Alternate(parts) | Node::And(parts) => {
            parts.iter_mut().for_each(|part| rewrite(part, text));
        }
        Node::Repeat { body, .. }
        | Node::Group { body, .. }
        | Node::Look { body, .. }
        | Node::Not { body, .. } => rewrite(body, text),
    }
    let simpler = match node {
        Node::Repeat { .. } => one_count(node),
        Node::Look { side, negated, body } => match &**body {
            Node::Alternate(branches) => {
                one_character(&Vec::from_iter(branches), *side, *negated, text)
            }
            _ => None,
        },
        Node::Alternate(branches) => one_look(branches, text),
        _ => None,
    };
    if let Some(simpler) = simpler {
        *node = simpler;
    }
}

/// A count of a count of a class as one count, where that tries the same lengths in the same order.
/// `(?:x{2,3}){2,3}` does not: of seven `x`, it takes six.
fn one_count(node: &Node) -> Option<Node> {
    let &Node::Repeat { body: ref inner, min: fewest, max: most, greedy: is_outer_greedy } = node
    else {
        return None;
    };
    let &Node::Repeat { ref body, min, max, greedy } = &**inner else { return None };
    let is_exact = max == Some(min) && most == Some(fewest);
    let has_no_gaps = min == 1 || (min > 0 && max.is_none() && fewest > 0);
    let is_same = is_exact || (greedy && is_outer_greedy && has_no_gaps && most != Some(0));
    if !is_same || !matches!(**body, Node::Class(_)) {
        return None;
    }
    let product = |a: u32, b: u32| a.checked_mul(b).filter(|&product| product <= MAX_PRODUCT);
    let max = match (max, most) {
        (Some(max), Some(most)) => Some(product(max, most)?),
        _ => None,
    };
    Some(Node::Repeat { body: body.clone(), min: product(min, fewest)?, max, greedy })
}

/// A choice of edges and lookarounds, such as `(?:^|(?<=,))`, as one lookaround.
fn one_look(branches: &[Node], text: &Text) -> Option<Node> {
    let side = branches.iter().find_map(|branch| match branch {
        Node::Look { side, .. } => Some(*side),
        _ => None,
    })?;
    let mut bodies = Vec::new();
    for branch in branches {
        bodies.push(match branch {
            Node::Look { side: own, negated: false, body } if *own == side => &**body,
            Node::Assert(_) => branch,
            _ => return None,
        });
    }
    one_character(&bodies, side, false, text)
}

/// A lookaround of classes and edges as a test of one character. To be beside a comma or an edge
/// is not to be beside anything else.
fn one_character(branches: &[&Node], side: Side, negated: bool, text: &Text) -> Option<Node> {
    let (mut ranges, mut has_edge) = (Vec::new(), false);
    for &branch in branches {
        match (branch, side) {
            (Node::Class(class), _) if !class.raw => ranges.extend_from_slice(&class.ranges),
            (Node::Assert(Assertion::Start), Side::Behind)
            | (Node::Assert(Assertion::End), Side::Ahead) => {
                has_edge = true;
            }
            (Node::Assert(Assertion::StartLF), Side::Behind)
            | (Node::Assert(Assertion::EndLF), Side::Ahead)
                if text.line_terminator.is_ascii() =>
            {
                has_edge = true;
                ranges.push((text.line_terminator.into(), text.line_terminator.into()));
            }
            _ => return None,
        }
    }
    let alphabet = text.alphabet?;
    let others = complement(&ranges, alphabet);
    let class = if has_edge {
        Class { raw: matches!(alphabet, Alphabet::Bytes), ranges: others.into() }
    } else {
        Class { raw: false, ranges: complement(&others, alphabet).into() }
    };
    Some(Node::Look { side, negated: negated != has_edge, body: Box::new(Node::Class(class)) })
}

/// The members of `alphabet` that are in none of `ranges`, which may be in any order.
fn complement(ranges: &[(u32, u32)], alphabet: Alphabet) -> Vec<(u32, u32)> {
    let outside: &[_] = match alphabet {
        Alphabet::Chars => &[(0xD800, 0xDFFF), (0x11_0000, 0x11_0000)],
        Alphabet::Bytes => &[(0x100, 0x100)],
    };
    let mut ranges = [ranges, outside].concat();
    ranges.sort_unstable();
    let (mut gaps, mut next) = (Vec::new(), 0);
    for (first, last) in ranges {
        gaps.extend((next < first).then(|| (next, first - 1)));
        next = next.max(last + 1);
    }
    gaps
}
