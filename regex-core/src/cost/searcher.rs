//! The general searcher.
//!
//! Measured: a hit and a failed attempt take 24 steps, of which half are charged, since a sweep
//! is dearer to leave again. A scan for two bytes covers some 2,000 units in that time, and a
//! gate, with narrower vectors, a few hundred. See `scaling` and `hunt`.

/// Matches that an iterator takes at once.
pub const BATCH: usize =
    if cfg!(target_os = "none") && !cfg!(target_pointer_width = "64") { 1 } else { 16 };
/// Units past a match in which a batch looks for another.
pub const HORIZON: usize = 2048;
/// Steps that a failed attempt and its window cost, besides those that the attempt takes.
pub const FAILURE_STEPS: usize = 12;
/// Units that a sweep covers before the prefilter gets another chance.
pub const SWEEP_LENGTH: usize = 16 << 10;
/// Starts in a window, beyond which one sweep is cheaper than an attempt at each.
pub const LARGE_WINDOW: usize = 6;
/// Units. Hits that fail closer together than this cost more than a gate's scan would.
pub const LEAP_SPACING: usize = 256;
/// Units that a leap has to pass over, on average, to repay itself.
pub const LEAP_COST: usize = 192;
/// Starts before a landmark, up to which they are attempted with no help from the prefilter.
pub const LANDMARK_WINDOW: usize = 64;
/// Units that a leap may walk back, a step for each, after a scan has covered so many.
pub const fn walk_allowed(scanned: usize) -> usize {
    32 + scanned / 32
}
/// Units that any run may read in vain without being charged.
pub const FREE_OVERRUN: usize = 64;
