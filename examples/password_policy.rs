//! Checks each line against a password policy, written as an intersection of its rules.
//!
//! `cargo run --example password_policy [FILE]`

mod common;

use std::io::{self, Write};
use std::process::ExitCode;

use regex_aot::{Regex, regex};

const DEFAULT_FILE: &str = "examples/data/passwords.txt";

/// All the rules become one automaton, which reads a password once.
static POLICY: &Regex = regex!(
    "^( (?&long) & (?&lower) & (?&upper) & (?&digit) & ~((?&obvious)) )$",
    boolean,
    ignore_whitespace,
    define(
        long = ".{12,}",
        lower = r".* \p{Ll} .*",
        upper = r".* \p{Lu} .*",
        digit = ".* [0-9] .*",
        obvious = ".* (?i: password | qwerty ) .*",
    ),
);

fn report(passwords: &str, out: &mut dyn Write) -> io::Result<()> {
    for password in passwords.lines() {
        let verdict = if POLICY.is_match(password) { "accepted" } else { "refused" };
        writeln!(out, "{verdict:9}{password}")?;
    }
    Ok(())
}

fn main() -> ExitCode {
    common::run(DEFAULT_FILE, report)
}

#[test]
fn one_broken_rule_is_enough() {
    let expected = [
        "accepted Seven-Blue-Kettles-4",
        "refused  Short-1a",
        "refused  no-capitals-at-all-9",
        "refused  No-Digits-Anywhere",
        "refused  My-PassWord-Is-2025",
    ];
    assert_eq!(common::output(DEFAULT_FILE, report), expected);
}
