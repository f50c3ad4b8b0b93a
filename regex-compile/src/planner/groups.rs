//! Choosing how groups are found.

use regex_core::format::{MAX_GROUPS_WITHOUT_HEAP, register};
use regex_core::term::Order;

use super::budget::Need;
use super::{Builder, Engine};
use crate::MatchKind;
use crate::explore::explore_tagged;
use crate::lower::Form;
use crate::parts::{
    Derived, Fixed, FixedIfShortest, GroupsIfHeap, HeapNeed, Machine, Offset, Part, PartId,
    Purpose, WithHeap,
};
use crate::syntax::Node;

/// What finds the groups.
pub struct Groups {
    pub part: PartId,
    /// Whether it finds the match's end in the same pass.
    pub one_pass: bool,
}

impl Builder<'_> {
    /// Plans `slots` slots besides those of group 0.
    pub(super) fn groups(&mut self, slots: usize, attempt: Machine) -> Groups {
        if slots / 2 > MAX_GROUPS_WITHOUT_HEAP {
            self.notes.need_heap(HeapNeed::ManyGroups);
        }
        let length = |node: &Node| node.fixed_units(self.options.haystack);
        let offsets = match slots {
            0 => Some(Vec::new()),
            _ => fixed_offsets(self.roots[0], slots, &length)
                .filter(|_| self.has(Engine::FixedGroups)),
        };
        if let Some(offsets) = offsets {
            if slots > 0 {
                self.reason("Groups lie at fixed offsets from the ends of a match.");
            }
            return Groups { part: self.parts.add(Fixed { offsets }), one_pass: false };
        }
        let shortest = self.shortest_groups(slots);
        // Where the shortest match has fixed offsets, ASCII text never gets to the automaton.
        let is_foreign = |node: &Node| match node {
            Node::Class(class) => class.ranges.first().is_some_and(|range| range.0 >= 0x80),
            _ => false,
        };
        let is_rare = shortest.is_some() && !self.any(is_foreign);
        let general = self.groups_by_automaton(slots, attempt, is_rare);
        let Some((len, offsets)) = shortest else { return general };
        let part = FixedIfShortest { len, shortest: Fixed { offsets }, general: general.part };
        Groups { part: self.parts.add(part), one_pass: false }
    }

    /// [`Self::groups`] for a set's member, which is not to make the whole set need the heap.
    pub(super) fn groups_of_member(&mut self, slots: usize, attempt: Machine) -> Groups {
        let (before, groups) = (self.notes.heap, self.groups(slots, attempt));
        if std::mem::replace(&mut self.notes.heap, before) == before {
            return groups;
        }
        let part = self.parts.add(GroupsIfHeap { groups: WithHeap(Some(groups.part)) });
        Groups { part, one_pass: false }
    }

    fn groups_by_automaton(&mut self, slots: usize, attempt: Machine, is_rare: bool) -> Groups {
        let form = Form { tags: true, ..self.form() };
        if matches!(self.parts.get(attempt.base), Part::Nfa(_)) && !self.is_small() {
            self.reason("The counting engine finds the groups too, in the same pass.");
            return Groups { part: attempt.base, one_pass: true };
        }
        let counting = self.counting(true).filter(|_| self.has(Engine::CountedGroups));
        let need = if counting.is_some() { Need::Replaceable } else { Need::Essential };
        if matches!(self.parts.get(attempt.base), Part::Dfa(_))
            && self.has(Engine::TaggedDfa)
            && let Some(part) = self.tagged(form, slots, need, is_rare)
        {
            self.reason("A tagged DFA writes the groups in the same pass as the match.");
            return Groups { part, one_pass: true };
        }
        let part = if let Some(counting) = counting {
            self.reason(
                "The tagged DFA is over the budget, so groups are simulated over the matched span.",
            );
            self.add_counting(Purpose::Groups, counting)
        } else {
            self.reason(
                "The tagged DFA is over the budget, so groups come from derivatives over the \
                 matched span.",
            );
            self.notes.need_heap(HeapNeed::LazyFallback);
            let (view, terms, cache_size) =
                (self.view, self.terms(self.roots, form), self.cache_size());
            self.parts.add_for(Purpose::Groups, Derived { view, terms, cache_size })
        };
        Groups { part, one_pass: false }
    }

    /// The offsets in a match of the least length, if every match has the same number of
    /// characters. In such a match each part has its own least length.
    fn shortest_groups(&self, slots: usize) -> Option<(usize, Vec<Offset>)> {
        let (root, haystack) = (self.roots[0], self.options.haystack);
        let (fewest, most) = root.length(&|_| (1, 1));
        if self.is_small() || most != Some(fewest) || !self.has(Engine::FixedGroups) {
            return None;
        }
        Some((
            root.units(haystack).0,
            fixed_offsets(root, slots, &|node| Some(node.units(haystack).0))?,
        ))
    }

    fn tagged(&mut self, form: Form, slots: usize, need: Need, is_rare: bool) -> Option<PartId> {
        if slots + 2 > register::SPARE.into() {
            return None;
        }
        let order =
            if self.options.kind() == MatchKind::First { Order::Preferred } else { Order::Ranked };
        let mut budget = self.budget(need);
        // Each group adds moves to work out.
        budget.work += 4000 * slots.min(200);
        let (dfa, actions) = explore_tagged(self.lower(self.roots, form), order, budget)?;
        self.add_tagged(&dfa, &actions, slots, is_rare)
    }
}

/// The offset of each slot, if every group takes part in every match at a known distance from one
/// of its ends. `length` gives a node's length where that never varies.
fn fixed_offsets(
    root: &Node,
    slots: usize,
    length: &impl Fn(&Node) -> Option<usize>,
) -> Option<Vec<Offset>> {
    enum Item {
        Slot(usize),
        Text(Option<usize>),
    }
    fn flatten(node: &Node, length: &impl Fn(&Node) -> Option<usize>, out: &mut Vec<Item>) {
        match node {
            Node::Concat(parts) => parts.iter().for_each(|part| flatten(part, length, out)),
            Node::Group { index, body } => {
                out.push(Item::Slot(2 * *index as usize - 2));
                flatten(body, length, out);
                out.push(Item::Slot(2 * *index as usize - 1));
            }
            _ => out.push(Item::Text(length(node))),
        }
    }
    let mut items = Vec::new();
    flatten(root, length, &mut items);
    let mut offsets = vec![None; slots];
    let mut measure = |items: &mut dyn Iterator<Item = &Item>, offset: fn(usize) -> Offset| {
        let mut distance = 0;
        for item in items {
            match *item {
                Item::Slot(slot) => offsets[slot] = Some(offset(distance)),
                Item::Text(Some(length)) => distance += length,
                Item::Text(None) => break,
            }
        }
    };
    measure(&mut items.iter().rev(), Offset::End);
    measure(&mut items.iter(), Offset::Start);
    offsets.into_iter().collect()
}
