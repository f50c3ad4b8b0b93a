//! What is written as code, and what is passed over by vector.
//!
//! These are limits: see `build-time` and `size` for what they save, and `fields` for the price.

pub mod standalone;

/// States, beyond which a stream does without a table of its own, to spare the build.
pub const MAX_VERDICT_STATES: usize = 2000;
/// States, beyond which an automaton is a table even where flash is scarce.
pub const MAX_PLAIN_STATES: usize = 128;
/// Bytes of Thumb code for a state: to read a byte, and instead to find a character's minterm.
pub const STATE_BYTES: usize = 8;
pub const DECODING_STATE_BYTES: usize = 32;
/// The same for the test of one range and its jump, or for one move.
pub const TEST_BYTES: usize = 6;
/// What a table brings besides its cells: its description, and the loop that runs it.
pub const INTERPRETER_BYTES: usize = 500;
/// States, beyond which an automaton is a table: rustc is slow on large functions.
pub const MAX_CODE_STATES: usize = 40;
/// The same for groups, whose table has to interpret its moves and so is slower still. Twice as
/// many states must have numbers that fit a byte.
pub const MAX_TAGGED_CODE_STATES: usize = 100;
/// States, up to which an anchored automaton is run with its constants folded in.
pub const MAX_INLINED_STATES: usize = 64;
/// Skips in an automaton, beyond which they would cost rustc more than they gain.
pub const MAX_SKIPS: usize = 64;
/// Bytes in a class. Runs of a smaller one, such as digits, are too short to repay a skip.
pub const FEWEST_SKIPPED: usize = 20;
/// The chance of a byte that stops a skip but not the run, beyond which stepping is quicker.
pub const MOST_INTERRUPTIONS: f32 = 0.12;
