//! Lexers whose automaton is not code: it has lookarounds, or too many states.

use super::{LexerState, LexerTokens};
use crate::engine::{Automaton, Goal, Scratch, Stepper, Threads};

/// The automaton of such a lexer.
pub struct TokenTable {
    /// It finds the token at a position.
    pub attempt: &'static dyn Automaton<u8>,
    /// The same, one step at a time.
    pub stepper: &'static dyn Stepper<u8>,
    /// Whether what a run leaves in its scratch is of use to the next.
    pub keeps_scratch: bool,
    /// How many bytes after a position can affect a step there, if it has lookarounds; else 0.
    pub ahead: usize,
    /// Text with one character, or byte, of each minterm.
    pub samples: &'static [u8],
}

impl LexerState {
    #[inline]
    pub(super) fn next_by_table(
        &mut self,
        tokens: &LexerTokens,
        table: &TokenTable,
        text: &[u8],
    ) -> usize {
        let at = self.end;
        if at >= text.len() {
            return self.stop_at(at);
        }
        let attempt =
            |scratch: &mut Scratch| table.attempt.run(text, at, usize::MAX, Goal::Span, scratch);
        let run = if table.keeps_scratch {
            self.memory.with_scratch(attempt)
        } else {
            attempt(&mut Scratch::default())
        };
        if self.is_partial && run.reached >= self.horizon(tokens, text) && table.is_open(text, at) {
            return self.stop_at(at);
        }
        let action = self.take(tokens, text, run);
        if tokens.memoizer.is_some() {
            self.read_in_vain(run.reached);
        }
        action
    }
}

impl TokenTable {
    /// Whether more text could change the token at `at`. With lookarounds it may say so too often.
    #[cold]
    fn is_open(&self, text: &[u8], mut at: usize) -> bool {
        let (threads, scratch) = (&mut Threads::default(), &mut Scratch::default());
        self.stepper.start(text, at, threads, scratch);
        while threads.is_alive() && at < text.len().saturating_sub(self.ahead) {
            at = self.stepper.step(text, at, threads, scratch).at;
        }
        if !threads.is_alive() || self.ahead > 0 {
            return threads.is_alive();
        }
        // The token stands if each minterm ends it just as the end of the text does.
        let aside = threads.set_aside();
        let (at_end, mut sample) = (self.stepper.step(text, at, threads, scratch).matched, 0);
        while sample < self.samples.len() {
            threads.take_up(aside);
            let stepped = self.stepper.step(self.samples, sample, threads, scratch);
            if threads.is_alive() || stepped.matched != at_end {
                return true;
            }
            sample = stepped.at;
        }
        false
    }
}
