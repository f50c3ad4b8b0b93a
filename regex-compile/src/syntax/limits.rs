//! The limits on a pattern.

use super::Node;
use crate::PatternError;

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
/// The most syntax nodes that writing out atomic groups and empty loops may copy.
pub const MAX_REWRITTEN_NODES: usize = 100_000;
/// The most syntax nodes, and steps, in a pattern for backtracking with its counts written out.
pub const MAX_BACKTRACKING_STEPS: usize = 20_000;

pub(crate) fn too_many_steps(pattern: &str) -> PatternError {
    let message = format!(
        "with its counts written out, the pattern is over the limit of {MAX_BACKTRACKING_STEPS} \
         steps for backtracking"
    );
    PatternError::new(pattern, message).with_remedy("use smaller counts, or `+`")
}

pub(super) fn check_length(text: &str) -> Result<(), PatternError> {
    if text.len() <= MAX_PATTERN_BYTES {
        return Ok(());
    }
    Err(PatternError::new(
        text,
        format!("the pattern is over the limit of {MAX_PATTERN_BYTES} bytes"),
    ))
}

pub(super) fn check_unrolled(pattern: &str, root: &Node) -> Result<(), PatternError> {
    if root.unrolled_size() <= MAX_UNROLLED {
        return Ok(());
    }
    let message = format!("repetitions unroll to over the limit of {MAX_UNROLLED} characters");
    Err(PatternError::new(pattern, message).with_remedy("use smaller counts, or `+`"))
}
