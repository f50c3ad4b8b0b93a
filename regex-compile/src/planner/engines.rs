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
    /// Whole matches from Parabix.
    ClassRuns,
    /// A scan for the text of a lookbehind.
    LookbehindFactor,
    /// Searching with no prefilter, where none is expected to beat a DFA.
    Unfiltered,
    /// The strategies for patterns that are tied to an edge.
    Anchored,
    /// Bounds, gates and direct attempts, for short texts.
    Direct,
    /// Checking a whole text of fixed shape by words.
    Shaped,
    /// Testing a text's first and last byte.
    Edges,
    /// Teddy as a step of a gate.
    TeddyInGate,
    /// A gate's clauses beyond a gap.
    FurtherClauses,
    /// Leaping through a long text by the gate.
    LeapsByGate,
    /// Leaping by literals.
    Landmarks,
    /// Attempts in place of a reverse automaton, where matches are short.
    NearStarts,
    /// Small automata as code.
    Code,
    /// A folded DFA, where matches may be dense.
    Dense,
    /// A backtracker that stands in for a lazy DFA whose cache overflows.
    Relief,
    /// Groups by a lazy DFA, where the counting engine would be slow.
    Tracer,
    /// Testing what follows a packed member's trigger, before any attempt.
    Tails,
    /// Testing what precedes it.
    Heads,
    /// The shared scan, for members that are all loose.
    LooseTriggers,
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

/// A set of [`Engine`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Engines {
    missing: u64,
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
