//! A stream's verdict for a pattern that has no table of them: one with a lookaround, or that is
//! over the budget. Its automaton is stepped through a window on the input.

#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};
use core::cell::Cell;

use super::Streaming;
use super::trial::{Symbol, try_step};
use super::verdict::{Fed, Feed, OPEN};
use crate::engine::{Scratch, Stepper, Threads};

/// The bytes of buffer that need no heap.
const INLINE_BUFFER: usize = 128;
/// The least room in the buffer for new input.
const LEAST_ROOM: usize = 16;

pub(super) struct Window {
    threads: Threads,
    scratch: Scratch,
    buffer: Buffer,
    /// How much of the buffer is filled, and how much of that has been stepped over.
    len: usize,
    at: usize,
}

/// What one more minterm, or the end of the input, would lead to.
#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Known(bool),
    /// The same state.
    Unchanged,
    Open,
}

/// The latest input: what the next step can look back on, and what has not been stepped over.
struct Buffer {
    inline: [u8; INLINE_BUFFER],
    #[cfg(feature = "alloc")]
    large: Vec<u8>,
}

impl Buffer {
    #[inline]
    fn bytes(&mut self) -> &mut [u8] {
        #[cfg(feature = "alloc")]
        if !self.large.is_empty() {
            return &mut self.large;
        }
        &mut self.inline
    }
}

impl Streaming<'_> {
    #[inline(always)]
    fn context(&self) -> usize {
        self.behind.saturating_add(self.ahead)
    }

    #[inline(always)]
    fn fits_inline(&self) -> bool {
        self.context() <= INLINE_BUFFER - LEAST_ROOM
    }

    /// Whether a thread has to be started at every position.
    #[inline(always)]
    fn restarts(&self) -> bool {
        self.floating.is_none() && !self.anchored
    }

    #[inline(always)]
    fn anywhere(&self) -> Option<&dyn Stepper<u8>> {
        self.floating.or_else(|| self.stepper())
    }
}

impl Feed<u8> for Streaming<'_> {
    #[inline]
    fn feed(&self, fed: &mut Fed<u8>, mut chunk: &[u8]) {
        let (Some(stepper), OPEN) = (self.anywhere(), fed.state) else { return };
        let window = fed.window.get_or_insert_with(|| Window::new(self, stepper));
        let mut verdict = None;
        while verdict.is_none() && !chunk.is_empty() {
            chunk = window.take(chunk, self.behind);
            let horizon = self.horizon(window.buffer.bytes().get(..window.len).unwrap_or_default());
            verdict = window.advance(self, stepper, horizon);
        }
        fed.state = verdict.or_else(|| window.foresee(self, stepper)).map_or(OPEN, u32::from);
    }

    #[inline]
    fn finish(&self, fed: &mut Fed<u8>) -> bool {
        match (self.anywhere(), &mut fed.window, fed.state) {
            (Some(stepper), Some(window), OPEN) => {
                window.advance(self, stepper, usize::MAX) == Some(true)
            }
            (.., state) => state == 1,
        }
    }
}

impl Window {
    /// Whether there is the memory for one.
    #[inline(always)]
    pub fn suits(streaming: &Streaming<'_>) -> bool {
        streaming.anywhere().is_some()
            && (cfg!(feature = "alloc") || (streaming.fits_inline() && !streaming.restarts()))
    }

    #[inline]
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables, reason = "the buffer is inline"))]
    fn new(streaming: &Streaming<'_>, stepper: &dyn Stepper<u8>) -> Self {
        let buffer = Buffer {
            inline: [0; INLINE_BUFFER],
            #[cfg(feature = "alloc")]
            large: vec![
                0;
                if streaming.fits_inline() {
                    0
                } else {
                    streaming.context().saturating_mul(2)
                }
            ],
        };
        let (mut threads, mut scratch) = Default::default();
        stepper.start(&[], 0, &mut threads, &mut scratch);
        Self { threads, scratch, buffer, len: 0, at: 0 }
    }

    /// Adds as much of `chunk` as fits, and gives the rest. A full buffer first drops all but
    /// `behind` of the bytes that have been stepped over.
    #[inline]
    fn take<'c>(&mut self, chunk: &'c [u8], behind: usize) -> &'c [u8] {
        let buffer = Cell::from_mut(self.buffer.bytes()).as_slice_of_cells();
        if self.len == buffer.len() {
            let stale = self.at.saturating_sub(behind);
            buffer.iter().zip(buffer.iter().skip(stale)).for_each(|(to, from)| to.set(from.get()));
            (self.len, self.at) = (self.len - stale, self.at - stale);
        }
        let room = buffer.get(self.len..).unwrap_or_default();
        room.iter().zip(chunk).for_each(|(to, &byte)| to.set(byte));
        self.len += room.len().min(chunk.len());
        chunk.get(room.len()..).unwrap_or_default()
    }

    /// Steps from every position before `horizon`, until there is a verdict.
    #[inline]
    fn advance(
        &mut self,
        streaming: &Streaming<'_>,
        stepper: &dyn Stepper<u8>,
        horizon: usize,
    ) -> Option<bool> {
        let Self { threads, scratch, .. } = self;
        let text = self.buffer.bytes().get(..self.len)?;
        scratch.forget_haystack();
        while self.at < horizon {
            if !streaming.restarts() {
                self.at = stepper.skim(text, self.at..horizon, threads, scratch);
            }
            let stepped = stepper.step(text, self.at, threads, scratch);
            let is_end = stepped.at == self.at;
            self.at = stepped.at;
            if streaming.restarts() {
                stepper.start(text, self.at, threads, scratch);
            }
            if stepped.matched.is_some() || is_end || !threads.is_alive() {
                return Some(stepped.matched.is_some());
            }
        }
        None
    }

    /// The verdict, if it is the same whatever comes next.
    #[inline]
    fn foresee(&mut self, streaming: &Streaming<'_>, stepper: &dyn Stepper<u8>) -> Option<bool> {
        let Self { threads, scratch, .. } = self;
        let before = self.buffer.bytes().get(..self.at).filter(|_| streaming.ahead == 0)?;
        let mut outcome_of = |next: Symbol| {
            threads.kept.assign(&mut threads.current);
            let outcome = match try_step(stepper, before, next, threads, scratch) {
                true => Outcome::Known(true),
                false if next.is_end() => Outcome::Known(false),
                false if streaming.restarts() => Outcome::Open,
                false if !threads.is_alive() => Outcome::Known(false),
                false
                    if stepper.is_deterministic()
                        && threads.current.as_mut_slice() == threads.kept.as_mut_slice() =>
                {
                    Outcome::Unchanged
                }
                false => Outcome::Open,
            };
            threads.current.assign(&mut threads.kept);
            outcome
        };
        let at_end @ Outcome::Known(verdict) = outcome_of(Symbol::END) else { return None };
        let is_alike = |next| [at_end, Outcome::Unchanged].contains(&outcome_of(next));
        streaming.symbols().all(is_alike).then_some(verdict)
    }
}
