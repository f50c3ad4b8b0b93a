//! Choosing how spans are found.

use regex_core::cost::code::MAX_INLINED_STATES;
use regex_core::cost::planner::{
    COUNTING_PREFILTER_COST, LARGE_COUNT, MANY_BRANCHES, NEAR_LENGTH, PIKE_VM_COST,
    SPARE_SWEEP_COST,
};
use regex_core::cost::prefilter::DFA_COST;
use regex_core::text::ByteSet;

use super::budget::{MAX_STATES, Need};
use super::builder::{Built, Spec};
use super::prefilter::{self, Prefilter};
use super::{Builder, Engine};
use crate::explore::{DEAD, Dfa};
use crate::lower::Form;
use crate::parts::{
    AtEnd, AtStart, Attempts, ByStd, InlinedSearch, Machine, Order, Part, PartId, Purpose,
    Searcher, Sweeps, Swept, TwoPass, WithHeap,
};
use crate::syntax::{Assertion, Node};
use crate::{Fallback, Haystack, MatchKind};

/// A strategy, and the parts of it that the rest of the plan uses too.
pub struct Searched {
    pub search: PartId,
    /// One that takes its place with `std`.
    pub spare_search: Option<PartId>,
    pub attempt: Machine,
    /// The same with its states, if nothing else finds dense matches quickly.
    pub folds: Option<Built>,
    pub never_matches: bool,
    /// Whether the prefilter finds whole matches.
    finds_spans: bool,
    /// The forward automaton's table, if it was explored.
    pub floating: Option<PartId>,
    /// A DFA's sweep that finds the very match.
    pub exact_sweep: ByStd<Option<PartId>>,
    /// Whether the prefilter, if there is one, is slower than a search for a literal.
    pub scans_slowly: bool,
    /// If its kernel is the byte scanner, which is as quick as a search for a landmark, the bytes
    /// that it compares.
    pub compared: Option<ByteSet>,
    /// The prefilter's scan, if its kernel is Teddy.
    pub teddy_scan: Option<PartId>,
}

impl Searched {
    fn new(search: PartId, attempt: Machine) -> Self {
        Self {
            search,
            spare_search: None,
            never_matches: false,
            folds: None,
            finds_spans: false,
            attempt,
            floating: None,
            exact_sweep: ByStd::always(None),
            scans_slowly: false,
            compared: None,
            teddy_scan: None,
        }
    }
}

pub fn is_large_count(node: &Node) -> bool {
    let Node::Repeat { body, min, max, .. } = node else { return false };
    matches!(**body, Node::Class(_)) && max.unwrap_or(*min) >= LARGE_COUNT
}

/// How many branches there are to choose from at the start.
fn first_branches(node: &Node) -> usize {
    let mut parts = Vec::new();
    node.flatten(&mut parts);
    match parts.into_iter().find(|part| !matches!(part, Node::Assert(_))) {
        Some(Node::Alternate(branches)) => branches.iter().map(first_branches).sum(),
        _ => 1,
    }
}

impl<'a> Builder<'a> {
    pub fn attempt_spec(&self) -> Spec<'a> {
        let order =
            if self.options.kind() == MatchKind::First { Order::Preferred } else { Order::Any };
        Spec { purpose: Purpose::Attempt, roots: self.roots, form: self.form(), order }
    }

    pub(super) fn is_tied_to(&self, edge: Assertion) -> bool {
        self.roots.iter().all(|root| root.is_tied_to(edge))
    }

    pub(super) fn is_bounded(&self) -> bool {
        self.roots.iter().all(|root| root.units(self.options.haystack).1.is_some())
    }

    pub(super) fn min_len(&self) -> usize {
        self.roots.iter().map(|root| root.units(self.options.haystack).0).min().unwrap_or(0)
    }

    /// Plans the search for a single pattern.
    pub(super) fn search(&mut self) -> Searched {
        let prefilter = self.prefilter();
        let attempt = self.attempt(prefilter.as_ref());
        let never_matches = attempt.dfa.as_ref().is_some_and(|dfa| dfa.starts == [DEAD]);
        if never_matches {
            self.notes.warnings.push("this pattern can never match".to_owned());
        }
        Searched { never_matches, ..self.search_with(attempt, prefilter) }
    }

    pub(super) fn prefilter(&self) -> Option<Prefilter> {
        if self.is_small() || self.is_tied_to(Assertion::Start) {
            return None;
        }
        prefilter::choose(self.roots, self.options, &self.speller)
    }

    /// The automaton that matches from one position: a table, else a program, else lazy.
    fn attempt(&mut self, prefilter: Option<&Prefilter>) -> Built {
        let must_count = !self.has(Engine::AttemptDfa);
        let has_count = self.any(is_large_count);
        let runs_rarely = self.is_tied_to(Assertion::Start)
            || prefilter.is_some_and(|prefilter| prefilter.cost < COUNTING_PREFILTER_COST);
        let shuns_heap = self.options.fallback == Fallback::Deny || self.is_small();
        let can_count = self.options.kind() == MatchKind::First
            && self.options.max_states.is_none()
            && !self.any(|node| node.is_empty_loop() || node.is_boolean());
        let counting = (can_count && (must_count || shuns_heap || (has_count && runs_rarely)))
            .then(|| self.counting(!self.is_small()))
            .flatten();

        let spec = self.attempt_spec();
        // The backtracker would try each branch in turn, so a DFA is worth a longer exploration.
        let is_choice = self.roots.iter().any(|root| first_branches(root) > MANY_BRANCHES);
        let dfa = match &counting {
            Some(_) if must_count => None,
            Some(_) if (has_count && !is_choice) || self.is_small() => {
                self.explore(spec, Need::Replaceable)
            }
            _ => self.explore(spec, Need::EssentialAtAnySize),
        };
        let is_huge = |dfa: &Dfa| dfa.labels.len() > MAX_STATES;
        let wants_sparse = dfa.as_ref().filter(|dfa| is_huge(dfa) || !self.has(Engine::FullTable));
        if let Some(table) = wants_sparse.and_then(|dfa| self.sparse_table(dfa)) {
            self.reason("The DFA has too many states for a full table, so only live transitions are stored.");
            let table = self.parts.add_for(Purpose::Attempt, table);
            return Built { machine: Machine { base: table, runner: table }, dfa };
        }
        let dfa = dfa.filter(|dfa| !is_huge(dfa));
        match (dfa, counting) {
            (None, Some(mut counting)) => {
                self.reason(
                    "The DFA is over the budget, so the counting engine runs the pattern: \
                     each counted class is one instruction.",
                );
                counting.dfa.with = self.add_spare(spec);
                if counting.dfa.with.is_some() {
                    self.reason(
                        "With `std`, a lazy DFA finds the spans, and leaves it only the groups.",
                    );
                }
                let nfa = self.add_counting(Purpose::Attempt, counting);
                Built { machine: Machine { base: nfa, runner: nfa }, dfa: None }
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

    pub(super) fn search_with(&mut self, attempt: Built, prefilter: Option<Prefilter>) -> Searched {
        match self.anchored(&attempt) {
            Some(search) => Searched::new(search, attempt.machine),
            None => {
                let (spare_search, general) =
                    (self.spare_from_end(), self.general(&attempt, prefilter));
                Searched {
                    spare_search,
                    folds: (!general.finds_spans).then_some(attempt),
                    ..general
                }
            }
        }
    }

    fn ends_at_end(&self) -> bool {
        self.has(Engine::Anchored)
            && matches!(self.roots, [root] if root.is_tied_to(Assertion::End))
    }

    /// A search backward from the end, for where its automaton would be over the budget.
    fn spare_from_end(&mut self) -> Option<PartId> {
        let reverse = self.ends_at_end().then(|| self.add_spare(self.reverse_spec()))??;
        self.reason("It can match only at the end, so with `std` a lazy DFA reads it from there.");
        let search = AtEnd { reverse, reads_chars: self.reads_chars() };
        Some(self.parts.add_for(Purpose::Spare, search))
    }

    /// A strategy that needs no scan for starts.
    fn anchored(&mut self, attempt: &Built) -> Option<PartId> {
        if !self.has(Engine::Anchored) {
            return None;
        }
        if self.is_tied_to(Assertion::Start) {
            self.reason("It can match only at the start, so one attempt settles it.");
            let search = self.parts.add(AtStart { attempt: attempt.machine.runner });
            let shaped = self.shaped(search);
            self.notes.strategy =
                shaped.map_or("one attempt at the start", |_| "fixed shape").to_owned();
            let is_little =
                attempt.dfa.as_ref().is_some_and(|dfa| dfa.labels.len() <= MAX_INLINED_STATES);
            let folds = self.emits_code
                && self.options.haystack != Haystack::Utf16
                && (shaped.is_some() || is_little);
            let search = shaped.unwrap_or(search);
            return Some(if folds { self.parts.add(InlinedSearch { search }) } else { search });
        }
        if !self.ends_at_end() {
            return None;
        }
        let reverse = self.companion(self.reverse_spec(), attempt, Need::Replaceable)?;
        self.reason("It can match only at the end, so it is read backward from there.");
        self.notes.strategy = "backward from the end".to_owned();
        let reverse = self.add(self.reverse_spec(), reverse).machine.runner;
        Some(self.parts.add(AtEnd { reverse, reads_chars: self.reads_chars() }))
    }

    pub(super) fn forward_spec(&self) -> Spec<'a> {
        let order = if self.options.kind() == MatchKind::Earliest {
            Order::Shortest
        } else {
            Order::Preferred
        };
        Spec {
            purpose: Purpose::Forward,
            roots: self.roots,
            form: Form { floats: true, ..self.form() },
            order,
        }
    }

    fn reverse_spec(&self) -> Spec<'a> {
        Spec {
            purpose: Purpose::Reverse,
            roots: self.roots,
            form: Form { backward: true, ..self.form() },
            order: Order::Any,
        }
    }

    /// The states of a further automaton, or `Some(None)` for a lazy one, which only a pattern
    /// that needs the heap anyway or cannot do without it may have.
    fn companion(&self, spec: Spec<'_>, attempt: &Built, need: Need) -> Option<Option<Dfa>> {
        match self.parts.get(attempt.machine.base) {
            Part::Lazy(_) => Some(None),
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

    fn general(&mut self, attempt: &Built, mut prefilter: Option<Prefilter>) -> Searched {
        let mut swept = match self.options.kind() {
            MatchKind::First => Swept::Match,
            MatchKind::Longest => Swept::Start,
            MatchKind::Earliest => Swept::OnlyStart,
        };
        let (is_bounded, machine) = (self.is_bounded(), attempt.machine);
        let wanders = |built: &Built, after_match| {
            built.dfa.as_ref().map_or(!is_bounded, |dfa| dfa.can_wander(after_match))
        };
        let counts = matches!(self.parts.get(machine.base), Part::Nfa(_));
        let wants_small = self.is_small() || !self.has(Engine::Searcher);
        // Attempts alone are linear here, and take the least code.
        let attempts_suffice = self.is_small() && attempt.dfa.is_some() && !wanders(attempt, false);
        let mut floating = None;
        let (sweep, overruns) = if swept != Swept::OnlyStart
            && (attempts_suffice || !self.has(Engine::Sweeps))
        {
            (None, wanders(attempt, false))
        } else if counts {
            ((!is_bounded || !self.has(Engine::Backtracker)).then_some(machine.base), !is_bounded)
        } else if let Some((sweep, forward)) =
            self.two_pass(attempt, prefilter.is_some(), &mut swept)
        {
            floating = forward.dfa.as_ref().map(|_| forward.machine.base);
            (Some(sweep), wanders(attempt, true) || wanders(&forward, true))
        } else {
            (None, wanders(attempt, false))
        };
        if let (Some(prefilter), None, Some(_)) = (&mut prefilter, sweep, &attempt.dfa)
            && !prefilter.is_parabix()
            && self.has(Engine::Backup)
        {
            prefilter.backup = prefilter::backup(self.roots, &self.speller);
        }
        // Attempts on a mere list of words are short, and its lazy automata would be huge.
        let repeats = self.any(|node| matches!(node, Node::Repeat { max: None | Some(3..), .. }));
        let wants_spare =
            (sweep.is_none() || counts) && repeats && !wants_small && self.has(Engine::Sweeps);
        let spare = if wants_spare { self.spare_sweep() } else { None };
        self.overruns = overruns;
        self.explain_general(prefilter.as_ref(), sweep.is_some());

        let plain = self.has(Engine::PlainAttempts).then_some(machine.runner);
        let (form, is_plain) = ((self.reads_chars(),), wants_small && !overruns && plain.is_some());
        let exact = |sweep: Option<PartId>| sweep.filter(|_| swept == Swept::Match);
        let exact_table = exact(sweep).filter(|_| !counts);
        let added = prefilter.map(|prefilter| prefilter.add_to(&mut self.parts));
        let (search, strategy): (Part, _) = match sweep {
            Some(sweep) if is_plain && swept == Swept::Match => {
                (Sweeps { form, sweep }.into(), "one sweep for each match")
            }
            None if is_plain => {
                (Attempts { form, attempt: machine.runner }.into(), "an attempt at each position")
            }
            _ => {
                let sweep_cost = if counts && sweep.is_some() { PIKE_VM_COST } else { 0 };
                let memoizer = (overruns || plain.is_none()).then_some(machine.base);
                let spare_memoizer = match self.parts.get(machine.base) {
                    Part::Nfa(nfa) => nfa.dfa.with.filter(|_| memoizer.is_some()),
                    _ => None,
                };
                let searcher = Searcher {
                    prefilter: added.map(|added| added.prefilter),
                    attempt: plain,
                    sweep: ByStd { with: spare.or(sweep), without: sweep },
                    sweep_cost: ByStd {
                        with: spare.map_or(sweep_cost, |_| SPARE_SWEEP_COST),
                        without: sweep_cost,
                    },
                    memoizer: ByStd {
                        with: WithHeap(spare_memoizer.or(memoizer)),
                        without: WithHeap(memoizer),
                    },
                    swept,
                    reads_chars: self.reads_chars(),
                    min_len: self.min_len(),
                };
                (searcher.into(), "attempts and sweeps")
            }
        };
        self.notes.strategy = strategy.to_owned();
        Searched {
            floating,
            exact_sweep: ByStd { with: exact(spare).or(exact_table), without: exact_table },
            scans_slowly: added.is_none_or(|added| !added.is_quick),
            finds_spans: added
                .is_some_and(|added| matches!(self.parts.get(added.prefilter), Part::ClassRuns(_))),
            compared: added.and_then(|added| added.compared),
            teddy_scan: added.and_then(|added| added.teddy_scan),
            ..Searched::new(self.parts.add(search), machine)
        }
    }

    /// A sweep by lazy automata, for where the explored ones would be over the budget.
    fn spare_sweep(&mut self) -> Option<PartId> {
        let forward = self.add_spare(self.forward_spec())?;
        let reverse = self.add_spare(self.reverse_spec());
        self.reason(
            "With `std`, lazy DFAs find the match in one pass where attempts fail densely.",
        );
        Some(self.parts.add_for(Purpose::Spare, TwoPass { forward, reverse, length: 0 }))
    }

    /// The forward and reverse automata, and the former on its own.
    fn two_pass(
        &mut self,
        attempt: &Built,
        has_prefilter: bool,
        swept: &mut Swept,
    ) -> Option<(PartId, Built)> {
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
        let reverse = reverse.map(|dfa| self.add(self.reverse_spec(), dfa).machine.runner);
        let sweep =
            TwoPass { forward: forward.machine.runner, reverse, length: length.unwrap_or(0) };
        Some((self.parts.add(sweep), forward))
    }

    fn explain_general(&mut self, prefilter: Option<&Prefilter>, sweeps: bool) {
        self.notes.prefilter = prefilter.map(|prefilter| prefilter.description.clone());
        match prefilter {
            Some(prefilter) => self.reason(format!(
                "The cheapest prefilter is estimated at {:.2} cycles a byte, where a DFA takes \
                 {DFA_COST}.",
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
        } else if prefilter.is_some_and(|prefilter| prefilter.backup.is_some()) {
            "Where the scan's hits are dense, Parabix finds the starts instead."
        } else {
            "Each possible start is attempted in turn."
        });
        if self.overruns {
            self.reason(
                "A run can read far in vain, so failures are remembered to keep iteration linear.",
            );
        }
    }
}
