//! What `grep` looks for, and how it finds the lines that hold it.

use std::ops::Range;
use std::path::Path;

use crate::bundle::matcher::{EntryPlan, Matcher};
use crate::bundle::precompiled::{Frame, is_precompiled};
use crate::bundle::{Bundle, Entry, Error, Precompiled, file};
use crate::cli::Failure;
use crate::cli::args::PatternFlags;
use crate::syntax::{Assertion, Node, parse};
use crate::{Haystack, Options, compile};

/// A pattern or a set. Each line is a haystack of its own.
pub struct Rule {
    /// Its name, or `SET.key` for each member.
    pub names: Vec<String>,
    pub matcher: Matcher,
    /// Whether a search of many lines at once finds just the matches of each.
    by_block: bool,
}

/// Whether no match can hold a line feed, and nothing tells a line feed from the haystack's edge.
/// Then a match in a block lies within a line and is a match of that line, and the reverse.
fn keeps_to_its_line(pattern: &str, options: &Options) -> bool {
    let crosses = |node: &Node| match node {
        Node::Class(class) => class.ranges.iter().any(|&(low, high)| (low..=high).contains(&10)),
        Node::Assert(assertion) => matches!(
            assertion,
            Assertion::Start | Assertion::End | Assertion::StartCRLF | Assertion::EndCRLF
        ),
        Node::Not { .. } => true,
        _ => false,
    };
    options.line_terminator == b'\n'
        && parse(pattern, options).is_ok_and(|parsed| !parsed.root.any(&crosses))
}

impl Rule {
    pub fn from_pattern(pattern: &str, flags: &PatternFlags) -> Result<Self, Failure> {
        let plain = Options { haystack: Haystack::Bytes, ..flags.options()? };
        // Within one line the flag changes nothing, but it lets `^` and `$` work in a block.
        let multi_line = Options { multi_line: true, ..plain.clone() };
        let by_block = keeps_to_its_line(pattern, &multi_line);
        let plan = compile(pattern, if by_block { &multi_line } else { &plain })?;
        let matcher = Matcher::new(EntryPlan::Regex(plan.into()));
        Ok(Self { names: vec![pattern.to_owned()], matcher, by_block })
    }

    pub fn from_bundle(path: &Path, flags: &PatternFlags) -> Result<Vec<Self>, Error> {
        let bytes = file::read(path)?;
        let load = || {
            let is_precompiled = is_precompiled(&bytes);
            let mut bundle = if is_precompiled {
                Frame::open(&bytes)?.bundle()?
            } else {
                Bundle::from_contents(&bytes, path)?
            };
            let settings = flags.settings();
            let is_as_built = is_precompiled && settings.is_empty() && flags.define.is_empty();
            bundle.settings.extend(settings);
            let bundle = flags
                .define
                .iter()
                .fold(bundle, |bundle, (name, piece)| bundle.define(name, piece));
            let loaded = if is_as_built {
                Precompiled::from_bytes(&bytes)?
            } else {
                Precompiled::compile(bundle.clone())?
            };
            Ok((bundle.for_bytes(), loaded))
        };
        let (bundle, loaded) = load().map_err(|error: Error| error.in_file(Some(path)))?;

        let mut faults = Vec::new();
        let definitions = bundle.resolve(&mut faults);
        if !faults.is_empty() {
            return Err(Error { diagnostics: faults }.in_file(Some(path)));
        }
        if definitions.iter().all(|definition| definition.entry.patterns().is_empty()) {
            let message = "the bundle has no patterns, so there is nothing to search for\n\
                           help: list them under [regex] or [set.NAME]";
            return Err(Error::about(path, message));
        }
        let rules = definitions.iter().zip(loaded.entries).map(|(definition, loaded)| {
            let patterns = definition.entry.patterns();
            let by_block = patterns.iter().all(|one| keeps_to_its_line(one, &definition.options));
            Self { names: names(definition.entry), matcher: loaded.matcher, by_block }
        });
        Ok(rules.collect())
    }
}

fn names(entry: &Entry) -> Vec<String> {
    if !entry.is_set() {
        return vec![entry.name.clone()];
    }
    entry.members().iter().map(|member| format!("{}.{}", entry.name, member.name)).collect()
}

/// Answers for the lines of one block, in order.
pub struct BlockSearch<'s> {
    rules: &'s [Rule],
    block: &'s [u8],
    /// For each rule that searches by block, where its next match starts, once that is known.
    next: Vec<Option<usize>>,
}

impl<'s> BlockSearch<'s> {
    pub fn new(rules: &'s [Rule], block: &'s [u8]) -> Self {
        Self { rules, block, next: vec![None; rules.len()] }
    }

    pub fn is_match(&mut self, line: Range<usize>) -> bool {
        // Word assertions take a stray continuation byte for the character before it.
        let starts_stray = matches!(self.block[line.clone()], [0x80..0xC0, ..]);
        self.rules.iter().zip(&mut self.next).any(|(rule, next)| {
            if !rule.by_block || starts_stray {
                return rule.matcher.is_match(&self.block[line.clone()]);
            }
            let search = || {
                rule.matcher.find(self.block, line.start).map_or(usize::MAX, |found| found.start)
            };
            *next.insert(next.filter(|&start| start >= line.start).unwrap_or_else(search))
                <= line.end
        })
    }
}
