//! What generated code and the compiler use. None of it is a public promise.

pub use core::option::Option::{self, None, Some};

pub use crate::api::private::*;
pub use crate::byte_set::ByteSet;
pub use crate::char_set::CharSet;
pub use crate::scan::*;
pub use crate::search::*;
pub use crate::unit::Unit;
