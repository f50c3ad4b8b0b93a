//! Giving a backtracker to patterns whose lazy automata may have too many states to keep.

use super::attempt::is_large_count;
use super::rule::{Ruling, decline_if};
use super::{Builder, Engine};
use crate::parts::{ByTarget, Machine, Part, Program, Purpose, Relief};

impl Builder<'_> {
    /// Puts a way out in front of `program`.
    pub(super) fn add_relief(&mut self, attempt: Machine, program: &mut Program) -> Ruling<()> {
        let is_lazy = |part: &Part| matches!(part, Part::Lazy(_));
        let (finds_groups, tracer) = match self.parts.get(program.groups) {
            Part::Nfa(nfa) => (true, nfa.tracer.with),
            _ => (false, Some(program.groups)),
        };
        let automata = self.parts.iter().filter(|&(id, part)| is_lazy(part) && Some(id) != tracer);
        let automata = Vec::from_iter(automata.map(|(id, _)| id));
        decline_if(automata.is_empty() || !self.allows_spares(), "no lazy DFA needs one")?;
        self.needs(Engine::Relief)?;
        self.needs(Engine::Backtracker)?;
        self.can_count()?;
        let can_swell = self.is_ambiguous()
            || (is_lazy(self.parts.get(attempt.base)) && self.any(is_large_count));
        decline_if(!can_swell, "the lazy DFA will have few states")?;
        let nfa = if finds_groups {
            program.groups
        } else {
            let nfa = self.counting(false).ok_or("the program would be too large")?;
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
        Ok(())
    }
}
