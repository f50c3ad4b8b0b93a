//! Lets generated code depend on this crate's features, which a macro cannot see.

/// The first of two pieces of code with a heap, and the second without.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_heap {
    ({ $($with:tt)* } else { $($without:tt)* }) => { $($with)* };
}

/// The first of two pieces of code with a heap, and the second without.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_heap {
    ({ $($with:tt)* } else { $($without:tt)* }) => { $($without)* };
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
