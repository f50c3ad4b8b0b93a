//! Takes atomic groups, and loops that can be empty, out of a tree.

use std::collections::BTreeMap;

use super::follow::Follow;
use super::nodes::{alternate, as_atomic, concat, look, repeat};
use crate::syntax::limits::{MAX_EXPANDED_NESTING, MAX_REWRITTEN_NODES};
use crate::syntax::{Node, Side};

/// An ordinary tree with the matches of `root` before `follow`; `None` if it is over a limit.
pub(super) fn rewrite(root: &Node, follow: &Follow) -> Option<Node> {
    let mut root = Rewriter { budget: MAX_REWRITTEN_NODES, depth: 0 }.node(root, follow)?;
    let mut copies = BTreeMap::new();
    count_groups(&root, &mut copies);
    hide_copied_groups(&mut root, &copies);
    (depth(&root) <= MAX_EXPANDED_NESTING).then_some(root)
}

/// Both rewrites copy parts of the tree, so nested ones can grow exponentially.
pub(super) struct Rewriter {
    budget: usize,
    depth: u32,
}

impl Rewriter {
    pub fn charge(&mut self, nodes: usize) -> Option<()> {
        self.budget = self.budget.checked_sub(nodes)?;
        Some(())
    }

    /// Pays for a node that is made of copies.
    pub fn paid(&mut self, node: Node) -> Option<Node> {
        self.charge(node.size()).map(|()| node)
    }

    /// Goes one level down, until [`Self::leave`].
    pub fn enter(&mut self) -> Option<()> {
        self.depth += 1;
        (self.depth <= MAX_EXPANDED_NESTING).then_some(())
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    fn node(&mut self, node: &Node, follow: &Follow) -> Option<Node> {
        self.enter()?;
        let rewritten = match node {
            _ if as_atomic(node).is_some() => {
                let body = self.node(as_atomic(node)?, &Follow::SUCCESS)?;
                // Nothing backtracks into a group if what follows it cannot fail.
                if follow.cannot_fail { body } else { self.first_way(&body, &Node::Empty, follow)? }
            }
            Node::Concat(parts) => {
                let (mut follow, mut rewritten) = (follow.clone(), Vec::new());
                for part in parts.iter().rev() {
                    rewritten.push(self.node(part, &follow)?);
                    follow = follow.preceded_by(part);
                }
                rewritten.reverse();
                concat(rewritten)
            }
            Node::Alternate(branches) => {
                let mut rewritten = Vec::new();
                for branch in branches {
                    rewritten.push(self.node(branch, follow)?);
                }
                alternate(rewritten)
            }
            Node::Group { index, body } => {
                Node::Group { index: *index, body: Box::new(self.node(body, follow)?) }
            }
            Node::Look { side, negated, body } => {
                let follow = if *side == Side::Ahead { Follow::SUCCESS } else { Follow::UNKNOWN };
                look(*side, *negated, self.node(body, &follow)?)
            }
            &Node::Repeat { ref body, min, max, greedy } => {
                let follow =
                    if max == Some(1) { follow.clone() } else { follow.within_loop(body, min) };
                match self.node(body, &follow)? {
                    body if max.is_none() && body.can_be_empty() => {
                        self.empty_loop(body, min, greedy)?
                    }
                    body => repeat(body, min, max, greedy),
                }
            }
            _ => node.clone(),
        };
        self.leave();
        Some(rewritten)
    }
}

fn depth(node: &Node) -> u32 {
    1 + node.children().iter().map(depth).max().unwrap_or(0)
}

fn count_groups(node: &Node, copies: &mut BTreeMap<u32, usize>) {
    if let Node::Group { index, .. } = node {
        *copies.entry(*index).or_default() += 1;
    }
    node.children().iter().for_each(|child| count_groups(child, copies));
}

/// The planner takes a group that is outside every choice and repetition to be set only there. One
/// that has a copy elsewhere is therefore put in a repetition of one round.
fn hide_copied_groups(node: &mut Node, copies: &BTreeMap<u32, usize>) {
    match node {
        Node::Concat(parts) => parts.iter_mut().for_each(|part| hide_copied_groups(part, copies)),
        Node::Group { index, body } if copies[index] == 1 => hide_copied_groups(body, copies),
        Node::Group { .. } => {
            let body = Box::new(std::mem::replace(node, Node::Empty));
            *node = Node::Repeat { body, min: 1, max: Some(1), greedy: true };
        }
        _ => {}
    }
}
