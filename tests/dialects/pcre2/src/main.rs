//! Reads lines of a pattern and texts, each in hexadecimal and followed by a space. For each text it
//! writes a line of every match, as in `0,2 - 1,2;`. If PCRE2 refuses, the line is `!`.

use std::fmt::Write as _;
use std::io::{self, BufWriter, Write};

use pcre2::bytes::Regex;

fn decode(hex: &str) -> Vec<u8> {
    let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).expect("hexadecimal");
    (0..hex.len()).step_by(2).map(byte).collect()
}

/// Iterates as the `regex` crate does: an empty match where the last one ended is passed over.
fn matches(regex: &Regex, text: &[u8]) -> Option<String> {
    let is_utf = regex.as_str().starts_with("(*UTF)");
    let (mut line, mut groups) = (String::new(), regex.capture_locations());
    let (mut from, mut last_end) = (0, None);
    while from <= text.len() {
        if is_utf && text.get(from).is_some_and(|byte| byte & 0xC0 == 0x80) {
            from += 1;
            continue;
        }
        let Some(found) = regex.captures_read_at(&mut groups, text, from).ok()? else { break };
        if last_end == Some(found.end()) {
            from += 1;
            continue;
        }
        (from, last_end) = (found.end(), Some(found.end()));
        for index in 0..groups.len() {
            match groups.get(index) {
                Some((start, end)) => write!(line, "{start},{end} ").ok()?,
                None => line += "- ",
            }
        }
        line.push(';');
    }
    Some(line)
}

fn main() -> io::Result<()> {
    let mut output = BufWriter::new(io::stdout().lock());
    for line in io::stdin().lines() {
        let line = line?;
        let mut fields = line.split_terminator(' ').map(decode);
        let pattern = String::from_utf8(fields.next().expect("a pattern")).expect("UTF-8");
        let regex = Regex::new(&pattern).ok();
        for text in fields {
            let answer = regex.as_ref().and_then(|regex| matches(regex, &text));
            writeln!(output, "{}", answer.as_deref().unwrap_or("!"))?;
        }
        output.flush()?;
    }
    Ok(())
}
