//! What generated code is wrapped in.

/// Evaluates generated code in a module of its own. Hygiene does not cover items, so anywhere else
/// a user's constant, type or trait could change what its names mean.
#[doc(hidden)]
#[macro_export]
macro_rules! __isolate {
    ([$($ty:tt)*] $code:tt) => {{
        mod __regex_aot {
            use $crate::__private as rt;
            pub(super) const COMPILED: &$crate::$($ty)* = $code;
        }
        __regex_aot::COMPILED
    }};
}

/// One static of a bundle's source. Code of the current version is used as it is. Any other
/// version's is compiled again from its source, whose form never changes; the compiler is there for
/// this even with the `macros` feature off.
#[doc(hidden)]
#[macro_export]
macro_rules! __generated {
    (version 4, source { kind $($ty:ident)::+, $($source:tt)* }, code $code:tt) => {
        $crate::__isolate!([$($ty)::+] $code)
    };
    (version $version:literal, source { kind bytes::$($source:tt)* }, code $code:tt) => {
        $crate::__generated!([bytes] $($source)*)
    };
    (version $version:literal, source { kind $($source:tt)* }, code $code:tt) => {
        $crate::__generated!([] $($source)*)
    };
    ($module:tt $ty:ident, patterns $patterns:tt, names $names:tt, options [$($options:tt)*]) => {
        $crate::__private::expand!($crate stored $module $ty $patterns $names, $($options)*)
    };
}
