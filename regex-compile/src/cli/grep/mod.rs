//! `grep`.
//!
//! The `patterns`, or a bundle, become `rules`. Each thread takes the next of the `inputs` for a
//! `search`, which cuts it into `blocks`, gathers the `findings` of each, and makes a `selection`
//! of lines for the `printer`. The `queue` puts the threads' output back in order. A large file on
//! its own is cut into `pieces` instead, which the threads search and `relay` to one selection.

mod args;
mod blocks;
mod buffer;
mod findings;
mod inputs;
mod palette;
mod patterns;
mod pieces;
mod printer;
mod queue;
mod relay;
mod rules;
mod search;
mod selection;
mod shortcuts;
mod supply;
mod threads;

use std::num::NonZeroUsize;

pub use args::Grep;
use args::Mode;
use inputs::Inputs;
use palette::Palette;
use printer::Layout;
use queue::{Queue, Stopped};
use rules::Rule;
use search::{Scratch, Search};
use supply::Supply;

use super::{Failure, Outcome};
use crate::bundle::parallel;

pub fn run(arguments: &Grep) -> Result<Outcome, Failure> {
    let (mode, palette) = (arguments.mode(), Palette::choose(arguments.color));
    let shows_matches = Layout::shows_matches(arguments, palette);
    let rules = match &arguments.bundle {
        Some(bundle) => Rule::from_bundle(bundle, arguments)?,
        None => Vec::from_iter(Rule::from_patterns(arguments, shows_matches)?),
    };
    let selects_nothing = arguments.limit() == 0 || (rules.is_empty() && !arguments.invert_match);
    if selects_nothing && mode != Mode::NameIfNone {
        return Ok(Outcome::No);
    }

    let inputs = Inputs::new(arguments);
    let are_several = inputs.are_several();
    let layout = Layout::new(arguments, &rules, palette, are_several);
    let queue = Queue::new(layout.group_separator(), mode == Mode::Quiet);
    let search = Search::new(arguments, &rules, layout, shows_matches, !are_several);

    let supply = Supply::new(inputs.iter().fuse());
    let work = || {
        let mut scratch = Scratch::default();
        while let Some((index, input)) = supply.take() {
            let mut slot = queue.slot(index)?;
            search.input(input, &mut scratch, &mut slot)?;
            slot.finish()?;
        }
        Ok::<(), Stopped>(())
    };
    let count = if are_several { parallel::default_threads() } else { NonZeroUsize::MIN };
    // Only the queue stops a thread, and it keeps the reason.
    threads::run(count, |_| _ = work());
    queue.outcome().map_err(Failure::Output)
}
