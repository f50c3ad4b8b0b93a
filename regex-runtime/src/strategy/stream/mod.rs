//! Searching a haystack that arrives piece by piece.

#[cfg(feature = "std")]
mod reader;
mod verdict;

use core::fmt;

#[cfg(feature = "std")]
pub use reader::ReaderMatches;
pub use verdict::Stream;

use crate::engine::Stepper;
use crate::text::ByteSet;

/// What searching piece by piece needs to know of a pattern.
#[derive(Clone, Copy)]
pub struct Streaming<'a, U = u8> {
    /// Matches from one position. Absent where that would need a heap and there is none.
    pub attempt: Option<&'a dyn Stepper<U>>,
    /// Finds a match anywhere with one thread, if that automaton was explored.
    pub floating: Option<&'a dyn Stepper<U>>,
    /// Whether the pattern matches only at the start.
    pub anchored: bool,
    /// Whether its match kind is `earliest`.
    pub earliest: bool,
    /// Whether its automata read whole characters.
    pub reads_chars: bool,
    /// How many bytes before a position can affect a step there.
    pub behind: usize,
    /// How many after it can, if that is more than the minterm being read; else 0.
    pub ahead: usize,
    /// The length of the longest match.
    pub max_len: Option<usize>,
    /// The bytes at which a match can start.
    pub first_bytes: ByteSet,
    /// The bytes that a match can hold.
    pub bytes: ByteSet,
    /// Text with one character, or byte, of each minterm.
    pub samples: &'a [u8],
}

impl Streaming<'_> {
    /// The position before which a step in `text` is the same whatever follows `text`.
    #[inline]
    fn horizon(&self, text: &[u8]) -> usize {
        let tail = text.get(text.len().saturating_sub(3)..).unwrap_or_default();
        let is_unfinished = |&start: &usize| {
            core::str::from_utf8(&tail[start..])
                .is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
        };
        let unfinished = (0..tail.len())
            .find(is_unfinished)
            .filter(|_| self.reads_chars)
            .map_or(0, |start| tail.len() - start);
        (text.len() - unfinished).saturating_sub(self.ahead)
    }
}

/// The reason why a pattern cannot search a haystack piece by piece.
///
/// ```
/// use regex_aot::bytes::{NotStreamable, regex};
///
/// assert_eq!(regex!("a(?=.*b)").try_stream().err(), Some(NotStreamable::UnboundedLookaround));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NotStreamable {
    /// It has a lookaround that could depend on any amount of the input, or it has `\K` or
    /// needs backtracking.
    UnboundedLookaround,
    /// Its state does not fit a stream without the `alloc` feature.
    NeedsHeap,
}

impl fmt::Display for NotStreamable {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnboundedLookaround => {
                "this pattern cannot be streamed: a lookaround in it has no bound on its length \
                 (give it one, as in `.{0,100}`), or it has `\\K`, or it needs backtracking, as a \
                 backreference does"
            }
            Self::NeedsHeap => {
                "this pattern cannot be streamed without a heap: enable the `alloc` feature, \
                 or lower its counts"
            }
        })
    }
}

impl core::error::Error for NotStreamable {}
