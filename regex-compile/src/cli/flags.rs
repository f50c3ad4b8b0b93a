//! The options of a pattern, as flags. Each option has one, named after it.

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use crate::bundle::resolve::{BYTES, apply, missing_piece};
use crate::bundle::{Error, Setting};
use crate::{OptionValue, Options, PatternError};

const DEFINE: &str = "define";

/// The one option that is on by default, so that its flag turns it off.
const UNICODE: &str = "unicode";

fn option_names() -> impl Iterator<Item = &'static str> {
    Options::names().chain([BYTES])
}

/// What an option's value is called, unless it is a switch, and what the option does.
fn help(option: &str) -> (Option<&'static str>, &'static str) {
    match option {
        "case_insensitive" => (None, "Let letters match in either case"),
        "multi_line" => (None, "Let ^ and $ match at each line"),
        "dot_matches_new_line" => (None, "Let . match a line break"),
        "crlf" => (None, "Let CR end a line too"),
        "swap_greed" => (None, "Make x* lazy and x*? greedy"),
        "ignore_whitespace" => (None, "Allow white space and # comments in the pattern"),
        "octal" => (None, r"Read \141 as an octal escape"),
        UNICODE => (None, "Keep classes and case folding to ASCII"),
        BYTES => (None, "Compile for bytes that need not be UTF-8, as `grep` always does"),
        "syntax" => (Some("NAME"), "Whose syntax the pattern is in: rust or perl"),
        "possessive" => (None, "Make x*+ possessive and (?>x) atomic"),
        "backtrack" => (None, "Allow backreferences, at the price of linear time"),
        "backtrack_limit" => (Some("BYTES"), "The memory that the library's try_ methods may use"),
        "ascii_classes" => {
            (None, r"Keep \d, \s, \w, \b and case folding to ASCII, but match whole characters")
        }
        "unicode_lines" => (None, "Let every Unicode line break end a line for ., ^ and $"),
        "boolean" => (None, "Turn on A&B and ~(A)"),
        "line_terminator" => {
            (Some("BYTE"), "The byte, as a number, that ends a line for ., ^ and $")
        }
        DEFINE => (Some("NAME=PATTERN"), "Name a piece, to use as (?&NAME)"),
        "match_kind" => (Some("KIND"), "Which match to report: first, longest or earliest"),
        "optimize" => (Some("GOAL"), "What to tune for: speed or size"),
        "max_states" => (Some("N"), "The budget for building the whole automaton"),
        "fallback" => (Some("WAY"), "What to do over the budget: lazy or deny"),
        "cache_size" => (Some("BYTES"), "The size of the lazy fallback's cache"),
        _ => (None, ""),
    }
}

fn long_name(option: &str) -> String {
    if option == UNICODE { format!("no-{option}") } else { option.replace('_', "-") }
}

fn flag(option: &'static str) -> Arg {
    let (value_name, help) = help(option);
    let flag = Arg::new(option).long(long_name(option)).help(help).help_heading("Pattern options");
    let flag = match value_name {
        Some(name) => flag.value_name(name),
        None => flag.action(ArgAction::SetTrue),
    };
    match option {
        DEFINE => flag.action(ArgAction::Append).value_parser(piece),
        "case_insensitive" => flag.short('i').alias("ignore-case"),
        _ => flag,
    }
}

fn piece(argument: &str) -> Result<(String, String), &'static str> {
    let (name, pattern) = argument.split_once('=').ok_or("write it as NAME=PATTERN")?;
    Ok((name.to_owned(), pattern.to_owned()))
}

pub struct PatternFlags {
    pub settings: Vec<Setting>,
    pub define: Vec<(String, String)>,
}

impl Args for PatternFlags {
    fn augment_args(command: Command) -> Command {
        command.args(option_names().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for PatternFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let setting = |option: &str| {
            let value = if help(option).0.is_some() {
                let text: &String = matches.get_one(option)?;
                text.parse().map_or_else(|_| text.as_str().into(), OptionValue::Integer)
            } else {
                matches.get_flag(option).then_some(OptionValue::Bool(option != UNICODE))?
            };
            Some(Setting { name: option.to_owned(), value, line: None })
        };
        Ok(Self {
            settings: option_names().filter(|&name| name != DEFINE).filter_map(setting).collect(),
            define: matches.get_many(DEFINE).into_iter().flatten().cloned().collect(),
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

impl PatternFlags {
    pub fn options(&self) -> Result<Options, Error> {
        let mut options = Options { define: self.define.clone(), ..Options::default() };
        for setting in &self.settings {
            apply(&mut options, setting).map_err(|fault| Error::new(with_flags(&fault)))?;
        }
        Ok(options)
    }
}

/// `advice`, with each option that it quotes as the macros spell it turned into a flag.
pub fn with_flags(advice: &str) -> String {
    let respell = |(index, part): (usize, &str)| {
        let (option, value) = part.split_once(" = ").unwrap_or((part, ""));
        if index % 2 == 0 || !option_names().any(|name| name == option) {
            return part.to_owned();
        }
        format!("--{} {}", long_name(option), value.trim_matches('"')).trim_end().to_owned()
    };
    advice.split('`').enumerate().map(respell).collect::<Vec<_>>().join("`")
}

/// The error of a pattern on the command line, with a remedy that can be typed there.
pub fn command_error(error: PatternError) -> Error {
    let remedy = match missing_piece(&error) {
        Some(name) => Some(format!("add `--define {name}=…`")),
        None => error.remedy.as_deref().map(with_flags),
    };
    Error::new(PatternError { remedy, ..error })
}
