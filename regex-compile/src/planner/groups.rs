//! Choosing how groups are found.

use regex_core::format::{MAX_GROUPS_WITHOUT_HEAP, register};
use regex_core::term::Order;

use super::budget::Need;
use super::rule::{Ruling, decline_if};
use super::{Builder, Engine};
use crate::MatchKind;
use crate::explore::explore_tagged;
use crate::parts::{
    Fixed, GroupsIfHeap, HeapNeed, Machine, Offset, Part, PartId, Purpose, WithHeap,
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
        if slots == 0 {
            let none = Fixed { form: (false,), offsets: Vec::new(), len: 0 };
            return Groups { part: self.parts.add(none), one_pass: false };
        }
        if let Some(fixed) = self.consider("fixed offsets for groups", self.fixed(slots)) {
            self.reason("Groups lie at fixed offsets from the ends of a match.");
            return Groups { part: self.parts.add(fixed), one_pass: false };
        }
        if matches!(self.parts.get(attempt.base), Part::Nfa(_)) && !self.is_small() {
            self.reason("The counting engine finds the groups too, in the same pass.");
            return Groups { part: attempt.base, one_pass: true };
        }
        let counting = self.counting(true).filter(|_| self.has(Engine::CountedGroups));
        let need = if counting.is_some() { Need::Replaceable } else { Need::Essential };
        let tagged = self.tagged(attempt, slots, need);
        if let Some(part) = self.consider("tagged DFA", tagged) {
            self.reason("A tagged DFA writes the groups in the same pass as the match.");
            return Groups { part, one_pass: true };
        }
        let part = if let Some(counting) = counting {
            self.reason("Groups are simulated over the matched span.");
            self.add_counting(Purpose::Groups, counting)
        } else {
            self.reason("Groups come from a lazy DFA, run over the matched span.");
            self.add(self.groups_spec(), None).machine.base
        };
        Groups { part, one_pass: false }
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

    pub(super) fn fixed(&self, slots: usize) -> Ruling<Fixed> {
        self.needs(Engine::FixedGroups)?;
        const VARIES: &str = "where they are varies from match to match";
        let (root, haystack) = (self.roots[0], self.options.haystack);
        if let Some(offsets) = fixed_offsets(root, slots, &|node| node.fixed_units(haystack)) {
            return Ok(Fixed { form: (false,), offsets, len: 0 });
        }
        // The usual match is then all ASCII, and in another the characters are counted.
        let (len, most) = root.length(&|_| (1, 1));
        let is_raw = self.any(|node| matches!(node, Node::Class(class) if class.raw));
        decline_if(most != Some(len) || len != self.min_len() || is_raw, VARIES)?;
        let offsets = fixed_offsets(root, slots, &|node| Some(node.units(haystack).0));
        Ok(Fixed { form: (true,), offsets: offsets.ok_or(VARIES)?, len })
    }

    pub(super) fn tagged(&mut self, attempt: Machine, slots: usize, need: Need) -> Ruling<PartId> {
        const TOO_LARGE: &str = "it is over the budget";
        self.needs(Engine::TaggedDfa)?;
        decline_if(!matches!(self.parts.get(attempt.base), Part::Dfa(_)), TOO_LARGE)?;
        decline_if(slots + 2 > register::SPARE.into(), "there are too many groups")?;
        let order =
            if self.options.kind() == MatchKind::First { Order::Preferred } else { Order::Ranked };
        let mut budget = self.budget(need);
        // Each group adds moves to work out.
        budget.work += 4000 * slots.min(200);
        let lowered = self.lower(self.roots, self.groups_spec().form);
        let (dfa, actions) = explore_tagged(lowered, order, budget).ok_or(TOO_LARGE)?;
        self.add_tagged(&dfa, &actions, slots).ok_or("it has too many moves")
    }
}

/// The length of a node, where that never varies.
type Length<'l> = &'l dyn Fn(&Node) -> Option<usize>;

/// The offset of each slot, if every group takes part in every match at a known distance from one
/// of its ends.
fn fixed_offsets(root: &Node, slots: usize, length: Length<'_>) -> Option<Vec<Offset>> {
    enum Item {
        Slot(usize),
        Text(Option<usize>),
    }
    fn flatten(node: &Node, length: Length<'_>, out: &mut Vec<Item>) {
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
