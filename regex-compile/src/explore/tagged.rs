//! Exploring a term with tags into a tagged DFA.
//!
//! The last thread of a state, which is the match so far if there is one, keeps its positions in
//! the slots. For each other thread, the state's notes say which slots it holds in which spare
//! register instead. Spare registers are numbered by first use, so equal states have equal notes.

use regex_core::format::register;
use regex_core::term::{Interner, Order, Origin, StateId, States};

use super::{Budget, Dfa, Explorer, Label};
use crate::lower::Lowered;

/// A target register and a source.
pub type Move = (u16, u16);

/// The slot for the end of the match, which only a match sets.
const END_SLOT: u16 = 1;
/// The register that breaks cycles among moves.
const TEMPORARY: u16 = register::SPARE + register::SPARE_COUNT as u16 - 1;

/// The minimal tagged DFA of a term and the moves of each action, unless that is over the budget
/// or takes too many registers. A state counts as matched while it holds a match.
pub fn explore_tagged(
    lowered: Lowered,
    order: Order,
    budget: Budget,
) -> Option<(Dfa, Vec<Vec<Move>>)> {
    let mut actions = Interner::default();
    actions.intern(&[]);
    let label = |states: &States, state| Label {
        matched: holds_match(states.notes(state)).then_some(0),
        ..Label::default()
    };
    let follow = |states: &mut States, state, minterm| {
        let (notes, moves) = transition(states, state)?;
        states.algebra.work += 8 + 4 * (states.closure.next.len() + notes.len() + moves.len());
        let moves: Vec<u32> = moves
            .iter()
            .map(|&(target, source)| u32::from(target) << 16 | u32::from(source))
            .collect();
        Some((states.derived(None, minterm, &notes), actions.intern(&moves)))
    };
    let dfa = Explorer::new(lowered, order).run(budget, label, follow)?.minimised();
    let moves = |action| {
        actions.get(action).iter().map(|&packed| ((packed >> 16) as u16, packed as u16)).collect()
    };
    Some((dfa, (0..actions.count() as u32).map(moves).collect()))
}

/// Notes are empty, or whether a match is held and then triples of thread, slot and register.
fn holds_match(notes: &[u32]) -> bool {
    notes.first() == Some(&1)
}

/// The notes of the state after the last derivative, and the moves that lead to it.
fn transition(states: &States, state: StateId) -> Option<(Vec<u32>, Vec<Move>)> {
    let (closure, old) = (&states.closure, states.notes(state));
    let triples = old.get(1..).unwrap_or_default().as_chunks().0;
    // For one new thread, in order, each slot whose value is not now in that slot, and where it is.
    let values = |origin: Origin| {
        let mut values: Vec<Move> =
            closure.slots(origin).map(|slot| (slot as u16, register::POSITION)).collect();
        let inherited = triples
            [triples.partition_point(|triple: &[u32; 3]| (triple[0] as usize) < origin.thread)..]
            .iter();
        values.extend(
            inherited
                .take_while(|triple| triple[0] as usize == origin.thread)
                .map(|triple| (triple[1] as u16, triple[2] as u16)),
        );
        if values.len() > 1 {
            values.sort_by_key(|value| value.0);
            values.dedup_by_key(|value| value.0);
        }
        values
    };
    let holds = closure.accept.is_some() || holds_match(old);
    let (others, mut moves) = match (closure.accept, closure.next.split_last()) {
        (Some((_, origin)), _) => (closure.next.as_slice(), values(origin)),
        (None, Some((last, others))) if !holds => (others, values(last.1)),
        _ => (closure.next.as_slice(), Vec::new()),
    };

    let (mut notes, mut spares) = (vec![u32::from(holds)], Vec::new());
    let value_in = |values: &[Move], slot| {
        values.iter().find(|value| value.0 == slot).map_or(slot, |value| value.1)
    };
    for (thread, &(_, origin)) in (0..).zip(others) {
        let own = values(origin);
        let mut slots: Vec<u16> = own.iter().chain(&moves).map(|value| value.0).collect();
        slots.sort_unstable();
        slots.dedup();
        for slot in slots.into_iter().filter(|&slot| value_in(&own, slot) != value_in(&moves, slot))
        {
            let value = value_in(&own, slot);
            let spare = spares.iter().position(|&spare| spare == value).unwrap_or(spares.len());
            spares.extend((spare == spares.len()).then_some(value));
            notes.extend([thread, slot.into(), u32::from(register::SPARE) + spare as u32]);
        }
    }
    if spares.len() >= register::SPARE_COUNT {
        return None;
    }
    if notes == [0] {
        notes.clear();
    }
    moves.extend((register::SPARE..).zip(spares));
    moves.extend(closure.accept.map(|_| (END_SLOT, register::POSITION)));
    Some((notes, in_sequence(moves)))
}

/// Orders moves that are meant to happen at once, so that none overwrites another's source.
fn in_sequence(mut pending: Vec<Move>) -> Vec<Move> {
    pending.retain(|(target, source)| target != source);
    let mut ordered = Vec::new();
    while let Some(&(blocked, _)) = pending.first() {
        if let Some(free) = pending
            .iter()
            .position(|(target, _)| pending.iter().all(|(_, source)| source != target))
        {
            ordered.push(pending.remove(free));
        } else {
            ordered.push((TEMPORARY, blocked));
            pending
                .iter_mut()
                .filter(|(_, source)| *source == blocked)
                .for_each(|(_, source)| *source = TEMPORARY);
        }
    }
    ordered
}
