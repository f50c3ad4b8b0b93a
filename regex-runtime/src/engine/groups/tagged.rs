//! A tagged DFA: transitions that also move positions between registers.
//!
//! The least preferred thread always keeps its positions in the slots themselves, and a match
//! found so far counts as the least preferred thread. So whenever a run stops, the slots hold the
//! answer. Where only one thread is ever alive, no other register is used.

use regex_core::format::register;

use crate::engine::{Extra, Groups, Run, Scratch, Span, UNSET, View, ask, cell};
use crate::text::Unit;

/// A tagged DFA. State 0 has failed, state 1 has matched, and neither has a row.
///
/// With `TWO_BYTES`, a cell is a little-endian `u16` and not a byte. Only a `FAST` one has the code
/// for skips and for the trie.
pub struct Tagged<'a, U, const TWO_BYTES: bool, const FAST: bool> {
    /// How it sees the haystack.
    pub view: &'a View<'a, U>,
    /// Column by column, pairs of cells: the next state, and the index of the first move or 0.
    pub cells: &'a [u8],
    /// The pairs in one column.
    pub rows: u16,
    /// Cells that give the start state by the minterm behind, or one cell for all.
    pub starts: &'a [u8],
    /// Pairs of a target and a source, each a little-endian `u16`.
    pub moves: &'a [u8],
    /// The extras of the first states with a row.
    pub extras: &'a [Extra],
}

impl<U: Unit, const TWO_BYTES: bool, const FAST: bool> Tagged<'_, U, TWO_BYTES, FAST> {
    #[inline(always)]
    fn transition(&self, state: usize, column: usize) -> (usize, usize) {
        let index = column.wrapping_mul(self.rows.into()).wrapping_sub(2).wrapping_add(state);
        if TWO_BYTES {
            let pair = |&[a, b, c, d]: &[u8; 4]| {
                (u16::from_le_bytes([a, b]).into(), u16::from_le_bytes([c, d]).into())
            };
            self.cells.as_chunks().0.get(index).map_or((0, 0), pair)
        } else {
            self.cells
                .as_chunks()
                .0
                .get(index)
                .map_or((0, 0), |&[next, moves]| (next.into(), moves.into()))
        }
    }

    /// See [`Groups::resolve`].
    #[inline(always)]
    fn walk(&self, text: &[U], found: Span, slots: &mut [usize], scratch: &mut Scratch) -> Run {
        found.reset(slots);
        let (alphabet, mut at) = (&self.view.alphabet, found.start);
        let read = |at, backward| {
            if FAST {
                alphabet.read(text, at, backward)
            } else {
                alphabet.read_plainly(text, at, backward)
            }
        };
        let behind =
            if self.starts.len() > 1 + usize::from(TWO_BYTES) { read(at, true).0 } else { 0 };
        let mut state = cell(self.starts, TWO_BYTES, behind).unwrap_or(0) as usize;
        let limit = found.end.min(text.len());
        let bytes = text.get(..limit).and_then(U::as_bytes).unwrap_or_default();
        let mut spare = [0; register::SPARE_COUNT];
        while state > 1 {
            match self.extras.get(state - 2) {
                Some(Extra::Skip(skip)) if FAST => at = skip.skip_out_of_line(bytes, at).max(at),
                Some(Extra::SkipToLast(skip)) if FAST => {
                    at = alphabet.retreat(text, skip.skip_out_of_line(bytes, at)).max(at)
                }
                Some(Extra::Ask(_)) => {
                    for _ in self.view.conditions {
                        let Some(&Extra::Ask(condition)) = self.extras.get(state.wrapping_sub(2))
                        else {
                            break;
                        };
                        let answer = ask(self.view.conditions, condition.into(), text, at, scratch);
                        state = self.transition(state, answer.into()).0;
                    }
                    if state <= 1 {
                        break;
                    }
                }
                _ => {}
            }
            let (minterm, after) = read(at, false);
            let moves;
            (state, moves) = self.transition(state, minterm);
            if moves != 0 {
                self.apply(moves, at, slots, &mut spare);
            }
            if at >= limit {
                break;
            }
            at = after;
        }
        let end = slots.get(1).filter(|_| state != 0);
        Run { end: end.copied().unwrap_or(UNSET), member: 0, reached: at }
    }

    #[inline(always)]
    fn apply(
        &self,
        first: usize,
        at: usize,
        slots: &mut [usize],
        spare: &mut [usize; register::SPARE_COUNT],
    ) {
        for &[a, b, c, d] in self.moves.as_chunks().0.get(first..).unwrap_or_default() {
            let (target, source) = (u16::from_le_bytes([a, b]), u16::from_le_bytes([c, d]));
            if target == register::END {
                return;
            }
            let spare_of = |register: u16| usize::from(register) % register::SPARE_COUNT;
            let value = if source == register::POSITION {
                at
            } else {
                *slots.get(usize::from(source)).unwrap_or(&spare[spare_of(source)])
            };
            *slots.get_mut(usize::from(target)).unwrap_or(&mut spare[spare_of(target)]) = value;
        }
    }
}

impl<U: Unit, const TWO_BYTES: bool, const FAST: bool> Groups<U>
    for Tagged<'_, U, TWO_BYTES, FAST>
{
    fn resolve(&self, text: &[U], found: Span, scratch: &mut Scratch, slots: &mut [usize]) -> Run {
        // A copy, so that the optimiser keeps the fields in registers.
        let dfa = if FAST { &Self { ..*self } } else { self };
        dfa.walk(text, found, slots, scratch)
    }
}
