//! Reads what stands in parentheses.

use super::Result;
use super::parser::Parser;
use crate::syntax::limits::MAX_NESTING;
use crate::syntax::mark::{self, Kind};
use crate::syntax::nodes::{alternate, atomic, concat, look};
use crate::syntax::{Node, Side, mask, remedy};

impl Parser<'_, '_> {
    /// Reads what follows a `(`. `None` if that only sets flags.
    pub(super) fn group(&mut self, start: usize) -> Result<Option<Node>> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            let message = format!("groups are nested over the limit of {MAX_NESTING} levels");
            return Err(self.cursor.error(start, message));
        }
        let outer = self.reading.flags;
        let group = self.any_group(start)?;
        if group.is_some() {
            self.reading.flags = outer;
        }
        self.depth -= 1;
        Ok(group)
    }

    fn any_group(&mut self, start: usize) -> Result<Option<Node>> {
        if let Some((side, negated)) = self.look_opening(start) {
            return Ok(Some(lookaround(side, negated, self.look_body(start)?)));
        }
        let group = match self.cursor.rest() {
            [b'?', b'P', b'=', ..] => self.reference(start)?,
            _ if self.cursor.eat("?>") => atomic(alternate(self.body(start, false)?)),
            _ if self.cursor.eat("?|") => alternate(self.body(start, true)?),
            _ if self.cursor.eat("?(") => self.conditional(start)?,
            _ if self.cursor.eat("?&") => self.piece(start)?,
            _ if self.cursor.eat("?<") || self.cursor.eat("?P<") => self.named(start, '>')?,
            _ if self.cursor.eat("?'") => self.named(start, '\'')?,
            _ if self.cursor.eat("?") => match self.set_flags(start)? {
                ':' => alternate(self.body(start, false)?),
                _ => return Ok(None),
            },
            _ if self.reading.flags.named_only => alternate(self.body(start, false)?),
            _ => self.capture(start, None)?,
        };
        Ok(Some(group))
    }

    /// The branches of the group that opens at `start`, and its `)`.
    fn body(&mut self, start: usize, share_numbers: bool) -> Result<Vec<Node>> {
        let opening = self.cursor;
        let branches = self.branches(share_numbers)?;
        if self.cursor.eat(")") {
            return Ok(branches);
        }
        Err(opening.error(start, "unclosed group").with_remedy(remedy::UNCLOSED_GROUP))
    }

    /// Passes over the opening of a lookaround, if the `(` at `start` begins one.
    fn look_opening(&mut self, start: usize) -> Option<(Side, bool)> {
        let text = &self.cursor.text[start..];
        let &(opening, side, negated) = mask::LOOKS.iter().find(|look| text.starts_with(look.0))?;
        self.cursor.at = start + opening.len();
        Some((side, negated))
    }

    fn look_body(&mut self, start: usize) -> Result<Vec<Node>> {
        let outer = std::mem::replace(&mut self.is_in_look, true);
        let branches = self.body(start, false)?;
        self.is_in_look = outer;
        Ok(branches)
    }

    /// What holds where the condition of the group at `start` does, and what holds elsewhere.
    fn condition(&mut self, start: usize) -> Result<[Node; 2]> {
        if let Some(found) = mark::condition(&self.cursor.text[start..]) {
            let holds = self.mention(start, found, Kind::IsSet(true))?;
            return Ok([holds, self.mention(start, found, Kind::IsSet(false))?]);
        }
        let Some((side, negated)) = self.look_opening(start + 2) else {
            self.cursor.until(')');
            return Err(self.unsupported(start, "this kind of condition is", remedy::CONDITION));
        };
        let (flags, depth) = (self.reading.flags, self.depth);
        self.depth += 1;
        let body = self.look_body(start + 2)?;
        (self.reading.flags, self.depth) = (flags, depth);
        self.charge(
            start,
            body.iter().map(Node::size).sum::<usize>() + usize::from(body.len() > 1),
        )?;
        Ok([lookaround(side, negated, body.clone()), lookaround(side, !negated, body)])
    }

    /// `(?(?=C)Y|N)` is `(?=C)Y|(?!C)N`. As in PCRE2, `C` sets its groups wherever it matches.
    fn conditional(&mut self, start: usize) -> Result<Node> {
        let conditions = self.condition(start)?;
        let mut branches = self.body(start, false)?;
        if branches.len() > 2 {
            return Err(self.cursor.error(start, "a conditional has at most two branches"));
        }
        branches.resize(2, Node::Empty);
        Ok(alternate(conditions.map(|it| concat(vec![it, branches.remove(0)])).into()))
    }

    fn piece(&mut self, start: usize) -> Result<Node> {
        let Some(name) = self.cursor.until(')') else {
            return Err(self.cursor.error(start, "unclosed group"));
        };
        let text = self.reading.open_piece(&self.cursor.place(start), name)?;
        let piece = self.text(text);
        self.reading.close_piece(text, piece)
    }

    fn named(&mut self, start: usize, end: char) -> Result<Node> {
        let is_name = |name: &&str| {
            name.starts_with(|c: char| !c.is_numeric())
                && name.chars().all(|c| c == '_' || c.is_alphanumeric())
        };
        let Some(name) = self.cursor.until(end).filter(is_name) else {
            let remedy =
                format!("write letters, digits and `_`, with no digit first, and then `{end}`");
            return Err(self.cursor.error(start, "malformed group name").with_remedy(remedy));
        };
        self.capture(start, Some(name))
    }

    fn capture(&mut self, start: usize, name: Option<&str>) -> Result<Node> {
        self.last_group += 1;
        let index = self.last_group;
        if index == self.reading.names.len() {
            self.reading.names.push(None);
        }
        if let Some(name) = name
            && self.reading.names[index].get_or_insert_with(|| name.to_owned()) != name
        {
            return Err(self
                .cursor
                .error(start, format!("group {index} has another name already")));
        }
        let body = alternate(self.body(start, false)?);
        Ok(Node::Group { index: index as u32, body: Box::new(body) })
    }

    /// Reads the flags after `(?`, and gives the `:` or `)` that ends them.
    fn set_flags(&mut self, start: usize) -> Result<char> {
        let (flags, resets) = (&mut self.reading.flags, self.cursor.eat("^"));
        if resets {
            (flags.case_insensitive, flags.multi_line, flags.named_only) = (false, false, false);
            (flags.dot_matches_new_line, flags.verbose, flags.verbose_classes) =
                (false, false, false);
        }
        let (mut on, mut had_xx) = (true, false);
        loop {
            let at = self.cursor.at;
            match self.cursor.take() {
                Some(end @ (':' | ')')) => return Ok(end),
                Some('-') if on && !resets => on = false,
                Some('i') => flags.case_insensitive = on,
                Some('m') => flags.multi_line = on,
                Some('s') => flags.dot_matches_new_line = on,
                Some('n') => flags.named_only = on,
                Some('U') => flags.swap_greed = on,
                Some('x') => {
                    had_xx |= self.cursor.eat("x");
                    (flags.verbose, flags.verbose_classes) = (on, on && had_xx);
                }
                // As in Perl, groups may always share a name.
                Some('J') => {}
                Some(_) => {
                    let remedy = "the flags are i, m, s, x, xx, n, J and U";
                    return Err(self.unsupported(at, "this flag or kind of group is", remedy));
                }
                None => return Err(self.cursor.error(start, "unclosed group")),
            }
        }
    }
}

fn lookaround(side: Side, negated: bool, branches: Vec<Node>) -> Node {
    if side == Side::Ahead
        || negated
        || branches.len() == 1
        || !branches.iter().any(Node::has_group)
    {
        return look(side, negated, alternate(branches));
    }
    // The groups are those of the first branch that matches, whatever its length.
    atomic(alternate(branches.into_iter().map(|branch| look(side, false, branch)).collect()))
}
