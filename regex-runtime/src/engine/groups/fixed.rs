//! Groups that lie at a fixed distance from an end of every match.

use crate::engine::{Groups, Run, Scratch, Span};
use crate::text::Unit;

/// Where a slot is.
#[derive(Clone, Copy, Debug)]
pub enum Offset {
    /// After the match's start.
    Start(usize),
    /// Before its end.
    End(usize),
}

/// Groups that need no automaton.
///
/// With `CHARS`, every match has `len` characters, and the offsets count those from its start.
#[derive(Debug)]
pub struct Fixed<'a, const CHARS: bool> {
    /// The slots after those of group 0.
    pub offsets: &'a [Offset],
    /// The length of a match that is all ASCII.
    pub len: usize,
}

impl<U: Unit, const CHARS: bool> Groups<U> for Fixed<'_, CHARS> {
    #[inline]
    fn resolve(&self, text: &[U], found: Span, _: &mut Scratch, slots: &mut [usize]) -> Run {
        if let [start, end, slots @ ..] = slots {
            (*start, *end) = (found.start, found.end);
            let has_long_chars = CHARS && found.end.wrapping_sub(found.start) != self.len;
            for (slot, offset) in slots.iter_mut().zip(self.offsets) {
                *slot = match *offset {
                    Offset::Start(chars) if has_long_chars => after_chars(text, found, chars),
                    Offset::Start(after) => found.start.wrapping_add(after),
                    Offset::End(before) => found.end.wrapping_sub(before),
                };
            }
        }
        Run::ending_at(found.end)
    }
}

#[inline(never)]
fn after_chars<U: Unit>(text: &[U], Span { mut start, end }: Span, mut count: usize) -> usize {
    while count > 0 && start < end {
        (start, count) = (U::next_boundary(text, start + 1), count - 1);
    }
    start
}
