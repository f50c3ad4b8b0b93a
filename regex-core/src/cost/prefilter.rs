//! Choosing a prefilter.
//!
//! Measured: a hit with its window and a failed attempt take 142 cycles, where these give 80. They
//! are used to rank prefilters. See `speed`.

/// Cycles for a step, which is the cost of each byte with no prefilter.
pub const DFA_COST: f32 = 6.0;
/// Cycles for a candidate that passes a filter: a mispredicted branch and a hash.
pub const CONFIRM_COST: f32 = 14.0;
/// Cycles for a hit, which is handed to an automaton.
pub const ATTEMPT_COST: f32 = 40.0;
/// Cycles for a hit's walk back to a start that varies.
pub const REACH_COST: f32 = 40.0;
/// The share of that which counts where hits are dense but mostly whole matches, since an
/// automaton would pay for them too.
pub const WHOLE_DISCOUNT: f32 = 0.15;
/// Hits for each byte, within which they are taken to be such.
pub const DENSE_HITS: core::ops::Range<f32> = 0.05..0.7;
/// Cycles for each byte of that walk, and for each that may be the start and has to be tried.
pub const WALK_COST: f32 = 2.0;
/// See [`WALK_COST`].
pub const START_COST: f32 = 8.0;
/// Cycles for each byte that the second, third and fourth text each add to a scan.
pub const EARLY_TEXT_COST: f32 = 0.02;
/// The same for every text.
pub const TEXT_COST: f32 = 0.000_1;
/// Cycles for each byte, below which a rarer factor would gain too little to be looked for.
pub const GOOD_ENOUGH: f32 = 0.002;
/// Cycles for each byte that the hits at the start of one branch among several may cost.
pub const TOLERABLE: f32 = 0.1;
