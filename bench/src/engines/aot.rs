//! regex-aot, through its macros.
//!
//! A searcher holds a closure rather than a reference so that, as in a user's program, each call
//! names its static.

#![allow(dead_code, reason = "which searchers are used depends on the workloads")]

use std::convert::identity;

use regex_aot::{Regex, RegexSet, bytes};

use crate::model::{Runner, Searcher};
use crate::workload::Workload;

type Row = (&'static str, fn() -> Runner);

static ROWS: &[Row] = include!(concat!(env!("OUT_DIR"), "/rows.rs"));

/// `None` for a row that `BENCH_ONLY` left out of the build.
pub fn prepare(workload: &Workload) -> Option<Runner> {
    ROWS.iter().find(|(id, _)| *id == workload.id()).map(|(_, prepare)| prepare())
}

macro_rules! searchers {
    ($single:ident($regex:ty), $many:ident($set:ty), $view:path) => {
        pub struct $single<F>(pub F);

        impl<F: Fn() -> &'static $regex> $single<F> {
            #[inline]
            fn regex(&self) -> &'static $regex {
                self.0()
            }
        }

        impl<F: Fn() -> &'static $regex + 'static> Searcher for $single<F> {
            shared_api!($view);

            #[inline]
            fn groups(&mut self, text: &str) -> Option<usize> {
                let matches = self.regex().captures_iter($view(text));
                Some(matches.map(|captures| captures.iter().flatten().count()).sum())
            }
        }

        pub struct $many<F>(pub F);

        impl<F: Fn() -> &'static $set + 'static> Searcher for $many<F> {
            fn is_match(&mut self, text: &str) -> Option<bool> {
                Some(self.0().is_match($view(text)))
            }

            fn sum(&mut self, text: &str, weight: impl Fn(usize) -> usize) -> Option<usize> {
                Some(self.0().find_iter($view(text)).map(|found| weight(found.range().len())).sum())
            }
        }
    };
}

searchers!(StrRegex(Regex), StrSet(RegexSet), identity);
searchers!(BytesRegex(bytes::Regex), BytesSet(bytes::RegexSet), str::as_bytes);
