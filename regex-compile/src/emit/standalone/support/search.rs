// What every search takes and gives.

use core::fmt;
use core::marker::PhantomData;
use core::ops::{Index, Range};

/// What can be searched: `str` or `[u8]`.
pub trait Text: AsRef<[u8]> + Index<Range<usize>, Output = Self> + fmt::Debug {}

impl Text for str {}
impl Text for [u8] {}

/// In place of a position.
pub const UNSET: usize = usize::MAX;

/// Whether a run may stop at the first end of a match that it sees.
#[derive(Clone, Copy, Debug)]
pub enum Goal {
    Any,
    Span,
}

/// A match, and which pattern of a set it is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Found {
    pub start: usize,
    pub end: usize,
    pub member: usize,
}

/// The outcome of one run of an automaton.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// The far end of its match, or `UNSET`.
    pub end: usize,
    pub member: usize,
    /// How far it read.
    pub reached: usize,
}

impl Run {
    pub const fn failed(reached: usize) -> Self {
        Self { end: UNSET, member: 0, reached }
    }

    pub const fn found_from(self, start: usize) -> Option<Found> {
        if self.end == UNSET {
            None
        } else {
            Some(Found { start, end: self.end, member: self.member })
        }
    }
}

/// Finds the first match that starts at a position or after it.
pub type Find = fn(&[u8], usize, Goal) -> Option<Found>;

#[inline]
pub const fn byte_at(text: &[u8], at: usize) -> Option<u8> {
    if at < text.len() {
        Some(text[at])
    } else {
        None
    }
}

/// Whether the byte at `at` can only continue a character.
#[inline]
pub const fn is_trailing(text: &[u8], at: usize) -> bool {
    matches!(byte_at(text, at), Some(0x80..=0xBF))
}

/// A bit for each byte.
pub type ByteSet = [u64; 4];

#[inline]
pub const fn is_among(byte: u8, bytes: &ByteSet) -> bool {
    (bytes[byte as usize / 64] >> (byte % 64)) & 1 != 0
}

/// Whether `text` has `literal` at `at`.
#[inline]
pub const fn spells<const LEN: usize>(text: &[u8], at: usize, literal: &[u8; LEN]) -> bool {
    if at >= text.len() || at + LEN > text.len() {
        return false;
    }
    let mut index = 0;
    while index < LEN && text[at + index] == literal[index] {
        index += 1;
    }
    index == LEN
}

/// Where the next match is looked for.
#[derive(Clone, Copy, Debug)]
struct Cursor {
    at: usize,
    last_end: usize,
}

impl Cursor {
    const START: Self = Self { at: 0, last_end: UNSET };

    /// Moves past a match, and says if it counts: an empty one right after another does not.
    #[inline]
    fn accepts(&mut self, end: usize) -> bool {
        let is_new = end != self.last_end;
        *self = Self { at: if is_new { end } else { end + 1 }, last_end: end };
        is_new
    }
}

/// A match: a part of the text that was searched.
#[derive(PartialEq, Eq)]
pub struct Match<'h, T: ?Sized = str> {
    text: &'h T,
    start: usize,
    end: usize,
}

/// The methods that all kinds of match have.
macro_rules! span_methods {
    ($name:ident) => {
        impl<T: ?Sized> $name<'_, T> {
            /// The offset of its first byte.
            #[must_use]
            pub const fn start(&self) -> usize {
                self.start
            }

            /// The offset after its last byte.
            #[must_use]
            pub const fn end(&self) -> usize {
                self.end
            }

            /// From its start to its end.
            #[must_use]
            pub const fn range(&self) -> Range<usize> {
                self.start..self.end
            }

            /// Its length in bytes.
            #[must_use]
            pub const fn len(&self) -> usize {
                self.end - self.start
            }

            /// Whether it has no text.
            #[must_use]
            pub const fn is_empty(&self) -> bool {
                self.start == self.end
            }
        }

        impl<'h> $name<'h, str> {
            /// Its text.
            #[inline]
            #[must_use]
            pub fn as_str(&self) -> &'h str {
                &self.text[self.range()]
            }
        }

        impl<'h> $name<'h, [u8]> {
            /// Its text.
            #[inline]
            #[must_use]
            pub fn as_bytes(&self) -> &'h [u8] {
                &self.text[self.range()]
            }
        }

        copyable!($name<'_, T>);
    };
}

/// A derive would ask the same of the text.
macro_rules! copyable {
    ($type:ty) => {
        impl<T: ?Sized> Copy for $type {}

        impl<T: ?Sized> Clone for $type {
            fn clone(&self) -> Self {
                *self
            }
        }
    };
}

span_methods!(Match);

impl<T: Text + ?Sized> fmt::Debug for Match<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Match");
        fields.field("start", &self.start).field("end", &self.end);
        fields.field("string", &&self.text[self.range()]).finish()
    }
}

impl<'h> From<Match<'h>> for &'h str {
    fn from(found: Match<'h>) -> Self {
        found.as_str()
    }
}

impl<'h> From<Match<'h, [u8]>> for &'h [u8] {
    fn from(found: Match<'h, [u8]>) -> Self {
        found.as_bytes()
    }
}

impl<T: ?Sized> From<Match<'_, T>> for Range<usize> {
    fn from(found: Match<'_, T>) -> Self {
        found.range()
    }
}
