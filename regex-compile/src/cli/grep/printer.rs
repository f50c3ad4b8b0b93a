//! What `grep` prints for a selected line.

use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::ops::Range;

use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};

use super::rules::Rule;
use crate::cli::args::Grep;

const PATH: Style = AnsiColor::Magenta.on_default();
const NUMBER: Style = AnsiColor::Green.on_default();
const NAME: Style = AnsiColor::Cyan.on_default();
const MATCH: Style = AnsiColor::Red.on_default().bold();

pub struct Printer<'p> {
    out: BufWriter<StdoutLock<'static>>,
    arguments: &'p Grep,
    rules: &'p [Rule],
    is_terminal: bool,
    has_colour: bool,
}

impl<'p> Printer<'p> {
    pub fn new(arguments: &'p Grep, rules: &'p [Rule]) -> Self {
        let out = io::stdout();
        let has_colour = AutoStream::choice(&out) != ColorChoice::Never;
        Self {
            is_terminal: out.is_terminal(),
            has_colour,
            out: BufWriter::new(out.lock()),
            arguments,
            rules,
        }
    }

    /// A terminal is not given control characters, which a searched file could command it with.
    fn text(&mut self, text: &[u8]) -> io::Result<()> {
        if !self.is_terminal {
            return self.out.write_all(text);
        }
        let is_command = |c: char| c.is_control() && c != '\t';
        self.out.write_all(String::from_utf8_lossy(text).replace(is_command, "\u{FFFD}").as_bytes())
    }

    fn styled(&mut self, style: Style, text: &[u8]) -> io::Result<()> {
        if !self.has_colour {
            return self.text(text);
        }
        write!(self.out, "{style}")?;
        self.text(text)?;
        write!(self.out, "{style:#}")
    }

    fn prefix(
        &mut self,
        path: Option<&[u8]>,
        number: Option<u64>,
        names: Option<&str>,
    ) -> io::Result<()> {
        let number = number.map(|number| number.to_string());
        let fields = [
            (PATH, path),
            (NUMBER, number.as_deref().map(str::as_bytes)),
            (NAME, names.map(str::as_bytes)),
        ];
        for (style, field) in fields {
            if let Some(field) = field {
                self.styled(style, field)?;
                self.out.write_all(b":")?;
            }
        }
        Ok(())
    }

    /// Every rule's matches that are not empty, in order, each with its name.
    fn matches(&self, line: &[u8]) -> Vec<(Range<usize>, &'p str)> {
        let mut matches = Vec::new();
        for rule in self.rules {
            let spans = rule.matcher.spans(line).filter(|found| found.start < found.end);
            let name = |member: usize| rule.names.get(member).map_or("", String::as_str);
            matches.extend(spans.map(|found| (found.start..found.end, name(found.pattern))));
        }
        matches.sort_by_key(|(span, _)| span.start);
        matches
    }

    fn names(&self, line: &[u8]) -> String {
        let of_rule = |rule: &'p Rule| {
            rule.matcher.which(line).into_iter().map(|member| rule.names[member].as_str())
        };
        self.rules.iter().flat_map(of_rule).collect::<Vec<_>>().join(",")
    }

    pub fn line(&mut self, path: Option<&[u8]>, number: u64, line: &[u8]) -> io::Result<()> {
        let number = self.arguments.line_number.then_some(number);
        if self.arguments.only_matching {
            return self.matches(line).into_iter().try_for_each(|(span, name)| {
                self.prefix(path, number, self.arguments.names.then_some(name))?;
                self.styled(MATCH, &line[span])?;
                self.out.write_all(b"\n")
            });
        }
        let names = self.arguments.names.then(|| self.names(line));
        self.prefix(path, number, names.as_deref())?;
        let mut written = 0;
        for (span, _) in if self.has_colour { self.matches(line) } else { Vec::new() } {
            if span.start >= written {
                self.text(&line[written..span.start])?;
                written = span.end;
                self.styled(MATCH, &line[span])?;
            }
        }
        self.text(&line[written..])?;
        self.out.write_all(b"\n")
    }

    pub fn count(&mut self, path: Option<&[u8]>, count: u64) -> io::Result<()> {
        self.prefix(path, None, None)?;
        writeln!(self.out, "{count}")
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
