//! The limits on a pattern.

/// The longest pattern, in bytes.
pub const MAX_PATTERN_BYTES: usize = 4 << 20;
/// The deepest nesting of groups, classes, repetitions, alternations and concatenations.
pub const MAX_NESTING: u32 = 250;
/// The most characters and assertions in a pattern once counted repetitions are written out.
pub const MAX_UNROLLED: u64 = 4 << 20;
/// The most patterns in a set.
pub const MAX_SET_PATTERNS: usize = 1 << 20;
/// The most bytes read to find the lookarounds, each of which costs one pass over the pattern.
pub const MAX_REREAD_BYTES: usize = 2 << 20;
