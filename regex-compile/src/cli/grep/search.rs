//! The search of one input, from opening it to the last word on it.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::ControlFlow;
use std::path::Path;

use same_file::Handle;

use super::args::{Grep, Mode};
use super::blocks::{Blocks, Next, count_lines};
use super::buffer::Buffer;
use super::findings::{Findings, Wanted};
use super::inputs::{Input, Origin};
use super::pieces::{Piece, Pieces};
use super::printer::{Layout, Printer};
use super::queue::{Slot, Stopped};
use super::relay::relay;
use super::rules::Rule;
use super::selection::Selection;

/// Why the search of an input is left unfinished.
enum Halt {
    /// It cannot be read, which is reported, and the next is searched.
    Input(io::Error),
    /// The line after so many is over the limit.
    LongLine {
        after: u64,
    },
    Stopped,
}

impl From<io::Error> for Halt {
    fn from(error: io::Error) -> Self {
        Self::Input(error)
    }
}

impl From<Stopped> for Halt {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}

/// What a thread keeps from one input to the next.
#[derive(Default)]
pub struct Scratch<'r> {
    buffer: Buffer,
    findings: Findings<'r>,
}

/// A piece of a file, searched.
#[derive(Default)]
struct Searched<'r> {
    piece: Piece,
    line_count: u64,
    findings: Findings<'r>,
}

/// What the threads share.
pub struct Search<'s> {
    arguments: &'s Grep,
    rules: &'s [Rule],
    layout: Layout<'s>,
    wanted: Wanted,
    /// Whether there is one input, which may then have every thread.
    is_alone: bool,
    /// Standard output, if it is a file: searching that might never end.
    output: Option<Handle>,
}

impl<'s> Search<'s> {
    pub fn new(
        arguments: &'s Grep,
        rules: &'s [Rule],
        layout: Layout<'s>,
        shows_matches: bool,
        is_alone: bool,
    ) -> Self {
        let wanted = match (arguments.invert_match, shows_matches) {
            (true, _) => Wanted::Lines { most: usize::MAX },
            (false, true) => Wanted::Matches,
            _ => Wanted::Lines { most: arguments.limit().try_into().unwrap_or(usize::MAX) },
        };
        let is_file = |output: &Handle| output.as_file().metadata().is_ok_and(|it| it.is_file());
        let output = matches!(arguments.mode(), Mode::Lines | Mode::Count).then(Handle::stdout);
        let output = output.and_then(Result::ok).filter(is_file);
        Self { arguments, rules, layout, wanted, is_alone, output }
    }

    pub fn input(
        &self,
        Input { path, origin }: Input,
        scratch: &mut Scratch<'s>,
        slot: &mut Slot,
    ) -> Result<(), Stopped> {
        if matches!(origin, Origin::StandardInput | Origin::Stream) {
            // Reading these takes what is read and may never end, so it is not done ahead of need.
            slot.await_turn()?;
        }
        let mut printer = Printer::new(&self.layout, &path, slot);
        let mut selection = Selection::new(self.arguments, &mut printer);
        let count = match origin {
            Origin::Unreadable(error) => Err(error.into()),
            Origin::StandardInput => {
                self.in_blocks(io::stdin().lock(), false, scratch, &mut selection)
            }
            Origin::File
                if self.output.is_some() && Handle::from_path(&path).ok() == self.output =>
            {
                Err(io::Error::other("it is also the output, so it is not searched").into())
            }
            Origin::File | Origin::Stream => self.file(&path, scratch, &mut selection),
        };
        // After a failure no count is printed, as it would be that of only a part.
        let cause = match count {
            Ok(count) => {
                printer.summary(count);
                slot.select(count > 0);
                return Ok(());
            }
            Err(Halt::Stopped) => return Err(Stopped),
            Err(Halt::Input(error)) => error.to_string(),
            Err(Halt::LongLine { after }) => format!(
                "line {} is longer than {} bytes, so the search of this file stops there\n\
                 help: raise --max-line-length",
                after + 1,
                self.arguments.max_line_length
            ),
        };
        slot.fail((!self.arguments.no_messages).then(|| format!("{}: {cause}", path.display())));
        Ok(())
    }

    /// Gives the number of selected lines.
    fn file(
        &self,
        path: &Path,
        scratch: &mut Scratch<'s>,
        selection: &mut Selection,
    ) -> Result<u64, Halt> {
        let mut file = File::open(path)?;
        let pieces = self.is_alone.then(|| Pieces::of(&file, self.arguments, self.rules)).flatten();
        let done = pieces.map_or(Ok(0), |pieces| self.in_pieces(&pieces, selection))?;
        if done > 0 {
            file.seek(SeekFrom::Start(done))?;
        }
        match self.in_blocks(&file, done > 0, scratch, selection) {
            // Counting the lines of the pieces would have slowed every search for this one message.
            Err(Halt::LongLine { mut after }) if done > 0 => {
                file.rewind()?;
                let mut blocks =
                    Blocks::new(file.take(done), &mut scratch.buffer, usize::MAX, false);
                while let Next::Block(block) = blocks.next()? {
                    after += count_lines(block);
                }
                Err(Halt::LongLine { after })
            }
            count => count,
        }
    }

    /// Searches as much of a file as can be done in pieces, and says how many bytes that is.
    fn in_pieces(&self, pieces: &Pieces, selection: &mut Selection) -> Result<u64, Stopped> {
        let counts_lines = Selection::needs_line_count(self.arguments);
        let search = |index, searched: &mut Searched<'s>| {
            if let Some(block) = pieces.read(index, &mut searched.piece) {
                searched.line_count = if counts_lines { count_lines(block) } else { 0 };
                searched.findings.search(self.rules, block, self.wanted);
            }
        };
        let (mut done, mut result) = (0, Ok(()));
        let select = |Searched { piece, line_count, findings }: &Searched| {
            let Some((block, end)) = piece.following(done) else { return ControlFlow::Break(()) };
            (done, result) = (end, selection.block(block, *line_count, findings));
            if result.is_err() || selection.is_complete() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        relay(pieces.threads, pieces.count, search, select);
        result.map(|()| done)
    }

    /// Gives the number of selected lines. `is_resumed` says that pieces came before `source`.
    fn in_blocks(
        &self,
        source: impl Read,
        is_resumed: bool,
        scratch: &mut Scratch<'s>,
        selection: &mut Selection,
    ) -> Result<u64, Halt> {
        let Grep { max_line_length, skip_binary, .. } = *self.arguments;
        let blocks = Blocks::new(source, &mut scratch.buffer, max_line_length, skip_binary);
        let (mut blocks, mut lines) = (if is_resumed { blocks.known_plain() } else { blocks }, 0);
        while !selection.is_complete() {
            let block = match blocks.next()? {
                Next::Block(block) => block,
                Next::LongLine => return Err(Halt::LongLine { after: lines }),
                Next::Binary => return Ok(0),
                Next::End => break,
            };
            let line_count = count_lines(block);
            lines += line_count;
            scratch.findings.search(self.rules, block, self.wanted);
            selection.block(block, line_count, &scratch.findings)?;
        }
        Ok(selection.count())
    }
}
