//! Source that depends on nothing, through rustc.

mod answers;
mod program;
mod source;
