//! What is known of the rest of a pattern, which tells when backtracking into a part is in vain.

use crate::syntax::nodes::cannot_fail;
use crate::syntax::{Assertion, Class, Node, Side};

/// Beyond this many, the classes that can come next count as unknown.
const MAX_STARTS: usize = 32;

#[derive(Clone)]
pub(crate) struct Follow {
    /// If known, the rest matches only before a member of one of these, or at the end of the text.
    starts: Option<Vec<Class>>,
    /// Whether the rest always matches, and the first way to get there is the one that counts.
    pub cannot_fail: bool,
}

impl Follow {
    pub const UNKNOWN: Self = Self { starts: None, cannot_fail: false };
    pub const SUCCESS: Self = Self { starts: None, cannot_fail: true };
    pub const END_OF_TEXT: Self = Self { starts: Some(Vec::new()), cannot_fail: false };

    /// `node`, and then this.
    pub fn preceded_by(&self, node: &Node) -> Self {
        let mut starts = Vec::new();
        let passes = add_starts(node, &mut starts);
        Self {
            starts: self.joined(starts, passes),
            cannot_fail: self.cannot_fail && cannot_fail(node),
        }
    }

    /// What follows any round of a loop that needs `min` rounds of `body`, and is followed by this.
    pub fn within_loop(&self, body: &Node, min: u32) -> Self {
        let mut starts = Vec::new();
        add_starts(body, &mut starts);
        Self { starts: self.joined(starts, true), cannot_fail: self.cannot_fail && min <= 1 }
    }

    fn joined(&self, mut starts: Vec<Class>, with_own: bool) -> Option<Vec<Class>> {
        if with_own {
            starts.extend_from_slice(self.starts.as_ref()?);
        }
        (starts.len() <= MAX_STARTS).then_some(starts)
    }

    /// Whether the two can match at the same place only at the end of the text. There every way
    /// of matching is empty, so to try another changes nothing.
    pub fn excludes(&self, other: &Self) -> bool {
        let (Some(own), Some(others)) = (&self.starts, &other.starts) else { return false };
        own.iter().all(|class| others.iter().all(|other| class.is_apart_from(other)))
    }
}

/// Adds the classes that a match of `node` can stand before, and says whether there can be others.
fn add_starts(node: &Node, starts: &mut Vec<Class>) -> bool {
    match node {
        Node::Class(class) => {
            starts.push(class.clone());
            false
        }
        Node::Assert(assertion) => *assertion != Assertion::End,
        Node::Look { side: Side::Ahead, negated: false, body } => add_starts(body, starts),
        Node::Look { .. } => true,
        Node::Repeat { body, min, .. } => add_starts(body, starts) || *min == 0,
        Node::Alternate(branches) => {
            branches.iter().fold(false, |passes, branch| add_starts(branch, starts) | passes)
        }
        _ => node.children().iter().all(|part| add_starts(part, starts)),
    }
}
