//! Lookarounds of more than one character, which an automaton of their own answers.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec, vec::Vec};

#[cfg(feature = "alloc")]
use regex_core::cost::terms;

use crate::engine::{Automaton, Condition, Goal, Scratch, Stepper};
#[cfg(feature = "alloc")]
use crate::engine::{Threads, scratch::Answers};

/// A lookaround that is run where it is asked. If it is `MEMOIZED` and there is a heap, then once
/// that has cost as much as a pass over the haystack, no position's answer is worked out twice.
pub struct Lookaround<'a, U, const MEMOIZED: bool> {
    /// Reads away from the position.
    pub outward: &'a dyn Automaton<U>,
    /// Reads the other way, from the haystack's edge, and matches wherever the lookaround holds.
    /// That gives every answer in one pass.
    pub inward: Option<&'a dyn Stepper<U>>,
    /// Whether it is a lookbehind.
    pub behind: bool,
}

impl<U, const MEMOIZED: bool> Condition<U> for Lookaround<'_, U, MEMOIZED> {
    fn holds(&self, text: &[U], at: usize, scratch: &mut Scratch) -> bool {
        #[cfg(feature = "alloc")]
        if MEMOIZED && scratch.looked >= terms::LOOKAROUNDS.steps_for(text.len()) {
            return self.recall(text, at, scratch);
        }
        let run = self.outward.run(text, at, 0, Goal::Any, scratch);
        #[cfg(feature = "alloc")]
        if MEMOIZED {
            scratch.looked = scratch.looked.saturating_add(run.reached.abs_diff(at));
        }
        run.matched()
    }
}

#[cfg(feature = "alloc")]
impl<U, const MEMOIZED: bool> Lookaround<'_, U, MEMOIZED> {
    fn recall(&self, text: &[U], at: usize, scratch: &mut Scratch) -> bool {
        let mut answers: Box<Answers> =
            scratch.take(self).unwrap_or_else(|| Box::new(self.first_answers(text, scratch)));
        let (index, bit) = (at / 8, 1 << (at % 8));
        let Some(holds) = answers.holds.get_mut(index) else { return false };
        if let Some(known) = answers.known.get_mut(index).filter(|known| **known & bit == 0) {
            *known |= bit;
            if self.outward.run(text, at, 0, Goal::Any, scratch).matched() {
                *holds |= bit;
            }
        }
        let holds = *holds & bit != 0;
        scratch.keep(self, answers);
        holds
    }

    fn first_answers(&self, text: &[U], scratch: &mut Scratch) -> Answers {
        let mut holds = vec![0; text.len() / 8 + 1];
        let Some(inward) = self.inward else { return Answers { known: holds.clone(), holds } };
        let mut threads = Threads::default();
        let mut at = if self.behind { 0 } else { text.len() };
        inward.start(text, at, &mut threads, scratch);
        loop {
            let stepped = inward.step(text, at, &mut threads, scratch);
            if let (Some(_), Some(byte)) = (stepped.matched, holds.get_mut(at / 8)) {
                *byte |= 1 << (at % 8);
            }
            if stepped.at == at {
                return Answers { holds, known: Vec::new() };
            }
            at = stepped.at;
        }
    }
}
