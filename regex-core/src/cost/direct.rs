//! Searching a short text with no state.
//!
//! Measured: a hit and a failed attempt take 24 steps in the searcher, 28 with a lazy DFA and 47
//! with the backtracker. A direct attempt has no window to find, and is charged less. See
//! `everyday`.

/// Units. Up to here a gate and plain attempts beat setting up a scan.
pub const SHORT_TEXT: usize = 256;
/// Units. Up to here, looking at each is quicker than putting a vector together.
pub const TINY_TEXT: usize = 7;
/// Steps that an attempt costs besides those that it takes.
pub const ATTEMPT_STEPS: u8 = 6;
/// The same for the counting engine or a lazy DFA.
pub const COSTLY_ATTEMPT_STEPS: u8 = 20;
/// The slack for failed attempts where there is no sweep, and so a scan would have to be set up.
pub const SLACK_WITHOUT_SWEEP: usize = 96;
