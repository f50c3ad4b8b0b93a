//! Choosing how groups are found.

use regex_runtime::__private::{Order, register};

use super::budget::Need;
use super::{Builder, Force};
use crate::MatchKind;
use crate::explore::explore_tagged;
use crate::lower::Form;
use crate::plan::{GroupsPlan, Machine, MachineId, Offset, Role, TaggedPlan};
use crate::syntax::{Assertion, Node};

impl Builder<'_> {
    /// Plans `slots` slots besides those of group 0.
    pub(super) fn groups(&mut self, slots: usize, attempt: MachineId) -> GroupsPlan {
        if slots == 0 {
            return GroupsPlan::Fixed(Vec::new());
        }
        let form = Form { tags: true, ..self.form() };
        let is_forced = self.must_simulate_groups();
        if !is_forced
            && let Some(offsets) =
                fixed_offsets(self.roots[0], slots, &|node| node.fixed_units(self.options.haystack))
        {
            self.reason("Groups lie at fixed offsets from the ends of a match.");
            return GroupsPlan::Fixed(offsets);
        }
        let counts = matches!(self.machines.get(attempt), Machine::Counting(_));
        if counts && !self.is_small() {
            self.reason("The counting engine finds the groups too.");
            return GroupsPlan::Simulated(attempt);
        }
        let counting =
            self.counting(true).filter(|_| self.options.force != Some(Force::DerivedGroups));
        let is_explored = matches!(self.machines.get(attempt), Machine::Table(_));
        let need = if counting.is_some() { Need::Replaceable } else { Need::Essential };
        if is_explored
            && !is_forced
            && let Some(tagged) = self.tagged(form, slots, need)
        {
            let is_one_pass =
                tagged.moves.as_chunks().0.iter().all(|&[low, high, ..]: &[u8; 4]| {
                    !(register::SPARE..register::END).contains(&u16::from_le_bytes([low, high]))
                });
            self.reason(if is_one_pass {
                "Groups are written in one pass."
            } else {
                "Groups come from a tagged DFA."
            });
            return GroupsPlan::Tagged(tagged);
        }
        if let Some(counting) = counting {
            self.reason(
                "The tagged DFA is over the budget, so groups are simulated over the matched span.",
            );
            return GroupsPlan::Simulated(
                self.machines.add(Role::Groups, Machine::Counting(counting)),
            );
        }
        self.reason(
            "The tagged DFA is over the budget, so groups come from derivatives over the matched \
             span.",
        );
        GroupsPlan::Derived(self.terms(self.roots, form))
    }

    /// The offsets in a match of the least length, if every match has the same number of
    /// characters. In such a match each part has its own least length.
    pub(super) fn shortest_groups(&self, slots: usize) -> Option<(usize, Vec<Offset>)> {
        let (root, haystack) = (self.roots[0], self.options.haystack);
        let (fewest, most) = root.length(&|_| (1, 1));
        if self.is_small() || most != Some(fewest) || self.must_simulate_groups() {
            return None;
        }
        Some((
            root.units(haystack).0,
            fixed_offsets(root, slots, &|node| Some(node.units(haystack).0))?,
        ))
    }

    fn must_simulate_groups(&self) -> bool {
        self.is_forced(|force| force.counts() || force == Force::DerivedGroups)
    }

    fn tagged(&self, form: Form, slots: usize, need: Need) -> Option<TaggedPlan> {
        if slots + 2 > register::SPARE.into() {
            return None;
        }
        let order =
            if self.options.kind() == MatchKind::First { Order::Preferred } else { Order::Ranked };
        let mut budget = self.budget(need);
        // Each group adds moves to work out.
        budget.work += 4000 * slots.min(200);
        let (dfa, actions) = explore_tagged(self.lower(self.roots, form), order, budget)?;
        // Where the shortest match has fixed offsets, ASCII text never gets to the automaton.
        let is_foreign = |node: &Node| match node {
            Node::Class(class) => class.ranges.first().is_some_and(|range| range.0 >= 0x80),
            _ => false,
        };
        let is_rare = self.shortest_groups(slots).is_some() && !self.any(is_foreign);
        self.tagged_table(&dfa, &actions, self.is_tied_to(Assertion::Start), is_rare)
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
