//! A tagged DFA: transitions that also move positions between registers.
//!
//! The least preferred thread always keeps its positions in the slots themselves, and a match
//! found so far counts as the least preferred thread. So whenever a run stops, the slots hold the
//! answer. Where only one thread is ever alive, no other register is used: that is one pass.

use crate::dfa::{Extra, Reader, cell};
use crate::search::{Found, Groups, Scratch, Search, UNSET, ask, search_then_resolve};
use crate::unit::Unit;

/// How moves name their operands. Numbers below `SPARE` are slots.
pub mod register {
    /// How many registers there are besides the slots.
    pub const SPARE_COUNT: usize = 32;
    /// The first of them.
    pub const SPARE: u16 = 0xFF00;
    /// As a source: the position of the minterm being read.
    pub const POSITION: u16 = 0xFFFE;
    /// As a target: the end of a transition's moves.
    pub const END: u16 = 0xFFFF;
}

/// A tagged DFA. State 0 has failed, state 1 has matched, and neither has a row.
pub struct Tagged<'a, U> {
    /// How it sees the haystack.
    pub reader: &'a Reader<'a, U>,
    /// Whether a cell is a little-endian `u16` and not a byte.
    pub wide: bool,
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
    /// Whether the pattern matches only at the start, so that no search need come first.
    pub anchored: bool,
}

/// A [`Tagged`] run by a loop that is made for its cell width, and uses skips and the trie.
pub struct FastTagged<'a, U, const WIDE: bool> {
    /// The table.
    pub dfa: &'a Tagged<'a, U>,
}

impl<U: Unit> Tagged<'_, U> {
    #[inline(always)]
    fn transition(&self, wide: bool, state: usize, column: usize) -> (usize, usize) {
        let index = column.wrapping_mul(self.rows.into()).wrapping_sub(2).wrapping_add(state);
        if wide {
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

    /// Fills `slots` for the match `found`, whose end may be [`UNSET`], and says if there is one.
    #[inline(always)]
    fn walk<const FAST: bool>(
        &self,
        wide: bool,
        text: &[U],
        found: Found,
        slots: &mut [usize],
        scratch: &mut Scratch,
    ) -> bool {
        found.reset(slots);
        let (alphabet, mut at) = (&self.reader.alphabet, found.start);
        let read = |at, backward| {
            if FAST {
                alphabet.read(text, at, backward)
            } else {
                alphabet.read_plainly(text, at, backward)
            }
        };
        let behind = if self.starts.len() > 1 + usize::from(wide) { read(at, true).0 } else { 0 };
        let mut state = cell(self.starts, wide, behind).unwrap_or(0) as usize;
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
                    for _ in self.reader.conditions {
                        let Some(&Extra::Ask(condition)) = self.extras.get(state.wrapping_sub(2))
                        else {
                            break;
                        };
                        let answer =
                            ask(self.reader.conditions, condition.into(), text, at, scratch);
                        state = self.transition(wide, state, answer.into()).0;
                    }
                    if state <= 1 {
                        break;
                    }
                }
                _ => {}
            }
            let (minterm, after) = read(at, false);
            let moves;
            (state, moves) = self.transition(wide, state, minterm);
            if moves != 0 {
                self.apply(moves, at, slots, &mut spare);
            }
            if at >= limit {
                break;
            }
            at = after;
        }
        state != 0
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

/// Implements [`Groups`] by a method like [`Tagged::walk`].
macro_rules! groups_by_walking {
    ($this:ident => $dfa:expr) => {
        fn resolve(&self, text: &[U], found: Found, scratch: &mut Scratch, slots: &mut [usize]) {
            self.run(text, found, slots, scratch);
        }

        #[inline]
        fn captures(
            &self,
            search: &dyn Search<U>,
            text: &[U],
            start: usize,
            slots: &mut [usize],
        ) -> bool {
            let $this = self;
            if !$dfa.anchored {
                return search_then_resolve(self, search, text, start, slots);
            }
            start == 0
                && self.run(
                    text,
                    Found { start, end: UNSET, pattern: 0 },
                    slots,
                    &mut Scratch::default(),
                )
        }
    };
}

impl<U: Unit> Tagged<'_, U> {
    fn run(&self, text: &[U], found: Found, slots: &mut [usize], scratch: &mut Scratch) -> bool {
        self.walk::<false>(self.wide, text, found, slots, scratch)
    }
}

impl<U: Unit> Groups<U> for Tagged<'_, U> {
    groups_by_walking!(this => this);
}

impl<U: Unit, const WIDE: bool> FastTagged<'_, U, WIDE> {
    fn run(&self, text: &[U], found: Found, slots: &mut [usize], scratch: &mut Scratch) -> bool {
        // A copy, so that the optimiser keeps the fields in registers.
        Tagged { ..*self.dfa }.walk::<true>(WIDE, text, found, slots, scratch)
    }
}

impl<U: Unit, const WIDE: bool> Groups<U> for FastTagged<'_, U, WIDE> {
    groups_by_walking!(this => this.dfa);
}
