//! What `grep` looks for, compiled.

use std::path::Path;

use super::shortcut::Shortcut;
use super::{Grep, patterns};
use crate::bundle::matcher::{EntryPlan, Matcher};
use crate::bundle::precompiled::{Frame, is_precompiled};
use crate::bundle::resolve::Definition;
use crate::bundle::{Entry, Error, Precompiled, file, read};
use crate::cli::flags::{PatternFlags, command_error};
use crate::{Haystack, MatchKind, Options, PatternError, compile, compile_set};

/// A pattern or a set. Each line is a haystack of its own.
pub struct Rule {
    /// In a bundle, its name, or `SET.key` for each member.
    names: Vec<String>,
    pub matcher: Matcher,
    pub shortcut: Option<Shortcut>,
}

impl Rule {
    pub fn compile(
        names: Vec<String>,
        patterns: &[String],
        plain: Options,
    ) -> Result<Self, PatternError> {
        let patterns: Vec<&str> = patterns.iter().map(String::as_str).collect();
        // Within one line the flag changes nothing, but it lets `^` and `$` work in a block.
        let multi_line = Options { multi_line: true, ..plain.clone() };
        let shortcut = Shortcut::of(&patterns, &multi_line);
        let options = if shortcut.is_some() { &multi_line } else { &plain };
        let plan = match patterns[..] {
            [only] => EntryPlan::Regex(compile(only, options)?.into()),
            _ => EntryPlan::Set(compile_set(&patterns, options)?.into()),
        };
        Ok(Self { names, matcher: Matcher::new(plan), shortcut })
    }

    pub fn name(&self, member: usize) -> &str {
        self.names.get(member).map_or("", String::as_str)
    }

    /// One rule for all the patterns of the command line, if there are any.
    pub fn from_patterns(arguments: &Grep, shows_matches: bool) -> Result<Option<Self>, Error> {
        let mut options = Options { haystack: Haystack::Bytes, ..arguments.flags.options()? };
        options.ignore_whitespace &= !arguments.fixed_strings;
        let patterns = patterns::read(arguments, &options)?;
        if patterns.is_empty() {
            return Ok(None);
        }
        // The kind of match does not change which lines have one.
        if shows_matches && (arguments.extended_regexp || patterns.len() > 1) {
            options.match_kind.get_or_insert(MatchKind::Longest);
        }
        let compile = |patterns: &[String]| {
            let bounded = patterns.iter().map(|one| patterns::bounded(one, arguments, &options));
            Self::compile(Vec::new(), &bounded.collect::<Vec<_>>(), options.clone())
        };
        match compile(&[patterns::any_of(&patterns)]) {
            // They are too long together, or two have a group of the same name.
            Err(_) if patterns.len() > 1 => compile(&patterns),
            joined => joined,
        }
        .map(Some)
        .map_err(command_error)
    }

    pub fn from_bundle(path: &Path, arguments: &Grep) -> Result<Vec<Self>, Error> {
        Self::load(&file::read(path)?, arguments).map_err(|error| error.in_file(Some(path)))
    }

    fn load(bytes: &[u8], arguments: &Grep) -> Result<Vec<Self>, Error> {
        let PatternFlags { settings, define } = &arguments.flags;
        let is_built = is_precompiled(bytes);
        let mut bundle =
            if is_built { Frame::open(bytes)?.bundle()? } else { read::bundle(bytes, None)? };
        bundle.settings.extend_from_slice(settings);
        let bundle =
            define.iter().fold(bundle, |it, (name, piece)| it.define(name, piece)).for_bytes();
        let loaded = if is_built && settings.is_empty() && define.is_empty() {
            Precompiled::from_bytes(bytes)?
        } else {
            Precompiled::compile(bundle.clone())?
        };

        let mut diagnostics = Vec::new();
        let definitions = bundle.resolve(&mut diagnostics);
        if !diagnostics.is_empty() {
            return Err(Error { diagnostics });
        }
        if definitions.iter().all(|definition| definition.entry.patterns().is_empty()) {
            let message = "the bundle has no patterns, so there is nothing to search for\n\
                           help: list them under [regex] or [set.NAME]";
            return Err(Error::new(message));
        }
        let rules = definitions.into_iter().zip(loaded.entries).map(|(definition, loaded)| {
            let Definition { entry, options, .. } = definition;
            let (names, patterns) = (names(entry), entry.patterns());
            if !arguments.word_regexp && !arguments.line_regexp {
                let shortcut = Shortcut::of(&patterns, &options);
                return Ok(Self { names, matcher: loaded.matcher, shortcut });
            }
            let bounded = patterns.iter().map(|one| patterns::bounded(one, arguments, &options));
            Self::compile(names, &bounded.collect::<Vec<_>>(), options)
                .map_err(|error| entry.report(error.member(), error).into())
        });
        rules.collect()
    }
}

fn names(entry: &Entry) -> Vec<String> {
    if !entry.is_set() {
        return vec![entry.name.clone()];
    }
    entry.members().iter().map(|member| format!("{}.{}", entry.name, member.name)).collect()
}
