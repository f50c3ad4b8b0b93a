//! Source that depends on nothing. Its costs are in cycles, with vectors of 16 bytes.
//!
//! These are estimates and limits: see `standalone`.

/// States in an automaton, unless `max_states` says otherwise. A table of so many is about a
/// megabyte of source.
pub const STATES: usize = 4000;
/// One vector instruction, for each byte.
pub const OPERATION_COST: f32 = 0.025;
/// Leaving the scan at a hit, and a failed attempt.
pub const HIT_COST: f32 = 40.0;
/// Walking back over one byte, and the attempt there.
pub const START_COST: f32 = 5.0;
/// The chance of a byte, however rare it usually is: the text is likely to be of the kind that the
/// pattern was written for.
pub const LEAST_CHANCE: f32 = 0.015;
/// An attempt at every position, for each byte.
pub const UNSCANNED_COST: f32 = 5.0;
/// Texts that are each tested on their own, the bytes tested of each, and the ranges of a test.
pub const MOST_NEEDLES: usize = 12;
pub const MOST_PROBES: usize = 3;
pub const MOST_RANGES: usize = 3;
/// Bytes that an anchored pattern is expected to read before a literal, beyond which it is quicker
/// to look for that first.
pub const GATED_REACH: f32 = 24.0;
/// Failed attempts may read so many bytes for each that the search has passed, and so many more,
/// before they are made side by side.
pub const ATTEMPT_RATE: usize = 8;
pub const ATTEMPT_ALLOWANCE: usize = 512;
