//! Choosing a gate.
//!
//! A line of 64 bytes is four vectors, and a core runs three or four vector instructions a cycle.
//! Measured: a failed hit takes 142 to 284 cycles, and is charged more because chances are
//! mostly underestimated. See `everyday`; for the limits, `build-time`.

/// Bytes in the line on which a gate is costed.
pub const LINE: f32 = 64.0;
/// Cycles for one vector instruction on every vector of that line.
pub const OPERATION_COST: f32 = 1.2;
/// Instructions of the loop itself.
pub const LOOP_OPERATIONS: usize = 5;
/// Cycles for a position that passes.
pub const HIT_COST: f32 = 400.0;
/// Cycles, beyond which a choice of many texts is left to Teddy.
pub const WEAK_COST: f32 = 90.0;
/// The chance of a landmark, from which few long texts lack it.
pub const COMMON_LANDMARK: f32 = 0.007;
/// What is added to the chance of a class's long letters, which stop a needle from refusing anything.
pub const FOREIGN_LEADS: f32 = 0.02;
/// Starts in a line, beyond which looking each byte up is as quick as a vector test.
pub const USEFUL_STARTS: f32 = 24.0;
/// Starts in a line, beyond which a walk back from another clause pays.
pub const COMMON_STARTS: f32 = 2.0;
/// Starts in a line, below which no other clause has to come first.
pub const RARE_STARTS: f32 = 0.05;
/// Hits in a line, beyond which a clause refuses too few lines.
pub const USEFUL_HITS: f32 = 1.0;
/// The same for a pattern that has only one attempt to be spared.
pub const USEFUL_ANCHORED_HITS: f32 = 0.2;
/// The chance that a text's first and last byte both pass, beyond which they are not tested.
pub const USEFUL_EDGES: f32 = 0.5;
/// The chance of a class, beyond which a run of it goes on through most text.
pub const GAP_CHANCE: f32 = 0.85;
/// Clauses after the first, for a pattern that is costly to attempt.
pub const FURTHER_CLAUSES: usize = 2;
/// Literals that a failing search looks for.
pub const MAX_LANDMARKS: usize = 4;
/// Needles, beyond which a Teddy that the prefilter has anyway is quicker.
pub const FEW_NEEDLES: usize = 3;
/// Needles in a clause.
pub const MAX_NEEDLES: usize = 6;
/// Probes in a needle.
pub const MAX_PROBES: usize = 4;
/// Ranges in a probe.
pub const MAX_RANGES: usize = 3;
/// Bytes from a needle's first probe to its last.
pub const MAX_REACH: usize = 11;
