//! When one way of searching hands over to another. Each keeps an account, on these terms.
//!
//! Measured: a hit and a failed attempt take 24 steps in the searcher. See `scaling` and `hunt`.

/// How much a way of searching may cost.
#[derive(Clone, Copy)]
pub struct Terms {
    /// The steps that its fallback takes for each unit.
    pub rate: usize,
    /// Units by which it may fall behind the fallback.
    pub slack: usize,
    /// Units of lead that it can save up for later.
    pub savings: usize,
}

impl Terms {
    /// The steps that it may take over so many units.
    #[inline(always)]
    pub const fn steps_for(self, units: usize) -> usize {
        units.saturating_add(self.slack).saturating_mul(self.rate)
    }
}

/// Failed attempts in a long text, against a sweep by a DFA.
pub const ATTEMPTS: Terms = Terms { rate: 1, slack: 256, savings: 4096 };

/// The same in a short text, where nothing has to be set up for a sweep.
pub const DIRECT: Terms = Terms { rate: 1, slack: 24, savings: 2048 };

/// Leaps, against the prefilter's scan. Each is charged in units.
pub const LEAPS: Terms = Terms { rate: 1, slack: 256, savings: 2048 };

/// The counting engine's backtracker, against its Pike VM, which takes 27 steps a unit.
pub const BACKTRACKING: Terms = Terms { rate: 24, slack: 21, savings: usize::MAX };

/// Lookarounds run where they are asked, against one pass that answers them everywhere.
pub const LOOKAROUNDS: Terms = Terms { rate: 4, slack: 256, savings: usize::MAX };

/// Attempts around the hits of a set's shared scan, against a search for each member.
pub const RULES: Terms = Terms { rate: 64, slack: 256, savings: usize::MAX };

/// Hits of the scan that so many loose members share, against a search for each.
pub const fn triggers(members: usize) -> Terms {
    Terms { rate: if members > 0 { members } else { 1 }, slack: 2048, savings: usize::MAX }
}

/// Windows of a folded DFA that hold few matches, against the general search.
pub const WINDOWS: Terms = Terms { rate: 1, slack: 6 * super::tokens::WINDOW, savings: 0 };

/// Reading `units` past a match, against remembering failures. Sixteen runs of any one length
/// go unpaid.
pub const fn overruns(units: usize) -> Terms {
    let slack = units.saturating_mul(4);
    Terms { rate: 4, slack: if slack > 256 { slack } else { 256 }, savings: 0 }
}
