//! Making and trimming trees, with no level that does nothing.

use super::{Node, Side};

pub(super) fn concat(parts: Vec<Node>) -> Node {
    let mut flat = Vec::new();
    for part in parts {
        match part {
            Node::Empty => {}
            Node::Concat(inner) => flat.extend(inner),
            _ => flat.push(part),
        }
    }
    if flat.len() > 1 { Node::Concat(flat) } else { flat.pop().unwrap_or(Node::Empty) }
}

/// Any of `branches`, of which there is at least one.
pub(super) fn alternate(branches: Vec<Node>) -> Node {
    let mut flat = Vec::new();
    for branch in branches {
        match branch {
            Node::Alternate(inner) => flat.extend(inner),
            _ => flat.push(branch),
        }
    }
    if flat.len() == 1 { flat.remove(0) } else { Node::Alternate(flat) }
}

pub(super) fn repeat(body: Node, min: u32, max: Option<u32>, greedy: bool) -> Node {
    match (min, max) {
        _ if body == Node::Empty => Node::Empty,
        (_, Some(0)) => Node::Empty,
        (1, Some(1)) => body,
        _ => Node::Repeat { body: Box::new(body), min, max, greedy },
    }
}

pub(super) fn look(side: Side, negated: bool, body: Node) -> Node {
    Node::Look { side, negated, body: Box::new(body) }
}

/// An atomic group. Until it is rewritten it is held as an intersection of one part, which has
/// the right length and groups. No pattern has both these and Boolean operators.
pub(super) fn atomic(body: Node) -> Node {
    Node::And(vec![body])
}

/// The body of an atomic group.
pub(super) fn as_atomic(node: &Node) -> Option<&Node> {
    if let Node::And(parts) = node { parts.first() } else { None }
}

/// `node` with what `map` makes of each node directly inside it.
pub(super) fn map_children(node: &Node, map: &mut dyn FnMut(&Node) -> Node) -> Node {
    match node {
        Node::Concat(parts) => concat(parts.iter().map(map).collect()),
        Node::Alternate(branches) => alternate(branches.iter().map(map).collect()),
        Node::And(parts) => Node::And(parts.iter().map(map).collect()),
        Node::Repeat { body, min, max, greedy } => repeat(map(body), *min, *max, *greedy),
        Node::Group { index, body } => Node::Group { index: *index, body: Box::new(map(body)) },
        Node::Look { side, negated, body } => look(*side, *negated, map(body)),
        _ => node.clone(),
    }
}

/// A repetition with its first round written out.
pub(super) fn unroll(body: &Node, min: u32, max: Option<u32>, greedy: bool) -> Node {
    let later = repeat(body.clone(), min.saturating_sub(1), max.map(|max| max - 1), greedy);
    let round = concat(vec![body.clone(), later]);
    match (min, greedy) {
        (0, true) => Node::Alternate(vec![round, Node::Empty]),
        (0, false) => Node::Alternate(vec![Node::Empty, round]),
        _ => round,
    }
}

/// Whether it has a match at every position of every text.
pub(super) fn cannot_fail(node: &Node) -> bool {
    match node {
        Node::Class(_) | Node::Assert(_) | Node::Look { .. } => false,
        Node::Repeat { min: 0, .. } => true,
        Node::Alternate(branches) => branches.iter().any(cannot_fail),
        _ => node.children().iter().all(cannot_fail),
    }
}

/// What must match for `node` to: the same without its groups, or a tail that it can do without.
pub(super) fn essence(node: &Node) -> Node {
    match node {
        _ if cannot_fail(node) => Node::Empty,
        Node::Concat(parts) => {
            let last = parts.iter().rposition(|part| !cannot_fail(part)).unwrap_or(0);
            let mut needed = Vec::from_iter(parts[..last].iter().map(without_groups));
            needed.push(essence(&parts[last]));
            concat(needed)
        }
        Node::Alternate(branches) => alternate(branches.iter().map(essence).collect()),
        Node::Group { body, .. } | Node::Repeat { body, min: 1, .. } => essence(body),
        Node::Repeat { body, min, .. } => repeat(without_groups(body), *min, Some(*min), true),
        _ => node.clone(),
    }
}

pub(super) fn without_groups(node: &Node) -> Node {
    match node {
        Node::Group { body, .. } => without_groups(body),
        Node::Look { .. } if !node.has_group() => node.clone(),
        _ => map_children(node, &mut without_groups),
    }
}

/// What holds where `node` has no match; `None` if that is nowhere.
pub(super) fn unless(node: &Node) -> Option<Node> {
    match essence(node) {
        Node::Empty => None,
        Node::Look { side, negated, body } => Some(Node::Look { side, negated: !negated, body }),
        body => Some(look(Side::Ahead, true, body)),
    }
}
