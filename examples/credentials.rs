//! Finds credentials written into a file, leaving out placeholders by complement.
//!
//! `cargo run --example credentials [FILE]`

mod common;

use std::io::{self, Write};
use std::process::ExitCode;

use regex_aot::{Regex, regex};

const DEFAULT_FILE: &str = "examples/data/settings.ini";

static CREDENTIAL: &Regex = regex!(
    r#"(?<key>\w*(password|secret|token))\s*[=:]\s*"(?<value>[^"]{8,}&~((?&placeholder)))""#,
    boolean,
    case_insensitive,
    define(placeholder = r"\$\{\w+\}|<.*>|x+|.*changeme.*"),
);

fn report(text: &str, out: &mut dyn Write) -> io::Result<()> {
    for (number, line) in (1..).zip(text.lines()) {
        for (_, [key, value]) in CREDENTIAL.captures_iter(line).map(|found| found.extract()) {
            writeln!(out, "line {number}: {key} is set to {} characters", value.chars().count())?;
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    common::run(DEFAULT_FILE, report)
}

#[test]
fn placeholders_are_left_out() {
    let expected = [
        "line 1: db_password is set to 15 characters",
        "line 6: SESSION_SECRET is set to 14 characters",
    ];
    assert_eq!(common::output(DEFAULT_FILE, report), expected);
}
