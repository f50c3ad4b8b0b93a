//! What is left to do once the automata have found a span, for a pattern that they cannot settle.

use super::desugar::{Follow, desugar};
use super::limits::{self, MAX_BACKTRACKING_STEPS};
use super::mark::{Kind, Mark};
use super::nodes::{map_children, without_groups};
use super::stages::Stages;
use super::{Node, approximate, remedy};
use crate::{MatchKind, Options, PatternError};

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

/// Divides a pattern that is read as a backtracker reads it into the tree to search for, and what
/// is left to do.
pub(super) fn divide(
    pattern: &str,
    written: Node,
    marks: Vec<Mark>,
    options: &Options,
) -> Result<(Node, Option<SecondPass>), PatternError> {
    if marks.iter().any(|mark| mark.kind != Kind::Keep) {
        return for_backtracking(pattern, written, marks);
    }
    let written = without_negated_groups(&written);
    let follow = match options.kind() {
        _ if options.whole_text => Follow::END_OF_TEXT,
        MatchKind::First => Follow::SUCCESS,
        _ => Follow::UNKNOWN,
    };
    let looks_capture = written.any(&|node| matches!(node, Node::Look { .. }) && node.has_group());
    if marks.is_empty() && !looks_capture {
        return Ok((desugar(pattern, &written, &follow)?, None));
    }

    let (mut stages, mut targets) = (Stages::new(&written), Vec::new());
    let root = stages.stage(&written, false, &mut targets);
    let Stages { mut looks, obstacle, .. } = stages;
    if let Some(what) = obstacle {
        if options.backtrack {
            return for_backtracking(pattern, written, marks);
        }
        let message = format!("{what} is not supported without `backtrack`");
        return Err(PatternError::new(pattern, message).with_remedy(remedy::BACKTRACK));
    }
    for look in &mut looks {
        look.root = desugar(pattern, &look.root, &Follow::SUCCESS)?;
    }
    let method = Method::Stages { targets, looks };
    Ok((desugar(pattern, &root, &follow)?, Some(SecondPass { written, marks, method })))
}

fn for_backtracking(
    pattern: &str,
    written: Node,
    marks: Vec<Mark>,
) -> Result<(Node, Option<SecondPass>), PatternError> {
    if written.size() > MAX_BACKTRACKING_STEPS {
        return Err(limits::too_many_steps(pattern));
    }
    let root = approximate(&written, &written, &marks);
    Ok((root, Some(SecondPass { written, marks, method: Method::Backtracking })))
}

/// `node` without the groups in its negative lookarounds, which no match reports.
fn without_negated_groups(node: &Node) -> Node {
    match node {
        _ if !node.has_group() => node.clone(),
        Node::Look { negated: true, .. } => without_groups(node),
        _ => map_children(node, &mut without_negated_groups),
    }
}
