//! What a parser of either syntax keeps while it reads: groups, marks, pieces and the size so far.

use std::ops::Range;

use super::convert::Converter;
use super::leaf::Flags;
use super::limits::MAX_EXPANDED_NODES;
use super::mark::{Kind, Mark};
use super::{Node, Result, remedy};
use crate::{Options, PatternError};

/// More could not fit in a program for backtracking.
const MAX_MENTIONS: usize = 1000;

/// A part of the pattern, or of a piece.
pub(super) struct Place<'a> {
    pub text: &'a str,
    pub span: Range<usize>,
}

impl<'a> Place<'a> {
    pub fn of(text: &'a str, span: &regex_syntax::ast::Span) -> Self {
        Self { text, span: span.start.offset..span.end.offset }
    }

    pub fn error(&self, message: impl Into<String>) -> PatternError {
        PatternError { span: Some(self.span.clone()), ..PatternError::new(self.text, message) }
    }
}

/// Where a mark names a group, which may not be known yet.
pub(super) struct Mention<'a> {
    pub place: Place<'a>,
    /// A name, a number, or a number with a sign.
    pub group: &'a str,
    /// The number of the latest group to open.
    pub last_group: usize,
}

pub(super) struct Reading<'a> {
    pub options: &'a Options,
    pub flags: Flags,
    pub converter: Converter,
    pub names: Vec<Option<String>>,
    pub warnings: Vec<String>,
    /// Whether the default syntax has met an atomic group or a possessive mark.
    pub has_atomic: bool,
    /// The syntax nodes so far, with pieces written out.
    pub nodes: u64,
    marks: Vec<(Kind, Option<Mention<'a>>)>,
    open_pieces: Vec<&'a str>,
}

impl<'a> Reading<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            options,
            flags: Flags::new(options),
            converter: Converter::default(),
            names: vec![None],
            warnings: Vec::new(),
            has_atomic: false,
            nodes: 0,
            marks: Vec::new(),
            open_pieces: Vec::new(),
        }
    }

    pub fn charge(&mut self, place: &Place, nodes: usize) -> Result<()> {
        self.nodes += nodes as u64;
        if self.nodes <= MAX_EXPANDED_NODES {
            return Ok(());
        }
        let limit = format!("the limit of {MAX_EXPANDED_NODES} syntax nodes");
        Err(place.error(format!("the pattern expands to over {limit}")))
    }

    /// The text of the piece that `(?&name)` uses at `place`. It is open until [`Self::close_piece`].
    pub fn open_piece(&mut self, place: &Place, name: &'a str) -> Result<&'a str> {
        let Some((_, text)) = self.options.define.iter().find(|piece| piece.0 == name) else {
            // The group may be one that has not been read yet.
            let is_group = [format!("<{name}>"), format!("?'{name}'")];
            return Err(if is_group.iter().any(|opening| place.text.contains(opening)) {
                let message = format!("`{name}` is a group, and {} not supported", remedy::CALLS);
                place.error(message).with_remedy(remedy::CALL)
            } else {
                let error = place.error(format!("no piece is named `{name}`"));
                error.with_remedy(format!("add `define({name} = \"…\")`"))
            });
        };
        if let Some(at) = self.open_pieces.iter().position(|&open| open == name) {
            let cycle = self.open_pieces[at..].join(" -> ");
            return Err(place.error(format!("pieces form a cycle: {cycle} -> {name}")));
        }
        self.open_pieces.push(name);
        self.charge(place, text.len()).map(|()| text.as_str())
    }

    /// Closes the piece whose `text` has been `read`, and names it in an error that quotes that.
    pub fn close_piece<T>(&mut self, text: &str, mut read: Result<T>) -> Result<T> {
        if let (Some(name), Err(error)) = (self.open_pieces.pop(), &mut read)
            && error.pattern == text
        {
            error.message += &format!(" (in the piece `{name}`)");
        }
        read
    }

    /// The node for a new mark. Only `\K` mentions no group.
    pub fn mark(&mut self, kind: Kind, mention: Option<Mention<'a>>) -> Result<Node> {
        match &mention {
            Some(Mention { place, .. }) if !self.options.backtrack => {
                let what = if let Kind::IsSet(_) = kind {
                    "conditions on a group"
                } else {
                    "backreferences"
                };
                let error = place.error(format!("{what} are not supported without `backtrack`"));
                return Err(error.with_remedy(remedy::BACKTRACK));
            }
            Some(Mention { place, .. }) if self.marks.len() >= MAX_MENTIONS => {
                let message = format!("references to groups are over the limit of {MAX_MENTIONS}");
                return Err(place.error(message));
            }
            _ => self.marks.push((kind, mention)),
        }
        Ok(Node::mark(self.marks.len() - 1))
    }

    /// The marks, once all the groups are known.
    pub fn marks(&self) -> Result<Vec<Mark>> {
        let mut marks = Vec::new();
        for &(kind, ref mention) in &self.marks {
            let groups = mention.as_ref().map_or(Ok(Vec::new()), |it| self.groups(it))?;
            marks.push(Mark { kind, groups });
        }
        Ok(marks)
    }

    fn groups(&self, &Mention { ref place, group, last_group }: &Mention) -> Result<Vec<u32>> {
        let number = match (group.as_bytes()[0], group.parse::<isize>()) {
            (b'-', Ok(back @ ..0)) => (last_group + 1).saturating_add_signed(back),
            (b'+', Ok(on @ 1..)) => last_group.saturating_add_signed(on),
            _ => group.parse().unwrap_or(0),
        };
        let mut groups = Vec::from_iter(1..self.names.len() as u32);
        groups.retain(|&it| {
            it as usize == number || self.names[it as usize].as_deref() == Some(group)
        });
        if groups.is_empty() {
            Err(place.error(format!("there is no group `{group}`")))
        } else {
            Ok(groups)
        }
    }
}
