//! The command line of `grep`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgAction, Args, ColorChoice};

use crate::cli::flags::PatternFlags;

#[derive(Args)]
pub struct Grep {
    /// The pattern; with -e, -f or --bundle, the first path
    #[arg(required_unless_present_any = ["bundle", "regexp", "file"])]
    pub pattern: Option<OsString>,
    /// Files and folders to search; standard input if there are none, or for `-`
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Search for this pattern, and for each other one given so
    #[arg(short = 'e', long, value_name = "PATTERN", allow_hyphen_values = true)]
    pub regexp: Vec<OsString>,
    /// Search for the pattern on each line of a file
    #[arg(short, long, value_name = "FILE")]
    pub file: Vec<PathBuf>,
    /// Search for every pattern of a bundle, TOML or precompiled
    #[arg(long, value_name = "FILE", conflicts_with_all = ["regexp", "file", "fixed_strings"])]
    pub bundle: Option<PathBuf>,
    /// Take patterns as plain text
    #[arg(short = 'F', long)]
    pub fixed_strings: bool,
    /// Prefer the longest match, as POSIX does; the syntax is always extended
    #[arg(short = 'E', long, conflicts_with = "fixed_strings")]
    pub extended_regexp: bool,
    /// Match only with no word character on either side
    #[arg(short, long)]
    pub word_regexp: bool,
    /// Match only whole lines
    #[arg(short = 'x', long)]
    pub line_regexp: bool,
    /// Select the lines that do not match
    #[arg(short = 'v', long)]
    pub invert_match: bool,

    /// Search the current folder if there is no path; a named folder is always searched
    #[arg(short, long)]
    pub recursive: bool,
    /// As -r, and follow symbolic links inside folders
    #[arg(short = 'R', long)]
    pub dereference_recursive: bool,
    /// Search binary files as text, which is the default
    #[arg(short = 'a', long, overrides_with = "skip_binary")]
    text: bool,
    /// Take a file that holds a NUL byte to have no match
    #[arg(short = 'I')]
    pub skip_binary: bool,
    /// Stop reading a file after so many selected lines
    #[arg(short, long, value_name = "N", allow_negative_numbers = true)]
    max_count: Option<i64>,
    /// Give up on a file at a line longer than this
    #[arg(long, value_name = "BYTES", default_value_t = 64 << 20)]
    pub max_line_length: usize,

    /// Print only how many lines are selected
    #[arg(short, long)]
    count: bool,
    /// Print only the name of each file with a selected line
    #[arg(short = 'l', long, overrides_with = "files_without_match")]
    files_with_matches: bool,
    /// Print only the name of each file with no selected line
    #[arg(short = 'L', long)]
    files_without_match: bool,
    /// Print nothing, and stop at the first selected line
    #[arg(short, long, alias = "silent")]
    quiet: bool,
    /// Say nothing of files that cannot be read
    #[arg(short = 's', long)]
    pub no_messages: bool,
    /// Print each match in place of its line
    #[arg(short, long)]
    pub only_matching: bool,
    /// Put its number before each line
    #[arg(short = 'n', long)]
    pub line_number: bool,
    /// Put the file's name before each line, even if there is only one file
    #[arg(short = 'H', long, overrides_with = "no_filename")]
    pub with_filename: bool,
    /// Put no file's name before a line
    #[arg(short = 'h', long)]
    pub no_filename: bool,
    /// Put the names of the patterns that match before each line
    #[arg(long, requires = "bundle", conflicts_with_all = ["count", "invert_match"])]
    pub names: bool,
    /// Print so many lines after each selected one
    #[arg(short = 'A', long, value_name = "N")]
    after_context: Option<u64>,
    /// Print so many lines before each selected one
    #[arg(short = 'B', long, value_name = "N")]
    before_context: Option<u64>,
    /// Print so many lines before and after each selected one
    #[arg(short = 'C', long, value_name = "N")]
    context: Option<u64>,
    /// When to colour the output
    #[arg(long, alias = "colour", value_name = "WHEN", value_enum)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "auto")]
    pub color: Option<ColorChoice>,
    /// Print help, as -h does on its own
    #[arg(long, action = ArgAction::Help)]
    help: Option<bool>,

    #[command(flatten)]
    pub flags: PatternFlags,
}

/// What is printed for a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Lines,
    Count,
    NameIfAny,
    NameIfNone,
    Quiet,
}

/// How many lines are printed around a selected one.
#[derive(Clone, Copy)]
pub struct Context {
    pub before: u64,
    pub after: u64,
}

impl Grep {
    /// Whether `-e`, `-f` or `--bundle` says what to search for, so that every operand is a path.
    pub fn has_only_paths(&self) -> bool {
        self.bundle.is_some() || !self.regexp.is_empty() || !self.file.is_empty()
    }

    pub fn paths(&self) -> Vec<PathBuf> {
        let first = self.pattern.iter().filter(|_| self.has_only_paths()).map(PathBuf::from);
        first.chain(self.paths.iter().cloned()).collect()
    }

    pub fn mode(&self) -> Mode {
        let by_precedence = [
            (self.quiet, Mode::Quiet),
            (self.files_with_matches, Mode::NameIfAny),
            (self.files_without_match, Mode::NameIfNone),
            (self.count, Mode::Count),
        ];
        by_precedence.into_iter().find(|&(given, _)| given).map_or(Mode::Lines, |(_, mode)| mode)
    }

    /// The number of selected lines after which the rest of a file cannot change the output.
    pub fn limit(&self) -> u64 {
        let limit = self.max_count.and_then(|count| count.try_into().ok()).unwrap_or(u64::MAX);
        if matches!(self.mode(), Mode::Lines | Mode::Count) { limit } else { limit.min(1) }
    }

    /// A context of no lines is not `None`, since it still sets groups of lines apart.
    pub fn context(&self) -> Option<Context> {
        let (before, after) =
            (self.before_context.or(self.context), self.after_context.or(self.context));
        (self.mode() == Mode::Lines && before.or(after).is_some())
            .then(|| Context { before: before.unwrap_or(0), after: after.unwrap_or(0) })
    }
}
