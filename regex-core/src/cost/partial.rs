//! Searching the start of a longer text.

/// Continuations that are followed to see whether a state which was built while searching can
/// reach a match. If more are left, it is taken to.
pub const MAX_PATHS: usize = 256;
