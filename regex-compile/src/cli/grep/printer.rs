//! What `grep` prints for a line, and for a file as a whole.

use std::io::{self, IsTerminal};
use std::ops::Range;
use std::path::Path;

use super::args::{Grep, Mode};
use super::palette::{Field, Palette};
use super::queue::{Slot, Stopped};
use super::rules::Rule;

/// Why a line is printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Selected,
    Context,
}

/// What is the same for every file.
pub struct Layout<'l> {
    arguments: &'l Grep,
    rules: &'l [Rule],
    palette: Option<Palette>,
    shows_paths: bool,
    is_terminal: bool,
}

impl<'l> Layout<'l> {
    pub fn new(
        arguments: &'l Grep,
        rules: &'l [Rule],
        palette: Option<Palette>,
        has_several_inputs: bool,
    ) -> Self {
        let shows_paths = arguments.with_filename || (has_several_inputs && !arguments.no_filename);
        Self { arguments, rules, palette, shows_paths, is_terminal: io::stdout().is_terminal() }
    }

    /// The line between two groups of lines that do not touch.
    pub fn group_separator(&self) -> Vec<u8> {
        let mut line = Vec::new();
        self.field(&mut line, Field::Separator, b"--");
        line.push(b'\n');
        line
    }

    /// A terminal is not given control characters, which a searched file could command it with.
    fn text(&self, out: &mut Vec<u8>, text: &[u8]) {
        if !self.is_terminal {
            return out.extend_from_slice(text);
        }
        let is_command = |c: char| c.is_control() && c != '\t';
        out.extend(String::from_utf8_lossy(text).replace(is_command, "\u{FFFD}").bytes());
    }

    #[inline]
    fn field(&self, out: &mut Vec<u8>, field: Field, text: &[u8]) {
        let Some(palette) = self.palette else { return self.text(out, text) };
        let (start, end) = palette.escapes(field);
        out.extend_from_slice(start.as_bytes());
        self.text(out, text);
        out.extend_from_slice(end.as_bytes());
    }

    /// Visits every rule's matches that are not empty, in order, each with its name.
    fn each_match(
        &self,
        line: &[u8],
        mut visit: impl FnMut(Range<usize>, &str) -> Result<(), Stopped>,
    ) -> Result<(), Stopped> {
        let of_rule = |rule: &'l Rule| {
            let name = |member: usize| rule.names.get(member).map_or("", String::as_str);
            let spans = rule.matcher.spans(line).filter(|found| found.start < found.end);
            spans.map(move |found| (found.start..found.end, name(found.pattern)))
        };
        if let [only] = self.rules {
            return of_rule(only).try_for_each(|(span, name)| visit(span, name));
        }
        let mut matches: Vec<_> = self.rules.iter().flat_map(of_rule).collect();
        matches.sort_by_key(|(span, _)| span.start);
        matches.into_iter().try_for_each(|(span, name)| visit(span, name))
    }

    fn names(&self, line: &[u8]) -> String {
        let of_rule = |rule: &'l Rule| {
            rule.matcher.which(line).into_iter().map(|member| rule.names[member].as_str())
        };
        self.rules.iter().flat_map(of_rule).collect::<Vec<_>>().join(",")
    }
}

/// Prints what there is to say of one file.
pub struct Printer<'p, 'q> {
    layout: &'p Layout<'p>,
    path: &'p [u8],
    pub slot: &'p mut Slot<'q>,
}

impl<'p, 'q> Printer<'p, 'q> {
    pub fn new(layout: &'p Layout<'p>, path: &'p Path, slot: &'p mut Slot<'q>) -> Self {
        Self { layout, path: path.as_os_str().as_encoded_bytes(), slot }
    }

    fn prefix(&mut self, role: Role, number: Option<u64>, names: Option<&str>) {
        let (layout, out) = (self.layout, self.slot.text());
        let mut column = |field, text: &[u8]| {
            layout.field(out, field, text);
            layout.field(out, Field::Separator, if role == Role::Selected { b":" } else { b"-" });
        };
        if layout.shows_paths {
            column(Field::Path, self.path);
        }
        if let Some(number) = number {
            column(Field::Number, itoa::Buffer::new().format(number).as_bytes());
        }
        if let Some(names) = names {
            column(Field::Name, names.as_bytes());
        }
    }

    /// `line` has no line feed.
    pub fn line(&mut self, role: Role, number: u64, line: &[u8]) -> Result<(), Stopped> {
        let layout @ Layout { arguments, palette, .. } = self.layout;
        let number = arguments.line_number.then_some(number);
        let shows_matches = (role == Role::Selected) != arguments.invert_match;
        if arguments.only_matching && shows_matches {
            return layout.each_match(line, |span, name| {
                self.prefix(role, number, arguments.names.then_some(name));
                layout.field(self.slot.text(), Field::Match, &line[span]);
                self.slot.end_line()
            });
        } else if arguments.only_matching {
            return Ok(());
        }
        let names = (arguments.names && shows_matches).then(|| layout.names(line));
        self.prefix(role, number, names.as_deref());
        let (out, mut written) = (self.slot.text(), 0);
        if palette.is_some() && shows_matches {
            layout.each_match(line, |span, _| {
                if span.start >= written {
                    layout.text(out, &line[written..span.start]);
                    written = span.end;
                    layout.field(out, Field::Match, &line[span]);
                }
                Ok(())
            })?;
        }
        layout.text(out, &line[written..]);
        self.slot.end_line()
    }

    /// Sets the next line apart from those of this file before it.
    pub fn separate(&mut self) {
        self.slot.text().extend(self.layout.group_separator());
    }

    /// What follows the end of a file in which `count` lines were selected.
    pub fn summary(&mut self, count: u64) {
        match (self.layout.arguments.mode(), count) {
            (Mode::Count, _) => {
                self.prefix(Role::Selected, None, None);
                self.slot.text().extend(itoa::Buffer::new().format(count).bytes());
            }
            (Mode::NameIfAny, 1..) | (Mode::NameIfNone, 0) => {
                self.layout.field(self.slot.text(), Field::Path, self.path);
            }
            _ => return,
        }
        self.slot.text().push(b'\n');
    }
}
