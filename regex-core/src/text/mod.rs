//! Code units, and sets of bytes and of characters.

mod byte_set;
mod char_set;
mod char_trie;
mod unicode;
mod unit;

pub use byte_set::ByteSet;
pub use char_set::CharSet;
pub use char_trie::CharTrie;
pub use unicode::{DIGIT, WORD};
pub use unit::Unit;

/// A minterm, and the position on the far side of the units that spell it.
pub type Read = (usize, usize);
