//! What can be done without an allocator.

/// The most groups, besides group 0, that a pattern may have without the `alloc` feature.
pub const MAX_GROUPS_WITHOUT_HEAP: usize = 32;

/// The most members that a set may have without the `alloc` feature.
pub const MAX_MEMBERS_WITHOUT_HEAP: usize = 256;

/// Marks generated code that allocates. The compiler runs on the host and cannot see the
/// runtime's features, so the decision is made here.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_heap {
    ($why:expr) => {};
}

/// Refuses generated code that allocates.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_heap {
    ($why:expr) => {
        ::core::compile_error!(::core::concat!(
            "this pattern needs the heap: ",
            $why,
            "\nhelp: enable the `alloc` feature of regex-aot, raise `max_states` if the \
             automaton is over its budget, or simplify the pattern"
        ));
    };
}
