//! Checks on a plan that was read from a file.
//!
//! The engines treat their tables as untrusted, so only what the interpreter indexes by, and what
//! sizes memory, has to be checked here.

use regex_runtime::__private::{
    Algebra, CharTrie, MAX_OFFSET, MAX_WORDS_WITH_STD, PAIR_CELLS, PAIR_DEPTH,
};

use super::*;

type Checked = Result<(), &'static str>;

fn ensure(holds: bool, fault: &'static str) -> Checked {
    if holds { Ok(()) } else { Err(fault) }
}

impl ScannerPlan {
    fn validate(&self) -> Checked {
        let is_whole = match &self.filter {
            FilterPlan::Bytes(probes) => (1..=MAX_PROBES).contains(&probes.len()),
            FilterPlan::Buckets { both, low } => {
                (1..=MAX_PROBES).contains(&both.len().max(low.len()))
            }
            FilterPlan::Pairs(cells) => cells.len() == PAIR_CELLS * PAIR_DEPTH,
        };
        ensure(is_whole, "a scanner is damaged")
    }
}

impl PrefilterPlan {
    fn validate(&self) -> Checked {
        let is_plain = self.early <= MAX_OFFSET
            && (self.least == 0 || !self.reach.is_empty())
            && (self.early == 0 || self.reach.is_empty());
        ensure(is_plain, "a prefilter is damaged")?;
        self.kernels().try_for_each(|kernel| match kernel {
            KernelPlan::Scanner(scanner) => scanner.validate(),
            KernelPlan::Streams { .. } => Ok(()),
        })
    }
}

impl AlphabetPlan {
    fn validate(&self) -> Checked {
        let in_trie = self.trie.iter().filter(|&&cell| cell < CharTrie::UNKNOWN);
        let mut minterms: Vec<u16> =
            self.direct.iter().chain(in_trie).map(|&minterm| minterm.into()).collect();
        ensure(self.trie.is_empty() || self.reads_chars(), "an alphabet of bytes has a trie")?;
        match &self.beyond {
            BeyondPlan::Units(minterm) | BeyondPlan::Chars(minterm) => minterms.push(*minterm),
            BeyondPlan::Wide(wide) => {
                ensure(wide.sets.len() < 16, "an alphabet has too many sets")?;
                minterms.extend(wide.minterms.iter().chain(&wide.invalid).chain(&wide.strays));
            }
        }
        ensure(
            minterms.iter().all(|&minterm| minterm < self.edge),
            "an alphabet names a minterm that it lacks",
        )
    }
}

impl Machines {
    fn validate(&self) -> Checked {
        self.alphabet.validate()?;
        for (_, machine) in &self.all {
            match machine {
                Machine::Table(_) => {}
                Machine::Lazy(lazy) => self.check_terms(&lazy.terms)?,
                Machine::Counting(counting) => {
                    ensure(counting.words() <= MAX_WORDS_WITH_STD, "a program is too large")?
                }
            }
        }
        ensure(
            self.conditions.len() <= crate::lower::Conditions::MAX,
            "there are too many conditions",
        )?;
        self.conditions.iter().try_for_each(|condition| match *condition {
            ConditionPlan::Near { outward } => self.check([outward]),
            ConditionPlan::Remembered { outward, inward, .. } => {
                self.check(inward.into_iter().chain([outward]))
            }
            ConditionPlan::Word { .. } => Ok(()),
        })
    }

    fn check(&self, ids: impl IntoIterator<Item = MachineId>) -> Checked {
        ensure(ids.into_iter().all(|id| id.0 < self.all.len()), "an automaton is missing")
    }

    fn check_counting(&self, id: MachineId) -> Checked {
        ensure(
            matches!(self.all.get(id.0), Some((_, Machine::Counting(_)))),
            "a program is missing",
        )
    }

    fn check_terms(&self, terms: &[u8]) -> Checked {
        ensure(
            Algebra::decode(terms)
                .is_some_and(|(algebra, _)| algebra.columns() == self.alphabet.columns()),
            "a term is damaged",
        )
    }

    fn check_search(&self, search: &SearchPlan) -> Checked {
        match search {
            SearchPlan::AtStart { attempt: id, .. } | SearchPlan::AtEnd { reverse: id } => {
                self.check([*id])
            }
            SearchPlan::Attempts(id) => self.check([*id]),
            SearchPlan::Sweeps(sweep) => self.check_sweep(*sweep),
            SearchPlan::General(general) => {
                general.prefilter.iter().try_for_each(PrefilterPlan::validate)?;
                self.check(general.attempt.into_iter().chain(general.careful))?;
                general.sweep.into_iter().try_for_each(|sweep| self.check_sweep(sweep))
            }
        }
    }

    fn check_sweep(&self, sweep: SweepPlan) -> Checked {
        match sweep {
            SweepPlan::TwoPass { forward, reverse, .. } => {
                self.check(reverse.into_iter().chain([forward]))
            }
            SweepPlan::Simulation(id) => self.check_counting(id),
        }
    }
}

impl Plan {
    /// Checks that the plan can be interpreted.
    ///
    /// # Errors
    ///
    /// What is wrong with it.
    pub fn validate(&self) -> Checked {
        let machines = &self.machines;
        machines.validate()?;
        machines.check(
            self.stream
                .iter()
                .flat_map(|stream| stream.floating.into_iter().chain([stream.attempt]))
                .chain([self.attempt]),
        )?;
        machines.check_search(&self.search)?;
        ensure(!self.names.is_empty(), "group 0 is missing")?;
        match &self.groups {
            GroupsPlan::Fixed(_) | GroupsPlan::Tagged(_) => Ok(()),
            GroupsPlan::Simulated(id) => machines.check_counting(*id),
            GroupsPlan::Derived(terms) => machines.check_terms(terms),
        }
    }
}

impl SetPlan {
    /// Checks that the plan can be interpreted.
    ///
    /// # Errors
    ///
    /// What is wrong with it.
    pub fn validate(&self) -> Checked {
        self.members.iter().try_for_each(Plan::validate)?;
        self.joint.validate()?;
        self.wake.iter().try_for_each(|wake| wake.scanner.validate())?;
        ensure(self.hidden.iter().all(|&index| index < self.members.len()), "a member is missing")?;
        match &self.search {
            SetSearchPlan::Joint(search) => self.joint.check_search(search),
            SetSearchPlan::Split { prefilter, careful, .. } => prefilter
                .iter()
                .try_for_each(PrefilterPlan::validate)
                .and(self.joint.check(*careful)),
        }
    }
}
