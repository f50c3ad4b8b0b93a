//! The public types: thin wrappers over a `Program` or a `SetProgram`.
//!
//! The files in `shared` are written once against the aliases `Text`, `Unit` and `OwnedText`, and
//! each kind of haystack mounts them as modules of its own. So every public type is plain and has
//! no type parameter.
//!
//! No method or iterator passes on more of a program than the engine that it calls. That is what
//! lets the optimiser drop the other engines of a constant pattern. Nearly all are `#[inline]`, so
//! that rustc compiles only those that a program calls.

#![allow(clippy::duplicate_mod)]

pub mod bytes;
mod empty_set;
#[cfg(feature = "alloc")]
mod escape;
mod groups;
pub mod lexer;
mod set_matches;
mod slots;
mod streaming;
pub mod string;
#[cfg(feature = "alloc")]
mod template;
mod typed;
pub mod utf16;

use core::panic::{RefUnwindSafe, UnwindSafe};

use crate::strategy::{CaptureSpans, EachMatch, Program, SetProgram, Spans};

#[cfg(feature = "alloc")]
pub use escape::escape;
pub use typed::{FromRegex, ParseError};

// Engines are immutable, and no user code runs while one works on its cache.
impl<U> UnwindSafe for Program<'_, U> {}
impl<U> RefUnwindSafe for Program<'_, U> {}
impl<U> UnwindSafe for SetProgram<'_, U> {}
impl<U> RefUnwindSafe for SetProgram<'_, U> {}
impl<U> UnwindSafe for EachMatch<'_, '_, U> {}
impl<U> RefUnwindSafe for EachMatch<'_, '_, U> {}
impl<U> UnwindSafe for Spans<'_, '_, U> {}
impl<U> RefUnwindSafe for Spans<'_, '_, U> {}
impl<U> UnwindSafe for CaptureSpans<'_, '_, U> {}
impl<U> RefUnwindSafe for CaptureSpans<'_, '_, U> {}

/// Whether there is anything to search from `start`. One past the end is allowed, as in the
/// `regex` crate, since that is where a caller's loop lands after an empty match at the end.
#[inline]
#[track_caller]
fn can_start(start: usize, len: usize) -> bool {
    assert!(start <= len + 1, "the search starts beyond the end of the haystack");
    start <= len
}
