//! From a haystack's code units to minterms.

mod alphabet;
mod multibyte;

pub use alphabet::{Alphabet, Beyond, spells};
pub use multibyte::{CharReader, Checked, Multibyte};
pub use regex_core::text::{ByteSet, CharSet, CharTrie, DIGIT, Read, Unit, WORD};
