//! Overriding the planner, so that tests reach every engine with every pattern.

use crate::prefilter::Kind;

/// An engine to use wherever it can give the right answer, whatever it costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Force {
    /// This prefilter.
    Prefilter(Kind),
    /// An attempt at every position, and nothing else.
    Attempts,
    /// The forward and reverse automata, and nothing else.
    Sweeps,
    /// Attempts that step doomed threads beside them.
    Careful,
    /// The counting engine, for spans and groups.
    Counting,
    /// The counting engine's simulation, as a sweep and for groups.
    Simulation,
    /// Careful attempts by the counting engine.
    CarefulCounting,
    /// Groups by derivatives.
    DerivedGroups,
    /// A set's members one by one.
    Split,
    /// A scanner that bit streams relieve, and no sweep.
    Relief,
}

impl Force {
    /// Every engine.
    pub const ALL: [Self; 13] = [
        Self::Prefilter(Kind::Bytes),
        Self::Prefilter(Kind::Buckets),
        Self::Prefilter(Kind::Pairs),
        Self::Prefilter(Kind::Streams),
        Self::Attempts,
        Self::Sweeps,
        Self::Careful,
        Self::Counting,
        Self::Simulation,
        Self::CarefulCounting,
        Self::DerivedGroups,
        Self::Split,
        Self::Relief,
    ];

    pub(super) fn counts(self) -> bool {
        matches!(self, Self::Counting | Self::Simulation | Self::CarefulCounting)
    }

    pub(super) fn is_careful(self) -> bool {
        matches!(self, Self::Careful | Self::CarefulCounting)
    }

    pub(super) fn prefilter(self) -> Option<Kind> {
        match self {
            Self::Prefilter(kind) => Some(kind),
            Self::Relief => Some(Kind::Bytes),
            _ => None,
        }
    }

    /// Whether the strategies for special shapes and the prefilters are left out.
    pub(super) fn is_bare(self) -> bool {
        self.is_careful() || matches!(self, Self::Attempts | Self::Sweeps | Self::Simulation)
    }
}
