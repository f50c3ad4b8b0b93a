//! What generated code is wrapped in.

/// Evaluates generated code in a module of its own. Hygiene does not cover items, so anywhere else
/// a user's constant, type or trait could change what its names mean.
#[doc(hidden)]
#[macro_export]
macro_rules! __isolate {
    ($kind:ident $code:tt) => {{
        mod __regex_aot {
            use $crate::__private as rt;
            pub(super) const COMPILED: &rt::$kind = $code;
        }
        __regex_aot::COMPILED
    }};
}

/// One static of a bundle's source. Code of the current version is used as it is; any other
/// version's is compiled again from its source, whose form never changes.
#[doc(hidden)]
#[macro_export]
macro_rules! __generated {
    (version 4, source { kind Regex, $($source:tt)* }, code $code:tt) => {
        $crate::__isolate!(StrRegex $code)
    };
    (version 4, source { kind RegexSet, $($source:tt)* }, code $code:tt) => {
        $crate::__isolate!(StrSet $code)
    };
    (version 4, source { kind bytes::Regex, $($source:tt)* }, code $code:tt) => {
        $crate::__isolate!(BytesRegex $code)
    };
    (version 4, source { kind bytes::RegexSet, $($source:tt)* }, code $code:tt) => {
        $crate::__isolate!(BytesSet $code)
    };
    (version $version:literal, source { $($source:tt)* }, code $code:tt) => {
        $crate::__recompile!($($source)*)
    };
}

/// Sends the source of a bundle's static through the compiler, which is there for this even with
/// the `macros` feature off.
#[doc(hidden)]
#[macro_export]
macro_rules! __recompile {
    (kind Regex, patterns [$pattern:literal], names [], options [$($options:tt)*]) => {
        $crate::__private::expand_regex!($crate, Str, $pattern, $($options)*)
    };
    (kind bytes::Regex, patterns [$pattern:literal], names [], options [$($options:tt)*]) => {
        $crate::__private::expand_regex!($crate, Bytes, $pattern, $($options)*)
    };
    (kind RegexSet, patterns $patterns:tt, names $names:tt, options [$($options:tt)*]) => {
        $crate::__private::expand_named_set!($names $crate, Str, $patterns, $($options)*)
    };
    (kind bytes::RegexSet, patterns $patterns:tt, names $names:tt, options [$($options:tt)*]) => {
        $crate::__private::expand_named_set!($names $crate, Bytes, $patterns, $($options)*)
    };
}
