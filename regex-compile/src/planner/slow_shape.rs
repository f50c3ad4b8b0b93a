//! The shapes of pattern for which no engine is quick, and what to write instead.

use regex_core::cost::planner::LARGE_COUNT;

use super::Builder;
use super::gate::is_gap;
use crate::parts::{Machine, Part};
use crate::syntax::Node;

impl Builder<'_> {
    /// Notes a slow shape, if the pattern has one. Only those that are over the budget can.
    pub(super) fn note_slow_shape(&mut self, attempt: Machine) {
        if !matches!(self.parts.get(attempt.base), Part::Nfa(_) | Part::Lazy(_))
            || self.must_be_lazy()
        {
            return;
        }
        let has_gap = |node: &Node| node.any(&|node| is_gap(node, &self.speller));
        let is_counted_gap = |node: &Node| {
            matches!(node, Node::Repeat { max: Some(LARGE_COUNT..), .. })
                && is_gap(node, &self.speller)
        };
        let repeats_gap = |node: &Node| matches!(node, Node::Repeat { body, max: None | Some(2..), .. } if has_gap(body));
        let mut parts = Vec::new();
        self.roots[0].flatten(&mut parts);
        let first = parts.iter().find(|part| !matches!(part, Node::Assert(_)));
        let shape = if self.any(repeats_gap) {
            "a gap such as `.*` is inside a repeated group, so a text can be divided in very many \
             ways. Make the gap exclude what follows it, as in `(?:[^,]*,){3}`."
        } else if first.is_some_and(|first| is_counted_gap(first))
            && parts.iter().skip(2).any(|part| has_gap(part))
        {
            "it begins with a counted gap such as `.{0,100}` and has another, so nearly every \
             position leads to a new state. Drop the first gap, or write `.*` for the later ones."
        } else {
            return;
        };
        self.notes.slow_shape = Some(format!("This can be slow: {shape}"));
    }
}
