//! Rewrites to cheaper trees that have the same spans and groups.

use super::{Assertion, Class, Node, Side};
use crate::{Haystack, Options};

/// Rewrites `node` and everything in it.
pub fn simplify(node: &mut Node, options: &Options) {
    match node {
        Node::Empty | Node::Class(_) | Node::Assert(_) => return,
        Node::Concat(parts) | Node::Alternate(parts) | Node::And(parts) => {
            parts.iter_mut().for_each(|part| simplify(part, options));
        }
        Node::Repeat { body, .. }
        | Node::Group { body, .. }
        | Node::Look { body, .. }
        | Node::Not { body, .. } => simplify(body, options),
    }
    let simpler = match node {
        Node::Repeat { .. } => one_count(node),
        Node::Look { side, negated, body } => match &**body {
            Node::Alternate(branches) => one_character(branches.iter(), *side, *negated, options),
            _ => None,
        },
        Node::Alternate(branches) => one_look(branches, options),
        _ => None,
    };
    if let Some(simpler) = simpler {
        *node = simpler;
    }
}

/// A count of a count of a class as one count, where that tries the same lengths in the same order.
/// `(?:x{2,3}){2,3}` does not: of seven `x`, it takes six.
fn one_count(node: &Node) -> Option<Node> {
    let &Node::Repeat { body: ref inner, min: fewest, max: most, greedy: is_outer_greedy } = node else {
        return None;
    };
    let &Node::Repeat { ref body, min, max, greedy } = &**inner else { return None };
    let is_exact = max == Some(min) && most == Some(fewest);
    let has_no_gaps = min == 1 || (min > 0 && max.is_none() && fewest > 0);
    let is_same = is_exact || (greedy && is_outer_greedy && has_no_gaps && most != Some(0));
    if !is_same || !matches!(**body, Node::Class(_)) {
        return None;
    }
    let max = match (max, most) {
        (Some(max), Some(most)) => Some(max.checked_mul(most)?),
        _ => None,
    };
    Some(Node::Repeat { body: body.clone(), min: min.checked_mul(fewest)?, max, greedy })
}

/// A choice of edges and lookarounds, such as `(?:^|(?<=,))`, as one lookaround.
fn one_look(branches: &[Node], options: &Options) -> Option<Node> {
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
    one_character(bodies.into_iter(), side, false, options)
}

/// A lookaround of classes and edges as a test of one character. To be beside a comma or an edge
/// is not to be beside anything else.
fn one_character<'n>(
    branches: impl Iterator<Item = &'n Node>,
    side: Side,
    negated: bool,
    options: &Options,
) -> Option<Node> {
    let (mut ranges, mut has_edge) = (Vec::new(), false);
    for branch in branches {
        match (branch, side) {
            (Node::Class(class), _) if !class.raw => ranges.extend_from_slice(&class.ranges),
            (Node::Assert(Assertion::Start), Side::Behind) | (Node::Assert(Assertion::End), Side::Ahead) => {
                has_edge = true;
            }
            (Node::Assert(Assertion::StartLF), Side::Behind) | (Node::Assert(Assertion::EndLF), Side::Ahead)
                if options.line_terminator.is_ascii() =>
            {
                has_edge = true;
                ranges.push((options.line_terminator.into(), options.line_terminator.into()));
            }
            _ => return None,
        }
    }
    let is_ascii = ranges.iter().all(|range| range.1 < 0x80);
    // What is ill-formed is in no class of characters, so only `str` has a complement for each.
    let (raw, others) = match options.haystack {
        Haystack::Str => (false, complement(&[&ranges[..], &[(0xD800, 0xDFFF)]].concat(), char::MAX.into())),
        Haystack::Bytes if is_ascii => (true, complement(&ranges, 0xFF)),
        _ => return None,
    };
    let class = if has_edge {
        Class { raw, ranges: others.into() }
    } else if raw {
        Class { raw: false, ranges: complement(&others, 0xFF).into() }
    } else {
        Class { raw, ranges: complement(&[&others[..], &[(0xD800, 0xDFFF)]].concat(), char::MAX.into()).into() }
    };
    Some(Node::Look { side, negated: negated != has_edge, body: Box::new(Node::Class(class)) })
}

/// The numbers up to `last` that are in none of `ranges`.
fn complement(ranges: &[(u32, u32)], last: u32) -> Vec<(u32, u32)> {
    let mut ranges = ranges.to_vec();
    ranges.sort_unstable();
    let (mut gaps, mut next) = (Vec::new(), 0);
    for (first, end) in ranges.into_iter().chain([(last + 1, last + 1)]) {
        gaps.extend((next < first).then(|| (next, first - 1)));
        next = next.max(end + 1);
    }
    gaps
}
