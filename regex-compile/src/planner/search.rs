//! Choosing the strategy that finds spans: the first of [`RULES`] that applies, else the searcher.

use regex_core::cost::code::MAX_INLINED_STATES;
use regex_core::cost::planner::SPARE_SWEEP_COST;

use super::budget::Need;
use super::builder::Built;
use super::prefilter::Prefilter;
use super::rule::{Ruling, decline_if};
use super::sweep::Sweep;
use super::{Builder, Engine};
use crate::explore::DEAD;
use crate::parts::{
    AtStart, Attempts, ByStd, InlinedSearch, Iteration, Machine, Part, PartId, Purpose, Searcher,
    Sweeps, Swept, TwoPass, WithHeap,
};
use crate::syntax::{Assertion, Node};

/// A strategy, and the parts of it that the rest of the plan uses too.
pub struct Searched {
    pub search: PartId,
    /// One that takes its place with `std`.
    pub spare_search: Option<PartId>,
    pub iteration: Iteration,
    pub attempt: Built,
    /// The forward automaton, if there is one.
    pub floating: Option<Built>,
}

/// A strategy for patterns that have one match at most, so that no start has to be looked for.
type Rule = fn(&mut Builder<'_>, &Built) -> Ruling<PartId>;

const RULES: [(&str, Rule); 2] = [
    ("single attempt", |builder, attempt| builder.at_start(attempt)),
    ("backward search", |builder, attempt| builder.at_end(attempt)),
];

/// Whether `\z` is the very last part of each branch.
fn closes_with_end(node: &Node) -> bool {
    match node {
        Node::Alternate(branches) => branches.iter().all(closes_with_end),
        Node::Assert(assertion) => *assertion == Assertion::End,
        _ => node.children().last().is_some_and(closes_with_end),
    }
}

impl Built {
    pub fn never_matches(&self) -> bool {
        self.dfa.as_ref().is_some_and(|dfa| dfa.starts == [DEAD])
    }
}

impl Builder<'_> {
    /// Plans the search for a single pattern.
    pub(super) fn search(&mut self) -> Searched {
        let prefilter = self.prefilter();
        let attempt = self.attempt(prefilter.as_ref());
        if attempt.never_matches() {
            self.notes.warnings.push("this pattern can never match".to_owned());
        }
        self.search_with(attempt, prefilter)
    }

    pub(super) fn search_with(&mut self, attempt: Built, prefilter: Option<Prefilter>) -> Searched {
        for (what, rule) in RULES {
            let ruling = rule(self, &attempt);
            if let Some(search) = self.consider(what, ruling) {
                let iteration = Iteration::Once;
                return Searched { search, spare_search: None, iteration, attempt, floating: None };
            }
        }
        let spare_search = self.spare_from_end();
        let sweep = self.sweep(&attempt, prefilter.is_some());
        let mut sweep = self.consider("sweep", sweep);
        self.overruns = self.wanders(&attempt, sweep.is_some())
            || sweep.as_ref().is_some_and(|sweep| sweep.wanders);
        let small = self.small(&attempt, sweep.as_ref());
        let small = self.consider("smaller strategy", small);
        let spare =
            if small.is_none() { self.spare_sweep(&attempt, sweep.is_some()) } else { None };
        let floating = sweep.as_mut().and_then(|it| it.floating.take());
        Searched {
            search: small.unwrap_or_else(|| self.searcher(&attempt, prefilter, sweep, spare)),
            spare_search,
            iteration: Iteration::Resumed,
            attempt,
            floating,
        }
    }

    fn at_start(&mut self, attempt: &Built) -> Ruling<PartId> {
        self.needs(Engine::Anchored)?;
        decline_if(!self.is_tied_to(Assertion::Start), "a match can start anywhere")?;
        self.reason("It can match only at the start, so one attempt settles it.");
        let shaped = self.shaped(attempt.machine.runner);
        let shaped = self.consider("fixed shape", shaped);
        self.notes.strategy = shaped.map_or("one attempt at the start", |_| "fixed shape").into();
        let search = self.parts.add(AtStart { attempt: shaped.unwrap_or(attempt.machine.runner) });
        let is_little = shaped.is_some()
            || attempt.dfa.as_ref().is_some_and(|dfa| dfa.labels.len() <= MAX_INLINED_STATES);
        Ok(self.inlined_if(is_little, search))
    }

    /// `search` with its constants folded in, if it is `quicker` so or, where size counts, smaller.
    fn inlined_if(&mut self, quicker: bool, search: PartId) -> PartId {
        let is_inlined =
            if self.is_small() { self.is_code(search) } else { quicker && self.emits_code };
        let inlined = InlinedSearch { search, reading: self.reading(), is_small: self.is_small() };
        if is_inlined { self.parts.add(inlined) } else { search }
    }

    fn ends_at_end(&self) -> Ruling<()> {
        self.needs(Engine::Anchored)?;
        let is_tied = self.roots.len() == 1 && self.is_tied_to(Assertion::End);
        decline_if(!is_tied, "a match can end anywhere")?;
        let is_loose = !self.is_bounded() && !closes_with_end(self.roots[0]);
        decline_if(is_loose, "it could read far before it met any literal")
    }

    fn at_end(&mut self, attempt: &Built) -> Ruling<PartId> {
        self.ends_at_end()?;
        let reverse = self.companion(self.reverse_spec(), attempt, Need::Replaceable)?;
        self.reason("It can match only at the end, so it is read backward from there.");
        self.notes.strategy = "backward from the end".to_owned();
        let reverse = self.add(self.reverse_spec(), reverse).machine.runner;
        let search = self.backward_from_end(reverse, Purpose::Reverse);
        Ok(self.inlined_if(!self.is_lazy(), search))
    }

    /// [`Self::at_end`], for where its automaton would be over the budget.
    fn spare_from_end(&mut self) -> Option<PartId> {
        self.ends_at_end().ok()?;
        let reverse = self.add_spare(self.reverse_spec())?;
        self.reason("It can match only at the end, so with `std` a lazy DFA reads it from there.");
        Some(self.backward_from_end(reverse, Purpose::Spare))
    }

    fn backward_from_end(&mut self, reverse: PartId, purpose: Purpose) -> PartId {
        let sweep = TwoPass { forward: None, reverse: Some(reverse), length: 0 };
        let sweep = self.parts.add_for(purpose, sweep);
        self.parts.add_for(purpose, Sweeps { form: (self.reads_chars(),), sweep })
    }

    /// The least code, for a pattern that needs nothing more to stay linear.
    fn small(&mut self, attempt: &Built, sweep: Option<&Sweep>) -> Ruling<PartId> {
        decline_if(!self.wants_small(), "the pattern is optimised for speed")?;
        self.needs(Engine::PlainAttempts)?;
        decline_if(self.overruns, "a run can read far in vain")?;
        decline_if(
            sweep.is_some_and(|it| it.swept != Swept::Match),
            "a sweep gives only the start",
        )?;
        let form = (self.reads_chars(),);
        let (sweep, strategy) = match sweep {
            Some(sweep) => (sweep.part, "one sweep for each match"),
            None => {
                let attempts = Attempts { form, attempt: attempt.machine.runner };
                (self.parts.add(attempts), "an attempt at each position")
            }
        };
        self.notes.strategy = strategy.to_owned();
        let search = self.parts.add(Sweeps { form, sweep });
        Ok(self.inlined_if(false, search))
    }

    pub(super) fn wants_small(&self) -> bool {
        self.is_small() || !self.has(Engine::Searcher)
    }

    fn searcher(
        &mut self,
        attempt: &Built,
        prefilter: Option<Prefilter>,
        sweep: Option<Sweep>,
        spare: Option<PartId>,
    ) -> PartId {
        self.notes.strategy = "attempts and sweeps".to_owned();
        self.reason(match sweep {
            Some(_) => "Where attempts fail densely, one pass finds the match instead.",
            None => "Each possible start is attempted in turn.",
        });
        if self.overruns {
            self.reason(
                "A run can read far in vain, so failures are remembered to keep iteration linear.",
            );
        }
        // Remembering failures takes the table, beside which code would only add to the size.
        let Machine { base, runner } = attempt.machine;
        let runner = if self.is_small() && self.overruns { base } else { runner };
        let plain = self.has(Engine::PlainAttempts).then_some(runner);
        let memoizer = (self.overruns || plain.is_none()).then_some(attempt.machine.base);
        let spare_memoizer = match self.parts.get(attempt.machine.base) {
            Part::Nfa(nfa) => memoizer.and(nfa.dfa.with),
            _ => None,
        };
        let (sweep, cost, swept) =
            sweep.map_or((None, 0, self.swept()), |it| (Some(it.part), it.cost, it.swept));
        let searcher = Searcher {
            prefilter: prefilter.map(|prefilter| self.add_prefilter(prefilter)),
            attempt: plain,
            sweep: ByStd { with: spare.or(sweep), without: sweep },
            sweep_cost: ByStd { with: spare.map_or(cost, |_| SPARE_SWEEP_COST), without: cost },
            memoizer: ByStd {
                with: WithHeap(spare_memoizer.or(memoizer)),
                without: WithHeap(memoizer),
            },
            swept,
            reads_chars: self.reads_chars(),
            min_len: self.min_len(),
        };
        self.parts.add(searcher)
    }
}
