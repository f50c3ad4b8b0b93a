//! Reads what stands in parentheses.

use super::Result;
use super::nodes::{alternate, atomic, concat, look};
use super::parser::Parser;
use crate::syntax::limits::MAX_NESTING;
use crate::syntax::{Node, Side, mask, piece, remedy};

/// What becomes of a capturing group here.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Capturing {
    Kept,
    /// It is in a negative lookaround, so it is never set.
    Dropped,
    Refused,
}

impl Parser<'_> {
    /// Reads what follows a `(`. `None` if that only sets flags.
    pub(super) fn group(&mut self, start: usize) -> Result<Option<Node>> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            let message = format!("groups are nested over the limit of {MAX_NESTING} levels");
            return Err(self.cursor.error(start, message));
        }
        let outer = self.flags;
        let group = self.any_group(start)?;
        if group.is_some() {
            self.flags = outer;
        }
        self.depth -= 1;
        Ok(group)
    }

    fn any_group(&mut self, start: usize) -> Result<Option<Node>> {
        const CALL: &str = "name the shared part with `define`, and use it as `(?&name)`";
        if let Some((side, negated)) = self.look_opening(start) {
            let capturing = if negated { Capturing::Dropped } else { Capturing::Refused };
            return Ok(Some(look(side, negated, self.look_body(start, capturing)?)));
        }
        let group = match self.cursor.rest() {
            [b'*', ..] => {
                self.cursor.until(')');
                let remedy = "use options in place of settings, and `(?!)` for `(*FAIL)`";
                return Err(self.unsupported(start, "verbs such as `(*SKIP)` are", remedy));
            }
            [b'?', b'R' | b'0'..=b'9', ..]
            | [b'?', b'+' | b'-', b'0'..=b'9', ..]
            | [b'?', b'P', b'>', ..] => {
                self.cursor.until(')');
                return Err(self.unsupported(start, "recursion and calls of groups are", CALL));
            }
            [b'?', b'P', b'=', ..] => {
                self.cursor.until(')');
                return Err(self.unsupported(start, "backreferences are", remedy::BACKREFERENCE));
            }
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
            _ if self.flags.named_only => alternate(self.body(start, false)?),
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

    fn look_body(&mut self, start: usize, capturing: Capturing) -> Result<Node> {
        let outer = self.capturing;
        self.capturing = if outer == Capturing::Dropped { outer } else { capturing };
        let body = self.body(start, false)?;
        self.capturing = outer;
        Ok(alternate(body))
    }

    /// `(?(?=C)Y|N)` is `(?=C)Y|(?!C)N`.
    fn conditional(&mut self, start: usize) -> Result<Node> {
        let Some((side, negated)) = self.look_opening(start + 2) else {
            self.cursor.until(')');
            return Err(self.unsupported(start, "this kind of condition is", remedy::CONDITION));
        };
        // PCRE2 keeps the groups of a negative condition that fails, so they cannot be dropped.
        let (flags, depth) = (self.flags, self.depth);
        self.depth += 1;
        let condition = self.look_body(start + 2, Capturing::Refused)?;
        (self.flags, self.depth) = (flags, depth);
        self.charge(start, condition.size())?;
        let mut branches = self.body(start, false)?;
        if branches.len() > 2 {
            return Err(self.cursor.error(start, "a conditional has at most two branches"));
        }
        branches.resize(2, Node::Empty);
        let [yes, no] = [negated, !negated].map(|negated| {
            concat(vec![look(side, negated, condition.clone()), branches.remove(0)])
        });
        Ok(alternate(vec![yes, no]))
    }

    fn piece(&mut self, start: usize) -> Result<Node> {
        let Some(name) = self.cursor.until(')') else {
            return Err(self.cursor.error(start, "unclosed group"));
        };
        let (name, text) =
            piece::find(self.options, name, &self.open_pieces, &|it| self.cursor.error(start, it))?;
        self.charge(start, text.len())?;
        self.open_pieces.push(name);
        let piece = self.text(text).map_err(|error| piece::blame(error, name, text));
        self.open_pieces.pop();
        piece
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
        if self.capturing == Capturing::Refused {
            let what = "a capturing group inside a positive lookaround or a condition is";
            return Err(self.unsupported(start, what, "write `(?:…)`, if the group is not read"));
        }
        self.last_group += 1;
        let index = self.last_group;
        if index == self.names.len() {
            self.names.push(None);
        }
        if let Some(name) = name
            && self.names[index].get_or_insert_with(|| name.to_owned()) != name
        {
            return Err(self
                .cursor
                .error(start, format!("group {index} has another name already")));
        }
        let body = alternate(self.body(start, false)?);
        Ok(match self.capturing {
            Capturing::Kept => Node::Group { index: index as u32, body: Box::new(body) },
            _ => body,
        })
    }

    /// Reads the flags after `(?`, and gives the `:` or `)` that ends them.
    fn set_flags(&mut self, start: usize) -> Result<char> {
        let (flags, resets) = (&mut self.flags, self.cursor.eat("^"));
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
