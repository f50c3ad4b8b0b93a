//! Reading a text as tokens, each of which starts where the last one ended.
//!
//! A token is known by its *action*: a number that the derive gives to what is done with it.

mod memory;
mod table;

use regex_core::cost::searcher::FREE_OVERRUN;

use self::memory::Memory;
pub use self::table::TokenTable;
use super::stream::unfinished;
use crate::engine::{Run, Stepper};
use crate::text::Unit;

/// The action for text that starts no token.
pub const UNMATCHED: usize = usize::MAX;
/// The action for when there is no token, or none that is sure.
pub const STOPPED: usize = usize::MAX - 1;

/// The compiled tokens of a lexer. It is a constant, so that only what it names is linked.
pub struct LexerTokens {
    /// Finds the longest token at a position, and of those the first.
    pub reader: TokenReader,
    /// Its twin for while runs read far in vain, if they can.
    pub memoizer: Option<&'static dyn Stepper<u8>>,
    /// The action of each member of those automata that are not code.
    pub actions: &'static [u32],
    /// How much text an error takes.
    pub errors: ErrorSpan,
    /// Whether characters are read from bytes, which may stop in the middle of one.
    pub decodes_bytes: bool,
}

/// The automaton of all the tokens.
pub enum TokenReader {
    /// As code, which does what [`LexerState::next`] does.
    Code(fn(&mut LexerState, &[u8]) -> usize),
    /// As data.
    Table(&'static TokenTable),
}

/// How much text an error takes.
#[derive(Clone, Copy)]
pub enum ErrorSpan {
    /// One byte.
    Byte,
    /// One character.
    Char,
    /// All that was read before no token was possible. Only code knows how much that is.
    Read,
}

/// Where a lexer is. A text that stays the same is up to the caller.
#[derive(Clone, Default)]
pub struct LexerState {
    /// Where the last token starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// Whether more text may follow.
    pub is_partial: bool,
    memory: Memory,
}

impl LexerState {
    /// Moves on to the next token, and gives its action. It may pass over skipped ones.
    #[inline(always)]
    pub fn next(&mut self, tokens: &LexerTokens, mut text: &[u8]) -> usize {
        if tokens.decodes_bytes && self.is_partial {
            text = text.get(..text.len() - unfinished(text)).unwrap_or(text);
        }
        if let Some(memoizer) = tokens.memoizer
            && self.memory.is_wary(self.end)
            && let Some(action) = self.next_warily(tokens, memoizer, text)
        {
            return action;
        }
        match tokens.reader {
            TokenReader::Code(code) => code(self, text),
            TokenReader::Table(table) => self.next_by_table(tokens, table, text),
        }
    }

    /// The same while failed runs are remembered, unless the reader has to settle it.
    #[cold]
    #[inline(never)]
    fn next_warily(
        &mut self,
        tokens: &LexerTokens,
        memoizer: &dyn Stepper<u8>,
        text: &[u8],
    ) -> Option<usize> {
        let run = self.memory.run(memoizer, text, self.end, self.horizon(tokens, text))?;
        let is_settled = run.matched() || !matches!(tokens.errors, ErrorSpan::Read);
        is_settled.then(|| self.take(tokens, text, run))
    }

    /// Gives no token, and leaves the text from `at` unread.
    #[inline(always)]
    pub fn stop_at(&mut self, at: usize) -> usize {
        (self.start, self.end) = (at, at);
        STOPPED
    }

    /// Notes that it took reading up to `reached` to find where the last token ends.
    #[inline(always)]
    pub fn read_in_vain(&mut self, reached: usize) {
        if let Some(excess @ 1..) = reached.checked_sub(self.end + FREE_OVERRUN) {
            self.memory.charge(self.end, excess);
        }
    }

    /// The position from which a run may be affected by text that has yet to arrive.
    #[inline(always)]
    fn horizon(&self, tokens: &LexerTokens, text: &[u8]) -> usize {
        let ahead = if let TokenReader::Table(table) = tokens.reader { table.ahead } else { 0 };
        if self.is_partial { text.len().saturating_sub(ahead) } else { usize::MAX }
    }

    /// Moves on to what `run` has found after the last token, and gives its action.
    #[inline]
    fn take(&mut self, tokens: &LexerTokens, text: &[u8], run: Run) -> usize {
        self.start = self.end;
        if let Some(found) = run.found_from(self.start).filter(|found| found.end > found.start) {
            self.end = found.end;
            return tokens.actions.get(found.pattern).map_or(UNMATCHED, |&action| action as usize);
        }
        self.end += 1;
        if matches!(tokens.errors, ErrorSpan::Char) {
            self.end = u8::next_boundary(text, self.end);
        }
        UNMATCHED
    }
}
