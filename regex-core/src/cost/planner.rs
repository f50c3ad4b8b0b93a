//! Choosing among automata.
//!
//! Measured: the Pike VM takes 27 steps a unit, and an attempt by the backtracker twice as long as
//! one by a table. See `hunt`.

/// Characters. A count of one class up to at least this is what makes a DFA explode.
pub const LARGE_COUNT: u32 = 8;
/// Cycles for each byte. The counting engine is slower than a warm lazy DFA, so it needs a
/// prefilter at least this good.
pub const COUNTING_PREFILTER_COST: f32 = 3.0;
/// The base-2 logarithm of the steps that the Pike VM takes for each unit.
pub const PIKE_VM_COST: u8 = 4;
/// The same for a lazy DFA that only takes over from attempts: it may have states to build.
pub const SPARE_SWEEP_COST: u8 = 1;
/// The same for an attempt at each position.
pub const ATTEMPTS_COST: u8 = 2;
/// Characters in a pattern with no varying count, up to which those stand in for a sweep.
pub const RIGID_LENGTH: usize = 12;
/// The chance of a byte at which a match can start, beyond which an attempt at each is slow.
pub const COMMON_FIRST_BYTES: f32 = 0.15;
/// Branches at the start, beyond which a DFA chooses sooner than the backtracker tries each.
pub const MANY_BRANCHES: usize = 4;
/// Units. Where no match is longer, attempts find the start of one that a sweep has seen.
pub const NEAR_LENGTH: usize = 64;
/// Members of a set, beyond which build time counts for more than one member's speed on
/// hostile text.
pub const MANY_MEMBERS: usize = 64;
