//! Ways to leave the planner with one engine, so that tests reach each with every pattern.

use regex_compile::{Engine, Engines};

/// An engine that is to be used wherever it can give the right answer, whatever it costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Force {
    /// A prefilter with this kernel.
    Kernel(Engine),
    /// An attempt at every position, and nothing else.
    Attempts,
    /// The forward and reverse automata, and nothing else.
    Sweeps,
    /// Attempts that step doomed threads beside them.
    Memoized,
    /// The counting engine, for spans and groups.
    Counting,
    /// The same, with lazy automata to take over.
    CountingWithSpares,
    /// Those lazy automata, at once.
    Spares,
    /// The counting engine's Pike VM, as a sweep and for groups.
    PikeVm,
    /// Memoized attempts by the counting engine.
    MemoizedCounting,
    /// Groups by a lazy DFA.
    DerivedGroups,
    /// A set's members one by one, at each likely start.
    Split,
    /// The general searcher, on short texts too.
    Searcher,
    /// A sparse table for attempts.
    Sparse,
    /// A folded DFA, however sparse the matches.
    Folded,
}

const KERNELS: [Engine; 4] = [Engine::ByteScanner, Engine::Teddy, Engine::ShiftOr, Engine::Parabix];

impl Force {
    /// Every one.
    pub const ALL: [Self; 17] = [
        Self::Kernel(Engine::ByteScanner),
        Self::Kernel(Engine::Teddy),
        Self::Kernel(Engine::ShiftOr),
        Self::Kernel(Engine::Parabix),
        Self::Attempts,
        Self::Sweeps,
        Self::Memoized,
        Self::Counting,
        Self::CountingWithSpares,
        Self::Spares,
        Self::PikeVm,
        Self::MemoizedCounting,
        Self::DerivedGroups,
        Self::Split,
        Self::Searcher,
        Self::Sparse,
        Self::Folded,
    ];

    /// What the planner is left with.
    pub fn engines(self) -> Engines {
        use Engine::*;
        let bare = Engines::ALL.without(&KERNELS).without(&[Anchored, Direct, Searcher, Spares]);
        let counting = [AttemptDfa, FixedGroups, TaggedDfa];
        match self {
            Self::Kernel(kernel) => {
                let others = Vec::from_iter(KERNELS.into_iter().filter(|&other| other != kernel));
                Engines::ALL.without(&others).without(&[Unfiltered, Anchored, Direct])
            }
            Self::Attempts => bare.without(&[Sweeps]),
            Self::Sweeps => bare,
            Self::Memoized => bare.without(&[Sweeps, PlainAttempts]),
            Self::Counting => Engines::ALL.without(&counting).without(&[Spares]),
            Self::Spares => Engines::ALL.without(&counting).without(&[Backtracker]),
            Self::CountingWithSpares => Engines::ALL.without(&counting),
            Self::PikeVm => bare.without(&counting).without(&[Backtracker]),
            Self::MemoizedCounting => Self::Memoized.engines().without(&counting),
            Self::DerivedGroups => Engines::ALL.without(&[FixedGroups, TaggedDfa, CountedGroups]),
            Self::Split => Engines::ALL.without(&[JointSet, InTurn]),
            Self::Sparse => Engines::ALL.without(&[FullTable]),
            Self::Folded => Engines::ALL.without(&[Unfolded, Direct, Parabix]),
            Self::Searcher => Engines::ALL.without(&[Direct]),
        }
    }
}
