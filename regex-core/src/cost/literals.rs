//! Finding the literals that every match holds. These bound the compiler's work: see `build-time`.

/// Places in one sequence at which a clause is tried.
pub const MAX_BEGINNINGS: usize = 32;
/// The share of an earlier clause's cost, below which a later one is preferred.
pub const CLEARLY_CHEAPER: f32 = 0.75;
/// Texts that may be extended in a pattern of so many nodes, before the first clause will do.
pub const fn work_allowed(size: usize) -> usize {
    1500 + 100 * if size < 6000 { size } else { 6000 }
}
