//! What a tree has no node for: `\K`, backreferences and conditions on a group.
//!
//! Each stands in the written tree as an empty group with a number that no real group has.

use super::Node;

const FIRST_INDEX: u32 = 1 << 30;

/// Which characters count as the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Case {
    Exact,
    Ascii,
    Unicode,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// `\K`.
    Keep,
    /// The text of the first of the groups that is set.
    Reference(Case),
    /// Whether any of the groups is set has this answer.
    IsSet(bool),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mark {
    pub kind: Kind,
    /// The groups that it names. Several may share a name.
    pub groups: Vec<u32>,
}

impl Node {
    /// What stands for the mark at `place`.
    pub(super) fn mark(place: usize) -> Self {
        Self::Group { index: FIRST_INDEX + place as u32, body: Box::new(Self::Empty) }
    }

    /// The place among the marks of the one that it stands for.
    pub(crate) fn as_mark(&self) -> Option<usize> {
        let Self::Group { index, .. } = self else { return None };
        index.checked_sub(FIRST_INDEX).map(|place| place as usize)
    }
}

/// The length of the backreference that starts `text`, and the group that it names.
pub(super) fn reference(text: &str) -> Option<(usize, &str)> {
    let named = [(r"\k<", ">"), (r"\k'", "'"), (r"\k{", "}"), ("(?P=", ")")];
    let by_name = named.iter().find_map(|(open, close)| between(text, open, name, close));
    by_name
        .or_else(|| between(text, r"\g{", number, "}").or(between(text, r"\g{", name, "}")))
        .or_else(|| between(text, r"\g", number, ""))
        .or_else(|| between(text, r"\", digits, "").filter(|it| !it.1.starts_with('0')))
}

/// The length of the `(?(1)` or `(?(<name>)` that starts `text`, and the group that it names.
pub(super) fn condition(text: &str) -> Option<(usize, &str)> {
    // To PCRE2 these ask about recursion, or hold definitions.
    let is_reserved = |name: &str| {
        name == "DEFINE" || name.strip_prefix('R').is_some_and(|rest| digits(rest) == rest.len())
    };
    between(text, "(?(", number, ")")
        .or_else(|| between(text, "(?(<", name, ">)").or(between(text, "(?('", name, "')")))
        .or_else(|| between(text, "(?(", name, ")").filter(|it| !is_reserved(it.1)))
}

fn between<'t>(
    text: &'t str,
    open: &str,
    length: fn(&str) -> usize,
    close: &str,
) -> Option<(usize, &'t str)> {
    let rest = text.strip_prefix(open)?;
    let (inside, rest) = rest.split_at(length(rest));
    (!inside.is_empty() && rest.starts_with(close))
        .then_some((open.len() + inside.len() + close.len(), inside))
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn number(text: &str) -> usize {
    let sign = usize::from(text.starts_with(['+', '-']));
    match digits(&text[sign..]) {
        0 => 0,
        digits => sign + digits,
    }
}

fn name(text: &str) -> usize {
    let is_inside = |c: char| c == '_' || c.is_alphanumeric();
    if digits(text) > 0 { 0 } else { text.len() - text.trim_start_matches(is_inside).len() }
}
