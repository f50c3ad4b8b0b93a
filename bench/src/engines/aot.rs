//! regex-aot, through its macros.
//!
//! A searcher holds a closure rather than a reference so that, as in a user's program, each call
//! names its static.

#![allow(dead_code, reason = "which searchers are used depends on the workloads")]

use std::convert::identity;

use regex_aot::{CaptureLocations, Regex, RegexSet, bytes};

use crate::model::{self, Captured, Runner, Searcher};
use crate::workload::Workload;

type Row = (&'static str, fn() -> Runner);

static ROWS: &[Row] = include!(concat!(env!("OUT_DIR"), "/rows.rs"));

/// `None` for a row that `BENCH_ONLY` left out of the build.
pub fn prepare(workload: &Workload) -> Option<Runner> {
    ROWS.iter().find(|(id, _)| *id == workload.id()).map(|(_, prepare)| prepare())
}

macro_rules! searchers {
    ($single:ident($regex:ty, $locations:ty), $many:ident($set:ty), $view:path) => {
        struct $single<F>(F, $locations);

        impl<F: Fn() -> &'static $regex> $single<F> {
            fn new(regex: F) -> Self {
                let locations = regex().capture_locations();
                Self(regex, locations)
            }

            #[inline]
            fn parts(&mut self) -> (&'static $regex, &mut $locations) {
                (self.0(), &mut self.1)
            }
        }

        impl<F: Fn() -> &'static $regex + 'static> Searcher for $single<F> {
            shared_api!($view);
        }

        struct $many<F>(F);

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

searchers!(StrRegex(Regex, CaptureLocations), StrSet(RegexSet), identity);
searchers!(
    BytesRegex(bytes::Regex, bytes::CaptureLocations),
    BytesSet(bytes::RegexSet),
    str::as_bytes
);
