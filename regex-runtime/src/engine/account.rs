//! The one rule for handing over: a way of searching goes on until it has cost more than its
//! fallback would have.
//!
//! Work is charged in steps, and progress through the text pays for it at the fallback's rate.
//! [`regex_core::cost::terms`] has the terms of each account.

use regex_core::cost::terms::{self, Terms};

/// What one way of searching has cost so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Account {
    /// How far the search has to come to have paid for it.
    paid_at: usize,
}

impl Account {
    /// One that owes and has saved nothing at `at`.
    #[inline(always)]
    pub(crate) const fn opened_at(at: usize) -> Self {
        Self { paid_at: at }
    }

    /// Charges for `steps` in a search that has come to `at`, and says whether to hand over.
    #[inline(always)]
    pub(crate) fn charge(&mut self, terms: Terms, at: usize, steps: usize) -> bool {
        let owed_from = self.paid_at.max(at.saturating_sub(terms.savings));
        self.paid_at = owed_from.saturating_add(steps.div_ceil(terms.rate));
        self.is_overdrawn(terms, at)
    }

    #[inline(always)]
    pub(crate) fn is_overdrawn(self, terms: Terms, at: usize) -> bool {
        self.paid_at > at.saturating_add(terms.slack)
    }

    /// Charges for units that a run read in vain. If failed runs are to be remembered from now on,
    /// it says until where.
    #[inline]
    pub(crate) fn charge_overrun(&mut self, at: usize, units: usize) -> Option<usize> {
        let terms = terms::overruns(units);
        self.charge(terms, at, units).then(|| self.paid_at - terms.slack)
    }
}
