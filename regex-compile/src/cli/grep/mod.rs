//! `grep`.
//!
//! The `patterns`, or a bundle, become `rules`. Each thread takes the next of the `inputs`, cuts it
//! into `blocks`, finds the matching `lines` of each, and makes a `selection` of them for the
//! `printer`. The `queue` puts the threads' output back in order.

mod args;
mod blocks;
mod inputs;
mod lines;
mod palette;
mod patterns;
mod printer;
mod queue;
mod rules;
mod selection;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Mutex;

pub use args::Grep;
use args::Mode;
use blocks::{Blocks, Next};
use inputs::{Input, Inputs, Origin};
use palette::Palette;
use printer::{Layout, Printer};
use queue::{Queue, Slot, Stopped};
use rules::Rule;
use same_file::Handle;
use selection::Selection;

use super::{Failure, Outcome};
use crate::bundle::parallel;

pub fn run(arguments: &Grep) -> Result<Outcome, Failure> {
    let (mode, palette) = (arguments.mode(), Palette::choose(arguments.color));
    let rules = match &arguments.bundle {
        Some(bundle) => Rule::from_bundle(bundle, arguments)?,
        None => {
            let shows_spans = mode == Mode::Lines && (arguments.only_matching || palette.is_some());
            Vec::from_iter(Rule::from_patterns(arguments, shows_spans)?)
        }
    };
    let selects_nothing = arguments.limit() == 0 || (rules.is_empty() && !arguments.invert_match);
    if selects_nothing && mode != Mode::NameIfNone {
        return Ok(Outcome::No);
    }

    let inputs = Inputs::new(arguments);
    let layout = Layout::new(arguments, &rules, palette, inputs.are_several());
    let queue = Queue::new(layout.group_separator(), mode == Mode::Quiet);
    let is_file = |output: &Handle| output.as_file().metadata().is_ok_and(|data| data.is_file());
    let output = matches!(mode, Mode::Lines | Mode::Count).then(Handle::stdout);
    let output = output.and_then(Result::ok).filter(is_file);
    let search = Search { arguments, rules: &rules, layout, output };

    let remaining = Mutex::new(inputs.iter().enumerate());
    let take = || remaining.lock().ok()?.next();
    let work = |(): &()| {
        let mut buffer = Vec::new();
        while let Some((index, input)) = take() {
            let mut slot = queue.slot(index)?;
            search.input(input, &mut buffer, &mut slot)?;
            slot.finish()?;
        }
        Ok::<(), Stopped>(())
    };
    // Only the queue stops a thread, and it keeps the reason.
    if inputs.are_several() {
        let threads = parallel::default_threads();
        parallel::map(threads, &vec![(); threads.get()], work);
    } else {
        _ = work(&());
    }
    queue.outcome().map_err(Failure::Output)
}

/// What the threads share. A bad input is reported, and the search goes on.
struct Search<'s> {
    arguments: &'s Grep,
    rules: &'s [Rule],
    layout: Layout<'s>,
    /// Standard output, if it is a file: searching that might never end.
    output: Option<Handle>,
}

impl Search<'_> {
    fn input(&self, input: Input, buffer: &mut Vec<u8>, slot: &mut Slot) -> Result<(), Stopped> {
        let Input { path, origin } = input;
        if matches!(origin, Origin::StandardInput | Origin::Stream) {
            // Reading these takes what is read and may never end, so it is not done ahead of need.
            slot.await_turn()?;
        }
        let is_output = || self.output.is_some() && Handle::from_path(&path).ok() == self.output;
        let read = match origin {
            Origin::Unreadable(error) => Err(error),
            Origin::StandardInput => self.source(&path, io::stdin().lock(), buffer, slot)?,
            Origin::File if is_output() => {
                Err(io::Error::other("it is also the output, so it is not searched"))
            }
            Origin::File | Origin::Stream => match File::open(&path) {
                Ok(file) => self.source(&path, file, buffer, slot)?,
                Err(error) => Err(error),
            },
        };
        if let Err(error) = read {
            slot.fail(
                (!self.arguments.no_messages).then(|| format!("{}: {error}", path.display())),
            );
        }
        Ok(())
    }

    /// The inner error is the source's. Then no count is printed, as it would be that of a part.
    fn source(
        &self,
        path: &Path,
        source: impl Read,
        buffer: &mut Vec<u8>,
        slot: &mut Slot,
    ) -> Result<io::Result<()>, Stopped> {
        let Grep { max_line_length, skip_binary, .. } = *self.arguments;
        let mut blocks = Blocks::new(source, buffer, max_line_length, skip_binary);
        let mut printer = Printer::new(&self.layout, path, slot);
        let mut selection = Selection::new(self.arguments, self.rules, &mut printer);
        let count = loop {
            if selection.is_complete() {
                break selection.count();
            }
            match blocks.next() {
                Ok(Next::Block(block)) => selection.block(&block)?,
                Ok(Next::End) => break selection.count(),
                Ok(Next::Binary) => break 0,
                Err(error) => return Ok(Err(error)),
            }
        };
        printer.summary(count);
        if count > 0 {
            slot.select();
        }
        Ok(Ok(()))
    }
}
