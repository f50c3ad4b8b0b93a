//! A compiled pattern, and a compiled set.

use std::fmt;

use super::{PartId, Parts, Program, SetProgram, data};
use crate::Options;

data! {
    /// A compiled pattern.
    pub struct Plan {
        pub(crate) options: Options,
        pub(crate) parts: Parts,
        pub(crate) program: Program,
        /// Matches from one position, whether or not the search uses it.
        pub(crate) attempt: Machine,
        /// For a member of a set, the units that it allows at its first offsets.
        pub(crate) prefixes: Vec<Vec<bool>>,
        pub(crate) notes: Notes,
    }

    /// An automaton in its two roles.
    #[derive(Copy)]
    pub struct Machine {
        /// Its table, program or term, which can also step several threads.
        pub base: PartId,
        /// The form that runs it fastest.
        pub runner: PartId,
    }

    /// What the planner has to say to people.
    #[derive(Default)]
    pub struct Notes {
        /// How spans are found.
        pub strategy: String,
        /// What the prefilter looks for.
        pub prefilter: Option<String>,
        /// Why each choice was made.
        pub reasons: Vec<String>,
        /// What would make the pattern faster.
        pub advice: Vec<String>,
        /// Why it can be far slower than most patterns, and what to write instead.
        pub slow_shape: Option<String>,
        /// What is probably a mistake.
        pub warnings: Vec<String>,
        /// Why it cannot run without a heap.
        pub heap: Option<HeapNeed>,
    }

    /// A reason to need the heap. Where there are several, the first is given.
    #[derive(Copy, PartialEq, Eq, PartialOrd, Ord)]
    pub enum HeapNeed {
        UnboundedLookaround,
        LazyFallback,
        LargeCounts,
        ManyGroups,
        ManyMembers,
    }

    /// A compiled set of patterns.
    pub struct SetPlan {
        pub(crate) options: Options,
        pub(crate) members: Vec<Plan>,
        /// The parts of all members together.
        pub(crate) parts: Parts,
        pub(crate) program: SetProgram,
        /// The members that can match, but never win.
        pub(crate) hidden: Vec<usize>,
        pub(crate) heap: Option<HeapNeed>,
    }
}

impl HeapNeed {
    pub fn reason(self) -> &'static str {
        match self {
            Self::UnboundedLookaround => {
                "a lookaround in it has no bound on its length (`.{0,100}` has one)"
            }
            Self::LazyFallback => {
                "its automaton is over the budget, so it uses the lazy fallback \
                 (`fallback = \"deny\"` tries harder to do without)"
            }
            Self::LargeCounts => "its counts are too large to simulate on a small stack",
            Self::ManyGroups => "it has more groups than `Captures` holds inline",
            Self::ManyMembers => "the set has more patterns than `SetMatches` holds inline",
        }
    }
}

impl Notes {
    pub fn need_heap(&mut self, need: HeapNeed) {
        self.heap = Some(self.heap.map_or(need, |known| known.min(need)));
    }
}

impl Plan {
    /// The source text.
    pub fn pattern(&self) -> &str {
        &self.program.pattern
    }

    /// The options that it was compiled with.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// What is probably a mistake, such as a pattern that can never match.
    pub fn warnings(&self) -> Vec<String> {
        self.notes.warnings.clone()
    }
}

impl SetPlan {
    /// The members, in order.
    pub fn members(&self) -> &[Plan] {
        &self.members
    }

    /// The options that it was compiled with.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// What is probably a mistake, with the index of the member concerned.
    pub fn warnings(&self) -> Vec<(usize, String)> {
        const HIDDEN: &str =
            "`find` never reports this pattern: wherever it matches, an earlier one wins";
        let mut warnings = Vec::new();
        for (index, member) in self.members.iter().enumerate() {
            warnings.extend(member.warnings().into_iter().map(|warning| (index, warning)));
            if self.hidden.binary_search(&index).is_ok() {
                warnings.push((index, HIDDEN.to_owned()));
            }
        }
        warnings
    }
}

impl fmt::Debug for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Plan").field(&self.pattern()).finish()
    }
}

impl fmt::Debug for SetPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SetPlan").field(&self.members).finish()
    }
}
