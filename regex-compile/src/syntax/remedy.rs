//! regex-syntax's errors, with what to write instead.

use regex_syntax::{ast, hir};

use crate::PatternError;

const BACKREFERENCE: &str = "a finite automaton cannot remember text, so there are no \
                             backreferences; capture both parts and compare them in code";

/// What other engines have, by how it starts.
const FOREIGN: &[(&str, &str)] = &[
    (r"\0", r"write a code in hexadecimal, as in `\x00` or `\x1B`, or set `octal`"),
    (r"\k", BACKREFERENCE),
    (r"\g", BACKREFERENCE),
    ("(?P=", BACKREFERENCE),
    (r"\Z", r"write `\z` for the end of the text, or `\n?\z`"),
    (r"\h", r"write `[\t\p{Zs}]` for horizontal space"),
    (r"\e", r"write `\x1B` for the escape character"),
    (r"\Q", "put a backslash before each special character"),
    (r"\K", "put what comes before it in a lookbehind, `(?<=…)`"),
    ("(?>", "write `(?:…)`: no search backtracks at a cost, so there are no atomic groups"),
    ("(?#", "set the `x` flag, under which `#` starts a comment"),
    ("(?(", "a condition has to be a lookaround, as in `(?(?=condition)yes|no)`"),
];

pub(super) fn for_syntax(pattern: &str, error: &ast::Error) -> PatternError {
    use ast::ErrorKind::*;
    let plain = PatternError::new(pattern, error.kind().to_string()).at(error.span());
    let at = error.span().start.offset;
    let foreign = |start: usize| {
        let rest = pattern.get(start..)?;
        FOREIGN.iter().find(|(opening, _)| rest.starts_with(opening)).map(|&(_, remedy)| remedy)
    };
    let remedy = match error.kind() {
        GroupUnclosed => Some(r"close it with `)`, or write `\(` for the character"),
        GroupUnopened => Some(r"write `\)` for the character"),
        ClassUnclosed => Some(r"close it with `]`, or write `\[` for the character"),
        RepetitionMissing => Some("put a backslash before it to match the character"),
        UnsupportedBackreference => foreign(at).or(Some(BACKREFERENCE)),
        EscapeUnrecognized => foreign(at),
        FlagUnrecognized => at.checked_sub("(?".len()).and_then(foreign),
        _ => None,
    };
    remedy.into_iter().fold(plain, PatternError::with_remedy)
}

pub(super) fn for_meaning(pattern: &str, error: &hir::Error) -> PatternError {
    let plain = PatternError::new(pattern, error.kind().to_string()).at(error.span());
    match error.kind() {
        hir::ErrorKind::InvalidUtf8 => plain.with_remedy(
            "search bytes (`bytes::regex!`, or `bytes` in a bundle or a command), \
             or wrap this part in `(?u:…)`",
        ),
        hir::ErrorKind::UnicodeNotAllowed => plain.with_remedy("wrap this part in `(?u:…)`"),
        _ => plain,
    }
}
