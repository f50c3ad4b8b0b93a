//! The lazy fallback.
//!
//! A mispredicted branch is about three steps, so guessing wrongly once in 32 loses a tenth at
//! most. See `cliffs`.

/// Steps after which a run that is in the same state again is expected to stay in it.
pub const SETTLING_STEPS: usize = 32;
/// Minterms, up to which a row also has a transition for each pair of them.
pub const MAX_PAIRED: usize = 8;
/// Units in a match, beyond which its trails, at eight bytes each, would take too much memory.
pub const MAX_TRACED: usize = 1 << 16;
/// Steps of the backtracker that count for each unit of a match that a strained DFA leaves to it.
pub const STEPS_PER_TRACED: usize = 6;
/// Steps of the backtracker that take as long as building one byte of states.
pub const STEPS_PER_BYTE: usize = 2;
/// Such steps for each unit read, below which a DFA that empties its cache is still the quicker.
pub const LEAST_PRICE: usize = 16;
/// How many times what a cache cost to fill the backtracker spends, before the DFA is retried.
pub const RELIEF_SHARE: usize = 4;
/// How many times its steps count if it gives up, and the DFA has to run after all.
pub const WASTE_PENALTY: usize = 16;
/// Its steps that take as long as one thread's in the Pike VM, with groups.
pub const STEPS_PER_THREAD: usize = 2;
/// Instructions times positions, beyond which it has no room to remember its failures: 256 KiB.
pub const MAX_REMEMBERED: usize = 2 << 20;
