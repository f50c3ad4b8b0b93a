//! Reads alternations, repetitions and anchors.

use super::Result;
use super::cursor::Cursor;
use crate::syntax::nodes::{alternate, as_atomic, atomic, concat, look, repeat};
use crate::syntax::reading::Reading;
use crate::syntax::{Assertion, Node, Side, limits, remedy};
use crate::{Haystack, PatternError};

/// The greatest count of a repetition, as in PCRE2.
const MAX_COUNT: u32 = 65_535;

pub(super) struct Parser<'r, 'a> {
    pub reading: &'r mut Reading<'a>,
    pub cursor: Cursor<'a>,
    /// The number of the latest group, which `(?|…)` sets back.
    pub last_group: usize,
    pub is_in_look: bool,
    pub depth: u32,
}

impl<'a> Parser<'_, 'a> {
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
        self.reading.charge(&self.cursor.place(start), nodes)
    }

    pub fn unsupported(&self, start: usize, what: &str, remedy: &str) -> PatternError {
        self.cursor.error(start, format!("{what} not supported")).with_remedy(remedy)
    }

    /// Passes over comments, quoting marks, and under the flag `x` white space.
    fn skip_ignored(&mut self) -> Result<()> {
        loop {
            self.cursor.skip_quote_marks();
            let (start, verbose) =
                (self.cursor.at, self.reading.flags.verbose && !self.cursor.is_quoting);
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
    pub fn branches(&mut self, share_numbers: bool) -> Result<Vec<Node>> {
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
            if let Some(error) = remedy::for_refused(self.cursor.text, start).filter(|_| !is_quoted)
            {
                return Err(error);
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
                '.' => self.any_char(self.reading.flags.dot_matches_new_line),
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
        if self.reading.options.haystack == Haystack::Str || !self.cursor.reads_chars {
            look(Side::Ahead, false, self.any_char(true))
        } else {
            // What is ill-formed is no character, yet is not the end.
            look(Side::Ahead, true, Node::Assert(Assertion::End))
        }
    }

    /// Reads the assertion that `c` starts, if it starts one.
    fn assertion(&mut self, start: usize, c: char, last: Option<&Node>) -> Result<Option<Node>> {
        Ok(Some(match c {
            '^' if self.reading.flags.multi_line => Node::Assert(Assertion::StartLF),
            '$' if self.reading.flags.multi_line => Node::Assert(Assertion::EndLF),
            _ if c == '^' || (c == '\\' && self.cursor.eat("A")) => Node::Assert(Assertion::Start),
            _ if c == '$' || self.cursor.eat("Z") => self.last_line_end(start, last)?,
            _ if self.cursor.eat("z") => Node::Assert(Assertion::End),
            _ if self.cursor.eat("K") => self.keep(start)?,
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
        Ok(repeat(atom, min, max, self.cursor.eat("?") == self.reading.flags.swap_greed))
    }
}

fn is_pattern_space(c: char) -> bool {
    matches!(c, '\t'..='\r' | ' ' | '\u{85}' | '\u{200E}' | '\u{200F}' | '\u{2028}' | '\u{2029}')
}
