//! Whether a pattern matches a stream, in constant memory.

use core::fmt;

use super::window::Window;
use super::{NotStreamable, Streaming, unfinished};
use crate::engine::Dfa;
use crate::text::Unit;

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
    /// A pointer, so that a program links only the kinds that its patterns have.
    reader: &'r dyn Feed<u8>,
    fed: Fed<u8>,
}

/// What is kept of the input so far.
pub struct Fed<U> {
    /// 0 once nothing can match, 1 once a match is certain, and otherwise up to the reader.
    pub state: u32,
    /// The last units, for a character that chunks divide, and how many are still to be read.
    recent: [U; 2 * CHAR_UNITS],
    unread: usize,
    pub(super) window: Option<Window>,
}

/// The first value of [`Fed::state`] that is no verdict.
pub(super) const OPEN: u32 = 2;
const CHAR_UNITS: usize = 4;

/// Reads input in chunks.
pub trait Feed<U>: Sync {
    /// Reads one more.
    fn feed(&self, fed: &mut Fed<U>, chunk: &[U]);

    /// Whether the pattern matches, if that was the last.
    fn finish(&self, fed: &mut Fed<U>) -> bool;
}

impl<'r> Stream<'r> {
    // Only where this is inlined does the optimiser see which reader a pattern has, and that the
    // window is empty and need not be copied.
    #[doc(hidden)]
    #[inline(always)]
    pub fn new(streaming: Option<&'r Streaming<'r>>) -> Result<Self, NotStreamable> {
        let streaming = streaming.ok_or(NotStreamable::UnboundedLookaround)?;
        // No character begins with this byte, so the first unit has none before it.
        let (state, recent) = (streaming.start, [u8::MAX; 2 * CHAR_UNITS]);
        let fed = Fed { state, recent, unread: 0, window: None };
        if let Some(reader) = streaming.verdicts {
            return Ok(Self { reader, fed });
        }
        if !Window::suits(streaming) {
            return Err(NotStreamable::NeedsHeap);
        }
        let mut stream = Self { reader: streaming, fed: Fed { state: OPEN, ..fed } };
        stream.feed(&[]);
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
    pub fn feed(&mut self, chunk: &[u8]) {
        let reader = self.reader;
        reader.feed(&mut self.fed, chunk);
        // The optimiser must assume that a call through a pointer changes all of `self`. Told that
        // this is the same, it can call a known pattern's code by name in a loop.
        self.reader = reader;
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
        (self.fed.state < OPEN).then_some(self.fed.state == 1)
    }

    /// Ends the input, and says whether the pattern matches it.
    ///
    /// ```
    /// let mut stream = regex_aot::bytes::regex!("end$").stream();
    /// stream.feed(b"the end");
    /// assert!(stream.finish());
    /// ```
    #[inline(always)]
    pub fn finish(mut self) -> bool {
        self.reader.finish(&mut self.fed)
    }
}

impl fmt::Debug for Stream<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("verdict", &self.verdict()).finish_non_exhaustive()
    }
}

impl<U: Unit> Fed<U> {
    /// Keeps `units` as the last of the input.
    fn remember(&mut self, units: &[U]) {
        for &unit in units.iter().skip(units.len().saturating_sub(self.recent.len())) {
            let [_, a, b, c, d, e, f, g] = self.recent;
            self.recent = [a, b, c, d, e, f, g, unit];
        }
    }

    /// Steps over the unread units but for the last `left`.
    fn catch_up(&mut self, dfa: &Dfa<'_, U>, left: usize) {
        while self.unread > left && self.state >= OPEN {
            let at = self.recent.len().saturating_sub(self.unread);
            let (minterm, after) = dfa.view.alphabet.read_plainly(&self.recent, at, false);
            self.unread = self.recent.len().saturating_sub(after);
            self.state = dfa.after(self.state, minterm);
        }
    }
}

/// For a table whose first two states are the verdicts.
impl<U: Unit> Feed<U> for Dfa<'_, U> {
    fn feed(&self, fed: &mut Fed<U>, chunk: &[U]) {
        let (alphabet, mut at, mut remembered) = (&self.view.alphabet, 0, 0);
        while fed.state >= OPEN
            && let Some(&unit) = chunk.get(at)
        {
            let minterm;
            (minterm, at) = match alphabet.direct.get(unit.into() as usize) {
                Some(&minterm) if fed.unread == 0 => (minterm.into(), at + 1),
                // All that it depends on is in the chunk.
                None if fed.unread == 0 && at >= CHAR_UNITS && at + CHAR_UNITS <= chunk.len() => {
                    alphabet.after(chunk, at)
                }
                _ => {
                    fed.remember(chunk.get(remembered..=at).unwrap_or_default());
                    (at, remembered, fed.unread) = (at + 1, at + 1, fed.unread + 1);
                    fed.catch_up(self, U::as_bytes(&fed.recent).map_or(0, unfinished));
                    continue;
                }
            };
            fed.state = self.after(fed.state, minterm);
        }
        if alphabet.reads_chars() {
            fed.remember(chunk.get(remembered..).unwrap_or_default());
        }
    }

    fn finish(&self, fed: &mut Fed<U>) -> bool {
        fed.catch_up(self, 0);
        fed.state == 1
            || (fed.state != 0 && self.after(fed.state, self.view.alphabet.edge.into()) == 1)
    }
}
