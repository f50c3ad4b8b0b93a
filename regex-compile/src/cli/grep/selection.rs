//! Which lines of one file are selected, and which are printed around them.

use std::mem;
use std::ops::Range;

use memchr::{memchr, memrchr_iter};

use super::args::{Context, Grep, Mode};
use super::blocks::count_lines;
use super::findings::{Findings, Match};
use super::printer::{Printer, Role};
use super::queue::Stopped;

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
    pub fn new(arguments: &'s Grep, printer: &'s mut Printer<'p, 'q>) -> Self {
        Self {
            arguments,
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

    /// Whether [`Self::block`] needs to be told how many lines a block has.
    pub fn needs_line_count(arguments: &Grep) -> bool {
        if arguments.mode() == Mode::Lines { arguments.line_number } else { arguments.invert_match }
    }

    pub fn block(
        &mut self,
        block: &[u8],
        line_count: u64,
        findings: &Findings,
    ) -> Result<(), Stopped> {
        let (inverts, number_after) = (self.arguments.invert_match, self.number + line_count);
        if !self.prints_lines {
            let matched = findings.lines.len() as u64;
            self.count +=
                if inverts { line_count - matched } else { matched }.min(self.limit - self.count);
            return self.printer.slot.flush();
        }
        let (mut at, mut matches) = (0, &findings.matches[..]);
        for line in &findings.lines {
            if inverts {
                at = self.select_each(block, at..line.start)?;
            }
            if self.count == self.limit {
                break;
            }
            let passed = &block[at..if inverts { line.end + 1 } else { line.start }];
            let number =
                self.number + if self.arguments.line_number { count_lines(passed) } else { 0 };
            self.pass(passed)?;
            (self.number, at) = (number, line.end + 1);
            if !inverts {
                let own = matches.iter().take_while(|found| found.span.start < at).count();
                self.select(block, line.clone(), &matches[..own])?;
                matches = &matches[own..];
            }
        }
        if inverts {
            at = self.select_each(block, at..block.len())?;
        }
        self.pass(&block[at..])?;
        self.number = number_after;
        self.printer.slot.flush()
    }

    /// Selects lines that hold no match, up to the limit, and says how far it came.
    fn select_each(&mut self, block: &[u8], mut lines: Range<usize>) -> Result<usize, Stopped> {
        while self.count < self.limit
            && let Some(length) = memchr(b'\n', &block[lines.clone()])
        {
            self.select(block, lines.start..lines.start + length, &[])?;
            lines.start += length + 1;
        }
        Ok(lines.start)
    }

    fn select(
        &mut self,
        block: &[u8],
        line: Range<usize>,
        matches: &[Match],
    ) -> Result<(), Stopped> {
        if let Some(context) = self.context {
            self.lead_in()?;
            self.owed = context.after;
        }
        self.printer.line(Role::Selected, self.number, block, line, matches)?;
        self.count += 1;
        self.number += 1;
        Ok(())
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
            self.printer.context(self.number.saturating_sub(*lines), line)?;
            *lines -= 1;
        }
        text.clear();
        Ok(())
    }

    /// Goes past any number of lines that are not selected. It numbers only those that it prints.
    fn pass(&mut self, mut lines: &[u8]) -> Result<(), Stopped> {
        let Some(context) = self.context else { return Ok(()) };
        while self.owed > 0
            && let Some(line) = take_line(&mut lines)
        {
            self.printer.context(self.number, line)?;
            self.owed -= 1;
            self.number += 1;
        }
        self.recent.push(lines, context.before);
        Ok(())
    }
}
