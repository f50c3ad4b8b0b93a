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
        /// Why each other choice was not.
        pub declined: Vec<String>,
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
        Backtracking,
        UnboundedLookaround,
        LazyFallback,
        LargeCounts,
        ManyGroups,
        ManyMembers,
    }

    /// A compiled set of patterns.
    pub struct SetPlan {
        pub(crate) options: Options,
        /// The members that have engines of their own, and the place of each in the set.
        pub(crate) loose: Vec<Plan>,
        pub(crate) numbers: Vec<usize>,
        /// The parts of all members together.
        pub(crate) parts: Parts,
        pub(crate) program: SetProgram,
        pub(crate) packed: Option<PackedParts>,
        /// What is probably a mistake in each member.
        pub(crate) warnings: Vec<Vec<String>>,
        pub(crate) hidden: Vec<Hidden>,
        pub(crate) heap: Option<HeapNeed>,
    }

    /// What a set's packed members are made from.
    pub struct PackedParts {
        pub rules: PartId,
        /// What holds for all of them when they are searched piece by piece.
        pub streaming: Option<PartId>,
    }

    /// A member that never wins.
    pub struct Hidden {
        pub member: usize,
        /// One that wins in its place, if that is known.
        pub by: Option<usize>,
    }
}

impl HeapNeed {
    pub fn reason(self) -> &'static str {
        match self {
            Self::Backtracking => "it is matched by backtracking",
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
    /// The members that have engines of their own, each with its index.
    pub fn loose_members(&self) -> impl Iterator<Item = (usize, &Plan)> {
        self.numbers.iter().copied().zip(&self.loose)
    }

    /// The options that it was compiled with.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// What is probably a mistake, with the index of the member concerned.
    pub fn warnings(&self) -> Vec<(usize, String)> {
        self.warnings_naming(&|index| format!("number {index}, `{}`", self.program.patterns[index]))
    }

    /// The same, where `name` says what to call another member.
    pub(crate) fn warnings_naming(&self, name: &dyn Fn(usize) -> String) -> Vec<(usize, String)> {
        const HIDDEN: &str =
            "`find` never reports this pattern: wherever it matches, an earlier one wins";
        let (mut warnings, mut hidden) = (Vec::new(), self.hidden.iter().peekable());
        for (index, own) in self.warnings.iter().enumerate() {
            warnings.extend(own.iter().map(|warning| (index, warning.clone())));
            // One that can never match has been warned of already.
            if let Some(Hidden { by, .. }) =
                hidden.next_if(|it| it.member == index).filter(|_| own.is_empty())
            {
                let winner = by.map(|by| format!(", such as {}", name(by))).unwrap_or_default();
                warnings.push((index, format!("{HIDDEN}{winner}")));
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
        f.debug_tuple("SetPlan").field(&self.program.patterns).finish()
    }
}
