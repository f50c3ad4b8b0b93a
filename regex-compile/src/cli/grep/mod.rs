//! `grep`: walks the paths, and searches each file in `blocks` for the `rules`.

mod blocks;
mod printer;
mod rules;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use memchr::memchr_iter;
use same_file::Handle;
use walkdir::WalkDir;

use super::args::Grep;
use super::{Failure, Outcome, terminal};
use crate::Error;
use blocks::Blocks;
use printer::Printer;
use rules::{BlockSearch, Rule};

const STANDARD_INPUT: &str = "-";

struct Search<'s> {
    arguments: &'s Grep,
    rules: &'s [Rule],
    printer: Printer<'s>,
    shows_paths: bool,
    /// Standard output, if it is a file: searching that would never end.
    output: Option<Handle>,
    outcome: Outcome,
}

pub fn run(arguments: &Grep) -> Result<Outcome, Failure> {
    let mut paths = arguments.paths.clone();
    let rules = if let Some(bundle) = &arguments.bundle {
        paths.splice(..0, arguments.pattern.iter().map(PathBuf::from));
        Rule::from_bundle(bundle, &arguments.flags)?
    } else {
        let pattern = arguments.pattern.as_ref().and_then(|pattern| pattern.to_str());
        let invalid = || Error::new("the pattern is not UTF-8\nhelp: write a byte as (?-u:\\xE9)");
        vec![Rule::from_pattern(pattern.ok_or_else(invalid)?, &arguments.flags)?]
    };
    if paths.is_empty() {
        paths.push(STANDARD_INPUT.into());
    }

    let is_file = |output: &Handle| output.as_file().metadata().is_ok_and(|data| data.is_file());
    let mut search = Search {
        arguments,
        rules: &rules,
        printer: Printer::new(arguments, &rules),
        shows_paths: paths.len() > 1 || paths[0].is_dir(),
        output: Handle::stdout().ok().filter(is_file),
        outcome: Outcome::No,
    };
    paths.iter().try_for_each(|path| search.path(path)).map_err(Failure::Output)?;
    Ok(search.outcome)
}

/// These fail only if the output does. A bad input is reported, and the search goes on.
impl Search<'_> {
    fn trouble(&mut self, path: &Path, cause: impl std::fmt::Display) {
        terminal::error(format_args!("{}: {cause}", path.display()));
        self.outcome = Outcome::Trouble;
    }

    fn path(&mut self, path: &Path) -> io::Result<()> {
        if path == Path::new(STANDARD_INPUT) {
            return self.source(Path::new("(standard input)"), io::stdin().lock());
        }
        if !path.is_dir() {
            return self.file(path);
        }
        for entry in WalkDir::new(path).sort_by_file_name() {
            match entry {
                Ok(entry) if entry.file_type().is_file() => self.file(entry.path())?,
                Ok(_) => {}
                Err(error) => self.trouble(path, error),
            }
        }
        Ok(())
    }

    fn file(&mut self, path: &Path) -> io::Result<()> {
        if self.output.is_some() && path.is_file() && Handle::from_path(path).ok() == self.output {
            self.trouble(path, "it is also the output, so it is not searched");
            return Ok(());
        }
        match File::open(path) {
            Ok(file) => self.source(path, file)?,
            Err(error) => self.trouble(path, error),
        }
        Ok(())
    }

    fn source(&mut self, path: &Path, source: impl Read) -> io::Result<()> {
        let shown = self.shows_paths.then_some(path.as_os_str().as_encoded_bytes());
        let mut blocks = Blocks::new(source, self.arguments.max_line_length);
        let mut count = 0;
        loop {
            match blocks.next() {
                Ok(Some((block, first))) => count += self.block(shown, block, first)?,
                Ok(None) => break,
                // With no count, since it would be that of only a part.
                Err(error) => {
                    self.trouble(path, error);
                    return Ok(());
                }
            }
        }
        if count > 0 && self.outcome == Outcome::No {
            self.outcome = Outcome::Yes;
        }
        if self.arguments.count {
            self.printer.count(shown, count)?;
        }
        self.printer.flush()
    }

    /// Prints the selected lines, and counts them.
    fn block(&mut self, path: Option<&[u8]>, block: &[u8], first: u64) -> io::Result<u64> {
        let mut search = BlockSearch::new(self.rules, block);
        let (mut start, mut count) = (0, 0);
        for (number, end) in (first..).zip(memchr_iter(b'\n', block).chain([block.len()])) {
            if search.is_match(start..end) != self.arguments.invert_match {
                count += 1;
                if !self.arguments.count {
                    self.printer.line(path, number, &block[start..end])?;
                }
            }
            start = end + 1;
        }
        self.printer.flush()?;
        Ok(count)
    }
}
