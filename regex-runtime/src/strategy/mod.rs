//! Strategies: how engines combine to find matches.
//!
//! A [`Program`] first refuses what it can by its bounds and its gate. What is left goes to a
//! [`Search`]: on a short text [`Direct`], and on a long one the general [`Searcher`].

mod anchored;
#[cfg(feature = "alloc")]
mod backtracking;
mod batch;
mod bounds;
mod cursor;
mod dense;
mod direct;
mod leap;
mod lexer;
mod moved_start;
mod prefilter;
mod program;
#[cfg(feature = "std")]
mod relief;
mod search;
mod searcher;
mod set;
mod small;
mod spans;
mod stream;

pub use anchored::{AtStart, FromStart};
#[cfg(feature = "alloc")]
pub use backtracking::{Backtracking, Copies, Lookbehind, Manner, Op, OpClass};
pub use bounds::{Bounds, Edges};
pub use cursor::Cursor;
pub use dense::Dense;
pub use direct::Direct;
pub use leap::Leaps;
pub use lexer::{ErrorSpan, LexerState, LexerTokens, STOPPED, TokenReader, TokenTable, UNMATCHED};
pub use moved_start::MovedStart;
pub use prefilter::*;
pub use program::{Iteration, LimitExceeded, Program};
#[cfg(feature = "std")]
pub use relief::Relief;
pub use search::{OnePass, Search, fill_by_finding};
pub use searcher::{Searcher, Swept};
pub use set::*;
pub use small::Sweeps;
pub use spans::{CaptureSpans, Spans};
pub use stream::*;

/// Whether short texts get a path of their own. Bare metal has no vectors for a gate to use, and
/// would miss the flash.
pub const HAS_SHORT_PATH: bool = !cfg!(target_os = "none");
