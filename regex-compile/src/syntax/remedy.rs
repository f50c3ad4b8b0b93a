//! regex-syntax's errors, with what to write instead.

use regex_syntax::{ast, hir};

use crate::PatternError;

pub(super) const BACKTRACK: &str =
    "set the option `backtrack`, under which this pattern needs the heap and time is not linear";
pub(super) const BACKREFERENCE: &str = r"write a backreference as `\1`, `\g{-1}` or `\k<name>`";
pub(super) const CONDITION: &str = "a condition has to be a lookaround, as in \
                                    `(?(?=condition)yes|no)`, or under `backtrack` a group";
pub(super) const UNCLOSED_GROUP: &str = r"close it with `)`, or write `\(` for the character";
pub(super) const UNOPENED_GROUP: &str = r"write `\)` for the character";
pub(super) const UNCLOSED_CLASS: &str = r"close it with `]`, or write `\[` for the character";
pub(super) const NOTHING_TO_REPEAT: &str = "put a backslash before it to match the character";

const PERL: &str = "set `syntax = \"perl\"`";

/// What other engines have, by how it starts. What a remedy says to write means the same.
const FOREIGN: &[(&str, &str)] = &[
    (r"\0", r"write a code in hexadecimal, as in `\x00` or `\x1B`, or set `octal`"),
    (r"\k", BACKREFERENCE),
    (r"\g", BACKREFERENCE),
    ("(?P=", BACKREFERENCE),
    (r"\Z", r"write `(?=\n?\z)` for Perl's meaning, or `\z` for Python's"),
    (r"\h", r"write `[\t\p{Zs}\x{180E}]` for horizontal space"),
    (r"\e", r"write `\x1B` for the escape character"),
    (r"\Q", PERL),
    (r"\K", PERL),
    ("(?>", PERL),
    ("(?#", PERL),
    ("(?|", PERL),
    ("(?'", PERL),
    ("(?(", CONDITION),
];

/// A warning if `repetition` is one that Perl reads as a possessive mark on the one inside it.
pub(super) fn for_possessive(pattern: &str, repetition: &ast::Repetition) -> Option<String> {
    let ast::Ast::Repetition(inner) = &*repetition.ast else { return None };
    let marks = &pattern[inner.op.span.start.offset..repetition.op.span.end.offset];
    (inner.greedy && repetition.op.kind == ast::RepetitionKind::OneOrMore).then(|| {
        let once = &pattern[inner.op.span.start.offset..inner.op.span.end.offset];
        format!(
            "`{marks}` repeats a repeat here, as in the `regex` crate, and is not possessive. \
             To make it possessive, {PERL}; to keep this meaning, write `(?:…{once})+`."
        )
    })
}

pub(super) fn for_syntax(pattern: &str, error: &ast::Error) -> PatternError {
    use ast::ErrorKind::*;
    let plain = PatternError::new(pattern, error.kind().to_string()).at(error.span());
    let at = error.span().start.offset;
    let foreign = |start: usize| {
        let rest = pattern.get(start..)?;
        FOREIGN.iter().find(|(opening, _)| rest.starts_with(opening)).map(|&(_, remedy)| remedy)
    };
    let remedy = match error.kind() {
        GroupUnclosed => Some(UNCLOSED_GROUP),
        GroupUnopened => Some(UNOPENED_GROUP),
        ClassUnclosed => Some(UNCLOSED_CLASS),
        RepetitionMissing => Some(NOTHING_TO_REPEAT),
        UnsupportedBackreference => foreign(at).or(Some(BACKREFERENCE)),
        RepetitionCountDecimalEmpty | RepetitionCountUnclosed => {
            Some(r"write a count as `{2}`, `{2,}` or `{0,2}`, and the character as `\{`")
        }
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
             or wrap this part in `(?u:…)`; for an ASCII `\\w` in a `str`, set `ascii_classes`",
        ),
        hir::ErrorKind::UnicodeNotAllowed => plain.with_remedy("wrap this part in `(?u:…)`"),
        _ => plain,
    }
}
