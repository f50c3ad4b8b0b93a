// The module that is timed. The benchmark appends a call of `rows!`.

#![no_main]
#![allow(deprecated, unused_imports, reason = "that depends on the rows")]

use std::convert::identity;
use std::hint::black_box;

type Search = Box<dyn Fn(&str) -> usize>;

/// One engine, set up for one row and text.
pub struct Job {
    search: Search,
    /// The text, or its lines.
    pieces: Vec<&'static str>,
}

/// The same calls for every engine.
macro_rules! search {
    ($regex:ident, $view:path, $counts_groups:literal, $by_line:ident) => {
        if $counts_groups {
            Box::new(move |text: &str| {
                $regex.captures_iter($view(text)).map(|it| it.iter().flatten().count()).sum()
            }) as Search
        } else if $by_line {
            Box::new(move |text: &str| usize::from($regex.is_match($view(text))))
        } else {
            Box::new(move |text: &str| $regex.find_iter($view(text)).count())
        }
    };
}

macro_rules! rows {
    ($([$($module:ident)?] $view:path, $pattern:literal, unicode = $unicode:tt,
        case_insensitive = $folds:tt, counts_groups = $groups:tt;)*) => {
        static ROWS: &[fn(usize, bool) -> Option<Search>] = &[$(|engine, by_line| {
            static OURS: &regex_aot::$($module::)?Regex = regex_aot::$($module::)?regex!(
                $pattern, unicode = $unicode, case_insensitive = $folds
            );
            Some(match engine {
                0 => search!(OURS, $view, $groups, by_line),
                1 => {
                    let mut builder = regex::$($module::)?RegexBuilder::new($pattern);
                    builder.unicode($unicode).case_insensitive($folds).size_limit(1 << 30);
                    let regex = builder.build().ok()?;
                    search!(regex, $view, $groups, by_line)
                }
                _ => {
                    let mut builder = regex_lite::RegexBuilder::new($pattern);
                    let regex = builder.case_insensitive($folds).build().ok()?;
                    search!(regex, identity, $groups, by_line)
                }
            })
        }),*];
    };
}

/// Room for a text, which is never freed.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(len: usize) -> *mut u8 {
    vec![0; len].leak().as_mut_ptr()
}

/// `None` if the engine refuses the pattern.
///
/// # Safety
///
/// `text` must come from [`reserve`], hold `len` bytes, and change no more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn prepare(
    row: usize,
    engine: usize,
    by_line: bool,
    text: *const u8,
    len: usize,
) -> Option<Box<Job>> {
    // SAFETY: the caller promises that.
    let text = str::from_utf8(unsafe { std::slice::from_raw_parts(text, len) }).unwrap();
    let pieces = if by_line { text.lines().collect() } else { vec![text] };
    Some(Box::new(Job { search: ROWS[row](engine, by_line)?, pieces }))
}

#[unsafe(no_mangle)]
pub extern "C" fn count(job: &Job) -> usize {
    job.pieces.iter().map(|&piece| (job.search)(black_box(piece))).sum()
}

