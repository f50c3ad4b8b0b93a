//! The plan of a set.

use super::{MachineId, Machines, Plan, PrefilterPlan, SearchPlan, WakePlan, data};
use crate::{Haystack, Options};

data! {
    /// A compiled set of patterns.
    pub struct SetPlan {
        pub(crate) options: Options,
        pub(crate) members: Vec<Plan>,
        /// Tells which members are worth searching for.
        pub(crate) wake: Option<WakePlan>,
        /// The automata of all members together.
        pub(crate) joint: Machines,
        pub(crate) search: SetSearchPlan,
        /// The members that can match, but never win.
        pub(crate) hidden: Vec<usize>,
    }

    pub enum SetSearchPlan {
        /// One automaton finds every member's matches.
        Joint(SearchPlan),
        /// Each member's own automaton is tried at each likely start.
        Split {
            prefilter: Option<PrefilterPlan>,
            openings: Vec<u8>,
            longest: bool,
            /// A lazy joint automaton, which keeps iteration linear where there is a heap.
            careful: Option<MachineId>,
        },
    }
}

impl SetPlan {
    /// The members, in order.
    pub fn members(&self) -> &[Plan] {
        &self.members
    }

    /// Whether a split search starts only at the boundaries of characters.
    pub(crate) fn splits_by_chars(&self) -> bool {
        self.options.haystack != Haystack::Bytes || self.joint.alphabet.reads_chars()
    }

    /// The options that it was compiled with.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// What is probably a mistake, with the index of the member concerned.
    pub fn warnings(&self) -> Vec<(usize, String)> {
        let own = self.members.iter().enumerate().flat_map(|(index, member)| {
            member.warnings().into_iter().map(move |warning| (index, warning))
        });
        let hidden = self.hidden.iter().map(|&index| {
            (
                index,
                "`find` never reports this pattern: wherever it matches, an earlier one wins"
                    .to_owned(),
            )
        });
        let mut warnings: Vec<_> = own.chain(hidden).collect();
        warnings.sort();
        warnings
    }
}
