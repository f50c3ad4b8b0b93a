//! Finds capitalised phrases, such as names and titles, and lists the commonest.
//!
//! `cargo run --example search [FILE]`

mod common;

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::process::ExitCode;

use regex_aot::{Regex, regex};

const DEFAULT_FILE: &str = "LICENSE-APACHE";

static PHRASE: &Regex = regex!(r"\b\p{Lu}\p{Ll}+(?: \p{Lu}\p{Ll}+)+\b");

fn report(text: &str, out: &mut dyn Write) -> io::Result<()> {
    let mut counts = BTreeMap::<&str, usize>::new();
    for phrase in PHRASE.find_iter(text) {
        *counts.entry(phrase.as_str()).or_default() += 1;
    }
    writeln!(out, "{} matches of {PHRASE}", counts.values().sum::<usize>())?;
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|&(_, count)| Reverse(count));
    counts.iter().take(5).try_for_each(|(phrase, count)| writeln!(out, "{count:6}  {phrase}"))
}

fn main() -> ExitCode {
    common::run(DEFAULT_FILE, report)
}

#[test]
fn counts_what_the_regex_crate_counts() {
    let text = include_str!("../LICENSE-APACHE");
    let total = ::regex::Regex::new(PHRASE.as_str()).unwrap().find_iter(text).count();
    let lines = common::output(DEFAULT_FILE, report);
    assert_eq!(lines[0], format!("{total} matches of {PHRASE}"));
    assert!(lines[1].ends_with("  Derivative Works"), "{lines:?}");
}

#[test]
fn names_a_file_that_cannot_be_read() {
    let error = common::report_on("no-such-file".as_ref(), report, &mut io::sink()).unwrap_err();
    assert!(error.starts_with("cannot read no-such-file: "), "{error}");
}
