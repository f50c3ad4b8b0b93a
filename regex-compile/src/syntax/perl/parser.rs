//! Reads alternations, repetitions and groups.

use super::Result;
use super::cursor::Cursor;
use super::nodes::{alternate, as_atomic, atomic, concat, look, repeat};
use crate::syntax::convert::Converter;
use crate::syntax::limits::{self, MAX_EXPANDED_NODES, MAX_NESTING};
use crate::syntax::{Assertion, Node, Side, mask, piece, remedy};
use crate::{Haystack, Options, PatternError};

/// The greatest count of a repetition, as in PCRE2.
const MAX_COUNT: u32 = 65_535;

#[derive(Clone, Copy)]
pub(super) struct Flags {
    pub case_insensitive: bool,
    multi_line: bool,
    dot_matches_new_line: bool,
    verbose: bool,
    /// `xx`: blanks are skipped in classes too.
    pub verbose_classes: bool,
    /// `n`: only named groups capture.
    named_only: bool,
    swap_greed: bool,
}

/// What becomes of a capturing group here.
#[derive(Clone, Copy, PartialEq)]
enum Capturing {
    Kept,
    /// It is in a negative lookaround, so it is never set.
    Dropped,
    Refused,
}

pub(super) struct Parser<'a> {
    pub options: &'a Options,
    pub cursor: Cursor<'a>,
    pub flags: Flags,
    pub converter: Converter,
    pub names: Vec<Option<String>>,
    /// The number of the latest group, which `(?|…)` sets back.
    pub last_group: usize,
    capturing: Capturing,
    open_pieces: Vec<&'a str>,
    depth: u32,
    nodes: u64,
}

impl<'a> Parser<'a> {
    pub fn new(options: &'a Options) -> Self {
        let reads_chars = options.unicode || options.haystack != Haystack::Bytes;
        Self {
            options,
            cursor: Cursor { text: "", at: 0, reads_chars, is_quoting: false },
            flags: Flags {
                case_insensitive: options.case_insensitive,
                multi_line: options.multi_line,
                dot_matches_new_line: options.dot_matches_new_line,
                verbose: options.ignore_whitespace,
                verbose_classes: false,
                named_only: false,
                swap_greed: options.swap_greed,
            },
            converter: Converter::default(),
            names: vec![None],
            last_group: 0,
            capturing: Capturing::Kept,
            open_pieces: Vec::new(),
            depth: 0,
            nodes: 0,
        }
    }

    /// Reads the pattern, or a piece of it.
    pub fn text(&mut self, text: &'a str) -> Result<Node> {
        limits::check_length(text)?;
        let outer = self.cursor;
        self.cursor = Cursor { text, at: 0, ..outer };
        let branches = self.branches(false)?;
        if self.cursor.eat(")") {
            let error = self.cursor.error(self.cursor.at - 1, "unopened group");
            return Err(error.with_remedy(remedy::UNOPENED_GROUP));
        }
        self.cursor = outer;
        Ok(alternate(branches))
    }

    pub fn charge(&mut self, start: usize, nodes: usize) -> Result<()> {
        self.nodes += nodes as u64;
        if self.nodes <= MAX_EXPANDED_NODES {
            return Ok(());
        }
        let limit = format!("the limit of {MAX_EXPANDED_NODES} syntax nodes");
        Err(self.cursor.error(start, format!("the pattern expands to over {limit}")))
    }

    pub fn unsupported(&self, start: usize, what: &str, remedy: &str) -> PatternError {
        self.cursor.error(start, format!("{what} not supported")).with_remedy(remedy)
    }

    /// Passes over comments, quoting marks, and under the flag `x` white space.
    fn skip_ignored(&mut self) -> Result<()> {
        loop {
            self.cursor.skip_quote_marks();
            let (start, verbose) = (self.cursor.at, self.flags.verbose && !self.cursor.is_quoting);
            if self.cursor.eat("(?#") {
                let unclosed = self.cursor.until(')').is_none();
                if unclosed {
                    return Err(self.cursor.error(start, "unclosed comment"));
                }
            } else if verbose && self.cursor.eat("#") {
                while self.cursor.take().is_some_and(|c| c != '\n') {}
            } else if verbose && self.cursor.peek().is_some_and(is_pattern_space) {
                self.cursor.take();
            } else {
                return Ok(());
            }
        }
    }

    /// Reads up to a `)` or the end. If `share_numbers`, each branch counts its groups afresh.
    fn branches(&mut self, share_numbers: bool) -> Result<Vec<Node>> {
        let (first, mut greatest) = (self.last_group, self.last_group);
        let mut branches = vec![self.sequence()?];
        while self.cursor.eat("|") {
            greatest = greatest.max(self.last_group);
            self.last_group = if share_numbers { first } else { self.last_group };
            branches.push(self.sequence()?);
        }
        self.last_group = greatest.max(self.last_group);
        Ok(branches)
    }

    fn sequence(&mut self) -> Result<Node> {
        let (mut parts, mut line_starts) = (Vec::new(), Vec::new());
        loop {
            self.skip_ignored()?;
            let (start, is_quoted) = (self.cursor.at, self.cursor.is_quoting);
            if !is_quoted && matches!(self.cursor.peek(), Some('|' | ')')) {
                break;
            } else if self.bounds().is_some() {
                let error = self.cursor.error(start, "nothing before this can be repeated");
                return Err(error.with_remedy(remedy::NOTHING_TO_REPEAT));
            }
            let Some(c) = self.cursor.take() else { break };
            self.charge(start, 1)?;
            let atom = match c {
                _ if is_quoted => self.literal(start, c)?,
                '(' => match self.group(start)? {
                    Some(group) => group,
                    None => continue,
                },
                '[' => self.bracketed(start)?,
                '.' => self.any_char(self.flags.dot_matches_new_line),
                '^' | '$' | '\\' => match self.assertion(start, c, parts.last())? {
                    Some(assertion) => {
                        let starts_line = assertion == Node::Assert(Assertion::StartLF);
                        line_starts.extend(starts_line.then_some(parts.len()));
                        parts.push(assertion);
                        continue;
                    }
                    None => self.escape(start)?,
                },
                _ => self.literal(start, c)?,
            };
            parts.push(self.repeated(atom)?);
        }
        // No line starts after a final line feed. That needs saying only if no text must follow.
        let last_text = parts.iter().rposition(|part| !part.can_be_empty());
        for at in line_starts.into_iter().filter(|&at| last_text.is_none_or(|last| last < at)) {
            let inside = concat(vec![Node::Assert(Assertion::StartLF), self.not_at_end()]);
            parts[at] = alternate(vec![Node::Assert(Assertion::Start), inside]);
        }
        Ok(concat(parts))
    }

    fn not_at_end(&mut self) -> Node {
        if self.options.haystack == Haystack::Str || !self.cursor.reads_chars {
            look(Side::Ahead, false, self.any_char(true))
        } else {
            // What is ill-formed is no character, yet is not the end.
            look(Side::Ahead, true, Node::Assert(Assertion::End))
        }
    }

    /// Reads the assertion that `c` starts, if it starts one.
    fn assertion(&mut self, start: usize, c: char, last: Option<&Node>) -> Result<Option<Node>> {
        Ok(Some(match c {
            '^' if self.flags.multi_line => Node::Assert(Assertion::StartLF),
            '$' if self.flags.multi_line => Node::Assert(Assertion::EndLF),
            _ if c == '^' || (c == '\\' && self.cursor.eat("A")) => Node::Assert(Assertion::Start),
            _ if c == '$' || self.cursor.eat("Z") => self.last_line_end(start, last)?,
            _ if self.cursor.eat("z") => Node::Assert(Assertion::End),
            _ if self.cursor.eat("b") => self.word_boundary(start, false)?,
            _ if self.cursor.eat("B") => self.word_boundary(start, true)?,
            _ => return Ok(None),
        }))
    }

    /// The end of the text, or the place before a line feed that ends it.
    fn last_line_end(&mut self, start: usize, last: Option<&Node>) -> Result<Node> {
        let (end, line_feed) = (Node::Assert(Assertion::End), self.literal(start, '\n')?);
        if let Some(Node::Repeat { body, max: None, greedy: true, .. }) = last.and_then(as_atomic)
            && let (Node::Class(run), Node::Class(line_feed)) = (&**body, &line_feed)
            && line_feed.is_subset(run)
        {
            // A run such as `\s++` has left no line feed.
            return Ok(end);
        }
        // The test of one character spares most positions the longer one.
        let before = |body| look(Side::Ahead, false, body);
        let is_last = before(concat(vec![line_feed.clone(), end.clone()]));
        Ok(alternate(vec![end, concat(vec![before(line_feed), is_last])]))
    }

    fn bounds(&mut self) -> Option<(u32, Option<u32>)> {
        match () {
            () if self.cursor.eat("*") => Some((0, None)),
            () if self.cursor.eat("+") => Some((1, None)),
            () if self.cursor.eat("?") => Some((0, Some(1))),
            () => self.cursor.count(),
        }
    }

    /// `atom`, under the quantifier that follows if one does.
    fn repeated(&mut self, atom: Node) -> Result<Node> {
        self.skip_ignored()?;
        let start = self.cursor.at;
        let Some((min, max)) = self.bounds() else { return Ok(atom) };
        if min.max(max.unwrap_or(0)) > MAX_COUNT {
            return Err(self.cursor.error(start, format!("a count can be at most {MAX_COUNT}")));
        } else if max.is_some_and(|max| max < min) {
            return Err(self.cursor.error(start, "the first count is greater than the second"));
        }
        self.skip_ignored()?;
        if self.cursor.eat("+") {
            return Ok(atomic(repeat(atom, min, max, true)));
        }
        Ok(repeat(atom, min, max, self.cursor.eat("?") == self.flags.swap_greed))
    }

    /// Reads what follows a `(`. `None` if that only sets flags.
    fn group(&mut self, start: usize) -> Result<Option<Node>> {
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

fn is_pattern_space(c: char) -> bool {
    matches!(c, '\t'..='\r' | ' ' | '\u{85}' | '\u{200E}' | '\u{200F}' | '\u{2028}' | '\u{2029}')
}
