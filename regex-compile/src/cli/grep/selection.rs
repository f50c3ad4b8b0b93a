//! Which lines of one file are selected, and which are printed around them.

use std::mem;

use memchr::{memchr, memrchr_iter};

use super::args::{Context, Grep, Mode};
use super::blocks::{Block, count_lines};
use super::lines::MatchingLines;
use super::printer::{Printer, Role};
use super::queue::Stopped;
use super::rules::Rule;

/// Takes the first line from `lines`, and gives it without its line feed.
fn take_line<'t>(lines: &mut &'t [u8]) -> Option<&'t [u8]> {
    let (line, rest) = lines.split_at(memchr(b'\n', lines)?);
    *lines = &rest[1..];
    Some(line)
}

/// The last lines that were not printed: the context of the next line, if that is selected. They
/// are copied, since their block may be gone by then.
#[derive(Default)]
struct Recent {
    text: Vec<u8>,
    lines: u64,
    /// Whether lines before these were not printed either.
    follows_gap: bool,
}

impl Recent {
    fn push(&mut self, lines: &[u8], most: u64) {
        let last_unwanted = memrchr_iter(b'\n', lines).nth(most.try_into().unwrap_or(usize::MAX));
        let wanted = &lines[last_unwanted.map_or(0, |end| end + 1)..];
        self.text.extend_from_slice(wanted);
        self.lines += count_lines(wanted);
        self.follows_gap |= last_unwanted.is_some() || self.lines > most;

        let mut kept = &self.text[..];
        while self.lines > most {
            take_line(&mut kept);
            self.lines -= 1;
        }
        self.text.drain(..self.text.len() - kept.len());
    }
}

pub struct Selection<'s, 'p, 'q> {
    arguments: &'s Grep,
    rules: &'s [Rule],
    printer: &'s mut Printer<'p, 'q>,
    prints_lines: bool,
    context: Option<Context>,
    limit: u64,
    count: u64,
    /// The number of the next line, if lines are numbered.
    number: u64,
    /// How many lines are still to be printed as the context of the last selected one.
    owed: u64,
    recent: Recent,
}

impl<'s, 'p, 'q> Selection<'s, 'p, 'q> {
    pub fn new(arguments: &'s Grep, rules: &'s [Rule], printer: &'s mut Printer<'p, 'q>) -> Self {
        Self {
            arguments,
            rules,
            printer,
            prints_lines: arguments.mode() == Mode::Lines,
            context: arguments.context(),
            limit: arguments.limit(),
            count: 0,
            number: 1,
            owed: 0,
            recent: Recent::default(),
        }
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    /// Whether the rest of the file no longer matters.
    pub fn is_complete(&self) -> bool {
        self.count == self.limit && self.owed == 0
    }

    pub fn block(&mut self, &Block { text, lines }: &Block) -> Result<(), Stopped> {
        let (mut matching, inverts) =
            (MatchingLines::new(self.rules, text), self.arguments.invert_match);
        if !self.prints_lines && self.limit - self.count > lines {
            let matched = matching.count() as u64;
            self.count += if inverts { lines - matched } else { matched };
            return self.printer.slot.flush();
        }
        let mut at = 0;
        while self.count < self.limit && at < text.len() {
            let line = matching.next().unwrap_or(text.len()..text.len());
            let (mut unmatched, matched) = (&text[at..line.start], &text[line.clone()]);
            at = line.end;
            while inverts
                && self.count < self.limit
                && let Some(line) = take_line(&mut unmatched)
            {
                self.select(line)?;
            }
            self.pass(unmatched)?;
            match matched.split_last() {
                Some((_, line)) if !inverts => self.select(line)?,
                _ => self.pass(matched)?,
            }
        }
        self.pass(&text[at..])?;
        self.printer.slot.flush()
    }

    fn select(&mut self, line: &[u8]) -> Result<(), Stopped> {
        if let Some(context) = self.context {
            self.lead_in()?;
            self.owed = context.after;
        }
        self.count += 1;
        if self.prints_lines { self.print(Role::Selected, line) } else { Ok(()) }
    }

    /// Prints what goes before a selected line.
    fn lead_in(&mut self) -> Result<(), Stopped> {
        let Recent { text, lines, follows_gap } = &mut self.recent;
        match (self.count, mem::take(follows_gap)) {
            (0, _) => self.printer.slot.open_group(),
            (_, true) => self.printer.separate(),
            _ => {}
        }
        let mut rest = &text[..];
        while let Some(line) = take_line(&mut rest) {
            self.printer.line(Role::Context, self.number.saturating_sub(*lines), line)?;
            *lines -= 1;
        }
        text.clear();
        Ok(())
    }

    /// Goes past any number of lines that are not selected.
    fn pass(&mut self, mut lines: &[u8]) -> Result<(), Stopped> {
        while self.owed > 0
            && let Some(line) = take_line(&mut lines)
        {
            self.owed -= 1;
            self.print(Role::Context, line)?;
        }
        if lines.is_empty() {
            return Ok(());
        }
        if self.arguments.line_number {
            self.number += count_lines(lines);
        }
        if let Some(context) = self.context {
            self.recent.push(lines, context.before);
        }
        Ok(())
    }

    fn print(&mut self, role: Role, line: &[u8]) -> Result<(), Stopped> {
        self.number += 1;
        self.printer.line(role, self.number - 1, line)
    }
}
