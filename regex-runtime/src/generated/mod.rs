//! What generated code and the interpreter use. None of it is a public promise.

mod heap;
mod public_types;

pub use core::compile_error;
pub use core::option::Option::{self, None, Some};

pub use public_types::*;
pub use regex_core::format::{Lists, MintermSets};
#[cfg(feature = "alloc")]
pub use regex_core::term::Order;

pub use crate::engine::*;
pub use crate::strategy::*;
pub use crate::text::*;
pub use crate::vector::{Isa, Lanes, Passed, Skip, first_passing, force_isa, supported_isas};
pub use crate::{__if_heap as if_heap, __if_std as if_std};
