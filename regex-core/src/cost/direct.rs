//! Searching a short text, or the beginning of a long one, with no state.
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
/// Units in the shortest match, from which most attempts at common starts fail.
pub const LONG_MATCH: usize = 6;
/// Steps of failed attempts that take as long as a look for the landmarks in a short text.
pub const LANDMARK_STEPS: usize = 12;
/// Units of a long text in which starts are looked for, before a scan is set up.
pub const FIRST_LOOK: usize = 512;
/// How many times quicker than a DFA that look has to be, since the scan would be too.
pub const LOOK_SPEED: usize = 8;
/// Units by which it may fall behind that: setting the scan up takes about forty steps.
pub const LOOK_SLACK: usize = 40 * LOOK_SPEED;
/// The slack for failed attempts where there is no sweep, and so a scan would have to be set up.
pub const SLACK_WITHOUT_SWEEP: usize = 96;
