//! `fancy-regex`, on the rows that `regex` cannot run: it hands the others to `regex`.

use fancy_regex::{Regex, RegexBuilder};

use crate::model::{Runner, Searcher, runner};
use crate::workload::Workload;

impl Searcher for Regex {
    fn is_match(&mut self, text: &str) -> Option<bool> {
        Regex::is_match(self, text).ok()
    }

    fn sum(&mut self, text: &str, weight: impl Fn(usize) -> usize) -> Option<usize> {
        self.find_iter(text).map(|found| Some(weight(found.ok()?.range().len()))).sum()
    }
}

pub fn prepare(workload: &Workload) -> Option<Runner> {
    if super::regex::prepare(workload).is_some() {
        return None;
    }
    let regex = RegexBuilder::new(workload.pattern_for("fancy-regex")?)
        .unicode_mode(workload.unicode)
        .case_insensitive(workload.case_insensitive)
        .backtrack_limit(usize::MAX)
        .seek(true)
        .build();
    Some(runner(regex.ok()?, workload.model))
}
