//! Choosing how a lookaround is answered.

use regex_core::cost::lookaround::{CHEAP, FAR};

use super::Builder;
use super::budget::Need;
use super::builder::Spec;
use crate::Fallback;
use crate::char_table::CharTable;
use crate::lower::{Form, Question};
use crate::parts::{HeapNeed, Lookaround, Order, PartId, Purpose, WordEdge};
use crate::syntax::{Node, Side};

impl Builder<'_> {
    pub(super) fn condition(&mut self, question: Question<'_>) -> PartId {
        let (side, body) = match question {
            Question::Word(truth) => {
                return self.parts.add(WordEdge { word: CharTable::word(), truth });
            }
            Question::Look(side, body) => (side, body),
        };
        let (behind, roots) = (side == Side::Behind, &[body]);
        let form = Form { backward: behind, ..Form::default() };
        let spec = Spec { purpose: Purpose::Outward, roots, form, order: Order::Shortest };
        let built = self.table_or_lazy(spec, Need::Essential);
        let (outward, most) = (built.machine.runner, most_chars(body));
        let is_bounded =
            most.is_some() || built.dfa.as_ref().is_some_and(|dfa| !dfa.can_wander(false));

        let form = Form { backward: !behind, floats: true, ..Form::default() };
        let spec = Spec { purpose: Purpose::Inward, roots, form, order: Order::Any };
        let inward = if !is_bounded {
            let advice = "A lookaround of unbounded length needs the heap and cannot be streamed. \
                          If either matters, bound it, as in `.{0,100}`.";
            self.advise(advice);
            self.notes.need_heap(HeapNeed::UnboundedLookaround);
            let is_denied = self.options.fallback == Fallback::Deny;
            Some(
                self.table_or_lazy(
                    spec,
                    if is_denied { Need::Essential } else { Need::Replaceable },
                ),
            )
        } else if most.is_none_or(|most| most <= FAR) {
            None
        } else if built.dfa.is_none() {
            Some(self.add(spec, None))
        } else {
            // The pass must not be the only reason for needing the heap.
            let dfa = (!self.is_small()).then(|| self.explore(spec, Need::Replaceable)).flatten();
            dfa.map(|dfa| self.add(spec, Some(dfa)))
        };
        let is_memoized = inward.is_some() || (steps(body) > CHEAP && self.is_nested(body));
        let inward = inward.map(|built| built.machine.base);
        self.parts.add(Lookaround { form: (is_memoized,), outward, inward, behind })
    }

    /// Whether a lookaround for `wanted` stands inside another.
    fn is_nested(&self, wanted: &Node) -> bool {
        let is_wanted = |node: &Node| matches!(node, Node::Look { body, .. } if **body == *wanted);
        self.any(|node| matches!(node, Node::Look { body, .. } if body.any(&is_wanted)))
    }
}

fn most_chars(body: &Node) -> Option<usize> {
    body.length(&|_| (1, 1)).1
}

/// The most steps that a lookaround takes if those inside it are run each time they are asked.
fn steps(body: &Node) -> usize {
    fn inner(node: &Node) -> usize {
        match node {
            Node::Look { body, .. } if !matches!(**body, Node::Class(_)) => steps(body),
            _ => node.children().iter().map(inner).fold(0, usize::saturating_add),
        }
    }
    most_chars(body).unwrap_or(usize::MAX).saturating_add(1).saturating_mul(inner(body).max(1))
}
