//! Lookarounds.
//!
//! These bound the work by a constant factor, and are not measured. See `operators`.

/// Characters. A lookaround that reads more is worth a pass of its own.
pub const FAR: usize = 256;
/// Steps. One inside another is memoized if it takes more, or their costs would multiply.
pub const CHEAP: usize = 16;
