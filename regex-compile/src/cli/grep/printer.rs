//! What `grep` prints for a line, and for a file as a whole.

use std::io::{self, IsTerminal};
use std::ops::Range;
use std::path::Path;

use super::args::{Grep, Mode};
use super::findings::{Match, matches_in};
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

    /// Whether matches are told from the rest of their lines.
    pub fn shows_matches(arguments: &Grep, palette: Option<Palette>) -> bool {
        arguments.mode() == Mode::Lines && (arguments.only_matching || palette.is_some())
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

    /// Prints a line of `text`, which holds these matches.
    pub fn line(
        &mut self,
        role: Role,
        number: u64,
        text: &[u8],
        line: Range<usize>,
        matches: &[Match],
    ) -> Result<(), Stopped> {
        let layout @ Layout { arguments, .. } = self.layout;
        let number = arguments.line_number.then_some(number);
        if arguments.only_matching {
            return matches.iter().try_for_each(|Match { span, name }| {
                self.prefix(role, number, arguments.names.then_some(name));
                layout.field(self.slot.text(), Field::Match, &text[span.clone()]);
                self.slot.end_line()
            });
        }
        let names =
            (arguments.names && role == Role::Selected).then(|| layout.names(&text[line.clone()]));
        self.prefix(role, number, names.as_deref());
        let (out, mut written) = (self.slot.text(), line.start);
        for Match { span, .. } in matches {
            if span.start >= written {
                layout.text(out, &text[written..span.start]);
                layout.field(out, Field::Match, &text[span.clone()]);
                written = span.end;
            }
        }
        layout.text(out, &text[written..line.end]);
        self.slot.end_line()
    }

    /// Prints a line that is not selected. Under `-v` it is these that hold the matches.
    pub fn context(&mut self, number: u64, line: &[u8]) -> Result<(), Stopped> {
        let &Layout { arguments, rules, palette, .. } = self.layout;
        let has_matches = arguments.invert_match && Layout::shows_matches(arguments, palette);
        let matches = matches_in(if has_matches { rules } else { &[] }, line, 0..line.len());
        self.line(Role::Context, number, line, 0..line.len(), &matches)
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
