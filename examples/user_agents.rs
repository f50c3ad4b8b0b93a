//! Names the program behind each user-agent string, by the first rule that matches.
//!
//! `cargo run --example user_agents [FILE]`

mod common;

use std::io::{self, Write};
use std::process::ExitCode;

use regex_aot::{RegexSet, regex_set};

const DEFAULT_FILE: &str = "examples/data/agents.txt";

/// The order matters: Edge also calls itself Chrome, and Chrome calls itself Safari.
static AGENTS: &RegexSet = regex_set!([
    r"(?<name>\w*(?i:bot|spider))/(?<major>\d+)",
    r"(?<name>Edg)e?/(?<major>\d+)",
    r"(?<name>Firefox|Chrome)/(?<major>\d+)",
    r"Version/(?<major>\d+).{0,100} (?<name>Safari)/",
    r"^(?<name>curl|Wget)/(?<major>\d+)",
]);

fn report(text: &str, out: &mut dyn Write) -> io::Result<()> {
    for line in text.lines() {
        match AGENTS.first_captures(line) {
            Some((rule, groups)) => {
                writeln!(out, "{} {} (rule {rule})", &groups["name"], &groups["major"])?;
            }
            None => writeln!(out, "unknown")?,
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    common::run(DEFAULT_FILE, report)
}

#[test]
fn the_first_rule_that_matches_wins() {
    let expected = [
        "Edg 120 (rule 1)",
        "Firefox 121 (rule 2)",
        "Safari 17 (rule 3)",
        "ExampleBot 2 (rule 0)",
        "curl 8 (rule 4)",
        "unknown",
    ];
    assert_eq!(common::output(DEFAULT_FILE, report), expected);
}
