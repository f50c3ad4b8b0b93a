//! The `regex` crate, and `regex-automata` for sets, which `regex` cannot iterate over.

use std::convert::identity;

use regex_automata::meta;
use regex_automata::util::syntax;

use super::SIZE_LIMIT;
use crate::model::{Runner, Searcher, groups_by_hand, runner};
use crate::workload::Workload;

macro_rules! searcher {
    ($name:ident, $($module:ident)::+, $view:path) => {
        struct $name($($module)::+::Regex, $($module)::+::CaptureLocations);

        impl $name {
            fn prepare(workload: &Workload) -> Option<Runner> {
                let regex = $($module)::+::RegexBuilder::new(workload.pattern_for("regex")?)
                    .unicode(workload.unicode)
                    .case_insensitive(workload.case_insensitive)
                    .size_limit(SIZE_LIMIT)
                    .build()
                    .ok()?;
                let locations = regex.capture_locations();
                Some(runner(Self(regex, locations), workload.model))
            }

            #[inline]
            fn regex(&self) -> &$($module)::+::Regex {
                &self.0
            }
        }

        impl Searcher for $name {
            shared_api!($view);

            #[inline]
            fn groups(&mut self, text: &str) -> Option<usize> {
                let Self(regex, slots) = self;
                groups_by_hand(text, |start| {
                    Some(regex.captures_read_at(slots, $view(text), start).map(|found| {
                        let groups = (0..slots.len()).filter(|&group| slots.get(group).is_some());
                        (found.range(), groups.count())
                    }))
                })
            }
        }
    };
}

searcher!(Str, regex, identity);
searcher!(Bytes, regex::bytes, str::as_bytes);

impl Searcher for meta::Regex {
    fn is_match(&mut self, text: &str) -> Option<bool> {
        Some(meta::Regex::is_match(self, text))
    }

    fn sum(&mut self, text: &str, weight: impl Fn(usize) -> usize) -> Option<usize> {
        Some(self.find_iter(text).map(|found| weight(found.len())).sum())
    }
}

pub fn prepare(workload: &Workload) -> Option<Runner> {
    match (workload.patterns.len(), workload.unicode) {
        (1, true) => Str::prepare(workload),
        (1, false) => Bytes::prepare(workload),
        (_, unicode) => {
            let syntax = syntax::Config::new().unicode(unicode).utf8(unicode);
            let set = meta::Regex::builder()
                .syntax(syntax.case_insensitive(workload.case_insensitive))
                .configure(meta::Config::new().nfa_size_limit(Some(SIZE_LIMIT)).utf8_empty(unicode))
                .build_many(&workload.patterns);
            Some(runner(set.ok()?, workload.model))
        }
    }
}
