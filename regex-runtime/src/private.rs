//! What generated code and the compiler use. None of it is a public promise.

pub use core::option::Option::{self, None, Some};

pub use crate::alphabet::{Alphabet, Beyond, MintermSets};
pub use crate::api::private::*;
pub use crate::byte_set::ByteSet;
pub use crate::char_set::CharSet;
pub use crate::char_trie::CharTrie;
pub use crate::dfa::*;
pub use crate::groups::*;
pub use crate::nfa::*;
pub use crate::scan::*;
pub use crate::search::*;
pub use crate::stream::*;
#[cfg(feature = "alloc")]
pub use crate::term::*;
pub use crate::unicode::{DIGIT, WORD};
pub use crate::unit::Unit;
pub use crate::vector::{Isa, NibbleTables, Skip, force_isa, supported_isas};
pub use crate::wide::{Alike, CharReader, Checked, Wide};
pub use crate::{__if_heap as if_heap, __only_with_heap as only_with_heap};
