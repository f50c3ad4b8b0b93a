//! The limits on a pattern.

/// The longest pattern, in bytes.
pub const MAX_PATTERN_BYTES: usize = 1 << 20;
/// The deepest nesting of groups, classes, repetitions, alternations and concatenations.
pub const MAX_NESTING: u32 = 250;
/// The most characters and assertions in a pattern once counted repetitions are written out.
pub const MAX_UNROLLED: u64 = 4 << 20;
/// The most patterns in a set.
pub const MAX_SET_PATTERNS: usize = 200_000;
/// The deepest nesting once named pieces are written out.
pub const MAX_EXPANDED_NESTING: u32 = 2 * MAX_NESTING;
/// The most syntax nodes once named pieces are written out. A class counts as one more for every
/// 16 ranges, and each use of a piece as one more for every byte.
pub const MAX_EXPANDED_NODES: u64 = 1 << 20;
