//! What the planner has to choose from.
//!
//! It takes the cheapest of the engines that it is given. Users give it all of them; a test takes
//! some away, and so reaches the others with every pattern.

/// A way of doing some part of a search. Where there is no other, it is used even if not given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// A kernel that compares a few bytes.
    ByteScanner,
    /// A kernel of nibble shuffles.
    Teddy,
    /// A kernel with a table of pairs of bytes.
    ShiftOr,
    /// Parabix as the prefilter's kernel.
    Parabix,
    /// Parabix as the backup of another kernel.
    Backup,
    /// Searching with no prefilter, where none is expected to beat a DFA.
    Unfiltered,
    /// The strategies for patterns that are tied to an edge.
    Anchored,
    /// Bounds, gates and direct attempts, for short texts.
    Direct,
    /// The general searcher, where a smaller strategy would be linear too.
    Searcher,
    /// Attempts that remember no failure.
    PlainAttempts,
    /// One pass in place of many attempts.
    Sweeps,
    /// Doing without a folded DFA, where matches are not expected to be dense.
    Unfolded,
    /// A DFA for attempts, where the counting engine could make them.
    AttemptDfa,
    /// A full table for attempts, where a sparse one could make them.
    FullTable,
    /// The counting engine's backtracker, ahead of its Pike VM.
    Backtracker,
    /// Lazy automata that take over from slower engines where there is `std`.
    Spares,
    /// Groups at fixed offsets.
    FixedGroups,
    /// Groups by a tagged DFA.
    TaggedDfa,
    /// Groups by the counting engine, where another finds the spans.
    CountedGroups,
    /// One automaton for all the members of a set.
    JointSet,
    /// Engines of its own for each member of a set that has few.
    LooseMembers,
    /// Searching for each of those on its own, where they have no joint automaton.
    InTurn,
}

impl Engine {
    /// Every one.
    pub const ALL: [Self; 22] = [Self::ByteScanner, Self::Teddy, Self::ShiftOr, Self::Parabix, Self::Backup, Self::Unfiltered, Self::Anchored, Self::Direct, Self::Searcher, Self::PlainAttempts, Self::Sweeps, Self::Unfolded, Self::AttemptDfa, Self::FullTable, Self::Backtracker, Self::Spares, Self::FixedGroups, Self::TaggedDfa, Self::CountedGroups, Self::JointSet, Self::LooseMembers, Self::InTurn];
}

/// A set of [`Engine`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Engines {
    missing: u32,
}

impl Engines {
    /// Every engine.
    pub const ALL: Self = Self { missing: 0 };

    /// Whether `engine` is one of them.
    pub fn has(self, engine: Engine) -> bool {
        self.missing >> engine as u32 & 1 == 0
    }

    /// All of them but `engines`.
    #[must_use]
    pub fn without(self, engines: &[Engine]) -> Self {
        Self {
            missing: engines
                .iter()
                .fold(self.missing, |missing, &engine| missing | 1 << engine as u32),
        }
    }
}
