//! The `regex-compile` command.

mod args;
mod bundles;
mod explain;
mod flags;
mod graph;
mod grep;
mod terminal;

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::process::ExitCode;

use crate::bundle::parallel;
use crate::{Error, PatternError, compile};
use args::{Cli, Command};

/// How a command ended, as grep's exit codes say it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Yes = 0,
    No = 1,
    Trouble = 2,
}

/// What stops a command.
enum Failure {
    Input(Error),
    Output(io::Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

impl From<PatternError> for Failure {
    fn from(error: PatternError) -> Self {
        Self::Input(flags::command_error(error))
    }
}

fn print(text: &str) -> Result<Outcome, Failure> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes()).and_then(|()| out.flush()).map_err(Failure::Output)?;
    Ok(Outcome::Yes)
}

fn run(command: &Command) -> Result<Outcome, Failure> {
    match command {
        Command::Gen(arguments) => bundles::generate(arguments),
        Command::Check { file } => bundles::check(file),
        Command::Build { file, output, force } => bundles::build(file, output, *force),
        Command::Grep(arguments) => grep::run(arguments),
        Command::Explain { pattern, json, flags } => {
            let explanation = compile(pattern, &flags.options()?)?.explain();
            print(&if *json { explain::json(&explanation) } else { explain::text(&explanation) })
        }
        Command::Graph { pattern, format, flags } => {
            print(&graph::draw(&compile(pattern, &flags.options()?)?, pattern, *format)?)
        }
    }
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    // On a thread, for the size of its stack.
    let result = parallel::map(NonZeroUsize::MIN, &[Cli::from_process().command], run).remove(0);
    let outcome = result.unwrap_or_else(|failure| {
        match failure {
            Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return Outcome::Yes;
            }
            Failure::Output(error) => {
                terminal::error(format_args!("cannot write the output: {error}"))
            }
            Failure::Input(error) => error.diagnostics().iter().for_each(terminal::error),
        }
        Outcome::Trouble
    });
    ExitCode::from(outcome as u8)
}
