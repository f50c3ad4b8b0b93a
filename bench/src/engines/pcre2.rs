//! PCRE2, with its JIT.

use pcre2::bytes::{CaptureLocations, Regex, RegexBuilder};

use crate::model::{Runner, Searcher, groups_by_hand, runner};
use crate::workload::Workload;

struct Pcre2(Regex, CaptureLocations);

impl Searcher for Pcre2 {
    fn is_match(&mut self, text: &str) -> Option<bool> {
        // Unlike `is_match`, this takes no match data from a pool.
        Some(self.0.captures_read(&mut self.1, text.as_bytes()).ok()?.is_some())
    }

    fn sum(&mut self, text: &str, weight: impl Fn(usize) -> usize) -> Option<usize> {
        let matches = self.0.find_iter(text.as_bytes());
        matches.map(|found| found.ok().map(|found| weight(found.end() - found.start()))).sum()
    }

    fn groups(&mut self, text: &str) -> Option<usize> {
        groups_by_hand(text, |start| {
            let found = self.0.captures_read_at(&mut self.1, text.as_bytes(), start).ok()?;
            Some(found.map(|found| {
                let groups = (0..self.1.len()).filter(|&group| self.1.get(group).is_some());
                (found.start()..found.end(), groups.count())
            }))
        })
    }
}

pub fn prepare(workload: &Workload) -> Option<Runner> {
    let regex = RegexBuilder::new()
        .jit(true)
        .max_jit_stack_size(Some(16 << 20))
        .ucp(workload.unicode)
        .caseless(workload.case_insensitive)
        .build(workload.pattern_for("PCRE2")?)
        .ok()?;
    let locations = regex.capture_locations();
    Some(runner(Pcre2(regex, locations), workload.model))
}
