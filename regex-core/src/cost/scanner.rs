//! The kernels that look for literals, in cycles for each byte with AVX2.
//!
//! Measured: 0.05 with one comparison, 0.07 with two, 0.18 for Teddy on four texts, and 2.7 for
//! shift-or with its hashes.

/// Reading the text: memory is no faster, however little is done with it.
pub const BASE_COST: f32 = 0.04;
/// Each comparison of a byte.
pub const BYTE_PROBE_COST: f32 = 0.02;
/// Each of Teddy's probes of both nibbles.
pub const TEDDY_PROBE_COST: f32 = 0.06;
/// Each of its probes of the low nibble alone.
pub const NIBBLE_PROBE_COST: f32 = 0.028;
/// The whole shift-or kernel.
pub const SHIFT_OR_COST: f32 = 1.1;
/// A chance. Any byte is common in some texts, so no probe is trusted to be rarer than this.
pub const LEAST_CHANCE: f32 = 0.008;
/// The same for a digit: where a pattern names one, the text may be mostly numbers.
pub const DIGIT_CHANCE: f32 = 0.06;
/// Texts, beyond which every nibble is in every one of Teddy's buckets.
pub const MAX_TEDDY_TEXTS: usize = 96;
