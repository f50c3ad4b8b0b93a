//! Takes atomic groups, and loops that an empty round ends, out of a tree, so that no later stage
//! knows of them.

mod atomic;
mod empty_loop;
mod follow;

pub(super) use self::follow::Follow;
use super::limits::{MAX_EXPANDED_NESTING, MAX_REWRITTEN_NODES};
use super::nodes::{alternate, as_atomic, concat, look, repeat};
use super::{Node, Side};
use crate::PatternError;

/// An ordinary tree with the matches of `written` before `follow`.
pub(super) fn desugar(
    pattern: &str,
    written: &Node,
    follow: &Follow,
) -> Result<Node, PatternError> {
    let root = Rewriter { budget: MAX_REWRITTEN_NODES, depth: 0 }.node(written, follow);
    let Some(mut root) = root.filter(|root| depth(root) <= MAX_EXPANDED_NESTING) else {
        let message = format!(
            "with its atomic groups, and its loops that can be empty, written out, the pattern is \
             over the limit of {MAX_REWRITTEN_NODES} more syntax nodes or {MAX_EXPANDED_NESTING} \
             nested levels"
        );
        let remedy = "nest fewer of them, or use smaller counts";
        return Err(PatternError::new(pattern, message).with_remedy(remedy));
    };
    let mut copies = Vec::new();
    count_groups(&root, &mut copies);
    hide_copied_groups(&mut root, &copies);
    Ok(root)
}

/// Both rewrites copy parts of the tree, so nested ones can grow exponentially.
struct Rewriter {
    budget: usize,
    depth: u32,
}

impl Rewriter {
    fn charge(&mut self, nodes: usize) -> Option<()> {
        self.budget = self.budget.checked_sub(nodes)?;
        Some(())
    }

    /// Pays for a node that is made of copies.
    fn paid(&mut self, node: Node) -> Option<Node> {
        self.charge(node.size()).map(|()| node)
    }

    /// Goes one level down, until [`Self::leave`].
    fn enter(&mut self) -> Option<()> {
        self.depth += 1;
        (self.depth <= MAX_EXPANDED_NESTING).then_some(())
    }

    fn leave(&mut self) {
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

fn count_groups(node: &Node, copies: &mut Vec<usize>) {
    if let &Node::Group { index, .. } = node {
        copies.resize(copies.len().max(index as usize + 1), 0);
        copies[index as usize] += 1;
    }
    node.children().iter().for_each(|child| count_groups(child, copies));
}

/// The planner takes a group that is outside every choice and repetition to be set only there. One
/// that has a copy elsewhere is therefore put in a repetition of one round.
fn hide_copied_groups(node: &mut Node, copies: &[usize]) {
    match node {
        Node::Concat(parts) => parts.iter_mut().for_each(|part| hide_copied_groups(part, copies)),
        Node::Group { index, body } if copies[*index as usize] == 1 => {
            hide_copied_groups(body, copies)
        }
        Node::Group { .. } => {
            let body = Box::new(std::mem::replace(node, Node::Empty));
            *node = Node::Repeat { body, min: 1, max: Some(1), greedy: true };
        }
        _ => {}
    }
}
