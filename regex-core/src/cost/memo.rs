//! The memory of failed runs.
//!
//! Measured: a step with doomed threads beside it takes ten of a table's, and a checkpoint forty.
//! See `stalls`.

/// Doomed threads, beyond which checkpoints are quicker.
pub const MOST_DOOMED: usize = 3;
/// Units between checkpoints, to begin with. It is a power of two.
pub const CHECKPOINT_SPACING: usize = 64;
/// Threads that checkpoints may hold, besides those that fit in the length of the text.
pub const FREE_THREADS: usize = 64 << 10;
