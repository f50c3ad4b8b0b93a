//! `grep`.
//!
//! The `patterns`, or a bundle, become `rules`. Each thread takes the next few `inputs` for a
//! `search`, which cuts one into `blocks`, gathers the `findings` of each, and makes a `selection`
//! of lines for the `printer`. The threads take turns at the `output`, in the order of the inputs.

mod args;
mod blocks;
mod findings;
mod inputs;
mod output;
mod palette;
mod patterns;
mod printer;
mod rules;
mod search;
mod selection;
mod shortcut;

use std::num::NonZeroUsize;
use std::sync::Mutex;

pub use args::Grep;
use args::Mode;
use inputs::{Input, Inputs};
use output::{Tally, Turns};
use palette::Palette;
use printer::Layout;
use rules::Rule;
use search::Search;

use super::{Failure, Outcome};
use crate::bundle::parallel;

/// Inputs are taken in batches of up to so many, since a thread may have to wait after each batch.
/// The first batches are small, so that a few large files are searched side by side too.
const LARGEST_BATCH: usize = 64;

pub fn run(arguments: &Grep) -> Result<Outcome, Failure> {
    let (mode, palette) = (arguments.mode(), Palette::choose(arguments.color));
    let shows_matches = mode == Mode::Lines && (arguments.only_matching || palette.is_some());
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
    let layout = Layout::new(arguments, &rules, palette, shows_matches, are_several);
    let tally = Tally::new(layout.group_separator().len(), mode == Mode::Quiet);
    let search = Search::new(layout);
    let threads = if are_several { parallel::default_threads() } else { NonZeroUsize::MIN };

    let supply = Mutex::new((inputs.iter().fuse(), Turns::new(&tally)));
    let next_batch = || {
        let (inputs, turns) = &mut *supply.lock().ok()?;
        let size = (1 + turns.taken / threads).min(LARGEST_BATCH);
        let batch: Vec<Input> = inputs.take(size).collect();
        (!batch.is_empty()).then(|| (batch, turns.take()))
    };
    let work = |(): &()| {
        let mut buffer = Vec::new();
        while let Some((batch, mut output)) = next_batch() {
            for input in batch {
                if !output.is_stopped() {
                    search.input(input, &mut buffer, &mut output);
                }
            }
            if !output.pass_turn() {
                break;
            }
        }
    };
    parallel::map(threads, &vec![(); threads.get()], work);
    drop(supply);
    tally.outcome().map_err(Failure::Output)
}
