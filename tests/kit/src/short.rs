//! Patterns for each way in which a short text is refused or matched.

use regex_compile::{Haystack, Options};

use crate::generate::{Generated, Rng};

/// Past this length, no text takes the short path from its start.
pub const LONGEST: usize = 300;

const PATTERNS: [&str; 33] = [
    // Bounds on the length and the ends.
    r"^.{249}$",
    r"^[a-z]{1,257}$",
    r"^(\d+)(?:\.(\d*))?$",
    r"^a*$",
    r"\.(jpe?g|png)$",
    r"^\s+|\s+$",
    r"^(958\d+)|(95-\d+)x",
    // A clause at the start: one needle, several, and some shorter than the probes reach.
    "Win32",
    "x",
    r"Firefox/([.0-9]+)",
    r"(?i)secret_key",
    r"(a|bcdefgh|Zq)(-)?",
    r"cmVmd[A-Za-z0-9]{59}",
    r"привет|Ёж",
    // Longer characters that move the probes.
    r"(\d{3})-(\d{4})",
    r"\d+\.\d+\.\d+",
    r"(\p{Lu})\p{Ll}+",
    r"a.b.Q",
    r"[©®€😀]",
    // Clauses further in, with and without a walk back.
    r"(\w+)@(\w+)\.com",
    r"(?i)[\w.-]{0,50}?adobe[ \w]{0,20}=(\w{8})",
    r"Apple/\d{1,10}.{0,200} Safari.{0,200} (Cloud)/(\d+)",
    r"^(.{0,200})/(\d+) CFNetwork",
    r"(?:[a-z]+QQ|\d+ZZ)!",
    r"(\s*)(# noqa)(?::(\w+))?",
    // More texts than a gate tells apart.
    r"(alpha|beta|gamma|delta|omega|kappa|sigma|theta|zeta)/(\d+)",
    r"\w+ (Tom|Huck|Becky|Polly|Sid|Jim|Joe|Mary)",
    // Attempts that give up, runs that are passed over, and no gate at all.
    r"(?:a|b|ab)+(z)",
    r"(a.*)(b.*)(1.*-)",
    r"(\w{2,})",
    r"(\s+)",
    r"(\w*)",
    r"[^<>;]+",
];

/// Each pattern for `str`, and every fourth for bytes too.
pub fn cases() -> impl Iterator<Item = Generated> {
    let for_str = PATTERNS.into_iter().map(|pattern| (pattern, Haystack::Str));
    let for_bytes = PATTERNS.into_iter().step_by(4).map(|pattern| (pattern, Haystack::Bytes));
    (0..).zip(for_str.chain(for_bytes)).map(|(seed, (pattern, haystack))| {
        let mut options = Options::default();
        options.haystack = haystack;
        Generated::of(pattern.to_owned(), options, Rng::with_seed(seed))
    })
}
