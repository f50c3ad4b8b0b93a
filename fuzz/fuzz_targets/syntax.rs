//! Any text is a pattern or gets an error, and what `regex` can parse is a pattern.

#![no_main]

use libfuzzer_sys::fuzz_target;
use regex_compile::{Haystack, Options, compile};

fuzz_target!(|data: &[u8]| {
    let Some((&flags, Ok(text))) =
        data.split_first().map(|(flags, rest)| (flags, str::from_utf8(rest)))
    else {
        return;
    };
    let (pattern, piece) = text.split_once('\0').unwrap_or((text, "a"));
    let has = |bit: u8| flags >> bit & 1 != 0;
    let mut options = Options::default();
    options.haystack =
        [Haystack::Str, Haystack::Bytes, Haystack::Utf16, Haystack::Str][usize::from(flags & 3)];
    (options.boolean, options.ignore_whitespace, options.octal, options.unicode) =
        (has(2), has(3), has(4), !has(5));
    options.define.push(("p".to_owned(), piece.to_owned()));
    let mut theirs = regex_syntax::ParserBuilder::new();
    theirs
        .utf8(options.haystack != Haystack::Bytes)
        .ignore_whitespace(has(3))
        .octal(has(4))
        .unicode(!has(5));
    match compile(pattern, &options) {
        Ok(plan) => {
            assert_eq!(plan.validate(), Ok(()));
            assert!(plan.to_rust().is_ascii());
            if has(6) {
                drop((plan.explain(), plan.graph()));
            }
        }
        Err(error) => {
            let is_over_a_limit = error.to_string().contains("limit");
            assert!(
                options.boolean || is_over_a_limit || theirs.build().parse(pattern).is_err(),
                "{error}"
            );
        }
    }
});
