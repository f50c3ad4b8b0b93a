//! Lets generated code depend on this crate's features, which a macro cannot see.

/// `Some` of the value if there is a heap.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_heap {
    ($value:expr) => {
        $crate::__private::Some($value)
    };
}

/// `Some` of the value if there is a heap.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_heap {
    ($value:expr) => {
        $crate::__private::None
    };
}

/// A reference to a pattern or set that needs the heap; without one, an error that says why.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __only_with_heap {
    ($reason:literal, $value:expr) => {
        $value
    };
}

/// A reference to a pattern or set that needs the heap; without one, an error that says why.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __only_with_heap {
    ($reason:literal, $value:expr) => {
        ::core::compile_error!(::core::concat!(
            "this pattern needs the heap: ",
            $reason,
            "\nhelp: enable the `alloc` feature of regex-aot, raise `max_states` if the \
             automaton is over its budget, or simplify the pattern"
        ))
    };
}

/// The first of two pieces of code with `std`, and the second without.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_std {
    ({ $($with:tt)* } else { $($without:tt)* }) => { $($with)* };
}

/// The first of two pieces of code with `std`, and the second without.
#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_std {
    ({ $($with:tt)* } else { $($without:tt)* }) => { $($without)* };
}
