//! Giving a backtracker to patterns whose lazy automata may have too many states to keep.

use super::search::is_large_count;
use super::{Builder, Engine};
use crate::MatchKind;
use crate::parts::{ByTarget, Machine, Part, Program, Purpose, Relief};

impl Builder<'_> {
    /// Puts a way out in front of `program`, if it has such automata and can backtrack.
    pub(super) fn add_relief(&mut self, attempt: Machine, program: &mut Program) {
        let is_lazy = |part: &Part| matches!(part, Part::Lazy(_));
        let can_swell = || {
            self.is_ambiguous()
                || (is_lazy(self.parts.get(attempt.base)) && self.any(is_large_count))
        };
        let (finds_groups, tracer) = match self.parts.get(program.groups) {
            Part::Nfa(nfa) => (true, nfa.tracer.with),
            _ => (false, None),
        };
        let automata = self.parts.iter().filter(|&(id, part)| is_lazy(part) && Some(id) != tracer);
        let automata = Vec::from_iter(automata.map(|(id, _)| id));
        if automata.is_empty()
            || !can_swell()
            || self.options.kind() != MatchKind::First
            || !self.allows_spares()
            || !self.has(Engine::Backtracker)
            || self.any(|node| node.is_empty_loop() || node.is_boolean())
        {
            return;
        }
        let nfa = if finds_groups {
            program.groups
        } else {
            let Some(nfa) = self.counting(false) else { return };
            self.parts.add_for(Purpose::Spare, nfa)
        };
        self.reason(
            "With `std`, a backtracker stands in while a lazy DFA's states overflow its cache.",
        );
        let (ByTarget { usual: search, .. }, ByTarget { usual: one_pass, .. }) =
            (&mut program.search, &mut program.one_pass);
        let relief = Relief { automata, nfa, general: search.with, one_pass: one_pass.with };
        search.with = self.parts.add_for(Purpose::Spare, relief);
        if finds_groups {
            one_pass.with = Some(search.with);
        }
    }
}
