//! Splits text as the tokenizer of a language model does, before it merges pairs of bytes.
//!
//! `cargo run --example split [FILE]`

mod common;

use std::io::{self, Write};
use std::process::ExitCode;

use regex_aot::{Regex, regex};

const DEFAULT_FILE: &str = "examples/data/prompt.txt";

/// The pattern of tiktoken's `cl100k_base`. It has possessive repeats.
static PIECE: &Regex = regex!(
    r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s",
    possessive,
);

fn report(text: &str, out: &mut dyn Write) -> io::Result<()> {
    PIECE.find_iter(text).try_for_each(|piece| writeln!(out, "{:?}", piece.as_str()))
}

fn main() -> ExitCode {
    common::run(DEFAULT_FILE, report)
}

#[test]
fn keeps_a_space_with_its_word_and_cuts_numbers() {
    let expected = ["We", "'ll", " ", " sell", " ", "123", "45", " Äpfel", ".\n"];
    assert_eq!(common::output(DEFAULT_FILE, report), expected.map(|piece| format!("{piece:?}")));
}
