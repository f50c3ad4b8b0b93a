//! Choosing the sweep: one pass that finds the leftmost match where attempts fail densely.

use regex_core::cost::planner::*;

use super::budget::Need;
use super::builder::{Built, Spec};
use super::rule::{Ruling, decline_if};
use super::{Builder, Engine};
use crate::MatchKind;
use crate::explore::Dfa;
use crate::lower::Form;
use crate::parts::{Attempts, Order, Part, PartId, Purpose, Swept, TwoPass};
use crate::syntax::Node;

/// A sweep among a plan's parts.
pub struct Sweep {
    pub part: PartId,
    /// The base-2 logarithm of the steps that it takes for each unit.
    pub cost: u8,
    pub swept: Swept,
    /// The forward automaton, if there is one.
    pub floating: Option<Built>,
    /// Whether it can read far past a match.
    pub wanders: bool,
}

impl<'a> Builder<'a> {
    pub(super) fn forward_spec(&self) -> Spec<'a> {
        let is_earliest = self.options.kind() == MatchKind::Earliest;
        let order = if is_earliest { Order::Shortest } else { Order::Preferred };
        let form = Form { floats: true, ..self.form() };
        Spec { purpose: Purpose::Forward, roots: self.roots, form, order }
    }

    pub(super) fn reverse_spec(&self) -> Spec<'a> {
        let form = Form { backward: true, ..self.form() };
        Spec { purpose: Purpose::Reverse, roots: self.roots, form, order: Order::Any }
    }

    /// What the match of a forward and a reverse pass means.
    pub(super) fn swept(&self) -> Swept {
        match self.options.kind() {
            MatchKind::First => Swept::Match,
            MatchKind::Longest => Swept::Start,
            MatchKind::Earliest => Swept::OnlyStart,
        }
    }

    /// Whether a run can read any distance without matching, from the start or only after a match.
    pub(super) fn wanders(&self, built: &Built, after_match: bool) -> bool {
        built.dfa.as_ref().map_or_else(|| !self.is_bounded(), |dfa| dfa.can_wander(after_match))
    }

    fn counts(&self, attempt: &Built) -> bool {
        matches!(self.parts.get(attempt.machine.base), Part::Nfa(_))
    }

    /// Whether an attempt at each position is not much slower than a DFA, which then is not worth
    /// its table: the pattern is a few words, or a shape such as a date.
    fn is_short_and_rigid(&self) -> bool {
        let varies =
            |node: &Node| matches!(node, &Node::Repeat { min, max, .. } if max != Some(min));
        let is_short =
            |root: &&Node| root.length(&|_| (1, 1)).1.is_some_and(|it| it <= RIGID_LENGTH);
        let is_common = |bytes| self.speller.rarity.of(bytes) > COMMON_FIRST_BYTES;
        let is_broad = |node: &Node| matches!(node, Node::Class(class) if is_common(self.speller.spell(class).first.bytes));
        let are_dense = is_common(self.first_bytes()) && self.any(is_broad);
        !self.wants_small() && !self.any(varies) && self.roots.iter().all(is_short) && !are_dense
    }

    pub(super) fn sweep(&mut self, attempt: &Built, has_prefilter: bool) -> Ruling<Sweep> {
        // No other way finds the start of the match that ends first.
        if self.swept() == Swept::OnlyStart {
            return self.two_pass(attempt, Need::Essential);
        }
        self.needs(Engine::Sweeps)?;
        let are_enough = self.is_small() && attempt.dfa.is_some() && !self.wanders(attempt, false);
        decline_if(are_enough, "attempts alone are linear, and take the least code")?;
        if has_prefilter && self.is_short_and_rigid() && attempt.dfa.is_some() {
            let (form, attempt) = ((self.keeps_chars(),), attempt.machine.runner);
            let part = self.parts.add(Attempts { form, attempt });
            let (cost, swept) = (ATTEMPTS_COST, Swept::Match);
            return Ok(Sweep { part, cost, swept, floating: None, wanders: false });
        }
        if !self.counts(attempt) {
            return self
                .two_pass(attempt, if has_prefilter { Need::Optional } else { Need::Replaceable });
        }
        let are_quicker = self.is_bounded() && self.has(Engine::Backtracker);
        decline_if(are_quicker, "attempts are bounded, and quicker than following every thread")?;
        let (part, swept) = (attempt.machine.base, self.swept());
        Ok(Sweep { part, cost: PIKE_VM_COST, swept, floating: None, wanders: false })
    }

    /// The forward automaton, and the reverse one unless a match's length tells enough.
    fn two_pass(&mut self, attempt: &Built, need: Need) -> Ruling<Sweep> {
        let forward = self.companion(self.forward_spec(), attempt, need)?;
        let (least, most) = (self.min_len(), self.max_len());
        // Behind a prefilter sweeps are rare, so attempts can find the start of a short match.
        let is_near = need == Need::Optional
            && self.has(Engine::NearStarts)
            && most.is_some_and(|most| least < most && most <= NEAR_LENGTH);
        let length = most.filter(|&most| most == least || is_near);
        let reverse = match length {
            Some(_) => None,
            None => Some(self.companion(self.reverse_spec(), attempt, need)?),
        };
        let forward = self.add(self.forward_spec(), forward);
        let sweep = TwoPass {
            forward: Some(forward.machine.runner),
            reverse: reverse.map(|dfa| self.add(self.reverse_spec(), dfa).machine.runner),
            length: length.unwrap_or(0),
        };
        Ok(Sweep {
            part: self.parts.add(sweep),
            cost: 0,
            swept: if is_near { Swept::Near } else { self.swept() },
            wanders: self.wanders(&forward, true),
            floating: Some(forward),
        })
    }

    /// The states of a further automaton, or `None` for a lazy one, which only a pattern that needs
    /// the heap anyway or cannot do without it may have.
    pub(super) fn companion(
        &self,
        spec: Spec<'_>,
        attempt: &Built,
        need: Need,
    ) -> Ruling<Option<Dfa>> {
        const TOO_LARGE: &str = "its automaton is over the budget";
        if matches!(self.parts.get(attempt.machine.base), Part::Lazy(_)) {
            return Ok(None);
        }
        if need == Need::Essential {
            return Ok(self.explore(spec, need));
        }
        // It would be at least as large as the attempt's automaton.
        let least = attempt.dfa.as_ref().ok_or(TOO_LARGE)?.labels.len();
        decline_if(least > self.budget(need).states, TOO_LARGE)?;
        self.explore(spec, need).map(Some).ok_or(TOO_LARGE)
    }

    /// A sweep by lazy automata, for where the explored ones would be over the budget.
    pub(super) fn spare_sweep(&mut self, attempt: &Built, has_sweep: bool) -> Option<PartId> {
        // Attempts on a mere list of words are short, and its lazy automata would be huge.
        let repeats = self.any(|node| matches!(node, Node::Repeat { max: None | Some(3..), .. }));
        let has_quick_one = has_sweep && !self.counts(attempt);
        if has_quick_one || !repeats || self.wants_small() || !self.has(Engine::Sweeps) {
            return None;
        }
        let forward = Some(self.add_spare(self.forward_spec())?);
        let reverse = self.add_spare(self.reverse_spec());
        self.reason(
            "With `std`, lazy DFAs find the match in one pass where attempts fail densely.",
        );
        Some(self.parts.add_for(Purpose::Spare, TwoPass { forward, reverse, length: 0 }))
    }
}
