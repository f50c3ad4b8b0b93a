//! The search of one input, from opening it to the last word on it.

use std::fs::File;
use std::io::{self, Read};

use same_file::Handle;

use super::args::{Grep, Mode};
use super::blocks::{Blocks, Next};
use super::findings::matching_lines;
use super::inputs::{Input, Origin};
use super::output::Output;
use super::printer::{Layout, Printer};
use super::selection::Selection;

/// What the threads share.
pub struct Search<'s> {
    layout: Layout<'s>,
    /// Standard output, if it is a file: searching that might never end.
    output: Option<Handle>,
}

impl<'s> Search<'s> {
    pub fn new(layout: Layout<'s>) -> Self {
        let is_file = |output: &Handle| output.as_file().metadata().is_ok_and(|it| it.is_file());
        let can_grow = matches!(layout.arguments.mode(), Mode::Lines | Mode::Count);
        Self { layout, output: can_grow.then(Handle::stdout).and_then(Result::ok).filter(is_file) }
    }

    pub fn input(&self, Input { path, origin }: Input, buffer: &mut Vec<u8>, output: &mut Output) {
        // Reading these takes what is read and may never end, so it is not done ahead of need.
        if matches!(origin, Origin::StandardInput | Origin::Stream) && !output.await_turn() {
            return;
        }
        let is_output = || self.output.is_some() && Handle::from_path(&path).ok() == self.output;
        let mut printer = Printer { layout: &self.layout, path: &path, output };
        let mut count_in = |source: &mut dyn Read| self.select(source, buffer, &mut printer);
        let count = match origin {
            Origin::Unreadable(error) => Err(error),
            Origin::StandardInput => count_in(&mut io::stdin().lock()),
            Origin::File if is_output() => {
                Err(io::Error::other("it is also the output, so it is not searched"))
            }
            Origin::File | Origin::Stream => File::open(&path).and_then(|mut it| count_in(&mut it)),
        };
        match count {
            Ok(count) => printer.summary(count),
            // No count is printed, as it would be that of only a part.
            Err(cause) => {
                let is_told = !self.layout.arguments.no_messages;
                output.fail(is_told.then(|| format!("{}: {cause}", path.display())));
            }
        }
    }

    /// Gives the number of selected lines.
    fn select(
        &self,
        source: &mut dyn Read,
        buffer: &mut Vec<u8>,
        printer: &mut Printer,
    ) -> io::Result<u64> {
        let Layout { arguments, rules, shows_matches, .. } = self.layout;
        let Grep { max_line_length, skip_binary, invert_match, .. } = *arguments;
        let most = if invert_match { u64::MAX } else { arguments.limit() };
        let mut blocks = Blocks::new(source, buffer, max_line_length, skip_binary)?;
        let mut selection = Selection::new(printer);
        while !selection.is_complete() {
            match blocks.next()? {
                Next::Block(block) => {
                    selection.block(block, &matching_lines(rules, block, most, shows_matches))
                }
                Next::Binary => return Ok(0),
                Next::End => break,
                Next::LongLine => {
                    return Err(io::Error::other(format!(
                        "line {} is longer than {max_line_length} bytes, so the search of this \
                         file stops there\nhelp: raise --max-line-length",
                        selection.number
                    )));
                }
            }
        }
        Ok(selection.count)
    }
}
