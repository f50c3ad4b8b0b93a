//! Parabix. Its costs are in cycles for each byte with AVX2.
//!
//! Measured: 0.31 with one class and 0.84 with three, where these give 0.25 and 0.55.

/// How many times cheaper than a scanner it has to seem, since it is underestimated.
pub const MARGIN: f32 = 1.5;
/// A program with nothing in it.
pub const BASE_COST: f32 = 0.1;
/// Each class.
pub const CLASS_COST: f32 = 0.12;
/// What a class adds in text that is not ASCII, if it has to look at continuation bytes.
pub const PARTIAL_COST: f32 = 0.5;
/// What finding the continuation bytes adds, if any class takes them in.
pub const MULTIBYTE_COST: f32 = 0.1;
/// Each operation.
pub const OP_COST: f32 = 0.03;
/// Units. A DFA gets through a shorter text in the time that one chunk takes.
pub const LEAST_TEXT: u8 = 36;
/// Starts for each byte, beyond which a DFA is likely to find a match before a chunk is done.
pub const COMMON_START: f32 = 0.015;
/// Operations in a program, beyond which it costs a large part of a step.
pub const MAX_OPS: usize = 48;
/// Starts for each byte, below which more of the pattern would not repay its operations.
pub const RARE_ENOUGH: f32 = 0.000_5;
/// Characters. A multibyte class takes an operation for each, so more are approximated.
pub const MAX_MULTIBYTE_COUNT: u32 = 16;
