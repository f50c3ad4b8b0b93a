//! How much exploration each automaton is worth.
//!
//! Five thousand units of work take about a millisecond in an unoptimised build.

use super::Builder;
use crate::explore::Budget;
use crate::{Fallback, Optimize};

/// The most states that a table's cells can number.
pub const MAX_STATES: usize = u16::MAX as usize;
/// The most cells in all the rows of an automaton that is to become a sparse table.
const MAX_SPARSE_CELLS: usize = 16 << 20;
/// The most work for any one automaton, whatever `max_states` says.
const MAX_WORK: usize = 200_000_000;

/// What happens if an automaton is not explored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// The pattern falls back on the lazy automaton.
    Essential,
    /// The same, but a sparse table can hold more states than a full one.
    EssentialAtAnySize,
    /// The same as `Essential`, for a whole lexer, which is worth a longer build.
    Lexer,
    /// Another engine that needs no heap does its job, a little more slowly.
    Replaceable,
    /// Only unusual haystacks would notice.
    Optional,
}

impl Builder<'_> {
    pub(super) fn budget(&self, need: Need) -> Budget {
        // Large patterns, such as lists of words, have states in proportion to their size.
        let (states, work) = match need {
            Need::Essential | Need::EssentialAtAnySize => {
                (4000 + 2 * self.size, 400_000 + 250 * self.size)
            }
            Need::Lexer => (16_000 + 4 * self.size, 3_200_000 + 2000 * self.size),
            Need::Replaceable => (1000 + self.size, 25_000 + 100 * self.size),
            Need::Optional => (500, 15_000 + 100 * self.size.min(200)),
        };
        // Where the heap is ruled out or flash is scarce, a longer build is the lesser evil.
        let patience = if self.options.fallback == Fallback::Deny
            && matches!(need, Need::Essential | Need::EssentialAtAnySize)
        {
            8
        } else if self.options.optimize == Optimize::Size {
            2
        } else {
            1
        };
        let (states, work) = match self.options.max_states {
            Some(most) if need == Need::Optional => (most.min(states), work),
            Some(most) => (most, most.saturating_mul(2000).max(work)),
            None => (states * patience, work * patience),
        };
        let most = match need {
            Need::EssentialAtAnySize => MAX_STATES.max(MAX_SPARSE_CELLS / self.minterms.columns()),
            _ => MAX_STATES,
        };
        // The dead state is not counted.
        Budget { states: states.min(most - 1) + 1, work: work.min(MAX_WORK) }
    }

    /// Whether the options force the lazy fallback.
    pub(super) fn must_be_lazy(&self) -> bool {
        self.options.max_states == Some(0)
    }
}
