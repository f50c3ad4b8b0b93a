//! `resharp`, with full Unicode.

use resharp::{Regex, RegexOptions, UnicodeMode};

use crate::model::{Runner, Searcher, runner};
use crate::workload::Workload;

impl Searcher for Regex {
    fn is_match(&mut self, text: &str) -> Option<bool> {
        Regex::is_match(self, text.as_bytes()).ok()
    }

    fn sum(&mut self, text: &str, weight: impl Fn(usize) -> usize) -> Option<usize> {
        let matches = self.find_all(text.as_bytes()).ok()?;
        Some(matches.iter().map(|found| weight(found.end - found.start)).sum())
    }
}

pub fn prepare(workload: &Workload) -> Option<Runner> {
    let options = RegexOptions::default()
        .unicode(if workload.unicode { UnicodeMode::Full } else { UnicodeMode::Ascii })
        .case_insensitive(workload.case_insensitive)
        .multiline(false);
    let regex = Regex::with_options(workload.pattern_for("resharp")?, options);
    Some(runner(regex.ok()?, workload.model))
}
