//! Choosing how spans are found.

use super::budget::Need;
use super::builder::{Built, Spec};
use super::{Builder, Force};
use crate::explore::{DEAD, Dfa};
use crate::lower::Form;
use crate::plan::{
    GeneralPlan, KernelPlan, Machine, MachineId, Order, PrefilterPlan, Role, SearchPlan, SweepPlan,
    Swept,
};
use crate::prefilter;
use crate::syntax::{Assertion, Node};
use crate::{Fallback, MatchKind};

/// A count of one class up to at least this is what makes a DFA explode.
const LARGE_COUNT: u32 = 8;
/// The counting engine is slower than a warm lazy DFA, so it needs a prefilter at least this good.
const COUNTING_PREFILTER_COST: f32 = 3.0;

/// Where no match is longer than this, attempts find the start of one that a sweep has seen.
const NEAR_LENGTH: usize = 64;

/// A strategy, and the automata that other parts of the plan use too.
pub struct Searched {
    pub plan: SearchPlan,
    pub attempt: MachineId,
    /// The forward automaton, if it was explored.
    pub floating: Option<MachineId>,
}

fn is_large_count(node: &Node) -> bool {
    let Node::Repeat { body, min, max, .. } = node else { return false };
    matches!(**body, Node::Class(_)) && max.unwrap_or(*min) >= LARGE_COUNT
}

impl<'a> Builder<'a> {
    pub fn attempt_spec(&self) -> Spec<'a> {
        let order =
            if self.options.kind() == MatchKind::First { Order::Preferred } else { Order::Any };
        Spec { role: Role::Attempt, roots: self.roots, form: self.form(), order }
    }

    pub(super) fn is_tied_to(&self, edge: Assertion) -> bool {
        self.roots.iter().all(|root| root.is_tied_to(edge))
    }

    pub(super) fn is_bounded(&self) -> bool {
        self.roots.iter().all(|root| root.units(self.options.haystack).1.is_some())
    }

    fn min_len(&self) -> u32 {
        let least = self.roots.iter().map(|root| root.units(self.options.haystack).0).min();
        least.unwrap_or(0).try_into().unwrap_or(u32::MAX)
    }

    /// Plans the search for a single pattern.
    pub(super) fn search(&mut self) -> Searched {
        let prefilter = self.prefilter();
        let attempt = self.attempt(prefilter.as_ref());
        if attempt.dfa.as_ref().is_some_and(|dfa| dfa.starts == [DEAD]) {
            self.notes.warnings.push("this pattern can never match".to_owned());
        }
        self.search_with(attempt, prefilter)
    }

    pub(super) fn prefilter(&self) -> Option<PrefilterPlan> {
        if self.is_small() || self.is_forced(Force::is_bare) || self.is_tied_to(Assertion::Start) {
            return None;
        }
        prefilter::choose(self.roots, self.options, self.options.force.and_then(Force::prefilter))
    }

    /// The automaton that matches from one position: a table, else a program, else lazy.
    fn attempt(&mut self, prefilter: Option<&PrefilterPlan>) -> Built {
        let is_forced = self.is_forced(Force::counts);
        let has_count = self.any(is_large_count);
        let runs_rarely = self.is_tied_to(Assertion::Start)
            || prefilter.is_some_and(|prefilter| prefilter.cost < COUNTING_PREFILTER_COST);
        let shuns_heap = self.options.fallback == Fallback::Deny || self.is_small();
        let can_count = self.options.kind() == MatchKind::First
            && self.options.max_states.is_none()
            && !self.any(|node| node.is_empty_loop() || node.is_boolean());
        let counting = (can_count && (is_forced || shuns_heap || (has_count && runs_rarely)))
            .then(|| self.counting(!self.is_small()))
            .flatten();

        let spec = self.attempt_spec();
        let dfa = match &counting {
            Some(_) if is_forced => None,
            Some(_) if has_count || self.is_small() => self.explore(spec, Need::Replaceable),
            _ => self.explore(spec, Need::Essential),
        };
        match (dfa, counting) {
            (None, Some(counting)) => {
                self.reason(
                    "The DFA is over the budget, so the counting engine runs the pattern: \
                     each counted class is one instruction.",
                );
                Built {
                    id: self.machines.add(Role::Attempt, Machine::Counting(counting)),
                    dfa: None,
                }
            }
            (dfa, _) => {
                if dfa.is_none() {
                    self.reason(
                        "The DFA is over the budget, so its states are built while searching.",
                    );
                    self.advise(
                        "To explore it ahead of time, raise `max_states`, lower its counts, \
                         or make a gap such as `.*` exclude what follows it.",
                    );
                }
                self.add(spec, dfa)
            }
        }
    }

    pub(super) fn search_with(
        &mut self,
        attempt: Built,
        prefilter: Option<PrefilterPlan>,
    ) -> Searched {
        let mut floating = None;
        let plan = self
            .special_case(&attempt)
            .unwrap_or_else(|| self.general(&attempt, prefilter, &mut floating));
        Searched { plan, attempt: attempt.id, floating }
    }

    /// A strategy that needs no scan for starts.
    fn special_case(&mut self, attempt: &Built) -> Option<SearchPlan> {
        if self.is_forced(|force| force.is_bare() || force.prefilter().is_some()) {
            return None;
        }
        if self.is_tied_to(Assertion::Start) {
            self.reason("It can match only at the start, so one attempt settles it.");
            return Some(SearchPlan::AtStart { attempt: attempt.id, min_len: self.min_len() });
        }
        let [root] = self.roots else { return None };
        if root.is_tied_to(Assertion::End)
            && let Some(reverse) = self.companion(self.reverse_spec(), attempt, Need::Optional)
        {
            self.reason("It can match only at the end, so it is read backward from there.");
            return Some(SearchPlan::AtEnd { reverse: self.add(self.reverse_spec(), reverse).id });
        }
        None
    }

    pub(super) fn forward_spec(&self) -> Spec<'a> {
        let order = if self.options.kind() == MatchKind::Earliest {
            Order::Shortest
        } else {
            Order::Preferred
        };
        Spec {
            role: Role::Forward,
            roots: self.roots,
            form: Form { floats: true, ..self.form() },
            order,
        }
    }

    fn reverse_spec(&self) -> Spec<'a> {
        Spec {
            role: Role::Reverse,
            roots: self.roots,
            form: Form { backward: true, ..self.form() },
            order: Order::Any,
        }
    }

    /// The states of a further automaton, or `Some(None)` for a lazy one, which only a pattern
    /// that needs the heap anyway or cannot do without it may have.
    fn companion(&self, spec: Spec<'_>, attempt: &Built, need: Need) -> Option<Option<Dfa>> {
        match self.machines.get(attempt.id) {
            Machine::Lazy(_) => Some(None),
            _ if need == Need::Essential => Some(self.explore(spec, need)),
            // It would be at least as large as the attempt's automaton.
            _ if attempt
                .dfa
                .as_ref()
                .is_none_or(|dfa| dfa.labels.len() > self.budget(need).states) =>
            {
                None
            }
            _ => self.explore(spec, need).map(Some),
        }
    }

    fn general(
        &mut self,
        attempt: &Built,
        mut prefilter: Option<PrefilterPlan>,
        floating: &mut Option<MachineId>,
    ) -> SearchPlan {
        let mut swept = match self.options.kind() {
            MatchKind::First => Swept::Match,
            MatchKind::Longest => Swept::Start,
            MatchKind::Earliest => Swept::OnlyStart,
        };
        let is_bounded = self.is_bounded();
        let wanders = |built: &Built, after_match| {
            built.dfa.as_ref().map_or(!is_bounded, |dfa| dfa.can_wander(after_match))
        };
        let may_sweep = swept == Swept::OnlyStart
            || !self.is_forced(|force| {
                matches!(force, Force::Attempts | Force::Relief) || force.is_careful()
            });
        let (sweep, overruns) = match self.machines.get(attempt.id) {
            _ if !may_sweep => (None, wanders(attempt, false)),
            Machine::Counting(_) => (
                (!is_bounded || self.options.force.is_some())
                    .then_some(SweepPlan::Simulation(attempt.id)),
                !is_bounded,
            ),
            // Attempts alone are linear here, and take the least code.
            _ if self.is_small()
                && swept != Swept::OnlyStart
                && attempt.dfa.is_some()
                && !wanders(attempt, false) =>
            {
                (None, false)
            }
            _ => match self.two_pass(attempt, prefilter.is_some(), &mut swept) {
                Some((sweep, forward)) => {
                    *floating = forward.dfa.is_some().then_some(forward.id);
                    (Some(sweep), wanders(attempt, true) || wanders(&forward, true))
                }
                None => (None, wanders(attempt, false)),
            },
        };
        if let (Some(prefilter), None, Some(_)) = (&mut prefilter, sweep, &attempt.dfa)
            && matches!(prefilter.kernel, KernelPlan::Scanner(_))
        {
            prefilter.relief = prefilter::relief(self.roots, self.options);
        }
        self.explain_general(prefilter.as_ref(), sweep.is_some(), overruns);
        let only_careful = self.is_forced(Force::is_careful);
        let is_plain =
            !overruns && !only_careful && (self.is_small() || self.is_forced(Force::is_bare));
        match sweep {
            Some(sweep) if is_plain && swept == Swept::Match => SearchPlan::Sweeps(sweep),
            None if is_plain => SearchPlan::Attempts(attempt.id),
            _ => SearchPlan::General(GeneralPlan {
                prefilter,
                attempt: (!only_careful).then_some(attempt.id),
                sweep,
                careful: (overruns || only_careful).then_some(attempt.id),
                swept,
                min_len: self.min_len(),
            }),
        }
    }

    /// The forward and reverse automata, and the former on its own.
    fn two_pass(
        &mut self,
        attempt: &Built,
        has_prefilter: bool,
        swept: &mut Swept,
    ) -> Option<(SweepPlan, Built)> {
        let need = match () {
            () if *swept == Swept::OnlyStart => Need::Essential,
            () if has_prefilter => Need::Optional,
            () => Need::Replaceable,
        };
        let spec = self.forward_spec();
        let forward = self.companion(spec, attempt, need)?;
        let (least, most) = self
            .roots
            .iter()
            .map(|root| root.units(self.options.haystack))
            .fold((usize::MAX, Some(0)), |all, one| {
                (all.0.min(one.0), all.1.zip(one.1).map(|(a, b)| a.max(b)))
            });
        let is_near = has_prefilter
            && *swept != Swept::OnlyStart
            && most.is_some_and(|most| least < most && most <= NEAR_LENGTH);
        *swept = if is_near { Swept::Near } else { *swept };
        let length = most.filter(|&most| most == least || is_near);
        let reverse = match length {
            Some(_) => None,
            None => Some(self.companion(self.reverse_spec(), attempt, need)?),
        };
        let forward = self.add(spec, forward);
        let reverse = reverse.map(|dfa| self.add(self.reverse_spec(), dfa).id);
        Some((
            SweepPlan::TwoPass { forward: forward.id, reverse, length: length.unwrap_or(0) },
            forward,
        ))
    }

    fn explain_general(&mut self, prefilter: Option<&PrefilterPlan>, sweeps: bool, overruns: bool) {
        match prefilter {
            Some(prefilter) => self.reason(format!(
                "The cheapest prefilter is estimated at {:.2} cycles a byte, where a DFA takes 6.",
                prefilter.cost
            )),
            None if self.is_small() => {
                self.reason("It is optimised for size, so there is no prefilter.")
            }
            None => {
                self.reason("No prefilter is estimated to beat stepping an automaton.");
                self.advise(
                    "Give every match a literal or a narrow class, or anchor the pattern with \
                     `^`, so that most text can be skipped.",
                );
            }
        }
        self.reason(if sweeps {
            "Where attempts fail densely, one pass finds the match instead."
        } else if prefilter.is_some_and(|prefilter| prefilter.relief.is_some()) {
            "Where the scan's hits are dense, bit streams find the starts instead."
        } else {
            "Each possible start is attempted in turn."
        });
        if overruns {
            self.reason(
                "A run can read far in vain, so failures are remembered to keep iteration linear.",
            );
        }
    }
}
