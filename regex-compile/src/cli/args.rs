//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use super::flags::PatternFlags;
use super::grep::Grep;

/// Compiles, checks, explains and runs the patterns of regex-aot
#[derive(Parser)]
#[command(name = "regex-compile", version, after_help = EXIT_CODES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

impl Cli {
    /// Reads the process's arguments, or exits with help or an error.
    pub fn from_process() -> Self {
        let mut words: Vec<_> = std::env::args_os().collect();
        // In any other company, grep's `-h` leaves out the names of files.
        if let [_, command, flag] = &mut words[..]
            && (command == "grep" && flag == "-h")
        {
            *flag = "--help".into();
        }
        Self::parse_from(words)
    }
}

const EXIT_CODES: &str = "The exit code is 0 for success, 1 if `grep` selects no line or \
    `gen --check` finds its output out of date, and 2 for an error.";

#[derive(Subcommand)]
pub enum Command {
    /// Writes a bundle as formatted Rust, to check in
    #[command(after_help = "Examples:
  regex-compile gen patterns.toml -o src/patterns.rs
  regex-compile gen patterns.toml -o src/patterns.rs --check
  regex-compile gen patterns.toml -o src/patterns.rs --standalone")]
    Gen(Gen),

    /// Reports every error and warning in a bundle
    #[command(after_help = "Example:\n  regex-compile check patterns.toml")]
    Check {
        /// The bundle, in TOML
        file: PathBuf,
    },

    /// Shows how a pattern is searched, why, and what would make it faster
    #[command(after_help = r"Examples:
  regex-compile explain '\w+@\w+\.com'
  regex-compile explain --boolean --json '[a-z]+&~(.*e.*)'")]
    Explain {
        /// The pattern
        pattern: String,
        /// Print JSON
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        flags: PatternFlags,
    },

    /// Draws a pattern's automaton
    #[command(after_help = r"Example:
  regex-compile graph '\d+(\.\d+)?' | dot -Tsvg > number.svg")]
    Graph {
        /// The pattern
        pattern: String,
        /// The language of the drawing
        #[arg(long, value_enum, default_value = "dot")]
        format: GraphFormat,
        #[command(flatten)]
        flags: PatternFlags,
    },

    /// Writes a precompiled bundle, for `grep --bundle` or `Precompiled::from_bytes`
    #[command(after_help = "Example:\n  regex-compile build patterns.toml -o patterns.bin")]
    Build {
        /// The bundle, in TOML
        file: PathBuf,
        /// Where to write it
        #[arg(short, long, value_name = "OUT.bin")]
        output: PathBuf,
        /// Replace OUT.bin even if it holds text
        #[arg(long)]
        force: bool,
    },

    /// Prints the lines that match a pattern, or any pattern of a bundle
    #[command(
        args_override_self = true,
        disable_help_flag = true,
        override_usage = "regex-compile grep [OPTIONS] PATTERN [PATH]...\n       \
                          regex-compile grep [OPTIONS] (-e PATTERN | -f FILE)... [PATH]...\n       \
                          regex-compile grep [OPTIONS] --bundle FILE [PATH]...",
        after_help = r"Examples:
  regex-compile grep -rni 'todo|fixme' src
  regex-compile grep -o '(?<=id=)\d+' server.log
  regex-compile grep --bundle secrets.toml --names ."
    )]
    Grep(Box<Grep>),
}

#[derive(Args)]
pub struct Gen {
    /// The bundle, in TOML
    pub file: PathBuf,
    /// Where to write it, in place of standard output
    #[arg(short, long, value_name = "OUT.rs")]
    pub output: Option<PathBuf>,
    /// Write nothing, and fail if OUT.rs is out of date
    #[arg(long, requires = "output")]
    pub check: bool,
    /// Replace OUT.rs even if it holds something that was not generated
    #[arg(long, requires = "output", conflicts_with = "check")]
    pub force: bool,
    /// How the source names regex-aot, if not as `::regex_aot`
    #[arg(long, value_name = "PATH")]
    pub runtime: Option<String>,
    /// Write source that depends on nothing
    #[arg(long, conflicts_with = "runtime")]
    pub standalone: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum GraphFormat {
    Dot,
    Mermaid,
}
