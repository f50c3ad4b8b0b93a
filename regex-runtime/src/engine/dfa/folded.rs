//! A DFA with its restart folded in, for texts in which nearly every byte belongs to a token.
//!
//! Where a token would end, a transition leads to where the start state's would, and leaves a
//! [mark](regex_core::format::folded). So a run has no branch to mispredict, and several runs go
//! side by side, each from a guess that a token starts there.
//!
//! No guess has to be right. After any mark, a run is just what a run from that position would be.
//! So from a token boundary that has a mark, the next mark ends the next token. From one that has
//! none, the ordinary automaton reads a token.

use regex_core::cost::tokens::{FIRST_WINDOW, INTERLEAVED, KEPT, PATIENCE, STREAMS, WINDOW};
use regex_core::format::folded::{FIRST_LEAD, LAST_MEMBER, ROW_SHIFT, SKIPPED, UNMATCHED, UNSURE};
use regex_core::work;

use crate::engine::{Automaton, Goal, Scratch, View};
use crate::text::Unit;
use crate::vector::block_mask;

const BLOCK: usize = 64;
/// How far beyond a window the ordinary automaton sees. No literal that it compares is as long.
const MARGIN: usize = 512;

/// A token, with offsets from the start of its window.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Token(u32);

impl Token {
    #[inline(always)]
    fn new(start: usize, end: usize, member: usize) -> Self {
        const { assert!(WINDOW < 1 << 11) };
        Self((end << 21 | start << 10 | member) as u32)
    }

    #[inline(always)]
    pub fn start(self) -> usize {
        (self.0 >> 10 & 0x7FF) as usize
    }

    #[inline(always)]
    pub fn end(self) -> usize {
        (self.0 >> 21) as usize
    }

    /// It is past the last member for a character that starts no token.
    #[inline(always)]
    pub fn member(self) -> usize {
        (self.0 & 0x3FF) as usize
    }
}

/// The tokens of one window.
pub struct TokenList {
    /// Where the window starts.
    pub(crate) base: usize,
    /// Where the tokens end, with any text after them that is not reported.
    pub(crate) end: usize,
    /// Those from `taken` to `len` are still to be handed out.
    pub(crate) taken: usize,
    pub(crate) len: usize,
    /// The length of the next window.
    window: usize,
    tokens: [Token; KEPT],
}

impl TokenList {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self { base: 0, end: 0, taken: 0, len: 0, window: FIRST_WINDOW, tokens: [Token(0); KEPT] }
    }

    /// The tokens that are still to be handed out.
    #[inline(always)]
    pub(crate) fn rest(&self) -> &[Token] {
        self.tokens.get(self.taken..self.len).unwrap_or_default()
    }

    #[inline(always)]
    pub(crate) fn take(&mut self) -> Option<Token> {
        let token = *self.tokens.get(self.taken).filter(|_| self.taken < self.len)?;
        self.taken += 1;
        Some(token)
    }

    /// Makes the next window as long as a long text calls for.
    #[inline]
    pub(crate) fn expect_many(&mut self) {
        self.window = INTERLEAVED;
    }
}

/// Cuts a window of a text into tokens.
pub trait Tokenizer<U>: Sync {
    /// Replaces `list` with the tokens that follow each other from `at`, as far as it is sure of
    /// them. That takes constant time, and may give none.
    fn tokenize(&self, text: &[U], at: usize, list: &mut TokenList);
}

/// A folded DFA, for members that match no empty text and start alike whatever is behind them.
pub struct Folded<'a, U> {
    /// How long characters are read, if they are to be translated to one lead for each minterm.
    pub view: Option<&'a View<'a, U>>,
    /// For each minterm, that lead.
    pub leads: &'a [u8],
    /// The column of each byte.
    pub columns: &'a [u8; 256],
    /// The column for the end of the haystack.
    pub edge: u8,
    /// Row by row, little-endian `u32`s. The first row is that of the start state.
    pub cells: &'a [u8],
    /// The ordinary automaton.
    pub attempt: &'a dyn Automaton<U>,
    /// The member that mark 1 stands for. Earlier ones have no mark.
    pub first_marked: usize,
    /// For each member, 1 if it is not reported. It may stop short.
    pub skipped: &'a [u8],
    /// Whether a character that starts no token is reported.
    pub reports_unmatched: bool,
    /// Whether text that starts no token is passed over by characters, and not by bytes.
    pub keeps_chars: bool,
    /// Whether it may be ill-formed though characters are read. A window then ends before that.
    pub checks_chars: bool,
}

/// One window, and its marks.
struct Window<'w, U> {
    /// The haystack from the window's start, to a little after its end.
    text: &'w [U],
    /// The window's own bytes, translated.
    bytes: &'w [u8],
    /// Whether the haystack ends with it.
    is_last: bool,
    /// The length of each stream's stretch. The last also takes what is left over.
    stretch: usize,
    /// One for each byte and one for the end, and zeros to the end of a block.
    marks: &'w mut [u8],
}

impl<U: Unit> Folded<'_, U> {
    #[inline(always)]
    fn cell(&self, row: u32, column: u8) -> u32 {
        let cell = self.cells.as_chunks().0.get(row as usize + usize::from(column));
        cell.map_or(UNSURE.into(), |&cell| u32::from_le_bytes(cell))
    }

    #[inline(always)]
    fn step(&self, row: &mut u32, byte: u8, mark: &mut u8) {
        let cell = self.cell(*row, self.columns[usize::from(byte)]);
        (*row, *mark) = (cell >> ROW_SHIFT, cell as u8);
    }

    /// Goes on from `row` through `from..to`, and through the end if that is the window's.
    #[inline(always)]
    fn run(&self, mut row: u32, window: &mut Window<'_, U>, from: usize, to: usize) {
        let (bytes, marks) = (&window.bytes[from..to], &mut window.marks[from..to]);
        work::add(bytes.len());
        bytes.iter().zip(marks).for_each(|(&byte, mark)| self.step(&mut row, byte, mark));
        if to == window.bytes.len() && window.is_last {
            window.marks[to] = self.cell(row, self.edge) as u8;
        }
    }

    /// Out of line, so that all that the loop needs stays in registers.
    #[inline(never)]
    fn run_side_by_side(&self, window: &mut Window<'_, U>) {
        const { assert!(STREAMS == 4) };
        let (this, stretch, mut rows) = (Self { ..*self }, window.stretch, [0; STREAMS]);
        let (Some(bytes), Some(marks)) =
            (window.bytes.get(..4 * stretch), window.marks.get_mut(..4 * stretch))
        else {
            return;
        };
        let ((a, b), (c, d)) =
            (bytes[..2 * stretch].split_at(stretch), bytes[2 * stretch..].split_at(stretch));
        let (low, high) = marks.split_at_mut(2 * stretch);
        let ((w, x), (y, z)) = (low.split_at_mut(stretch), high.split_at_mut(stretch));
        let (b, d, x, z) = (&b[..stretch], &d[..stretch], &mut x[..stretch], &mut z[..stretch]);
        for at in 0..stretch {
            this.step(&mut rows[0], a[at], &mut w[at]);
            this.step(&mut rows[1], b[at], &mut x[at]);
            this.step(&mut rows[2], c[at], &mut y[at]);
            this.step(&mut rows[3], d[at], &mut z[at]);
        }
        work::add(STREAMS * stretch);
        (x[0], y[0], z[0]) = (UNSURE, UNSURE, UNSURE);
        self.run(rows[3], window, STREAMS * stretch, window.bytes.len());
    }

    /// Writes the first byte of each long character as the lead that stands for its minterm.
    #[inline(never)]
    fn translate(&self, view: &View<'_, U>, text: &[U], bytes: &mut [u8]) {
        let (alphabet, leads) = (view.alphabet, self.leads);
        for (index, block) in bytes.as_chunks_mut::<BLOCK>().0.iter_mut().enumerate() {
            let mut pending = block_mask(block, |lanes| lanes.within(FIRST_LEAD, u8::MAX));
            while pending != 0 {
                let offset = pending.trailing_zeros() as usize % BLOCK;
                let at = index * BLOCK + offset;
                let read = alphabet.trie.after(text, at);
                let minterm = read.unwrap_or_else(|| alphabet.read_plainly(text, at, false)).0;
                block[offset] = leads.get(minterm).copied().unwrap_or(FIRST_LEAD);
                pending &= pending - 1;
            }
        }
    }

    /// Reads tokens by the ordinary automaton from `start`, up to one that ends at a mark. It gives
    /// that end, or as an error, the position from which it cannot be sure.
    #[inline(never)]
    fn read_plainly(
        &self,
        window: &mut Window<'_, U>,
        mut start: usize,
        list: &mut TokenList,
    ) -> Result<usize, usize> {
        let (len, scratch) = (window.bytes.len(), &mut Scratch::default());
        for _ in 0..PATIENCE {
            let run = self.attempt.run(window.text, start, usize::MAX, Goal::Span, scratch);
            let (end, member) = match run.found_from(start) {
                Some(found) => (found.end, found.pattern),
                None if self.keeps_chars => {
                    (U::next_boundary(window.text, start + 1), self.unmatched())
                }
                None => (start + 1, self.unmatched()),
            };
            if (run.reached > len && !window.is_last)
                || end > len
                || end <= start
                || list.len >= KEPT
            {
                return Err(start);
            }
            let is_skipped =
                self.skipped.get(member) == Some(&1) || !(run.matched() || self.reports_unmatched);
            list.tokens[list.len] = Token::new(start, end, member);
            (list.len, start) = (list.len + usize::from(!is_skipped), end);
            if start == len || window.marks[start] != 0 {
                return Ok(start);
            }
        }
        // This stream's guess has put it out of step, as inside a string taken for outside.
        let streams_before = start.checked_div(window.stretch).unwrap_or(STREAMS) + 1;
        self.run(
            0,
            window,
            start,
            if streams_before < STREAMS { streams_before * window.stretch } else { len },
        );
        Ok(start)
    }

    #[inline(always)]
    fn unmatched(&self) -> usize {
        self.first_marked + usize::from(UNMATCHED - 1)
    }

    /// Lists the tokens between the marks. It gives where they end, as an error if that is early.
    #[inline(always)]
    fn collect(&self, window: &mut Window<'_, U>, list: &mut TokenList) -> Result<usize, usize> {
        const { assert!(LAST_MEMBER < UNMATCHED && UNMATCHED < SKIPPED && SKIPPED < UNSURE) };
        let (mut start, mut from, offset) = (0, 1, self.first_marked.wrapping_sub(1));
        while from <= window.bytes.len()
            && let Some(marks) = window.marks.get(from..).and_then(<[u8]>::first_chunk::<BLOCK>)
        {
            let Some(room) =
                list.tokens.get_mut(list.len..).and_then(<[Token]>::first_chunk_mut::<BLOCK>)
            else {
                return Ok(start);
            };
            let (mut pending, mut len) = (!block_mask(marks, |lanes| lanes.is(0)), 0);
            while pending != 0 {
                let place = pending.trailing_zeros() as usize % BLOCK;
                let (mark, end) = (marks[place], from + place);
                if mark == UNSURE {
                    break;
                }
                room[len % BLOCK] =
                    Token::new(start, end, offset.wrapping_add(mark.into()) & 0x3FF);
                (len, start) = (len + usize::from(mark != SKIPPED), end);
                pending &= pending - 1;
            }
            (list.len, from) = (list.len + len, from + BLOCK);
            if pending != 0 {
                start = self.read_plainly(window, start, list)?;
                from = start + 1;
            }
        }
        Ok(start)
    }

    /// [`Tokenizer::tokenize`] for `len` bytes. `ROOM` is two blocks more than the most.
    #[inline(never)]
    fn tokenize_in<const ROOM: usize>(
        &self,
        text: &[U],
        len: usize,
        list: &mut TokenList,
    ) -> Result<usize, usize> {
        let Some(mut bytes) = U::as_bytes(text).and_then(|bytes| bytes.get(..len)) else {
            return Err(0);
        };
        let mut copy;
        if let Some(view) = self.view.filter(|_| !bytes.is_ascii()) {
            copy = [0; ROOM];
            copy[..len].copy_from_slice(bytes);
            self.translate(view, text, &mut copy[..len.next_multiple_of(BLOCK)]);
            bytes = &copy[..len];
        }
        // A run that reads beyond the window is given up, so it may as well be cut short.
        let (is_last, text) = (len == text.len(), text.get(..len + MARGIN).unwrap_or(text));
        let stretch = if len >= INTERLEAVED { len / STREAMS } else { 0 };
        let window = &mut Window { text, bytes, is_last, stretch, marks: &mut [0; ROOM] };
        if ROOM > INTERLEAVED && stretch > 0 {
            self.run_side_by_side(window);
        } else {
            self.run(0, window, 0, len);
        }
        self.collect(window, list)
    }
}

impl<U: Unit> Tokenizer<U> for Folded<'_, U> {
    fn tokenize(&self, text: &[U], at: usize, list: &mut TokenList) {
        // Nothing that a folded DFA does depends on the text behind.
        let text = text.get(at..).unwrap_or_default();
        // A short rest is not worth a window of its own.
        let len =
            if text.len() <= 2 * FIRST_WINDOW { text.len() } else { list.window.min(text.len()) };
        let checked = U::as_bytes(&text[..len]).filter(|_| self.checks_chars);
        let len = checked
            .and_then(|bytes| str::from_utf8(bytes).err())
            .map_or(len, |it| it.valid_up_to());
        (list.base, list.taken, list.len) = (at, 0, 0);
        let outcome = if len <= 2 * FIRST_WINDOW {
            self.tokenize_in::<{ 2 * FIRST_WINDOW + 2 * BLOCK }>(text, len, list)
        } else {
            self.tokenize_in::<{ WINDOW + 2 * BLOCK }>(text, len, list)
        };
        let (Ok(end) | Err(end)) = outcome;
        list.end = at + end;
        list.window = match end {
            0 => FIRST_WINDOW,
            // The list was full, or a long token has begun.
            _ if end < len - len / 8 => (end + BLOCK).max(len / 2).min(WINDOW),
            _ => WINDOW.min(2 * len),
        };
    }
}
