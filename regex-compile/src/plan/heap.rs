//! Which plans need a heap, and why.

use regex_runtime::__private::{
    MAX_GROUPS_WITHOUT_HEAP, MAX_MEMBERS_WITHOUT_HEAP, MAX_WORDS_WITHOUT_HEAP,
};

use super::{ConditionPlan, Machine, Machines, Plan, SetPlan, SetSearchPlan};

const LAZY: &str = "its automaton is over the budget, so it uses the lazy fallback \
                    (`fallback = \"deny\"` tries harder to do without)";

impl Machines {
    /// Why they cannot run without a heap.
    fn heap_reason(&self) -> Option<&'static str> {
        let is_large = |machine: &Machine| match machine {
            Machine::Counting(counting) => counting.words() > MAX_WORDS_WITHOUT_HEAP,
            _ => false,
        };
        match () {
            () if self.conditions.iter().any(|condition| {
                matches!(condition, ConditionPlan::Remembered { is_bounded: false, .. })
            }) =>
            {
                Some("a lookaround in it has no bound on its length (`.{0,100}` has one)")
            }
            () if self.has_lazy() => Some(LAZY),
            () => self
                .all
                .iter()
                .any(|(_, machine)| is_large(machine))
                .then_some("its counts are too large to simulate on a small stack"),
        }
    }
}

impl Plan {
    /// Why it cannot run without a heap.
    pub(crate) fn heap_reason(&self) -> Option<&'static str> {
        let too_many_groups = (self.names.len() - 1 > MAX_GROUPS_WITHOUT_HEAP)
            .then_some("it has more groups than `Captures` holds inline");
        self.machines.heap_reason().or(self.is_lazy().then_some(LAZY)).or(too_many_groups)
    }
}

impl SetPlan {
    /// Why it cannot run without a heap.
    pub(crate) fn heap_reason(&self) -> Option<&'static str> {
        let joint = matches!(self.search, SetSearchPlan::Joint(_))
            .then(|| self.joint.heap_reason())
            .flatten();
        let too_many = (self.members.len() > MAX_MEMBERS_WITHOUT_HEAP)
            .then_some("the set has more patterns than `SetMatches` holds inline");
        self.members.iter().find_map(|member| member.machines.heap_reason()).or(joint).or(too_many)
    }
}
