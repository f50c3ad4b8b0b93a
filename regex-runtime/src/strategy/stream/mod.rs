//! Searching a haystack that arrives piece by piece.

mod partial;
#[cfg(feature = "std")]
mod reader;
mod trial;
mod verdict;
mod window;

use core::fmt;

pub use partial::Settled;
#[cfg(feature = "std")]
pub use reader::ReaderMatches;
pub use verdict::{Fed, Feed, Stream};

use crate::engine::{Dfa, Stepper};
use crate::text::{ByteSet, Unit};

/// What searching piece by piece needs to know of a pattern.
#[derive(Clone, Copy)]
pub struct Streaming<'a, U = u8> {
    /// Matches from one position, if that is a full table. Unlike a trait object, it links no code
    /// into a program that never steps it.
    pub table: Option<&'a Dfa<'a, U>>,
    /// Otherwise this does. It is absent where that would need a heap and there is none.
    pub attempt: Option<&'a dyn Stepper<U>>,
    /// Whether that can be in a state from which no match is reached.
    pub has_dead_ends: bool,
    /// Gives a stream's verdict from one state, if that automaton was explored.
    pub verdicts: Option<&'a dyn Feed<U>>,
    /// Its first state.
    pub start: u32,
    /// Otherwise this may find a match anywhere with one thread.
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
    /// Text with the last character, or byte, of each minterm.
    pub samples: &'a [u8],
}

/// How many bytes at the end of `text` are the start of a character.
#[inline]
pub(super) fn unfinished(text: &[u8]) -> usize {
    let is_begun = |&len: &usize| {
        let second = |least: u8, most: u8, rest: &[u8]| {
            rest.first().is_none_or(|it| (least..=most).contains(it))
        };
        let Some([lead, rest @ ..]) = text.get(text.len().wrapping_sub(len)..) else {
            return false;
        };
        let is_well_formed = match lead {
            0xE0 => second(0xA0, 0xBF, rest),
            0xED => second(0x80, 0x9F, rest),
            0xF0 => second(0x90, 0xBF, rest),
            0xF4 => second(0x80, 0x8F, rest),
            _ => (0xC2..0xF4).contains(lead),
        };
        is_well_formed
            && len < lead.leading_ones() as usize
            && rest.iter().all(|it| it.is_trailing())
    };
    (1..4).find(is_begun).unwrap_or(0)
}

impl Streaming<'_> {
    /// What matches from one position.
    #[inline(always)]
    fn stepper(&self) -> Option<&dyn Stepper<u8>> {
        self.table.map(|table| table as _).or(self.attempt)
    }

    /// The position before which a step in `text` is the same whatever follows `text`.
    #[inline]
    fn horizon(&self, text: &[u8]) -> usize {
        let unfinished = if self.reads_chars { unfinished(text) } else { 0 };
        (text.len() - unfinished).saturating_sub(self.ahead)
    }

    /// The first start from `from` of an attempt that may get to `horizon`. One ends within the
    /// longest match's length, and at any byte that no match holds.
    #[inline]
    fn first_open(&self, text: &[u8], from: usize, horizon: usize) -> usize {
        let by_length = self.max_len.map_or(0, |len| horizon.saturating_sub(len).saturating_sub(1));
        let from = from.max(by_length).min(horizon);
        let between = text.get(from..horizon).unwrap_or_default();
        let stop = between.iter().rposition(|&byte| !self.bytes.contains(byte));
        stop.map_or(from, |stop| from + stop + 1)
    }

    #[inline]
    fn can_start(&self, text: &[u8], at: usize) -> bool {
        text.get(at).is_some_and(|&byte| self.first_bytes.contains(byte))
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
