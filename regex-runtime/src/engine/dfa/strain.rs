//! What a lazy DFA spends on states that it cannot keep, so that a cheaper engine can stand in.

use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use regex_core::cost::lazy::{LEAST_PRICE, RELIEF_SHARE, STEPS_PER_BYTE, STEPS_PER_TRACED};

/// An automaton whose cache can prove too small for a text.
pub trait Strained: Sync {
    /// How it has fared of late, on any thread.
    fn strain(&self) -> &Strain;
}

/// Both numbers are in steps of the backtracker. They only guide a choice, so races do no harm.
#[derive(Debug, Default)]
pub struct Strain {
    /// What a unit of text cost while the last cache filled.
    price: AtomicUsize,
    /// What a stand-in may still spend before the DFA is tried again.
    credit: AtomicUsize,
}

impl Strain {
    pub(super) const fn new() -> Self {
        Self { price: AtomicUsize::new(0), credit: AtomicUsize::new(0) }
    }

    /// Records that so many bytes of states were thrown away after serving so many units.
    #[cold]
    pub(super) fn report(&self, bytes: usize, units: usize) {
        let steps = bytes.saturating_mul(STEPS_PER_BYTE);
        let price = steps / units.max(1);
        self.price.store(price, Relaxed);
        let credit = if price < LEAST_PRICE { 0 } else { steps.saturating_mul(RELIEF_SHARE) };
        self.credit.store(credit, Relaxed);
    }

    /// What a stand-in may spend on each unit, if one is wanted.
    #[inline]
    pub(crate) fn price(&self) -> Option<usize> {
        (self.credit.load(Relaxed) > 0).then(|| self.price.load(Relaxed))
    }

    /// Whether the groups of a match of so many units are to be left to another engine.
    #[inline]
    pub(super) fn rests_for(&self, units: usize) -> bool {
        self.price()
            .inspect(|_| self.charge((units + 1).saturating_mul(STEPS_PER_TRACED)))
            .is_some()
    }

    /// Takes a stand-in's steps off the credit.
    #[inline]
    pub(crate) fn charge(&self, steps: usize) {
        self.credit.store(self.credit.load(Relaxed).saturating_sub(steps), Relaxed);
    }
}
