//! The `regex` crate's answers.

use regex_compile::syntax;
use regex_compile::{Haystack, Options};

use crate::Groups;

/// A pattern as `regex` compiles it.
pub struct Oracle {
    /// It searches bytes. For `str`, [`Oracle::text`] answers instead.
    pub bytes: regex::bytes::Regex,
    /// It searches `str`.
    pub text: Option<regex::Regex>,
    groups: usize,
}

/// The groups of a `Captures` of any crate, padded to `$len`: `regex` forgets a final `(x){0}`.
#[macro_export]
macro_rules! groups_of {
    ($captures:expr, $len:expr) => {{
        let captures = $captures;
        (0..$len)
            .map(|index| captures.get(index).map(|group| (group.start(), group.end())))
            .collect::<$crate::Groups>()
    }};
}

impl Oracle {
    /// `None` if `regex` refuses the pattern.
    pub fn new(pattern: &str, options: &Options) -> Option<Self> {
        let text = if options.haystack == Haystack::Bytes {
            None
        } else {
            Some(regex::Regex::new(pattern).ok()?)
        };
        let bytes = regex::bytes::Regex::new(if text.is_some() { "" } else { pattern }).ok()?;
        Some(Self { bytes, text, groups: syntax::parse(pattern, options).ok()?.names.len() })
    }

    /// The match that a search from `from` reports.
    pub fn captures_at(&self, text: &[u8], from: usize) -> Option<Groups> {
        Some(match &self.text {
            Some(regex) => {
                groups_of!(regex.captures_at(str::from_utf8(text).unwrap(), from)?, self.groups)
            }
            None => groups_of!(self.bytes.captures_at(text, from)?, self.groups),
        })
    }

    /// Every match in turn.
    pub fn captures_all(&self, text: &[u8]) -> Vec<Groups> {
        match &self.text {
            Some(regex) => regex
                .captures_iter(str::from_utf8(text).unwrap())
                .map(|all| groups_of!(all, self.groups))
                .collect(),
            None => {
                self.bytes.captures_iter(text).map(|all| groups_of!(all, self.groups)).collect()
            }
        }
    }
}
