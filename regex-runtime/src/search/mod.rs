//! Search strategies: how prefilters and automata combine into matches.

mod cursor;
mod program;

pub use cursor::{Cursor, Found, Goal};
pub use program::{CaptureSpans, Groups, Program, Search, SetProgram, Spans, UNSET, Which};
