//! Search strategies: how prefilters and automata combine into matches.

mod anchored;
mod automaton;
mod condition;
mod cursor;
mod program;
mod remembered;
mod scratch;
mod searcher;
mod seldom;
mod set;
mod shape;
mod small;
mod threads;

pub use anchored::{AtEnd, AtStart};
pub use automaton::{Automaton, Run, Sweep, TwoPass};
pub(crate) use condition::ask;
pub use condition::{Condition, Lookaround, Neighbour, WordEdge};
pub use cursor::{Cursor, Found, Goal};
pub use program::{CaptureSpans, Groups, Program, Search, SetProgram, Spans, UNSET, Which};
pub(crate) use program::{NO_SPAN, search_then_resolve};
pub use remembered::Remembered;
pub use scratch::Scratch;
pub use searcher::{Searcher, Swept};
pub use set::{Dispatch, Members, OPENING_DEPTH, OPENINGS};
pub use shape::{Shape, Shaped, ShapedGroups};
pub use small::{Attempts, Small, Sweeps};
pub use threads::{Stepped, Stepper, Threads};
