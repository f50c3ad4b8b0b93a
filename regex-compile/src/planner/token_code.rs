//! A lexer's automaton as branches on bytes, for short texts.
//!
//! There a table is bound by the latency of its loads. The code handles only the usual case, and
//! gives up on a token that has to go back or to tell long characters apart.

use regex_core::cost::tokens::MAX_CODE_STATES;
use regex_core::text::ByteSet;

use super::Builder;
use crate::Haystack;
use crate::explore::Dfa;
use crate::parts::{Skip, TokenCode, TokenState, TokenStep};

impl Builder<'_> {
    /// `skipped` says of each member whether it is not reported.
    pub(super) fn token_code(&self, dfa: &Dfa, skipped: &[bool]) -> Option<TokenCode> {
        let &[start] = &dfa.starts[..] else { return None };
        let asks = dfa.labels.iter().any(|label| label.question.is_some());
        if asks
            || !self.emits_code
            || self.is_small()
            || dfa.labels.len() > MAX_CODE_STATES
            || dfa.is_over(start)
        {
            return None;
        }
        let mut bytes_of = vec![ByteSet::EMPTY; dfa.columns];
        for (byte, &minterm) in (0..=u8::MAX).zip(self.minterms.direct()) {
            bytes_of[minterm as usize].insert(byte);
        }
        let long = !bytes_of.iter().fold(ByteSet::EMPTY, |all, &bytes| all | bytes);
        // A match shows one step late, so states that differ only in that are one.
        let twins = Vec::from_iter(dfa.states().map(|state| {
            dfa.states().find(|&other| dfa.row(other) == dfa.row(state)).unwrap_or(state) as usize
        }));
        let step = |target: u32| match dfa.labels[target as usize].matched {
            _ if !dfa.is_over(target) => TokenStep::Go(twins[target as usize]),
            Some(member) if skipped.get(member as usize) == Some(&true) => TokenStep::Restart,
            Some(member) => TokenStep::Finish(member),
            None => TokenStep::GiveUp,
        };
        let state = |state: u32| {
            let (row, stay) = (dfa.row(state), TokenStep::Go(state as usize));
            let stays = |minterm: u32| step(row[minterm as usize]) == stay;
            let passes_chars = self.options.haystack == Haystack::Str
                && self.minterms.beyond().iter().all(|&minterm| stays(minterm));
            let mut steps = vec![(stay, if passes_chars { long } else { ByteSet::EMPTY })];
            for (&target, &bytes) in row.iter().zip(&bytes_of) {
                match steps.iter_mut().find(|known| known.0 == step(target)) {
                    Some(known) => known.1 = known.1 | bytes,
                    None if bytes == ByteSet::EMPTY => {}
                    None => steps.push((step(target), bytes)),
                }
            }
            let run = steps.remove(0).1;
            // A vector takes as long as a name does, byte by byte.
            let skip =
                (run != ByteSet::EMPTY).then(|| self.skip(stays)).flatten().filter(Skip::is_long);
            let at_end = match step(row[dfa.columns - 1]) {
                TokenStep::Go(_) => TokenStep::GiveUp,
                other => other,
            };
            TokenState { run, skip, steps, at_end }
        };
        let states = dfa.states().map(state).collect();
        Some(TokenCode { states, start: twins[start as usize], reads_chars: self.reads_chars() })
    }
}
