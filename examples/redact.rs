//! Hides e-mail addresses, IPv4 addresses and card numbers, with each kind of replacer.
//!
//! `cargo run --example redact [FILE]`

mod common;

use std::io::{self, Write};
use std::process::ExitCode;

use regex_aot::{Captures, Regex, regex};

const DEFAULT_FILE: &str = "examples/data/ticket.txt";

static EMAIL: &Regex = regex!(r"[\w.+-]+@(?<domain>[\w-]+(?:\.[\w-]+)+)");
static IPV4: &Regex =
    regex!(r"\b(?&octet)(?:\.(?&octet)){3}\b", define(octet = "25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]"));
static CARD: &Regex = regex!(r"\b(?:[0-9]{4}[ -]?){3}(?<last>[0-9]{4})\b");

/// The Luhn check, which tells most card numbers from other long numbers.
fn is_card(number: &str) -> bool {
    let digits = number.chars().rev().filter_map(|c| c.to_digit(10));
    let weighted = digits.zip([1, 2].into_iter().cycle()).map(|(digit, weight)| digit * weight);
    weighted.map(|value| value / 10 + value % 10).sum::<u32>().is_multiple_of(10)
}

fn report(text: &str, out: &mut dyn Write) -> io::Result<()> {
    let text = EMAIL.replace_all(text, "…@$domain");
    let text = IPV4.replace_all(&text, "[address]");
    let text = CARD.replace_all(&text, |card: &Captures| {
        if is_card(&card[0]) { format!("[card ending {}]", &card["last"]) } else { card[0].into() }
    });
    out.write_all(text.as_bytes())
}

fn main() -> ExitCode {
    common::run(DEFAULT_FILE, report)
}

#[test]
fn hides_only_what_is_private() {
    let expected = [
        "From: …@example.com ([address])",
        "Card [card ending 1111] was declined; order 1234 5678 9012 3456 is on hold.",
    ];
    assert_eq!(common::output(DEFAULT_FILE, report), expected);
}
