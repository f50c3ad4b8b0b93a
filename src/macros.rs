//! The public macros. They hand `$crate` to the procedural ones, so that generated code finds the
//! runtime under whatever name this crate has.

/// Compiles a pattern into a constant `&'static` [`Regex`](crate::Regex).
///
/// The pattern is a string literal, or `concat!` or `include_str!` of them. `env!` and `stringify!`
/// work too. A file is found where rustc would find it, or else beside the macro of yours that names
/// it. Its final newline is part of the pattern unless `ignore_whitespace` is on.
///
/// ```
/// use regex_aot::{Regex, regex};
///
/// static COLOUR: &Regex = regex!(r"^#(?&pair){3}$", define(pair = "[0-9a-f]{2}"), case_insensitive);
/// assert!(COLOUR.is_match("#FFa500"));
///
/// let operator = regex!(concat!("<", "|", "<="), match_kind = "longest");
/// assert_eq!(operator.find("a <= b").unwrap().as_str(), "<=");
/// ```
///
/// A [`Regex`](crate::Regex) is `Copy`, so a `*` gives one by value. A literal may have the flags
/// `i`, `m`, `s`, `x` and `U` as a suffix, and `B` to search bytes.
///
/// ```
/// use regex_aot::{Regex, regex};
///
/// static YES: Regex = *regex!("^y(es)?$"i);
/// assert!(YES.is_match("Yes"));
/// ```
///
/// rust-analyzer does not see a literal with a suffix, so it shows no type for such a call. Options
/// and inline flags, as in `(?i)`, have no such drawback.
///
/// A pattern that is probably a mistake, such as one that can never match, gives a warning. It has
/// the form of a deprecation, so `#[allow(deprecated)]` silences it.
///
/// # Options
///
/// Options follow the pattern. A bare name means `= true`.
///
/// | Option | Meaning |
/// | --- | --- |
/// | `case_insensitive` | The flag `i`: letters match in either case. |
/// | `multi_line` | The flag `m`: `^` and `$` match at each line. |
/// | `dot_matches_new_line` | The flag `s`: `.` matches a line's end too. |
/// | `crlf` | The flag `R`: `\r`, `\n` and `\r\n` each end a line. |
/// | `swap_greed` | The flag `U`: `*` is lazy and `*?` is greedy. |
/// | `ignore_whitespace` | The flag `x`: spaces and `#` comments are skipped. |
/// | `unicode = false` | The flag `u` turned off: classes and `\b` are ASCII. |
/// | `octal` | `\141` is an octal escape. |
/// | `line_terminator = b'\0'` | The byte that ends a line, in place of `\n`. |
/// | `syntax = "perl"` | The pattern means what it means to PCRE2, with possessive repeats and atomic groups. |
/// | `possessive` | `a++` and `(?>…)` give nothing back, as in fancy-regex. All else keeps its meaning. |
/// | `backtrack` | Allows backreferences and conditions on a group, at the price of the linear bound. |
/// | `backtrack_limit = N` | Bytes that backtracking may hold in a `try_` method. The default is 64 MiB. |
/// | `ascii_classes` | `\d`, `\s`, `\w`, `\b` and case folding are ASCII, but `.` is still a whole character. |
/// | `unicode_lines` | Every Unicode line break ends a line, with CRLF as one. |
/// | `define(name = "…", …)` | Pieces to use as `(?&name)`. Each acts as a non-capturing group. |
/// | `boolean` | `&` and `~(…)` are operators, and unnamed groups do not capture. |
/// | `match_kind = "…"` | Which of several overlapping matches is reported; see below. |
/// | `optimize = "size"` | No vector code or unrolling. The default is `"speed"`. |
/// | `max_states = N` | The most states to explore at build time. Beyond that they are built while searching, on the heap; `0` forces it. |
/// | `fallback = "deny"` | A pattern over that budget is a compile error. The default is `"lazy"`. |
/// | `cache_size = N` | Bytes for states built while searching, for each thread. The default is 2 MiB. |
///
/// The last four never change a result.
///
/// # Match kinds
///
/// | Kind | Rule | `a\|ab` in `ab` | `abc\|b` in `abc` |
/// | --- | --- | --- | --- |
/// | `"first"` (default) | The leftmost start, then Perl's order of preference | 0..1 | 0..3 |
/// | `"longest"` (default with `boolean`) | The leftmost start, then the longest | 0..2 | 0..3 |
/// | `"earliest"` | The leftmost start of a match with the earliest end, then the longest | 0..2 | 1..2 |
#[macro_export]
macro_rules! regex {
    ($($pattern_and_options:tt)*) => {
        $crate::__private::expand!($crate regex [] $($pattern_and_options)*)
    };
}

/// Compiles a list of patterns into a constant `&'static` [`RegexSet`](crate::RegexSet).
///
/// The options of [`regex!`] may follow the list, and apply to every pattern.
///
/// ```
/// use regex_aot::{RegexSet, regex_set};
///
/// static TOKENS: &RegexSet = regex_set!(["let", "[a-z]+", "[0-9]+"], match_kind = "longest");
///
/// // Which patterns match anywhere?
/// assert_eq!(TOKENS.matches("letter").iter().collect::<Vec<_>>(), [0, 1]);
///
/// // Which matched where?
/// let tokens = TOKENS.find_iter("let letter 42").map(|token| (token.pattern(), token.as_str()));
/// assert_eq!(tokens.collect::<Vec<_>>(), [(0, "let"), (1, "letter"), (2, "42")]);
/// ```
#[macro_export]
macro_rules! regex_set {
    ($($patterns_and_options:tt)*) => {
        $crate::__private::expand!($crate set [] $($patterns_and_options)*)
    };
}

/// Compiles a pattern into a constant `&'static` [`bytes::Regex`](crate::bytes::Regex).
///
/// It takes the same input as [the macro for `&str`](crate::regex!).
///
/// ```
/// let magic = regex_aot::bytes::regex!(r"^\x89PNG", unicode = false);
/// assert!(magic.is_match(b"\x89PNG\r\n"));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex {
    ($($pattern_and_options:tt)*) => {
        $crate::__private::expand!($crate regex [bytes] $($pattern_and_options)*)
    };
}

/// Compiles a list of patterns into a constant `&'static`
/// [`bytes::RegexSet`](crate::bytes::RegexSet).
///
/// It takes the same input as [the macro for `&str`](crate::regex_set!).
///
/// ```
/// let formats = regex_aot::bytes::regex_set!([r"^\x89PNG", r"^\xFF\xD8"], unicode = false);
/// assert_eq!(formats.find(b"\xFF\xD8\xFF").unwrap().pattern(), 1);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_set {
    ($($patterns_and_options:tt)*) => {
        $crate::__private::expand!($crate set [bytes] $($patterns_and_options)*)
    };
}

/// Compiles a pattern into a constant `&'static` [`utf16::Regex`](crate::utf16::Regex).
///
/// It takes the same input as [the macro for `&str`](crate::regex!).
///
/// ```
/// assert!(regex_aot::utf16::regex!("^.$").is_match(&[0xD83E, 0xDD80]));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __utf16_regex {
    ($($pattern_and_options:tt)*) => {
        $crate::__private::expand!($crate regex [utf16] $($pattern_and_options)*)
    };
}

/// The error for a pattern that is missing, unless an editor may have lost it.
///
/// rust-analyzer drops a literal with a suffix that passes through `macro_rules!`, as the one here
/// finds out. Then nothing is known of the result, and a name that is not defined stands for it.
#[doc(hidden)]
#[macro_export]
macro_rules! __unless_lost {
    (@ $error:tt) => {
        $crate::Unknown::VALUE
    };
    (@ $error:tt $kept:tt) => {
        $error
    };
    ($error:tt) => {
        $crate::__unless_lost!(@ $error ""i)
    };
}
