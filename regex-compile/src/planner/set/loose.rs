//! The scan that the members of a set share, where all of them are loose.

use regex_core::cost::rules::*;

use super::{grams, trigger};
use crate::parts::{Plan, Triggers};
use crate::planner::rule::{Ruling, decline_if};
use crate::planner::{Builder, Engine};
use crate::syntax::Assertion;

fn is_explored(member: &Plan) -> bool {
    member.parts.get(member.attempt.base).is_table()
}

impl Builder<'_> {
    /// The cheaper of Teddy and the scan for grams, if it beats a search for each of `loose`.
    pub(super) fn triggers(&mut self, loose: &[Plan]) -> Ruling<Triggers> {
        self.needs_room_for(Engine::LooseTriggers)?;
        decline_if(loose.len() < FEWEST_TRIGGERED, "there are too few members")?;
        let mut roots = Vec::new();
        for (&root, member) in self.roots.iter().zip(loose) {
            // One run of a table mostly settles it sooner than any scan.
            let is_quick = root.is_tied_to(Assertion::Start) && is_explored(member);
            roots.push((!is_quick).then_some(root));
        }
        let (mut atoms, mut members, mut always) = (Vec::new(), Vec::new(), Vec::new());
        let (mut spared, mut scans_short_texts) = (0.0, false);
        let formulas = trigger::formulas(&roots, &self.speller);
        for (number, (member, formula)) in (0..).zip(loose.iter().zip(formulas)) {
            let Some(formula) = formula else {
                always.push(number);
                continue;
            };
            // It is worth a second clause to spare a search with no table.
            let other = formula.others.into_iter().next().filter(|_| !is_explored(member));
            let halves = if other.is_some() { [0b01, 0b10] } else { [0b11, 0] };
            for (clause, half) in [formula.trigger].into_iter().chain(other).zip(halves) {
                atoms.extend(clause.into_iter().map(|atom| (atom, true)));
                members.resize(atoms.len(), number << 2 | half);
            }
            // With no table, a member is slow wherever its gate lets a text through.
            spared += if is_explored(member) { MEMBER_SCAN_COST } else { SLOW_MEMBER_COST };
            scans_short_texts |= !is_explored(member) || member.program.gate.usual.is_none();
        }
        decline_if(
            loose.len() - always.len() < FEWEST_TRIGGERED,
            "too few members have a trigger",
        )?;
        let mut triggers = Triggers {
            grams: None,
            kernel: None,
            atoms: Vec::new(),
            members,
            always,
            scans_short_texts,
        };
        if loose.len() <= FEW_MEMBERS && self.has(Engine::Teddy) {
            let texts = Vec::from_iter(atoms.iter().map(|(atom, _)| atom.text(&self.speller)));
            triggers.kernel = self.teddy(&texts, TRIGGER_HIT_COST, GRAMS_COST.min(spared)).ok();
        }
        if triggers.kernel.is_some() {
            triggers.atoms = atoms.iter().flat_map(|(atom, _)| atom.to_bytes()).collect();
        } else {
            decline_if(spared < GRAMS_COST, "each member's own scan is quicker")?;
            triggers.grams = Some(grams::tables(&atoms, &self.speller.rarity).0);
        }
        Ok(triggers)
    }
}
