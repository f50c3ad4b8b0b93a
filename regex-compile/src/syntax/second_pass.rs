//! What is left to do once the automata have found a span, for a pattern that they cannot settle.

use super::mark::{Kind, Mark};
use super::perl::nodes::{map_children, without_groups};
use super::{Node, convert};

/// The work that follows a search for [`Parsed::root`](super::Parsed::root).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SecondPass {
    /// The pattern with its groups as they are numbered, those in lookarounds too. An atomic group
    /// is an intersection of one part, and what has no node is a group with a huge number.
    pub written: Node,
    pub(crate) marks: Vec<Mark>,
    pub(crate) method: Method,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    /// The root has the right spans, and its groups stand for `targets`.
    Stages { targets: Vec<Target>, looks: Vec<LookStage> },
    /// The root matches wherever the pattern does, and elsewhere too.
    Backtracking,
}

/// What a group of a stage stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    /// A group of the pattern. For group 0, only its start.
    Group(u32),
    /// The position of this lookaround.
    Look(u32),
}

/// The body of a lookaround that has groups. It comes after the one that it is in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LookStage {
    pub root: Node,
    /// How many characters before the lookaround's position it starts.
    pub back: usize,
    pub targets: Vec<Target>,
}

impl SecondPass {
    pub(crate) fn moves_start(&self) -> bool {
        self.marks.iter().any(|mark| mark.kind == Kind::Keep)
    }

    /// What the pattern has that calls for it.
    pub(crate) fn cause(&self) -> &'static str {
        match self.marks.iter().map(|mark| mark.kind).find(|&kind| kind != Kind::Keep) {
            Some(Kind::IsSet(_)) => "a condition on a group",
            Some(_) => "a backreference",
            None if self.moves_start() => r"`\K`",
            None => "a group inside a lookaround",
        }
    }
}

/// `node` without the groups in its negative lookarounds, which no match reports.
pub(super) fn without_negated_groups(node: &Node) -> Node {
    match node {
        _ if !node.has_group() => node.clone(),
        Node::Look { negated: true, .. } => without_groups(node),
        _ => map_children(node, &mut without_negated_groups),
    }
}

/// How many groups take part in every match, group 0 included, if that never varies.
pub(super) fn static_captures_len(written: &Node) -> Option<usize> {
    fn without_marks(node: &Node) -> Node {
        if node.as_mark().is_some() { Node::Empty } else { map_children(node, &mut without_marks) }
    }
    convert::static_groups(&without_marks(&without_negated_groups(written))).map(|count| count + 1)
}
