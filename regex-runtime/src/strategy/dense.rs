//! The strategy for texts in which nearly every byte belongs to a match.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

use regex_core::cost::terms;
#[cfg(feature = "alloc")]
use regex_core::cost::tokens::{INTERLEAVED, PATIENCE};
use regex_core::cost::tokens::{PAUSE, SPARSE, WINDOW};

#[cfg(feature = "alloc")]
use super::batch::make_large;
use super::cursor::Mode;
use super::{Cursor, Search};
use crate::engine::{Account, Found, Goal, Span, TokenList, Tokenizer};
use crate::text::Unit;

/// Takes matches from a folded DFA, and leaves to `general` those that it is not sure of.
pub struct Dense<'a, U> {
    /// Cuts windows into tokens.
    pub tokenizer: &'a dyn Tokenizer<U>,
    /// Finds long matches, single ones, and all of them where they prove sparse.
    pub general: &'a dyn Search<U>,
    /// Whether the automata read whole characters, and so must not start inside one.
    pub reads_chars: bool,
}

/// What is kept from one batch to the next.
struct Tokens {
    list: TokenList,
    /// Where the last match that was taken from it ends.
    at: usize,
    /// How many have been taken from it.
    taken: usize,
    /// What windows with few tokens have cost.
    sparse_windows: Account,
    paused_until: usize,
}

impl Tokens {
    #[inline]
    fn new() -> Self {
        Self {
            list: TokenList::new(),
            at: 0,
            taken: 0,
            sparse_windows: Account::default(),
            paused_until: 0,
        }
    }
}

impl<U: Unit> Dense<'_, U> {
    #[inline(always)]
    fn fill_from(
        &self,
        tokens: &mut Tokens,
        text: &[U],
        cursor: &mut Cursor,
        out: &mut [Found],
    ) -> usize {
        let Tokens { list, at, taken, sparse_windows, paused_until } = tokens;
        let is_listed = cursor.at == *at || list.seek(cursor.at);
        let mut filled = if is_listed { list.take_many(out) } else { 0 };
        if filled == 0 {
            cursor.at = if is_listed { cursor.at.max(list.end()) } else { cursor.at };
            let is_memoizing = matches!(cursor.mode, Mode::Memoize { until } if cursor.at < until);
            if cursor.at < *paused_until || is_memoizing || cursor.at >= text.len() {
                return 0;
            }
            // One long match is no reason to pause, but a few in a row are.
            let is_sparse = list.len() >= SPARSE * core::mem::take(taken) || list.was_costly();
            if is_sparse && sparse_windows.charge(terms::WINDOWS, cursor.at, 2 * WINDOW) {
                *paused_until = cursor.at.saturating_add(PAUSE);
            }
            if self.reads_chars {
                cursor.at = U::next_boundary(text, cursor.at);
            }
            self.tokenizer.tokenize(text, cursor.at, list);
            filled = list.take_many(out);
        }
        match out[..filled].last() {
            Some(last) => cursor.pass_to(last.end),
            None => cursor.at = list.end(),
        }
        (*at, *taken) = (cursor.at, *taken + filled);
        filled
    }
}

impl<U: Unit> Search<U> for Dense<'_, U> {
    fn fill(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        if cursor.goal != Goal::Span || out.len() == 1 {
            return self.general.fill(text, cursor, out);
        }
        #[cfg(feature = "alloc")]
        if let Some(mut tokens) = cursor.scratch.take(self) {
            let filled = self.fill_from(&mut tokens, text, cursor, out);
            let is_paused = cursor.at < tokens.paused_until;
            if filled == out.len() && text.len() - cursor.at > 2 * WINDOW {
                cursor.large_batch = Some(make_large);
            }
            cursor.scratch.keep(self, tokens);
            return match filled {
                0 if is_paused => self.general.fill(text, cursor, out),
                0 => self.general.fill(text, cursor, &mut out[..1]),
                _ => filled,
            };
        }
        let filled = self.fill_from(&mut Tokens::new(), text, cursor, out);
        // Long windows need a list that outlasts a batch, which a short one has to earn.
        #[cfg(feature = "alloc")]
        if filled > PATIENCE && text.len() - cursor.at > INTERLEAVED {
            cursor.scratch.keep(self, long_list());
        }
        if filled == 0 { self.general.fill(text, cursor, out) } else { filled }
    }

    #[inline]
    fn find(&self, text: &[U], start: usize, goal: Goal, member: &mut usize) -> Span {
        self.general.find(text, start, goal, member)
    }

    #[inline]
    fn is_match(&self, text: &[U], start: usize) -> bool {
        self.general.is_match(text, start)
    }
}

#[cfg(feature = "alloc")]
#[cold]
fn long_list() -> Box<Tokens> {
    let mut tokens = Box::new(Tokens::new());
    tokens.list.expect_many();
    tokens
}
