//! The engines that take turns.

/// Implements `Searcher` for the API that `regex` and `regex-aot` share, so that the two run the
/// very same loops. The type's method `regex` gives its regex.
macro_rules! shared_api {
    ($view:path) => {
        #[inline]
        fn is_match(&mut self, text: &str) -> Option<bool> {
            Some(self.regex().is_match($view(text)))
        }

        #[inline]
        fn sum(&mut self, text: &str, weight: impl Fn(usize) -> usize) -> Option<usize> {
            Some(self.regex().find_iter($view(text)).map(|found| weight(found.len())).sum())
        }
    };
}

pub mod aot;
#[cfg(feature = "fancy-regex")]
mod fancy;
#[cfg(feature = "hyperscan")]
pub mod hyperscan;
#[cfg(feature = "pcre2")]
mod pcre2;
mod regex;
#[cfg(feature = "resharp")]
mod resharp;

use crate::model::Runner;
use crate::workload::Workload;

/// Lets `regex` compile the largest patterns. Its lazy DFA's cache keeps its default size.
pub const SIZE_LIMIT: usize = 1 << 30;

pub struct Peer {
    pub name: &'static str,
    /// Whether its counts mean the same as everyone else's.
    pub comparable: bool,
    /// `None` where it cannot run the row.
    pub prepare: fn(&Workload) -> Option<Runner>,
}

/// The first of these that runs a row gives its right count.
pub const PEERS: &[Peer] = &[
    Peer { name: "regex", comparable: true, prepare: regex::prepare },
    #[cfg(feature = "fancy-regex")]
    Peer { name: "fancy-regex", comparable: true, prepare: fancy::prepare },
    #[cfg(feature = "resharp")]
    Peer { name: "resharp", comparable: true, prepare: resharp::prepare },
    #[cfg(feature = "pcre2")]
    Peer { name: "PCRE2", comparable: true, prepare: pcre2::prepare },
    #[cfg(feature = "hyperscan")]
    Peer { name: "Hyperscan", comparable: false, prepare: hyperscan::prepare },
];
