//! Groups that lie at a fixed distance from an end of every match.

use crate::engine::{Groups, Run, Scratch, Span};

/// Where a slot is, in code units.
#[derive(Clone, Copy, Debug)]
pub enum Offset {
    /// After the match's start.
    Start(usize),
    /// Before its end.
    End(usize),
}

/// Groups that need no second look at the text.
#[derive(Debug)]
pub struct Fixed<'a> {
    /// The slots after those of group 0.
    pub offsets: &'a [Offset],
}

impl Fixed<'_> {
    /// Writes every slot for a match from `start` to `end`.
    #[inline]
    fn place(&self, start: usize, end: usize, slots: &mut [usize]) {
        let [first, second, slots @ ..] = slots else { return };
        (*first, *second) = (start, end);
        for (slot, offset) in slots.iter_mut().zip(self.offsets) {
            *slot = match *offset {
                Offset::Start(after) => start.wrapping_add(after),
                Offset::End(before) => end.wrapping_sub(before),
            };
        }
    }
}

impl<U> Groups<U> for Fixed<'_> {
    #[inline]
    fn resolve(&self, _: &[U], found: Span, _: &mut Scratch, slots: &mut [usize]) -> Run {
        self.place(found.start, found.end, slots);
        Run::ending_at(found.end)
    }
}

/// Groups that lie at fixed offsets in a match of the least length, which is one that is all ASCII.
pub struct FixedIfShortest<'a, U> {
    /// The least length.
    pub len: usize,
    /// The offsets.
    pub shortest: Fixed<'a>,
    /// The groups of all other matches.
    pub general: &'a dyn Groups<U>,
}

impl<U> Groups<U> for FixedIfShortest<'_, U> {
    #[inline]
    fn resolve(&self, text: &[U], found: Span, scratch: &mut Scratch, slots: &mut [usize]) -> Run {
        if found.end.wrapping_sub(found.start) == self.len {
            self.shortest.resolve(text, found, scratch, slots)
        } else {
            self.general.resolve(text, found, scratch, slots)
        }
    }
}
