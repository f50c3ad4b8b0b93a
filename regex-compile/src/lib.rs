//! The compiler of `regex-aot`.

#![forbid(unsafe_code)]

mod analysis;
mod char_table;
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
mod plan;
mod planner;
mod prefilter;
mod spelling;
#[doc(hidden)]
pub mod syntax;

pub use error::PatternError;
#[cfg(feature = "interpret")]
#[doc(hidden)]
pub use explain::{AutomatonSummary, Edge, Explanation, Graph, GraphState};
#[cfg(feature = "interpret")]
#[doc(hidden)]
pub use interpret::{Interpreter, Loads, SetInterpreter};
pub use options::{Fallback, Haystack, MatchKind, Optimize, OptionValue, Options};
#[doc(hidden)]
pub use plan::{Plan, SetPlan};
#[doc(hidden)]
pub use planner::{Force, assemble_set, compile, compile_member, compile_set};
#[doc(hidden)]
pub use spelling::nearest;
