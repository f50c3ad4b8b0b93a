//! A DFA with its restart folded in, for texts in which nearly every byte belongs to a token.
//!
//! Where a token would end, a transition leads to where the start state's would, and leaves a
//! [mark](regex_core::format::folded). So a run has no branch to mispredict, and several runs go
//! side by side, each from a guess that a token starts there.
//!
//! No guess has to be right. After any mark but [`LOST`], a run is just what a run from that position would be.
//! So from a token boundary that has a mark, the next mark ends the next token. From one that has
//! none, the ordinary automaton reads a token.

use core::ops::Range;

use regex_core::cost::direct::ATTEMPT_STEPS;
use regex_core::cost::tokens::{
    COSTLY_WINDOW, FIRST_WINDOW, INTERLEAVED, OVERLAP, PATIENCE, WINDOW,
};
use regex_core::format::folded::{FIRST_LEAD, LOST, MAX_MEMBERS, SKIPPED, UNSURE};
use regex_core::work;

use crate::engine::tokens::BLOCK;
use crate::engine::{Automaton, Goal, Scratch, TokenList, Tokenizer, View};
use crate::text::{Alphabet, Unit};
use crate::vector::{Lanes, block_mask, prefetch};

/// The runs that go side by side, each through a quarter of a window.
const RUNS: usize = 4;
/// How far beyond a window the ordinary automaton sees. No literal that it compares is as long.
const MARGIN: usize = 512;

/// A folded DFA, for members that match no empty text and start alike whatever is behind them.
pub struct Folded<'a, U> {
    /// How long characters are read, if they are to be translated to one lead for each minterm.
    pub view: Option<&'a View<'a, U>>,
    /// For each minterm, that lead.
    pub leads: &'a [u8],
    /// Ranges of leads that need no translating, since each begins characters of one minterm.
    pub plain_leads: [(u8, u8); 3],
    /// The column of each byte.
    pub columns: &'a [u8; 256],
    /// The column for the end of the haystack.
    pub edge: u8,
    /// Row by row. The first row is that of the start state.
    pub cells: &'a [u8],
    /// The ordinary automaton.
    pub attempt: &'a dyn Automaton<U>,
    /// Whether text that starts no token is passed over by characters, and not by bytes.
    pub keeps_chars: bool,
    /// Whether it may be ill-formed though characters are read. A window then ends before that.
    pub checks_chars: bool,
}

/// The tables that a step needs, in a copy that can stay in registers.
#[derive(Clone, Copy)]
struct Table<'a> {
    columns: &'a [u8; 256],
    cells: &'a [[u8; 4]],
}

impl Table<'_> {
    /// Moves `row` on, and gives the mark.
    #[inline(always)]
    fn step_by(self, row: &mut usize, column: u8) -> Option<u8> {
        let cell = self.cells.get(*row + usize::from(column))?;
        *row = u16::from_le_bytes([cell[0], cell[1]]).into();
        Some(cell[2])
    }

    #[inline(always)]
    fn step(self, row: &mut usize, byte: u8) -> Option<u8> {
        self.step_by(row, self.columns[usize::from(byte)])
    }

    /// Out of line, so that all that the loop needs stays in registers.
    #[inline(never)]
    fn run_side_by_side<const LEN: usize>(
        self,
        bytes: &[u8; LEN],
        marks: &mut [u8; LEN],
    ) -> Option<()> {
        let stretch = (LEN - OVERLAP) / RUNS;
        let mut run_through = |offsets: Range<usize>, mut rows: [usize; RUNS]| {
            for at in offsets {
                for (run, row) in rows.iter_mut().enumerate() {
                    marks[run * stretch + at] = self.step(row, bytes[run * stretch + at])?;
                }
            }
            Some(rows)
        };
        work::add(LEN);
        // Each run goes on over the start of the next, by when the two have usually fallen in step.
        let early = run_through(0..OVERLAP, [0; RUNS])?;
        let late = run_through(OVERLAP..OVERLAP + stretch, early)?;
        for run in (1..RUNS).filter(|&run| early[run] != late[run - 1]) {
            marks[run * stretch + OVERLAP] = LOST;
        }
        Some(())
    }
}

/// The first offset after `at` where one run takes over from another, in a window of this length.
#[inline]
fn joint_after(at: usize, len: usize) -> usize {
    (at + 1).saturating_sub(OVERLAP).max(1).next_multiple_of((len - OVERLAP) / RUNS) + OVERLAP
}

/// The offset of the last mark before `end`, or 0.
#[inline]
fn last_mark(marks: &[u8], mut end: usize) -> usize {
    while let Some(block) = marks.get(..end).and_then(<[u8]>::last_chunk) {
        end -= BLOCK;
        if let Some(bit) = (!block_mask(block, |lanes| lanes.is(0))).checked_ilog2() {
            return end + bit as usize;
        }
    }
    marks.iter().take(end).rposition(|&mark| mark != 0).unwrap_or(0)
}

impl<'a, U: Unit> Folded<'a, U> {
    #[inline(always)]
    fn table(&self) -> Table<'a> {
        Table { columns: self.columns, cells: self.cells.as_chunks().0 }
    }

    /// The lead that stands for the minterm of the long character at `at`.
    #[inline(always)]
    fn lead(&self, alphabet: &Alphabet<'_, U>, text: &[U], at: usize) -> u8 {
        let read = alphabet.trie.after(text, at);
        let minterm = read.unwrap_or_else(|| alphabet.read_plainly(text, at, false)).0;
        self.leads.get(minterm).copied().unwrap_or(FIRST_LEAD)
    }

    /// One run through a few bytes, as far as it is sure. It gives the offset of its last mark.
    #[inline(always)]
    fn run_alone(&self, text: &[U], bytes: &[u8], marks: &mut [u8]) -> usize {
        let (table, mut row, mut last) = (self.table(), 0, 0);
        work::add(bytes.len());
        for (at, (&byte, slot)) in bytes.iter().zip(&mut *marks).enumerate() {
            let byte = match self.view {
                Some(view) if byte >= FIRST_LEAD => self.lead(&view.alphabet, text, at),
                _ => byte,
            };
            let Some(mark @ ..UNSURE) = table.step(&mut row, byte) else { return last };
            (*slot, last) = (mark, core::hint::select_unpredictable(mark == 0, last, at));
        }
        match (table.step_by(&mut row, self.edge), marks.get_mut(bytes.len())) {
            (Some(mark @ 1..UNSURE), Some(slot)) if bytes.len() == text.len() => {
                *slot = mark;
                bytes.len()
            }
            _ => last,
        }
    }

    /// Writes the first byte of each long character as the lead that stands for its minterm.
    #[inline(never)]
    fn translate(&self, view: &View<'_, U>, text: &[U], bytes: &mut [u8]) {
        let (alphabet, [first, second, third]) = (view.alphabet, self.plain_leads);
        let is_plain = |lanes: Lanes| {
            lanes.within(0, FIRST_LEAD - 1)
                | lanes.within(first.0, first.1)
                | lanes.within(second.0, second.1)
                | lanes.within(third.0, third.1)
        };
        for (index, block) in bytes.as_chunks_mut::<BLOCK>().0.iter_mut().enumerate() {
            let mut pending = !block_mask(block, is_plain);
            while pending != 0 {
                let offset = pending.trailing_zeros() as usize % BLOCK;
                block[offset] = self.lead(&alphabet, text, index * BLOCK + offset);
                pending &= pending - 1;
            }
        }
    }

    /// Marks the tokens that the ordinary automaton reads from `start`, up to one that ends where
    /// a run restarted. It gives that end, or as an error, the position from which it is not sure.
    #[inline(never)]
    fn read_plainly(
        &self,
        text: &[U],
        bytes: &[u8],
        mut start: usize,
        marks: &mut [u8],
        spent: &mut usize,
    ) -> Result<usize, usize> {
        let scratch = &mut Scratch::default();
        for _ in 0..PATIENCE {
            let run = self.attempt.run(text, start, usize::MAX, Goal::Span, scratch);
            *spent += run.reached.saturating_sub(start) + usize::from(ATTEMPT_STEPS);
            let (end, mark) = match run.found_from(start) {
                Some(found) => (found.end, found.pattern.min(MAX_MEMBERS) as u8 + 1),
                None if self.keeps_chars => (U::next_boundary(text, start + 1), SKIPPED),
                None => (start + 1, SKIPPED),
            };
            let inside =
                marks.get_mut(start + 1..=end).filter(|_| run.reached.max(end) < bytes.len());
            let Some([inside @ .., last]) = inside else { return Err(start) };
            inside.fill(0);
            start = end;
            if !matches!(core::mem::replace(last, mark), 0 | LOST) {
                return Ok(start);
            }
        }
        // A run that reads characters cannot start inside one.
        if text[start].is_trailing() {
            return Err(start);
        }
        // This run's guess has put it out of step, as inside a string that it took for outside.
        let (table, mut row, end) =
            (self.table(), 0, bytes.len().min(joint_after(start, bytes.len())));
        work::add(end - start);
        *spent += end - start;
        let own = marks[start];
        for (&byte, mark) in bytes[start..end].iter().zip(&mut marks[start..end]) {
            *mark = table.step(&mut row, byte).ok_or(start)?;
        }
        (marks[start], marks[end]) = (own, LOST);
        Ok(start)
    }

    /// Marks the tokens in `bytes`, and gives the offset of the last mark that is sure.
    #[inline(never)]
    fn run_window<const LEN: usize>(
        &self,
        text: &[U],
        bytes: &[u8; LEN],
        TokenList { marks, spent, .. }: &mut TokenList,
    ) -> Option<usize> {
        prefetch(bytes, 2 * LEN, LEN);
        let (mut bytes, mut copy) = (bytes, None);
        if let Some(view) = self.view.filter(|_| !bytes.is_ascii()) {
            let copy = copy.insert(*bytes);
            self.translate(view, text, copy);
            bytes = copy;
        }
        self.table().run_side_by_side(bytes, marks.first_chunk_mut()?)?;
        marks.get_mut(LEN..LEN + BLOCK)?.fill(0);
        // A run that reads beyond the window is given up, so it may as well be cut short.
        let (text, mut from) = (text.get(..LEN + MARGIN).unwrap_or(text), 1);
        while from < LEN {
            let unsure =
                block_mask(marks[from..].first_chunk()?, |lanes| lanes.within(UNSURE, LOST));
            if unsure == 0 {
                from += BLOCK;
                continue;
            }
            let start = last_mark(marks, from + unsure.trailing_zeros() as usize);
            match self.read_plainly(text, bytes, start, marks, spent) {
                Ok(end) if *spent > COSTLY_WINDOW * LEN => return Some(end),
                Ok(end) => from = end + 1,
                Err(end) => return Some(end),
            }
        }
        Some(last_mark(marks, LEN))
    }
}

impl<U: Unit> Tokenizer<U> for Folded<'_, U> {
    fn tokenize(&self, text: &[U], at: usize, list: &mut TokenList) {
        // Nothing that a folded DFA does depends on the text behind.
        let text = text.get(at..).unwrap_or_default();
        let mut bytes = U::as_bytes(text).unwrap_or_default();
        // A short rest is not worth a window of its own.
        if bytes.len() > 2 * FIRST_WINDOW {
            bytes = &bytes[..list.window.min(bytes.len())];
        }
        if self.checks_chars
            && let Err(error) = str::from_utf8(bytes)
        {
            // A character that is cut off by the window's end does no harm.
            let is_cut = error.error_len().is_none() && bytes.len() + 3 <= text.len();
            let is_whole =
                |at: usize| U::decode_around(text, at + 1).is_some_and(|(start, _)| start == at);
            if !(is_cut && is_whole(error.valid_up_to())) {
                bytes = &bytes[..error.valid_up_to()];
            }
        }
        list.spent = 0;
        let (len, end) = if let Some(bytes) = bytes.first_chunk() {
            (WINDOW, self.run_window::<WINDOW>(text, bytes, list))
        } else if let Some(bytes) = bytes.first_chunk() {
            (INTERLEAVED, self.run_window::<INTERLEAVED>(text, bytes, list))
        } else {
            (FIRST_WINDOW, Some(self.run_alone(text, bytes, &mut list.marks)))
        };
        let end = end.unwrap_or(0);
        (list.base, list.len) = (at, end);
        if !list.seek(at) {
            list.stop();
        }
        list.window = match end {
            // A long token has begun.
            _ if end < len / 4 => FIRST_WINDOW.max(len / 4),
            _ if end < len / 2 => len,
            _ => WINDOW.min(4 * len),
        };
    }
}
