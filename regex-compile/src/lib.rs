//! The compiler of `regex-aot`, for build scripts and the command line.
//!
//! A build script turns a `Bundle` of patterns into Rust source, and `Precompiled` searches with
//! one at run time. Both come with the default feature `bundle`.
//!
//! The stages are modules, in the order that data flows: `syntax`, `minterms`, `lower`, `explore`
//! and `planner`, which gives a plan made of `parts` to `emit` or to `interpret`.

#![forbid(unsafe_code)]

mod analysis;
#[cfg(feature = "bundle")]
mod bundle;
mod char_table;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod emit;
mod error;
#[cfg(feature = "interpret")]
mod explain;
mod explore;
#[cfg(feature = "interpret")]
mod interpret;
mod lower;
mod minterms;
mod options;
mod parts;
mod planner;
#[doc(hidden)]
pub mod syntax;
#[cfg(feature = "bundle")]
mod text;
mod typo;

#[cfg(feature = "bundle")]
pub use bundle::{
    Bundle, Diagnostic, Entry, Error, Precompiled, PrecompiledCaptures, PrecompiledEntry,
    PrecompiledGroup, PrecompiledMatch, PrecompiledRegex,
};
#[doc(hidden)]
pub use error::PatternError;
#[cfg(feature = "interpret")]
#[doc(hidden)]
pub use explain::{AutomatonSummary, Edge, Explanation, Graph, GraphState};
#[cfg(feature = "interpret")]
#[doc(hidden)]
pub use interpret::{Interpreter, Loads, SetInterpreter};
pub use options::OptionValue;
#[doc(hidden)]
pub use options::{Fallback, Haystack, MatchKind, Optimize, Options};
#[doc(hidden)]
pub use parts::{LexerPlan, Plan, SetPlan};
#[doc(hidden)]
pub use planner::lexer::{LexerSpec, LexerToken};
#[doc(hidden)]
pub use planner::{Engine, Engines, compile, compile_set};
#[doc(hidden)]
pub use typo::nearest;
