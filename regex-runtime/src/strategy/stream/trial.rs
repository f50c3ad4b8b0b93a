//! Steps over text that has not arrived, to see what it could bring.

use super::Streaming;
use crate::engine::{Scratch, Stepper, Threads};
use crate::text::Unit;

/// One character or byte, or with no bytes, the end of the input.
#[derive(Clone, Copy)]
pub(super) struct Symbol {
    bytes: [u8; 4],
    len: usize,
}

impl Symbol {
    pub const END: Self = Self { bytes: [0; 4], len: 0 };

    #[inline]
    pub fn of(bytes: &[u8]) -> Self {
        bytes.iter().fold(Self::END, |symbol, &byte| symbol.and(byte))
    }

    /// The same, one byte longer.
    #[inline]
    pub fn and(mut self, byte: u8) -> Self {
        if let Some(place) = self.bytes.get_mut(self.len) {
            (*place, self.len) = (byte, self.len + 1);
        }
        self
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        self.bytes.get(..self.len).unwrap_or_default()
    }

    #[inline]
    pub fn is_end(self) -> bool {
        self.len == 0
    }
}

impl Streaming<'_> {
    /// The last member of each minterm.
    #[inline]
    pub(super) fn symbols(&self) -> impl Iterator<Item = Symbol> {
        let mut rest = self.samples;
        core::iter::from_fn(move || {
            let decoded = if self.reads_chars { u8::decode(rest, 0) } else { None };
            rest.split_off(..decoded.map_or(1, |(_, width)| width)).map(Symbol::of)
        })
    }
}

/// Steps `threads` over `next` as if that followed `before`, and says whether a match ends between
/// the two. With no lookaround, a step sees only that and the character behind.
#[inline]
pub(super) fn try_step(
    stepper: &dyn Stepper<u8>,
    before: &[u8],
    next: Symbol,
    threads: &mut Threads,
    scratch: &mut Scratch,
) -> bool {
    let (behind, mut text) = (before.last_chunk::<4>().map_or(before, |last| last), [0; 8]);
    text.iter_mut().zip(behind.iter().chain(next.bytes())).for_each(|(to, &byte)| *to = byte);
    let text = text.get(..behind.len() + next.len).unwrap_or_default();
    stepper.step(text, behind.len(), threads, scratch).matched.is_some()
}
