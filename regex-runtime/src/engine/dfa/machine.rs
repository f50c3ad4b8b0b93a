//! The loops that every kind of DFA shares.

use core::ops::Range;

use regex_core::cost::table::{IDLE_PATIENCE, SKIP_PAUSE};
use regex_core::work;

use crate::engine::{Goal, Run, Scratch, Stepped, Threads, View, ask};
use crate::text::Unit;
use crate::vector::Skip;

/// A transition function, however it is stored.
pub(super) trait Machine {
    fn start(&mut self, behind: impl FnOnce() -> usize) -> u32;
    /// The next state, from one that is not over.
    fn next(&mut self, state: u32, column: usize) -> u32;
    /// Whether the state has matched, is over or has an extra.
    fn is_special(&self, state: u32) -> bool;
    /// The member whose match ended before the last minterm read.
    fn matched(&self, state: u32) -> Option<usize>;
    /// Whether no further match can follow.
    fn is_over(&self, state: u32) -> bool;
    /// Whether a search for a match anywhere has none in progress.
    fn is_idle(&self, state: u32) -> bool;
    /// The condition that the state asks.
    fn question(&self, state: u32) -> Option<usize>;
    /// The bytes that lead back to the state, where skipping them is worth the code.
    #[inline(always)]
    fn skip(&self, _state: u32) -> Option<&Skip> {
        None
    }
    /// Steps over units that are in `direct` until a state is special: the state, and how many.
    #[inline(always)]
    fn glide<U: Unit>(&mut self, state: u32, _direct: &[u8], _units: &[U]) -> (u32, usize) {
        (state, 0)
    }
}

/// See [`Automaton::run`](crate::engine::Automaton::run).
///
/// With `CHAR_RUNS`, a forward run reads non-ASCII characters in a loop of their own.
#[inline(always)]
#[expect(clippy::too_many_arguments, reason = "they are those of the trait's method")]
pub(super) fn run<U: Unit, const CHAR_RUNS: bool>(
    machine: &mut impl Machine,
    view: &View<'_, U>,
    backward: bool,
    text: &[U],
    from: usize,
    to: usize,
    goal: Goal,
    scratch: &mut Scratch,
) -> Run {
    let alphabet = &view.alphabet;
    let mut state = machine.start(|| alphabet.read(text, from, !backward).0);
    let mut run = Run::failed(from);
    let (mut before, mut at, mut skips_from) = (from, from, from);
    let mut stop = if backward { to } else { to.min(text.len()) };
    loop {
        if machine.is_special(state) {
            let matched = machine.matched(state);
            if let Some(member) = matched {
                (run.end, run.member) = (before, member);
                if goal != Goal::Span {
                    break;
                }
            }
            if machine.is_over(state) {
                break;
            }
            if let (Some(skip), Some(bytes), false) =
                (machine.skip(state), U::as_bytes(text), backward)
            {
                let skipped = if at >= skips_from { skip.skip_out_of_line(bytes, at) } else { at };
                if at >= skips_from && skipped <= at + 1 {
                    skips_from = at + SKIP_PAUSE;
                }
                if skipped > at {
                    run.end = matched.map_or(run.end, |_| alphabet.retreat(text, skipped));
                    at = skipped;
                }
            } else if machine.question(state).is_some() {
                state = settle(machine, view, state, text, at, scratch);
                if machine.is_over(state) {
                    break;
                }
            }
        }
        if if backward { at <= stop } else { at >= stop } {
            if backward || at >= text.len() {
                state = machine.next(state, alphabet.read(text, at, backward).0);
                if let Some(member) = machine.matched(state) {
                    (run.end, run.member) = (at, member);
                }
                break;
            }
            if at > from && machine.is_idle(state) {
                break;
            }
            if at - stop >= IDLE_PATIENCE {
                stop = text.len().min(at + IDLE_PATIENCE * IDLE_PATIENCE);
            }
        }
        if !backward && let Some(units) = text.get(at..stop) {
            let steps;
            (state, steps) = machine.glide(state, alphabet.direct, units);
            work::add(steps);
            if steps > 0 {
                (before, at) = (at + steps - 1, at + steps);
                continue;
            }
        }
        before = at;
        let minterm;
        (minterm, at) = alphabet.read(text, at, backward);
        state = machine.next(state, minterm);
        if CHAR_RUNS && !backward && (at > before + 1 || size_of::<U>() > 1) {
            // A space or a comma between long characters is not worth leaving the loop for.
            let (trie, direct) = (alphabet.trie, alphabet.direct);
            let lone = |at: usize| {
                let &[unit, _, later] = text.get(at..)?.first_chunk()?;
                let minterm = *direct.get(unit.into() as usize)?;
                (later.into() as usize >= direct.len()).then_some((minterm.into(), at + 1))
            };
            // A skip would stop at once at the next long character.
            let is_passing = machine.skip(state).is_some() && machine.matched(state).is_none();
            let passing = is_passing.then_some(state);
            while (!machine.is_special(state) || passing == Some(state))
                && at < stop
                && let Some((minterm, after)) = trie.after(text, at).or_else(|| lone(at))
            {
                work::add(1);
                (state, before, at) = (machine.next(state, minterm), at, after);
            }
        }
    }
    run.reached = at;
    run
}

/// Answers the state's questions. No condition is asked twice, which bounds the loop.
#[inline(always)]
pub(super) fn settle<U>(
    machine: &mut impl Machine,
    view: &View<'_, U>,
    mut state: u32,
    text: &[U],
    at: usize,
    scratch: &mut Scratch,
) -> u32 {
    for _ in view.conditions {
        let Some(condition) = machine.question(state) else { break };
        state = machine.next(state, ask(view.conditions, condition, text, at, scratch).into());
    }
    state
}

/// See [`Stepper::skim`](crate::engine::Stepper::skim).
#[inline]
pub(super) fn skim<U: Unit>(
    machine: &mut impl Machine,
    view: &View<'_, U>,
    text: &[U],
    Range { start: mut at, end }: Range<usize>,
    threads: &mut Threads,
) -> usize {
    let &mut [mut state] = threads.current.as_mut_slice() else { return at };
    let is_stuck = |machine: &_, state| {
        Machine::is_over(machine, state) || Machine::question(machine, state).is_some()
    };
    while !(machine.is_special(state) && is_stuck(machine, state)) {
        let (minterm, after) = view.alphabet.after(text, at);
        let next = machine.next(state, minterm);
        let is_event =
            machine.is_special(next) && (machine.is_over(next) || machine.matched(next).is_some());
        if after >= end || after == at || is_event {
            break;
        }
        (state, at) = (next, after);
    }
    threads.current.as_mut_slice().fill(state);
    at
}

/// See [`Stepper::step`](crate::engine::Stepper::step).
pub(super) fn step<U: Unit>(
    machine: &mut impl Machine,
    view: &View<'_, U>,
    backward: bool,
    text: &[U],
    at: usize,
    threads: &mut Threads,
    scratch: &mut Scratch,
) -> Stepped {
    let (minterm, after) = view.alphabet.read(text, at, backward);
    let states = threads.current.as_mut_slice();
    work::add(states.len());
    let (mut kept, mut doomed, mut matched) = (0, 0, None);
    // A filter that spares most states the search for a duplicate.
    let mut seen = [0_u32; 16];
    for index in 0..states.len() {
        let state = settle(machine, view, states[index], text, at, scratch);
        if machine.is_over(state) {
            continue;
        }
        let state = machine.next(state, minterm);
        let is_doomed = index < threads.doomed;
        if !is_doomed && matched.is_none() {
            matched = machine.matched(state);
        }
        let hash = state.wrapping_mul(0x9E37_79B9) >> 23;
        let (word, bit) = (&mut seen[hash as usize / 32], 1 << (hash % 32));
        if machine.is_over(state)
            || (*word & bit != 0 && states.iter().take(kept).any(|&other| other == state))
        {
            continue;
        }
        *word |= bit;
        if let Some(slot) = states.get_mut(kept) {
            *slot = state;
        }
        kept += 1;
        doomed += usize::from(is_doomed);
    }
    threads.current.truncate(kept);
    threads.doomed = doomed;
    Stepped { matched, at: after }
}
