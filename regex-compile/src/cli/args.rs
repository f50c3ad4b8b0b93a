//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use super::grep::Grep;
use crate::bundle::resolve::apply;
use crate::bundle::{Error, Setting};
use crate::{OptionValue, Options};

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
  regex-compile gen patterns.toml -o src/patterns.rs --check")]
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
}

#[derive(Clone, Copy, ValueEnum)]
pub enum GraphFormat {
    Dot,
    Mermaid,
}

#[derive(Args)]
#[command(next_help_heading = "Pattern options")]
pub struct PatternFlags {
    /// Let letters match in either case
    #[arg(short = 'i', long, alias = "ignore-case")]
    case_insensitive: bool,
    /// Let ^ and $ match at each line
    #[arg(long)]
    multi_line: bool,
    /// Let . match a line break
    #[arg(long)]
    dot_matches_new_line: bool,
    /// Let CR end a line too
    #[arg(long)]
    crlf: bool,
    /// Make x* lazy and x*? greedy
    #[arg(long)]
    swap_greed: bool,
    /// Allow white space and # comments in the pattern
    #[arg(long)]
    ignore_whitespace: bool,
    /// Read \141 as an octal escape
    #[arg(long)]
    octal: bool,
    /// Keep classes and case folding to ASCII
    #[arg(long)]
    no_unicode: bool,
    /// Compile for bytes that need not be UTF-8, as `grep` always does
    #[arg(long)]
    bytes: bool,
    /// Whose syntax the pattern is in: rust or perl
    #[arg(long, value_name = "NAME")]
    syntax: Option<String>,
    /// Keep \d, \s, \w, \b and case folding to ASCII, but match whole characters
    #[arg(long)]
    ascii_classes: bool,
    /// Let every Unicode line break end a line for ., ^ and $
    #[arg(long)]
    unicode_lines: bool,
    /// Turn on A&B and ~(A)
    #[arg(long)]
    boolean: bool,
    /// The byte, as a number, that ends a line for ., ^ and $
    #[arg(long, value_name = "BYTE")]
    line_terminator: Option<u8>,
    /// Name a piece, to use as (?&NAME)
    #[arg(long, value_name = "NAME=PATTERN", value_parser = piece)]
    pub define: Vec<(String, String)>,
    /// Which match to report: first, longest or earliest
    #[arg(long, value_name = "KIND")]
    match_kind: Option<String>,
    /// What to tune for: speed or size
    #[arg(long, value_name = "GOAL")]
    optimize: Option<String>,
    /// The budget for building the whole automaton
    #[arg(long, value_name = "N")]
    max_states: Option<usize>,
    /// What to do over the budget: lazy or deny
    #[arg(long, value_name = "WAY")]
    fallback: Option<String>,
    /// The size of the lazy fallback's cache
    #[arg(long, value_name = "BYTES")]
    cache_size: Option<usize>,
}

fn piece(argument: &str) -> Result<(String, String), &'static str> {
    let (name, pattern) = argument.split_once('=').ok_or("write it as NAME=PATTERN")?;
    Ok((name.to_owned(), pattern.to_owned()))
}

impl PatternFlags {
    pub fn settings(&self) -> Vec<Setting> {
        let on = |given: bool| given.then(|| OptionValue::from(true));
        let word = |given: &Option<String>| given.as_deref().map(OptionValue::from);
        let values = [
            ("case_insensitive", on(self.case_insensitive)),
            ("multi_line", on(self.multi_line)),
            ("dot_matches_new_line", on(self.dot_matches_new_line)),
            ("crlf", on(self.crlf)),
            ("swap_greed", on(self.swap_greed)),
            ("ignore_whitespace", on(self.ignore_whitespace)),
            ("octal", on(self.octal)),
            ("unicode", self.no_unicode.then(|| OptionValue::from(false))),
            ("bytes", on(self.bytes)),
            ("syntax", word(&self.syntax)),
            ("ascii_classes", on(self.ascii_classes)),
            ("unicode_lines", on(self.unicode_lines)),
            ("boolean", on(self.boolean)),
            ("line_terminator", self.line_terminator.map(|byte| usize::from(byte).into())),
            ("match_kind", word(&self.match_kind)),
            ("optimize", word(&self.optimize)),
            ("max_states", self.max_states.map(OptionValue::from)),
            ("fallback", word(&self.fallback)),
            ("cache_size", self.cache_size.map(OptionValue::from)),
        ];
        let setting = |(name, value): (&str, _)| {
            Some(Setting { name: name.to_owned(), value: value?, line: None })
        };
        values.into_iter().filter_map(setting).collect()
    }

    pub fn options(&self) -> Result<Options, Error> {
        let mut options = Options { define: self.define.clone(), ..Options::default() };
        self.settings()
            .iter()
            .try_for_each(|setting| apply(&mut options, setting))
            .map_err(Error::new)?;
        Ok(options)
    }
}
