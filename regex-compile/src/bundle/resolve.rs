//! Checks a bundle's names, and settles the options of each entry.

use std::collections::HashMap;

use super::entry::MEMBER_FLAGS;
use super::{Bundle, Diagnostic, Entry, Setting};
use crate::planner::check_set_size;
use crate::{Haystack, OptionValue, Options, PatternError, syntax};

/// The one option that the macros lack: they have a module for it.
pub const BYTES: &str = "bytes";

const DEFINE_ELSEWHERE: &str = "pieces are no option in a bundle\nhelp: list them under [define]";

/// Words that some edition of Rust reserves.
const KEYWORDS: &str = "_ Self abstract as async await become box break const continue crate do \
    dyn else enum extern false final fn for gen if impl in let loop macro match mod move mut \
    override priv pub ref return self static struct super trait true try type typeof unsafe \
    unsized use virtual where while yield";

/// An entry with everything that its compilation depends on.
pub struct Definition<'b> {
    pub entry: &'b Entry,
    /// The last setting of each option that has one.
    pub settings: Vec<&'b Setting>,
    pub options: Options,
}

pub fn is_word(name: &str) -> bool {
    name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

pub fn apply(options: &mut Options, setting: &Setting) -> Result<(), String> {
    match (setting.name.as_str(), &setting.value) {
        (BYTES, OptionValue::Bool(true)) => options.haystack = Haystack::Bytes,
        (BYTES, OptionValue::Bool(false)) => options.haystack = Haystack::Str,
        (BYTES, _) => return Err(format!("`{BYTES}` takes `true` or `false`")),
        ("define", _) => return Err(DEFINE_ELSEWHERE.to_owned()),
        (name, _) if crate::nearest(name, Options::names().chain([BYTES])) == Some(BYTES) => {
            return Err(format!("unknown option `{name}`\nhelp: did you mean `{BYTES}`?"));
        }
        (name, value) => options.set(name, value.clone())?,
    }
    Ok(())
}

/// The name of the piece that `error` asks for, if its remedy is the macros' `define(…)`.
pub fn missing_piece(error: &PatternError) -> Option<&str> {
    Some(error.remedy.as_ref()?.split_once("`define(")?.1.split_once(" = ")?.0)
}

fn check_name(entry: &Entry) -> Option<Diagnostic> {
    let name = entry.name.as_str();
    if is_word(name) && !KEYWORDS.split_whitespace().any(|keyword| keyword == name) {
        return None;
    }
    let upper = name.to_ascii_uppercase().replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let prefix = if upper.starts_with(|c: char| c.is_ascii_alphabetic()) { "" } else { "RE_" };
    let remedy = format!("use ASCII letters, digits and `_`, as in `{prefix}{upper}`");
    Some(entry.report(None, "the name is not an identifier that a static can have").help(remedy))
}

/// A diagnostic for each name that has been seen before.
fn duplicates<'n>(names: impl Iterator<Item = (&'n String, Option<usize>)>) -> Vec<Diagnostic> {
    let mut seen = HashMap::new();
    let repeated = names.filter_map(|(name, line)| Some((name, line, seen.insert(name, line)?)));
    let report = |(name, line, earlier): (&String, _, Option<usize>)| {
        let also = earlier.map(|line| format!(" of line {line}")).unwrap_or_default();
        let message = format!("`{}` is a duplicate{also}", name.escape_debug());
        Diagnostic::new(line, message).help("rename or remove one of the two")
    };
    repeated.map(report).collect()
}

fn duplicate_entries(entries: &[Entry]) -> Vec<Diagnostic> {
    duplicates(entries.iter().map(|entry| (&entry.name, entry.line)))
}

fn check_members(set: &Entry) -> impl Iterator<Item = Diagnostic> {
    set.members().iter().enumerate().filter_map(|(index, member)| {
        if member.is_set() {
            return Some(set.report(Some(index), "a set cannot be a member of a set"));
        }
        let setting = member.settings.first()?;
        let (name, flags) = (setting.name.escape_debug(), MEMBER_FLAGS.map(|(name, _)| name));
        let report = |message: String| set.report_at(setting.line, Some(index), message);
        if flags.contains(&setting.name.as_str()) {
            return Some(report(format!("`{name}` takes `true` or `false`")));
        }
        let help = match crate::nearest(&setting.name, flags) {
            Some(flag) => format!("did you mean `{flag}`?"),
            None => format!(
                "a member takes `pattern`, `doc`, `matches`, `rejects`, `allow_warnings` and \
                 `{}`; set other options on the whole set",
                flags.join("`, `")
            ),
        };
        Some(report(format!("a member of a set has no option `{name}`")).help(help))
    })
}

impl Bundle {
    /// The entries whose options are sound. Every fault is added to `errors`.
    pub(crate) fn resolve(&self, errors: &mut Vec<Diagnostic>) -> Vec<Definition<'_>> {
        errors.extend(duplicate_entries(&self.entries));
        let repeated = duplicates(self.pieces.iter().map(|piece| (&piece.name, piece.line)));
        errors.extend(repeated);
        errors.extend(self.pieces.iter().filter(|piece| !is_word(&piece.name)).map(|piece| {
            let message = format!("`{}` is no name for a piece", piece.name.escape_debug());
            Diagnostic::new(piece.line, message).help("use ASCII letters, digits and `_`")
        }));
        let mut common = Options::default();
        for setting in &self.settings {
            let fault = apply(&mut common, setting).err();
            errors.extend(fault.map(|fault| Diagnostic::new(setting.line, fault)));
        }
        let mut definitions = Vec::new();
        for entry in &self.entries {
            errors.extend(check_name(entry));
            if let Err(error) = check_set_size(&entry.patterns()) {
                errors.push(entry.report(error.member(), error));
                continue;
            }
            errors.extend(duplicate_entries(entry.members()));
            let before = errors.len();
            errors.extend(check_members(entry));
            let mut options = common.clone();
            for setting in &entry.settings {
                let fault = apply(&mut options, setting).err();
                errors.extend(fault.map(|fault| entry.report_at(setting.line, None, fault)));
            }
            options.define = self.pieces_for(&entry.patterns());
            if errors.len() == before {
                let settings = last_of_each(self.settings.iter().chain(&entry.settings));
                definitions.push(Definition { entry, settings, options });
            }
        }
        definitions
    }

    /// The pieces that these patterns may use, so that editing another does not recompile them.
    pub(super) fn pieces_for(&self, patterns: &[&str]) -> Vec<(String, String)> {
        let mut used = vec![false; self.pieces.len()];
        let mut unread = patterns.to_vec();
        while let Some(pattern) = unread.pop() {
            // Keeping a piece too many is harmless, so this need not parse.
            let Some((_, uses)) = pattern.split_once('&') else { continue };
            for (piece, used) in self.pieces.iter().zip(&mut used) {
                if !*used && uses.contains(&piece.name) {
                    *used = true;
                    unread.push(&piece.pattern);
                }
            }
        }
        let used = self.pieces.iter().zip(used).filter(|&(_, used)| used);
        used.map(|(piece, _)| (piece.name.clone(), piece.pattern.clone())).collect()
    }

    /// `error`, with a remedy that a bundle can take.
    pub(super) fn own_error(&self, error: PatternError) -> PatternError {
        let Some(name) = missing_piece(&error) else { return error };
        let known = self.pieces.iter().map(|piece| piece.name.as_str());
        let guess =
            crate::nearest(name, known).map(|known| format!(", or did you mean `{known}`?"));
        let remedy = format!("add `{name} = '…'` under [define]{}", guess.unwrap_or_default());
        error.with_remedy(remedy)
    }

    /// A warning for each piece that no entry uses, or an error if none could. As in Rust, a name
    /// that starts with `_` is meant to be unused.
    pub(super) fn check_unused_pieces(
        &self,
        errors: &mut Vec<Diagnostic>,
        warnings: &mut Vec<Diagnostic>,
    ) {
        let used = self.pieces_for(&Vec::from_iter(self.entries.iter().flat_map(Entry::patterns)));
        let mut options = Options::default();
        self.settings.iter().for_each(|setting| _ = apply(&mut options, setting));
        // Bytes allow the most.
        options.haystack = Haystack::Bytes;
        for piece in self.pieces.iter().filter(|it| used.iter().all(|(name, _)| *name != it.name)) {
            options.define = self.pieces_for(&[&piece.pattern]);
            let name = piece.name.escape_debug();
            let report =
                |rest: &str| Diagnostic::new(piece.line, format!("the piece `{name}`{rest}"));
            match syntax::parse(&piece.pattern, &options) {
                Ok(_) if piece.name.starts_with('_') => {}
                Ok(_) => warnings.push(report(" is not used by any pattern")),
                Err(error) => errors.push(report(&format!(": {}", self.own_error(error)))),
            }
        }
    }
}

pub fn last_of_each<'s>(settings: impl Iterator<Item = &'s Setting>) -> Vec<&'s Setting> {
    let mut last: Vec<&Setting> = Vec::new();
    for setting in settings {
        last.retain(|earlier| earlier.name != setting.name);
        last.push(setting);
    }
    last
}
