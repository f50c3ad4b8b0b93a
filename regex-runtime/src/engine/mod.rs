//! Engines: automata, vector scans and ways to find groups.
//!
//! Each fills one or more of the roles in `roles.rs`, `threads.rs`, `gate.rs` and
//! `scan/hits.rs`, and knows other engines only by role. Which engine runs when is for `strategy`
//! to say.

mod account;
mod attempts;
mod cold_drop;
mod dfa;
mod dispatch;
mod gate;
mod groups;
mod landmark;
mod lookaround;
mod memo;
mod needle;
mod nfa;
mod reach;
mod roles;
mod scan;
mod scratch;
mod shape;
mod threads;
mod token_code;
mod tokens;
mod two_pass;
mod view;

pub use account::Account;
pub use attempts::Attempts;
pub(crate) use cold_drop::ColdDrop;
pub use dfa::*;
pub use dispatch::Dispatch;
pub use gate::*;
pub use groups::*;
pub use landmark::{Landmark, LandmarkList, Landmarks, Probes};
pub use lookaround::{Lookaround, WordEdge};
#[cfg(not(feature = "alloc"))]
pub(crate) use memo::FewDoomed;
pub use needle::Needle;
pub use nfa::Nfa;
pub use reach::{Stretch, earliest_start, walk_back};
pub(crate) use roles::NO_SPAN;
pub use roles::{Automaton, Condition, Found, Goal, Groups, Run, Span, Sweep, Tracer, UNSET};
pub use scan::*;
pub use scratch::Scratch;
pub use shape::Shaped;
pub use threads::{Stepped, Stepper, Threads};
pub use token_code::*;
pub use tokens::{TokenList, Tokenizer};
pub use two_pass::TwoPass;
pub use view::{Extra, View};
use view::{ask, cell};
