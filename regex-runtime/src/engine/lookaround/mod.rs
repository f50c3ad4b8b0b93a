//! Conditions on a position that an automaton cannot settle from the two minterms beside it.

mod asked;

pub use asked::Lookaround;
use regex_core::format::Neighbour;

use super::{Condition, Scratch};
use crate::text::{CharSet, Unit};

/// A Unicode word assertion, in a pattern that reads bytes.
#[derive(Debug)]
pub struct WordEdge<'a> {
    /// The non-ASCII word characters.
    pub word: CharSet<'a>,
    /// Where it holds; see [`Neighbour::bit`].
    pub truth: u16,
}

impl<U: Unit> Condition<U> for WordEdge<'_> {
    fn holds(&self, text: &[U], at: usize, _: &mut Scratch) -> bool {
        let kind = |is_edge, code: Option<u32>| match code {
            _ if is_edge => Neighbour::Other,
            None => Neighbour::Invalid,
            Some(code @ 0..0x80)
                if (code as u8).is_ascii_alphanumeric() || code == u32::from(b'_') =>
            {
                Neighbour::Word
            }
            Some(code @ 0x80..) if self.word.contains(code) => Neighbour::Word,
            Some(_) => Neighbour::Other,
        };
        let (before, after) = text.split_at(at.min(text.len()));
        let behind =
            kind(before.is_empty(), U::decode_around(before, at).map(|(_, (code, _))| code));
        let ahead = kind(after.is_empty(), U::decode(after, 0).map(|(code, _)| code));
        self.truth & behind.bit(ahead) != 0
    }
}
