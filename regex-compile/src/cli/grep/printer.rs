//! What `grep` prints for a line, and for a file as a whole.

use std::io::{self, IsTerminal};
use std::ops::Range;
use std::path::Path;

use regex_runtime::__private::Found;

use super::args::{Grep, Mode};
use super::output::Output;
use super::palette::{Field, Palette};
use super::rules::Rule;

/// Why a line is printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Selected,
    Context,
}

/// What is the same for every file.
pub struct Layout<'l> {
    pub arguments: &'l Grep,
    pub rules: &'l [Rule],
    palette: Option<Palette>,
    /// Whether matches are told from the rest of their lines.
    pub shows_matches: bool,
    shows_paths: bool,
    is_terminal: bool,
}

impl<'l> Layout<'l> {
    pub fn new(
        arguments: &'l Grep,
        rules: &'l [Rule],
        palette: Option<Palette>,
        shows_matches: bool,
        has_several_inputs: bool,
    ) -> Self {
        let shows_paths = arguments.with_filename || (has_several_inputs && !arguments.no_filename);
        let is_terminal = io::stdout().is_terminal();
        Self { arguments, rules, palette, shows_matches, shows_paths, is_terminal }
    }

    /// The line between two groups of lines that do not touch. Only context makes groups.
    pub fn group_separator(&self) -> Vec<u8> {
        let mut line = Vec::new();
        if self.arguments.context().is_some() {
            self.field(&mut line, Field::Separator, b"--");
            line.push(b'\n');
        }
        line
    }

    /// A terminal is not given control characters, which a searched file could command it with.
    #[inline]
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
        let of_rule =
            |rule: &'l Rule| rule.matcher.which(line).into_iter().map(|member| rule.name(member));
        self.rules.iter().flat_map(of_rule).collect::<Vec<_>>().join(",")
    }

    /// Every rule's matches in a line that are not empty, in order, each with its pattern's name.
    /// The line is searched unless they are `known`.
    fn matches(&self, line: &[u8], known: &[Found]) -> Vec<(Range<usize>, &'l str)> {
        let mut matches = Vec::new();
        for rule in self.rules {
            let named = |found: Found| (found.start..found.end, rule.name(found.pattern));
            match known {
                [] => matches.extend(rule.matcher.spans(line).map(named)),
                _ => matches.extend(known.iter().copied().map(named)),
            }
        }
        matches.retain(|(span, _)| !span.is_empty());
        matches.sort_by_key(|(span, _)| span.start);
        matches
    }
}

/// Prints what there is to say of one file.
pub struct Printer<'p, 't> {
    pub layout: &'p Layout<'p>,
    pub path: &'p Path,
    pub output: &'p mut Output<'t>,
}

impl Printer<'_, '_> {
    fn prefix(&mut self, role: Role, number: Option<u64>, names: Option<&str>) {
        let (layout, out) = (self.layout, &mut self.output.text);
        let mut column = |field, text: &[u8]| {
            layout.field(out, field, text);
            layout.field(out, Field::Separator, if role == Role::Selected { b":" } else { b"-" });
        };
        if layout.shows_paths {
            column(Field::Path, self.path.as_os_str().as_encoded_bytes());
        }
        if let Some(number) = number {
            column(Field::Number, itoa::Buffer::new().format(number).as_bytes());
        }
        if let Some(names) = names {
            column(Field::Name, names.as_bytes());
        }
    }

    pub fn line(&mut self, role: Role, number: u64, line: &[u8], known: &[Found]) {
        let layout @ &Layout { arguments, shows_matches, .. } = self.layout;
        let number = arguments.line_number.then_some(number);
        // Under `-v` it is the context that holds the matches.
        let has_matches = shows_matches && (role == Role::Context) == arguments.invert_match;
        let matches = if has_matches { layout.matches(line, known) } else { Vec::new() };
        if arguments.only_matching {
            for (span, name) in matches {
                self.prefix(role, number, arguments.names.then_some(name));
                layout.field(&mut self.output.text, Field::Match, &line[span]);
                self.output.end_line();
            }
            return;
        }
        let names = (arguments.names && role == Role::Selected).then(|| layout.names(line));
        self.prefix(role, number, names.as_deref());
        let (out, mut written) = (&mut self.output.text, 0);
        for (span, _) in matches {
            if span.start >= written {
                layout.text(out, &line[written..span.start]);
                written = span.end;
                layout.field(out, Field::Match, &line[span]);
            }
        }
        layout.text(out, &line[written..]);
        self.output.end_line();
    }

    /// What follows the end of a file in which `count` lines were selected.
    pub fn summary(&mut self, count: u64) {
        if count > 0 {
            self.output.select();
        }
        match (self.layout.arguments.mode(), count) {
            (Mode::Count, _) => {
                self.prefix(Role::Selected, None, None);
                self.output.text.extend(itoa::Buffer::new().format(count).bytes());
            }
            (Mode::NameIfAny, 1..) | (Mode::NameIfNone, 0) => {
                let path = self.path.as_os_str().as_encoded_bytes();
                self.layout.field(&mut self.output.text, Field::Path, path);
            }
            _ => return,
        }
        self.output.end_line();
        self.output.flush();
    }
}
