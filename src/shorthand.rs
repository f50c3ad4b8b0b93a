//! Macros that compile a pattern and search with it at once, as their namesakes in `lazy-regex` do.
//! Each takes the flags of [`regex!`](crate::regex!) as a suffix.
//!
//! rust-analyzer takes a literal with a suffix for no expression, and may have dropped it, so no
//! rule depends on one being there.

/// Whether a pattern matches anywhere in a text.
///
/// ```
/// assert!(regex_aot::regex_is_match!("^warn"i, "WARNING: low fuel"));
/// ```
#[macro_export]
macro_rules! regex_is_match {
    ($($pattern_and_text:tt)*) => {
        $crate::__private::expand!($crate is_match $($pattern_and_text)*)
    };
}

/// The text of a pattern's first match.
///
/// ```
/// use regex_aot::regex_find;
///
/// assert_eq!(regex_find!(r"\d+", "gate 12"), Some("12"));
/// assert_eq!(regex_find!(r"\d+"B, b"\xFF12"), Some(&b"12"[..]));
/// ```
#[macro_export]
macro_rules! regex_find {
    ($($pattern_and_text:tt)*) => {
        $crate::__private::expand!($crate find $($pattern_and_text)*)
    };
}

/// The text of a pattern's first match and of each of its groups, as a tuple.
///
/// A group that takes no part is empty. With no groups there is no tuple, only the match.
///
/// ```
/// let (_, width, unit) = regex_aot::regex_captures!(r"(\d+)(px)?", "width: 80").unwrap();
/// assert_eq!((width, unit), ("80", ""));
/// ```
#[macro_export]
macro_rules! regex_captures {
    ($($pattern_and_text:tt)*) => {
        $crate::__private::expand!($crate captures $($pattern_and_text)*)
    };
}

/// The [`Captures`](crate::Captures) of each match of a pattern.
///
/// ```
/// let sizes = regex_aot::regex_captures_iter!(r"(\d+)x(\d+)", "4x3, 16x9");
/// assert_eq!(sizes.map(|size| size.extract().1).last(), Some(["16", "9"]));
/// ```
#[macro_export]
macro_rules! regex_captures_iter {
    ($($pattern_and_text:tt)*) => {
        $crate::__private::expand!($crate captures_iter $($pattern_and_text)*)
    };
}

/// Replaces the first match of a pattern.
///
/// A closure that is written in place gets the text of the match and of each group, which is empty
/// if the group takes no part. Anything else is used as a [`Replacer`](crate::Replacer).
///
/// ```
/// use regex_aot::regex_replace;
///
/// assert_eq!(regex_replace!(r"(\w+)@", "ann@a bo@b", "$1 at "), "ann at a bo@b");
/// assert_eq!(regex_replace!(r"(\w+)@", "ann@a", |_, user: &str| user.to_uppercase()), "ANNa");
/// ```
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! regex_replace {
    ($($pattern:literal)?, $text:expr, $replacer:expr $(,)?) => {
        $crate::__private::expand!($crate replace $($pattern)?, $text $replacer)
    };
    ($pattern:expr, $text:expr, $replacer:expr $(,)?) => {
        $crate::__private::expand!($crate replace $pattern, $text $replacer)
    };
}

/// Replaces every match of a pattern, as [`regex_replace!`](crate::regex_replace!) does the first.
///
/// ```
/// let turned = regex_aot::regex_replace_all!(r"(\d+)x(\d+)", "4x3, 16x9", |_, w, h| format!("{h}x{w}"));
/// assert_eq!(turned, "3x4, 9x16");
/// ```
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! regex_replace_all {
    ($($pattern:literal)?, $text:expr, $replacer:expr $(,)?) => {
        $crate::__private::expand!($crate replace_all $($pattern)?, $text $replacer)
    };
    ($pattern:expr, $text:expr, $replacer:expr $(,)?) => {
        $crate::__private::expand!($crate replace_all $pattern, $text $replacer)
    };
}

/// `Some` of an expression if a pattern matches, with each named group as a variable.
///
/// The pattern is a string literal. A group that takes no part is empty.
///
/// ```
/// let port = regex_aot::regex_if!(r":(?<digits>\d+)$", "db.test:5432", digits.parse());
/// assert_eq!(port, Some(Ok(5432)));
/// ```
#[macro_export]
macro_rules! regex_if {
    (, $($no_pattern:tt)*) => {
        $crate::regex!()
    };
    // The comma was written beside the body, so the variables take its hygiene.
    ($pattern:tt $comma:tt $text:expr, $body:expr $(,)?) => {
        $crate::__private::expand!($crate when $pattern $comma $text $body)
    };
}

/// [`regex_if!`](crate::regex_if!) for several patterns: the first that matches gives the value.
///
/// The expression for the text is evaluated again for each pattern that is tried.
///
/// ```
/// let seconds = |text: &str| {
///     regex_aot::regex_switch!(text,
///         r"^(?<count>[0-9]{1,4})m$" => 60 * count.parse::<u32>().unwrap(),
///         "^now$"i => 0,
///     )
/// };
/// assert_eq!(["5m", "NOW", "soon"].map(seconds), [Some(300), Some(0), None]);
/// ```
#[macro_export]
macro_rules! regex_switch {
    ($($text_and_arms:tt)*) => {
        $crate::__private::expand!($crate switch $($text_and_arms)*)
    };
}
