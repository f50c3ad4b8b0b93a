//! regex-syntax's errors, with what to write instead.

use regex_syntax::{ast, hir};

use super::reading::Place;
use crate::PatternError;

pub(super) const BACKTRACK: &str =
    "set the option `backtrack`, under which this pattern needs the heap and time is not linear";
pub(super) const BACKREFERENCE: &str = r"write a backreference as `\1`, `\g{-1}` or `\k<name>`";
pub(super) const CONDITION: &str = "a condition has to be a lookaround, as in \
                                    `(?(?=condition)yes|no)`, or under `backtrack` a group";
pub(super) const CALLS: &str = "recursion and calls of groups are";
pub(super) const CALL: &str = "name a shared part with `define`, and use it as `(?&name)`; since no \
                               piece can use itself, give each level of nesting a piece of its own";
pub(super) const NON_ATOMIC: &str = "write `(?=…)` or `(?<=…)`, which differ only in that their \
                                     groups keep the first way that matches";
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
    ("(?#", PERL),
    ("(?|", PERL),
    ("(?'", PERL),
    ("(?(", CONDITION),
];

/// Forms of Perl that neither syntax has: how each opens, what they are, and the remedy.
const REFUSED: [(&[&str], &str, &str); 6] = [
    (&["(?R)", "(?0", "(?+0", "(?-0", "(?P>", r"\g<", r"\g'"], CALLS, CALL),
    (&["(?*", "(?<*"], "non-atomic lookarounds are", NON_ATOMIC),
    (&["(*"], "verbs such as `(*SKIP)` are", VERB),
    (&["(?C"], "callouts are", "remove it, and look at each match in Rust"),
    (&["(?["], "extended classes are", "write a class in the default syntax, with `&&` and `--`"),
    (&["[[:<:]]", "[[:>:]]"], "`[[:<:]]` and `[[:>:]]` are", r"write `\b(?=\w)` or `\b(?<=\w)`"),
];
const VERB: &str = "use options in place of settings, `(?!)` for `(*FAIL)`, and symbols in place of \
                    names such as `(*atomic:…)`";

/// Refuses what starts at `start`, if it is such a form.
pub(super) fn for_refused(text: &str, start: usize) -> Option<PatternError> {
    let rest = text.get(start..).filter(|rest| rest.starts_with(['(', '[', '\\']))?;
    // Here `0` stands for any digit.
    let is_alike = |(own, form): (u8, u8)| own == form || (form == b'0' && own.is_ascii_digit());
    let opens =
        |form: &&str| rest.len() >= form.len() && rest.bytes().zip(form.bytes()).all(is_alike);
    let &(_, what, remedy) = REFUSED.iter().find(|refused| refused.0.iter().any(opens))?;
    let len = rest.find(')').filter(|_| rest.starts_with('(')).map_or(2, |close| close + 1);
    let place = Place { text, span: start..start + len };
    Some(place.error(format!("{what} not supported")).with_remedy(remedy))
}

/// The warning for a `+` at `mark`, which Perl reads as making the repeat at `inner` possessive.
pub(super) fn for_possessive(pattern: &str, inner: &ast::Span, mark: &ast::Span) -> String {
    let once = &pattern[inner.start.offset..inner.end.offset];
    format!(
        "`{}` repeats a repeat here, as in the `regex` crate, and is not possessive. To make it \
         possessive, set the option `possessive`; to keep this meaning, write `(?:…{once})+`.",
        &pattern[inner.start.offset..mark.end.offset]
    )
}

/// A warning if `class` is a POSIX class that lacks its outer brackets.
pub(super) fn for_bare_posix(class: &str) -> Option<String> {
    let name = class.strip_prefix("[:")?.strip_suffix(":]")?;
    ast::ClassAsciiKind::from_name(name.trim_start_matches('^'))?;
    Some(format!(
        "`{class}` is any one of the characters between its brackets. For the POSIX class write \
         `[{class}]`; to keep this meaning, leave out one `:`."
    ))
}

pub(super) fn for_syntax(pattern: &str, error: &ast::Error) -> PatternError {
    use ast::ErrorKind::*;
    let plain = Place::of(pattern, error.span()).error(error.kind().to_string());
    let at = error.span().start.offset;
    // The error is at the first character of a form that the parser does not know.
    let opening = match error.kind() {
        EscapeUnrecognized => Some(at),
        FlagUnrecognized | GroupNameInvalid => pattern[..at].rfind("(?"),
        _ => None,
    };
    if let Some(refused) = opening.and_then(|start| for_refused(pattern, start)) {
        return refused;
    }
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
    let plain = Place::of(pattern, error.span()).error(error.kind().to_string());
    match error.kind() {
        hir::ErrorKind::InvalidUtf8 => plain.with_remedy(
            "search bytes (`bytes::regex!`, or `bytes` in a bundle or a command), \
             or wrap this part in `(?u:…)`; for an ASCII `\\w` in a `str`, set `ascii_classes`",
        ),
        hir::ErrorKind::UnicodeNotAllowed => plain.with_remedy("wrap this part in `(?u:…)`"),
        _ => plain,
    }
}
