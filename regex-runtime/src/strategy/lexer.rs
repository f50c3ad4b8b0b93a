//! Reading a text as tokens, each of which starts where the last one ended.

use core::ops::Range;

use regex_core::cost::searcher::FREE_OVERRUN;
use regex_core::cost::tokens::SHORT_TEXT;

use super::HAS_SHORT_PATH;
use crate::engine::{
    Account, Automaton, ColdDrop, Found, Goal, Scratch, Stepper, Threads, TokenCode, TokenList,
    Tokenizer,
};
use crate::text::Unit;

/// The member of a character that starts no token, unless it is some other number past the last.
const UNMATCHED: usize = usize::MAX;

/// The compiled tokens of a lexer. It is a constant, so that its code can be inlined.
pub struct LexerTokens {
    /// For any text.
    pub program: &'static LexerProgram<'static, u8>,
    /// For short ones.
    pub code: Option<TokenCode>,
}

/// The automata of a lexer.
pub struct LexerProgram<'a, U> {
    /// Finds the longest token at a position, and of those the first.
    pub attempt: &'a dyn Automaton<U>,
    /// Its twin for while runs read far in vain, if they can.
    pub memoizer: Option<&'a dyn Stepper<U>>,
    /// Finds many at once.
    pub tokenizer: Option<&'a dyn Tokenizer<U>>,
    /// Whether the text is made of characters, and not of bytes.
    pub keeps_chars: bool,
}

/// What a lexer keeps between tokens. A text that is the same, and positions that never decrease,
/// are up to the caller.
#[derive(Default)]
pub struct LexerState {
    /// Bare metal has none, and would miss the stack.
    #[cfg(not(target_os = "none"))]
    list: Option<TokenList>,
    /// Whether the last token has been made longer, so that the list may not hold the next.
    is_out_of_step: bool,
    overruns: Account,
    /// Before this position, failed runs are remembered.
    memoizes_until: usize,
    scratch: Scratch,
    threads: ColdDrop<Threads>,
}

impl LexerState {
    /// Moves `span` on to the next token that is not skipped, and gives its member.
    ///
    /// Each way sets the span itself. A `Found` from either would pass through memory, and stall.
    #[inline(always)]
    pub fn next(
        &mut self,
        tokens: &LexerTokens,
        text: &[u8],
        span: &mut Range<usize>,
    ) -> Option<usize> {
        if let Some(found) = self.take() {
            *span = found.start..found.end;
            return Some(found.pattern);
        }
        if let Some(code) = tokens.code.filter(|_| HAS_SHORT_PATH && text.len() <= SHORT_TEXT) {
            let token = code(text, span.end);
            if let Some(member) = token.member() {
                *span = token.start()..token.end;
                return Some(member);
            }
            *span = token.start()..token.start();
            text.get(span.end)?;
            return self.read_into(tokens.program, None, text, span);
        }
        self.read_into(tokens.program, tokens.program.tokenizer, text, span)
    }

    #[inline(never)]
    fn read_into(
        &mut self,
        program: &LexerProgram<'_, u8>,
        tokenizer: Option<&dyn Tokenizer<u8>>,
        text: &[u8],
        span: &mut Range<usize>,
    ) -> Option<usize> {
        let found = match tokenizer {
            Some(tokenizer) => self.read_many(program, tokenizer, text, span.end),
            None => self.read_one(program, text, span.end),
        };
        *span = found.map_or(text.len()..text.len(), |found| found.start..found.end);
        Some(found?.pattern)
    }

    /// The place of the list, on a target that has one.
    #[inline(always)]
    fn list(&mut self) -> Option<&mut Option<TokenList>> {
        #[cfg(not(target_os = "none"))]
        return Some(&mut self.list);
        #[cfg(target_os = "none")]
        None
    }

    /// The next token of the list, if the lexer is in step with that.
    #[inline(always)]
    fn take(&mut self) -> Option<Found> {
        self.list()?.as_mut()?.take()
    }

    /// Says that the next token may not start where the last one ended.
    #[inline]
    pub fn lose_step(&mut self) {
        if let Some(Some(list)) = self.list() {
            list.stop();
            self.is_out_of_step = true;
        }
    }

    /// The token at `at` or after any skipped ones there, once [`Self::take`] has given none.
    fn read_many<U: Unit>(
        &mut self,
        program: &LexerProgram<'_, U>,
        tokenizer: &dyn Tokenizer<U>,
        text: &[U],
        mut at: usize,
    ) -> Option<Found> {
        let (is_out_of_step, is_memoizing) = (self.is_out_of_step, at < self.memoizes_until);
        if let Some(list) = self.list().map(|list| list.get_or_insert_with(TokenList::new)) {
            if !is_out_of_step {
                at = at.max(list.end());
            } else if list.seek(at) {
                self.is_out_of_step = false;
                return self.take().or_else(|| self.read_many(program, tokenizer, text, at));
            }
            if at >= list.end() && at < text.len() && !is_memoizing {
                tokenizer.tokenize(text, at, list);
                (at, self.is_out_of_step) = (list.end(), false);
            }
        }
        self.take().or_else(|| self.read_one(program, text, at))
    }

    fn read_one<U: Unit>(
        &mut self,
        program: &LexerProgram<'_, U>,
        text: &[U],
        at: usize,
    ) -> Option<Found> {
        text.get(at)?;
        let Self { threads, scratch, .. } = self;
        let has_room = !threads.0.as_ref().is_some_and(Threads::has_no_room);
        let run = match program.memoizer.filter(|_| at < self.memoizes_until && has_room) {
            Some(memoizer) => {
                memoizer.run_memoized(text, at..usize::MAX, Goal::Span, threads, scratch)
            }
            None => {
                let run = program.attempt.run(text, at, usize::MAX, Goal::Span, scratch);
                let useful = if run.matched() { run.end } else { at };
                if let Some(excess @ 1..) = run.reached.checked_sub(useful + FREE_OVERRUN) {
                    self.memoizes_until = self.overruns.charge_overrun(at, excess).unwrap_or(0);
                }
                run
            }
        };
        let end = if program.keeps_chars { U::next_boundary(text, at + 1) } else { at + 1 };
        Some(run.found_from(at).filter(|found| found.end > at).unwrap_or(Found {
            start: at,
            end,
            pattern: UNMATCHED,
        }))
    }
}
