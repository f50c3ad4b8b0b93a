//! What a tree has no node for: `\K`, backreferences and conditions on a group.
//!
//! Each stands in the written tree as an empty group with a number that no real group has.

use super::{Node, remedy};
use crate::{Options, PatternError};

const FIRST_INDEX: u32 = 1 << 30;

/// Which characters a backreference takes to be the same.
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
    /// The place among the marks of the one that it stands for.
    pub(crate) fn as_mark(&self) -> Option<usize> {
        let Self::Group { index, .. } = self else { return None };
        index.checked_sub(FIRST_INDEX).map(|place| place as usize)
    }
}

/// Where a group is named, in the pattern or in a piece.
pub(super) struct Mention<'t> {
    pub text: &'t str,
    pub span: std::ops::Range<usize>,
    /// A name, a number, or a number with a sign.
    pub group: &'t str,
    /// The number of the latest group to open.
    pub last_group: usize,
}

/// The marks of a pattern that is being read. A group may be named before it is known.
#[derive(Default)]
pub(super) struct Marks {
    marks: Vec<(Kind, String, Option<PatternError>)>,
}

impl Marks {
    /// More could not fit in a program for backtracking.
    const MAX_MENTIONS: usize = 1000;

    pub fn keep(&mut self) -> Node {
        self.push(Kind::Keep, String::new(), None)
    }

    pub fn mention(
        &mut self,
        kind: Kind,
        mention: &Mention<'_>,
        options: &Options,
    ) -> Result<Node, PatternError> {
        let Mention { text, ref span, group, last_group } = *mention;
        let error = |message: String| PatternError {
            span: Some(span.clone()),
            ..PatternError::new(text, message)
        };
        if !options.backtrack {
            let what =
                if let Kind::IsSet(_) = kind { "conditions on a group" } else { "backreferences" };
            let error = error(format!("{what} are not supported without `backtrack`"));
            return Err(error.with_remedy(remedy::BACKTRACK));
        } else if self.marks.len() >= Self::MAX_MENTIONS {
            let limit = Self::MAX_MENTIONS;
            return Err(error(format!("references to groups are over the limit of {limit}")));
        }
        let absolute = match (group.as_bytes()[0], group.parse::<isize>()) {
            (b'-', Ok(back @ ..0)) => (last_group + 1).saturating_add_signed(back).to_string(),
            (b'+', Ok(on @ 1..)) => last_group.saturating_add_signed(on).to_string(),
            _ => group.to_owned(),
        };
        Ok(self.push(kind, absolute, Some(error(format!("there is no group `{group}`")))))
    }

    fn push(&mut self, kind: Kind, group: String, if_missing: Option<PatternError>) -> Node {
        let index = FIRST_INDEX + self.marks.len() as u32;
        self.marks.push((kind, group, if_missing));
        Node::Group { index, body: Box::new(Node::Empty) }
    }

    /// Finds the groups, now that all their `names` are known.
    pub fn resolve(self, names: &[Option<String>]) -> Result<Vec<Mark>, PatternError> {
        let mut marks = Vec::new();
        for (kind, group, if_missing) in self.marks {
            let mut groups = Vec::new();
            if let Some(error) = if_missing {
                let number = group.parse().ok();
                groups.extend((1..names.len() as u32).filter(|&index| {
                    number == Some(index) || names[index as usize].as_ref() == Some(&group)
                }));
                if groups.is_empty() {
                    return Err(error);
                }
            }
            marks.push(Mark { kind, groups });
        }
        Ok(marks)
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
