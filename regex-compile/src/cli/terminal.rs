//! Messages and progress on standard error, with colour and motion only on a terminal.

use std::fmt::Display;
use std::io::Write;

use clap::builder::styling::AnsiColor;
use indicatif::ProgressBar;

use crate::bundle::{Built, Error, Progress};

fn report(label: &str, colour: AnsiColor, message: impl Display) {
    let style = colour.on_default().bold();
    // With standard error closed there is nowhere to say so.
    _ = writeln!(anstream::stderr(), "{style}{label}:{style:#} {message}");
}

pub fn error(message: impl Display) {
    report("error", AnsiColor::Red, message);
}

pub fn warning(message: impl Display) {
    report("warning", AnsiColor::Yellow, message);
}

pub fn note(message: impl Display) {
    report("note", AnsiColor::Cyan, message);
}

/// Builds a bundle under a progress bar, then shows its warnings.
pub fn building<T>(build: impl FnOnce(Progress) -> Result<Built<T>, Error>) -> Result<T, Error> {
    let bar = ProgressBar::no_length();
    let built = build(&|done, total| {
        bar.set_length(total as u64);
        bar.set_position(done as u64);
    });
    bar.finish_and_clear();
    let built = built?;
    built.warnings.iter().for_each(warning);
    Ok(built.output)
}
