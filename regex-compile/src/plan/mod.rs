//! Plans: plain data that holds every decision about a pattern.
//!
//! Most types mirror a struct of the runtime, whose fields are documented there.

mod heap;
mod machines;
mod prefilter;
mod set;
mod validate;

pub use machines::*;
pub use prefilter::*;
pub use set::*;

use crate::Options;

/// Defines plain data that can be stored.
macro_rules! data {
    ($($item:item)*) => {$(
        #[derive(Clone, Debug)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        $item
    )*};
}
use data;

data! {
    /// A compiled pattern.
    pub struct Plan {
        pub(crate) pattern: String,
        pub(crate) options: Options,
        pub(crate) names: Vec<Option<String>>,
        pub(crate) static_captures_len: Option<usize>,
        pub(crate) machines: Machines,
        /// Matches from one position, whether or not `search` uses it.
        pub(crate) attempt: MachineId,
        pub(crate) search: SearchPlan,
        pub(crate) shape: Option<ShapePlan>,
        pub(crate) groups: GroupsPlan,
        /// The least length of a match, and the slots of such a match, where that is the usual one.
        pub(crate) shortest_groups: Option<(usize, Vec<Offset>)>,
        pub(crate) stream: Option<StreamPlan>,
        /// For a member of a set, the units that it allows at its first offsets.
        pub(crate) openings: Vec<Vec<bool>>,
        pub(crate) notes: Notes,
    }

    /// What the planner has to say to people.
    #[derive(Default)]
    pub struct Notes {
        /// Why each choice was made.
        pub reasons: Vec<String>,
        /// What would make the pattern faster.
        pub advice: Vec<String>,
        /// What is probably a mistake.
        pub warnings: Vec<String>,
    }

    #[allow(clippy::large_enum_variant, reason = "the large variant is the usual one")]
    pub enum SearchPlan {
        AtStart { attempt: MachineId, min_len: u32 },
        AtEnd { reverse: MachineId },
        Attempts(MachineId),
        Sweeps(SweepPlan),
        General(GeneralPlan),
    }

    pub struct GeneralPlan {
        pub prefilter: Option<PrefilterPlan>,
        pub attempt: Option<MachineId>,
        pub sweep: Option<SweepPlan>,
        pub careful: Option<MachineId>,
        pub swept: Swept,
        pub min_len: u32,
    }

    #[derive(Copy)]
    pub enum SweepPlan {
        TwoPass { forward: MachineId, reverse: Option<MachineId>, length: usize },
        Simulation(MachineId),
    }

    #[derive(Copy, PartialEq)]
    pub enum Swept {
        Match,
        Start,
        OnlyStart,
        Near,
    }

    pub struct ShapePlan {
        pub len: usize,
        pub max_len: usize,
        pub ranges_per_word: usize,
        pub ranges: Vec<[u64; 2]>,
    }

    pub enum GroupsPlan {
        Fixed(Vec<Offset>),
        Tagged(TaggedPlan),
        Simulated(MachineId),
        Derived(Vec<u8>),
    }

    #[derive(Copy)]
    #[allow(dead_code, reason = "the emitter reads the distances through `Debug`")]
    pub enum Offset {
        Start(usize),
        End(usize),
    }

    pub struct TaggedPlan {
        pub wide: bool,
        pub cells: Vec<u8>,
        pub rows: u16,
        pub starts: Vec<u8>,
        pub moves: Vec<u8>,
        pub extras: Vec<Extra>,
        pub anchored: bool,
        pub style: Style,
    }

    pub struct StreamPlan {
        pub attempt: MachineId,
        pub floating: Option<MachineId>,
        pub anchored: bool,
        pub earliest: bool,
        pub behind: usize,
        pub ahead: usize,
        pub max_len: Option<usize>,
        pub first_bytes: [u64; 4],
        pub bytes: [u64; 4],
        pub samples: Vec<u8>,
    }
}

impl SweepPlan {
    /// The base-2 logarithm of how much slower it is than a DFA.
    pub(crate) fn cost(sweep: Option<Self>) -> u8 {
        if matches!(sweep, Some(Self::Simulation(_))) { 4 } else { 0 }
    }
}

impl Plan {
    /// The source text.
    pub fn pattern(&self) -> &str {
        &self.pattern
    }

    /// The options that it was compiled with.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// What is probably a mistake, such as a pattern that can never match.
    pub fn warnings(&self) -> Vec<String> {
        self.notes.warnings.clone()
    }

    /// Whether it takes derivatives while searching.
    pub(crate) fn is_lazy(&self) -> bool {
        self.machines.has_lazy() || matches!(self.groups, GroupsPlan::Derived(_))
    }
}
