//! Groups by derivatives taken while searching: for what no static engine can hold.

use alloc::boxed::Box;
use alloc::vec::Vec;

use regex_core::term::{Algebra, Order, Origin, StateId, States, TermId};

use crate::engine::{Groups, Run, Scratch, Span, View, ask};
use crate::text::Unit;

/// Simulates the threads of a term with tags, over the matched span.
pub struct Derived<'a, U> {
    /// How it sees the haystack.
    pub view: &'a View<'a, U>,
    /// The encoded term.
    pub terms: &'a [u8],
    /// The most that its terms and states may grow by, in bytes.
    pub cache_size: usize,
}

struct Workspace {
    states: States,
    root: TermId,
    /// The size of `states` when it was last compacted.
    floor: usize,
}

impl<U: Unit> Derived<'_, U> {
    fn workspace(&self) -> Option<Box<Workspace>> {
        let (algebra, roots) = Algebra::decode(self.terms)?;
        let states = States::new(algebra, Order::Ranked);
        Some(Box::new(Workspace { root: *roots.first()?, floor: states.bytes(), states }))
    }

    fn simulate(
        &self,
        workspace: &mut Workspace,
        text: &[U],
        found: Span,
        slots: &mut [usize],
        scratch: &mut Scratch,
    ) {
        let Workspace { states, root, floor } = workspace;
        let alphabet = self.view.alphabet;
        let mut state = states.start(*root, alphabet.before(text, found.start).0);
        // The slots of each thread of `state`, end to end.
        let (mut current, mut next) = (slots.to_vec(), Vec::new());
        let mut at = found.start;
        while state != StateId::DEAD {
            let (minterm, after) = alphabet.after(text, at);
            while let Err(condition) = states.close(state, minterm) {
                let answer = ask(self.view.conditions, condition.0 as usize, text, at, scratch);
                state = states.answer(state, condition, answer);
            }
            states.derive(state, minterm);
            let inherit = |origin: Origin, next: &mut Vec<usize>| {
                let base = next.len();
                next.extend_from_slice(&current[origin.thread * slots.len()..][..slots.len()]);
                for slot in states.closure.slots(origin).filter(|&slot| slot < slots.len()) {
                    next[base + slot] = at;
                }
            };
            next.clear();
            if at >= found.end.min(text.len()) {
                if let Some((_, origin)) = states.closure.accept {
                    inherit(origin, &mut next);
                    slots.copy_from_slice(&next);
                }
                return;
            }
            states.closure.next.iter().for_each(|&(_, origin)| inherit(origin, &mut next));
            core::mem::swap(&mut current, &mut next);
            (state, at) = (states.derived(None, minterm, &[]), after);
            if states.bytes() > floor.saturating_add(self.cache_size / 2) {
                states.compact(root, core::slice::from_mut(&mut state));
                *floor = states.bytes();
            }
        }
    }
}

impl<U: Unit> Groups<U> for Derived<'_, U> {
    fn resolve(&self, text: &[U], found: Span, scratch: &mut Scratch, slots: &mut [usize]) -> Run {
        found.reset(slots);
        if let Some(mut workspace) = scratch.take(self).or_else(|| self.workspace()) {
            self.simulate(&mut workspace, text, found, slots, scratch);
            scratch.keep(self, workspace);
        }
        Run::ending_at(found.end)
    }
}
