//! Whether a pattern matches a stream, in constant memory.

#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};
use core::fmt;

use super::{NotStreamable, Streaming};
use crate::engine::{Scratch, Stepper, Threads};
use crate::text::Unit;

/// The bytes of buffer that need no heap.
const INLINE_BUFFER: usize = 128;
/// The least room in the buffer for new input.
const LEAST_ROOM: usize = 16;

/// Says whether a pattern matches the chunks fed to it, joined, in constant memory.
///
/// Made by `bytes::Regex::stream`.
///
/// ```
/// let mut stream = regex_aot::bytes::regex!(r"^OK \d+$").stream();
/// b"OK 200".chunks(4).for_each(|chunk| stream.feed(chunk));
/// assert!(stream.finish());
/// ```
pub struct Stream<'r> {
    streaming: &'r Streaming<'r>,
    stepper: &'r dyn Stepper<u8>,
    /// Whether a thread has to be started at every position.
    restarts: bool,
    threads: Threads,
    scratch: Scratch,
    buffer: Buffer,
    /// How much of the buffer is filled, and how much of that has been stepped over.
    len: usize,
    at: usize,
    verdict: Option<bool>,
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
    fn new(context: usize) -> Option<Self> {
        let fits = context <= INLINE_BUFFER - LEAST_ROOM;
        if !fits && !cfg!(feature = "alloc") {
            return None;
        }
        Some(Self {
            inline: [0; INLINE_BUFFER],
            #[cfg(feature = "alloc")]
            large: vec![0; if fits { 0 } else { context.saturating_mul(2) }],
        })
    }

    #[inline]
    fn bytes(&mut self) -> &mut [u8] {
        #[cfg(feature = "alloc")]
        if !self.large.is_empty() {
            return &mut self.large;
        }
        &mut self.inline
    }
}

impl<'r> Stream<'r> {
    #[doc(hidden)]
    #[inline]
    pub fn new(streaming: Option<&'r Streaming<'r>>) -> Result<Self, NotStreamable> {
        let streaming = streaming.ok_or(NotStreamable::UnboundedLookaround)?;
        let restarts = streaming.floating.is_none() && !streaming.anchored;
        let stepper = streaming
            .floating
            .or(streaming.attempt)
            .filter(|_| !restarts || cfg!(feature = "alloc"));
        let buffer = Buffer::new(streaming.behind.saturating_add(streaming.ahead));
        let (stepper, buffer) = stepper.zip(buffer).ok_or(NotStreamable::NeedsHeap)?;
        let mut stream = Self {
            streaming,
            stepper,
            restarts,
            threads: Threads::default(),
            scratch: Scratch::default(),
            buffer,
            len: 0,
            at: 0,
            verdict: None,
        };
        stepper.start(&[], 0, &mut stream.threads, &mut stream.scratch);
        stream.foresee();
        Ok(stream)
    }

    /// Adds `chunk` to the input. Chunks may be cut anywhere, even inside a character.
    ///
    /// ```
    /// let mut stream = regex_aot::bytes::regex!("é").stream();
    /// stream.feed(b"\xC3");
    /// stream.feed(b"\xA9");
    /// assert!(stream.finish());
    /// ```
    #[inline]
    pub fn feed(&mut self, mut chunk: &[u8]) {
        while self.verdict.is_none() && !chunk.is_empty() {
            let buffer = self.buffer.bytes();
            let stale = self.at.saturating_sub(self.streaming.behind);
            buffer.copy_within(stale..self.len, 0);
            (self.len, self.at) = (self.len - stale, self.at - stale);
            let (now, later) = chunk.split_at(chunk.len().min(buffer.len() - self.len));
            buffer[self.len..][..now.len()].copy_from_slice(now);
            (self.len, chunk) = (self.len + now.len(), later);
            let horizon = self.streaming.horizon(&buffer[..self.len]);
            self.advance(horizon);
        }
        self.foresee();
    }

    /// The result, once no further input can change it.
    ///
    /// It is known at the byte that completes a match, or for a pattern anchored with `^`, rules
    /// one out. A lookaround of more than one character delays it by up to four bytes, and a
    /// lookahead by its length too. So does a Unicode `\b` in a pattern that matches raw bytes.
    ///
    /// ```
    /// let mut stream = regex_aot::bytes::regex!("^OK").stream();
    /// stream.feed(b"O");
    /// assert_eq!(stream.verdict(), None);
    /// stream.feed(b"K, and more");
    /// assert_eq!(stream.verdict(), Some(true));
    /// ```
    #[inline]
    pub fn verdict(&self) -> Option<bool> {
        self.verdict
    }

    /// Ends the input, and says whether the pattern matches it.
    ///
    /// ```
    /// let mut stream = regex_aot::bytes::regex!("end$").stream();
    /// stream.feed(b"the end");
    /// assert!(stream.finish());
    /// ```
    #[inline]
    pub fn finish(mut self) -> bool {
        self.advance(self.len + 1);
        self.verdict == Some(true)
    }

    /// Steps from every position before `horizon`.
    #[inline]
    fn advance(&mut self, horizon: usize) {
        let Self { stepper, threads, scratch, .. } = self;
        let text = &self.buffer.bytes()[..self.len];
        scratch.forget_haystack();
        while self.verdict.is_none() && self.at < horizon {
            if !self.restarts {
                self.at = stepper.skim(text, self.at..horizon, threads, scratch);
            }
            let stepped = stepper.step(text, self.at, threads, scratch);
            let is_end = stepped.at == self.at;
            self.at = stepped.at;
            if self.restarts {
                stepper.start(text, self.at, threads, scratch);
            }
            if stepped.matched.is_some() || is_end || !threads.is_alive() {
                self.verdict = Some(stepped.matched.is_some());
            }
        }
    }

    /// Settles the verdict if it is the same whatever comes next.
    #[inline]
    fn foresee(&mut self) {
        if self.verdict.is_some() || self.streaming.ahead > 0 {
            return;
        }
        let Self { stepper, threads, scratch, streaming, restarts, .. } = self;
        // With no lookaround, a step sees only the minterm ahead and the character behind.
        let mut trial = [0; 8];
        let behind = &self.buffer.bytes()[self.at.saturating_sub(4)..self.at];
        trial[..behind.len()].copy_from_slice(behind);
        let mut outcome_of = |next: &[u8]| {
            trial[behind.len()..][..next.len()].copy_from_slice(next);
            threads.kept.assign(&mut threads.current);
            let stepped =
                stepper.step(&trial[..behind.len() + next.len()], behind.len(), threads, scratch);
            let outcome = match stepped.matched {
                Some(_) => Outcome::Known(true),
                None if next.is_empty() => Outcome::Known(false),
                None if !*restarts && !threads.is_alive() => Outcome::Known(false),
                None if !*restarts
                    && stepper.is_deterministic()
                    && threads.current.as_mut_slice() == threads.kept.as_mut_slice() =>
                {
                    Outcome::Unchanged
                }
                None => Outcome::Open,
            };
            threads.current.assign(&mut threads.kept);
            outcome
        };
        let mut rest = streaming.samples;
        let mut samples = core::iter::from_fn(|| {
            let width =
                u8::decode(rest, 0).filter(|_| streaming.reads_chars).map_or(1, |(_, width)| width);
            rest.split_off(..width)
        });
        if let at_end @ Outcome::Known(verdict) = outcome_of(&[])
            && samples.all(|next| [at_end, Outcome::Unchanged].contains(&outcome_of(next)))
        {
            self.verdict = Some(verdict);
        }
    }
}

impl fmt::Debug for Stream<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("verdict", &self.verdict).finish_non_exhaustive()
    }
}
