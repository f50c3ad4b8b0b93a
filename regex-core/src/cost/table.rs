//! Running a DFA's table.
//!
//! A skip that gets nowhere costs a call and a mispredicted branch. See `general/lexer-set`.

/// Units that are stepped over after a skip that got nowhere, before another is tried.
pub const SKIP_PAUSE: usize = 16;
/// Slow steps that a sweep takes to find a place to give up, between stretches of quick ones.
pub const IDLE_PATIENCE: usize = 64;
