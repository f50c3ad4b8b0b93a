//! Which lines of one file are selected, and which are printed around them.

use std::collections::VecDeque;

use memchr::{memchr, memchr_iter};
use regex_runtime::__private::Found;

use super::args::{Context, Mode};
use super::findings::Line;
use super::printer::{Printer, Role};

/// Takes the first line from `lines`, and gives it without its line feed.
fn take_line<'t>(lines: &mut &'t [u8]) -> Option<&'t [u8]> {
    let (line, rest) = lines.split_at(memchr(b'\n', lines)?);
    *lines = &rest[1..];
    Some(line)
}

fn count_lines(lines: &[u8]) -> u64 {
    memchr_iter(b'\n', lines).count() as u64
}

pub struct Selection<'s, 'p, 't> {
    printer: &'s mut Printer<'p, 't>,
    context: Option<Context>,
    limit: u64,
    /// How many lines have been selected.
    pub count: u64,
    /// The number of the next line.
    pub number: u64,
    /// The number of the last line of the last selected one's context.
    group_end: u64,
    /// The last lines that were not printed: the context of the next line, if that is selected.
    /// They are copied, since their block may be gone by then.
    recent: VecDeque<Vec<u8>>,
}

impl<'s, 'p, 't> Selection<'s, 'p, 't> {
    pub fn new(printer: &'s mut Printer<'p, 't>) -> Self {
        let arguments = printer.layout.arguments;
        let (context, limit) = (arguments.context(), arguments.limit());
        Self { printer, context, limit, count: 0, number: 1, group_end: 0, recent: VecDeque::new() }
    }

    /// Whether the rest of the file no longer matters.
    pub fn is_complete(&self) -> bool {
        self.printer.output.is_stopped()
            || (self.count == self.limit && self.number > self.group_end)
    }

    /// Takes the next block, of which these lines match.
    pub fn block(&mut self, block: &[u8], matching: &[Line]) {
        let arguments = self.printer.layout.arguments;
        let inverts = arguments.invert_match;
        if arguments.mode() == Mode::Lines {
            let mut at = 0;
            for Line { range, matches } in matching {
                self.lines(&block[at..range.start], inverts);
                at = range.end + 1;
                if inverts || self.count == self.limit {
                    self.lines(&block[range.start..at], false);
                } else {
                    self.select(&block[range.clone()], matches);
                }
            }
            self.lines(&block[at..], inverts);
        } else {
            let (all, matched) = (count_lines(block), matching.len() as u64);
            self.count = self.limit.min(self.count + if inverts { all - matched } else { matched });
            self.number += all;
        }
        self.printer.output.flush();
    }

    /// Takes any number of lines that are all wanted, up to the limit, or all not.
    fn lines(&mut self, mut lines: &[u8], are_wanted: bool) {
        while are_wanted
            && self.count < self.limit
            && let Some(line) = take_line(&mut lines)
        {
            self.select(line, &[]);
        }
        while self.number <= self.group_end
            && let Some(line) = take_line(&mut lines)
        {
            self.printer.line(Role::Context, self.number, line, &[]);
            self.number += 1;
        }
        if let Some(before_last_end) = lines.strip_suffix(b"\n") {
            self.number += count_lines(lines);
            self.remember(before_last_end);
        }
    }

    fn remember(&mut self, lines: &[u8]) {
        let Some(Context { before, .. }) = self.context else { return };
        let most = before.try_into().unwrap_or(usize::MAX);
        let last = Vec::from_iter(lines.rsplit(|&byte| byte == b'\n').take(most));
        self.recent.extend(last.into_iter().rev().map(Vec::from));
        self.recent.drain(..self.recent.len().saturating_sub(most));
    }

    fn select(&mut self, line: &[u8], matches: &[Found]) {
        if let Some(Context { after, .. }) = self.context {
            let first = self.number - self.recent.len() as u64;
            if self.count == 0 || first - 1 > self.group_end {
                self.printer.output.text.extend(self.printer.layout.group_separator());
            }
            for (number, line) in (first..).zip(self.recent.drain(..)) {
                self.printer.line(Role::Context, number, &line, &[]);
            }
            self.group_end = self.number.saturating_add(after);
        }
        self.printer.line(Role::Selected, self.number, line, matches);
        self.count += 1;
        self.number += 1;
    }
}
