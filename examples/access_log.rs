//! Reads a web server's log into a struct, and lists the requests that failed.
//!
//! `cargo run --example access_log [FILE]`

mod common;

use std::io::{self, Write};
use std::net::IpAddr;
use std::process::ExitCode;

use regex_aot::FromRegex;

const DEFAULT_FILE: &str = "examples/data/access.log";

/// A line in the Common Log Format, or in one that adds fields to it.
#[derive(FromRegex)]
#[regex(concat!(
    r"(?<client>\S+) \S+ \S+ \[[^\]]+\] ",
    r#""(?<method>[A-Z]+) (?<path>\S+) [^"]*" "#,
    r"(?<status>[0-9]{3}) (?:(?<size>[0-9]+)|-)(?: .*)?",
))]
struct Request<'h> {
    client: IpAddr,
    method: &'h str,
    path: &'h str,
    status: u16,
    size: Option<u64>,
}

fn report(log: &str, out: &mut dyn Write) -> io::Result<()> {
    let (mut requests, mut bytes) = (0, 0u64);
    for (number, line) in (1..).zip(log.lines()) {
        match Request::parse(line) {
            Ok(Request { client, method, path, status, size }) => {
                requests += 1;
                bytes = bytes.saturating_add(size.unwrap_or(0));
                if status >= 400 {
                    writeln!(out, "{status} {method} {path} from {client}")?;
                }
            }
            Err(error) => writeln!(out, "line {number} skipped: {error}")?,
        }
    }
    writeln!(out, "{requests} requests, {bytes} bytes")
}

fn main() -> ExitCode {
    common::run(DEFAULT_FILE, report)
}

#[test]
fn lists_failures_and_bad_lines() {
    let expected = [
        "401 POST /login from 2001:db8::7",
        "line 4 skipped: the text at bytes 0..11 is not a valid value for field `client`: invalid IP address syntax",
        "line 5 skipped: the text does not match the pattern",
        "404 GET /old from 198.51.100.4",
        "4 requests, 5360 bytes",
    ];
    assert_eq!(common::output(DEFAULT_FILE, report), expected);
}
