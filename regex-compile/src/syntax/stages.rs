//! Takes the groups out of positive lookarounds.
//!
//! An empty group records where such a lookaround last held, and its body is matched again from
//! there. Each of these stages numbers its own groups from 1. `\K` is an empty group too.

use super::nodes::{concat, map_children, without_groups};
use super::second_pass::{LookStage, Target};
use super::{Node, Side};

pub(super) struct Stages<'a> {
    whole: &'a Node,
    pub looks: Vec<LookStage>,
    /// Why one position for each lookaround does not give its groups.
    pub obstacle: Option<&'static str>,
}

impl<'a> Stages<'a> {
    /// `whole` has no mark but `\K`, and no group in a negative lookaround.
    pub fn new(whole: &'a Node) -> Self {
        Self { whole, looks: Vec::new(), obstacle: None }
    }

    /// `node` as a part of the stage whose groups stand for `targets`.
    pub fn stage(&mut self, node: &Node, in_loop: bool, targets: &mut Vec<Target>) -> Node {
        match node {
            _ if !node.has_group() => node.clone(),
            Node::Group { index, body } => {
                let target = Target::Group(if node.as_mark().is_some() { 0 } else { *index });
                let index = number(target, targets);
                Node::Group { index, body: Box::new(self.stage(body, in_loop, targets)) }
            }
            Node::Look { side, body, .. } => {
                let (least, most) = body.length(&|_| (1, 1));
                if *side == Side::Behind && most != Some(least) {
                    self.obstacle = Some("a group in a lookbehind whose length varies");
                } else if in_loop && body.any(&|inner| self.can_be_stale(inner, body)) {
                    self.obstacle = Some(
                        "a group in a repeated lookaround, if it is optional or shares its number,",
                    );
                }
                let (place, mut own) = (self.looks.len(), Vec::new());
                let back = if *side == Side::Behind { least } else { 0 };
                self.looks.push(LookStage { root: Node::Empty, back, targets: Vec::new() });
                let root = self.stage(body, false, &mut own);
                self.looks[place] = LookStage { root, back, targets: own };
                let index = number(Target::Look(place as u32), targets);
                let position = Node::Group { index, body: Box::new(Node::Empty) };
                concat(vec![without_groups(node), position])
            }
            _ => {
                let in_loop = in_loop || matches!(node, Node::Repeat { max: None | Some(2..), .. });
                map_children(node, &mut |child| self.stage(child, in_loop, targets))
            }
        }
    }

    /// Whether `node` is a group whose value need not come from the last match of `body`.
    fn can_be_stale(&self, node: &Node, body: &Node) -> bool {
        let &Node::Group { index, .. } = node else { return false };
        !always_sets(body, index) || copies(body, index) < copies(self.whole, index)
    }
}

fn number(target: Target, targets: &mut Vec<Target>) -> u32 {
    let place = targets.iter().position(|&known| known == target).unwrap_or_else(|| {
        targets.push(target);
        targets.len() - 1
    });
    place as u32 + 1
}

fn always_sets(node: &Node, group: u32) -> bool {
    match node {
        Node::Group { index, .. } if *index == group => true,
        Node::Repeat { min: 0, .. } => false,
        Node::Alternate(branches) => branches.iter().all(|branch| always_sets(branch, group)),
        _ => node.children().iter().any(|child| always_sets(child, group)),
    }
}

fn copies(node: &Node, group: u32) -> usize {
    let own = matches!(node, Node::Group { index, .. } if *index == group);
    usize::from(own) + node.children().iter().map(|child| copies(child, group)).sum::<usize>()
}
