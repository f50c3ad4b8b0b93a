//! What can be done without an allocator.

/// The most groups, besides group 0, that a pattern may have without the `alloc` feature.
pub const MAX_GROUPS_WITHOUT_HEAP: usize = 32;

/// The most members that a set may have without the `alloc` feature.
pub const MAX_MEMBERS_WITHOUT_HEAP: usize = 256;
