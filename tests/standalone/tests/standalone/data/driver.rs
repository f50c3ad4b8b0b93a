//! Searches with standalone source, and prints what it finds.
//!
//! The test compiles this beside `patterns.rs`, and `entries.rs`, which lists them. Each line of
//! input is the number of an entry and a text in hexadecimal.

#![forbid(unsafe_code)]
#![deny(warnings)]

mod patterns;

use std::io::BufRead;

const DISAGREE: &str = ", but other methods disagree";

pub fn regex<T>(regex: &patterns::Regex<T>, text: &T, is_match: bool) -> String
where
    T: patterns::Text + PartialEq + ?Sized,
{
    let span = |found: patterns::Match<'_, T>| (found.start(), found.end());
    let groups = |all: patterns::Captures<'_, T>| Vec::from_iter(all.iter().map(|it| it.map(span)));
    let all = Vec::from_iter(regex.captures_iter(text).map(groups));
    let spans = Vec::from_iter(all.iter().map(|groups| groups[0].unwrap()));
    let starts = [0].into_iter().chain(spans.iter().map(|span| span.1));
    let ends = spans.iter().map(|span| span.0).chain([text.as_ref().len()]);
    let agree = regex.find_iter(text).map(span).eq(spans.iter().copied())
        && is_match != spans.is_empty()
        && regex.find(text).map(span).as_ref() == spans.first()
        && regex.captures(text).map(groups).as_ref() == all.first()
        && regex.split(text).eq(starts.zip(ends).map(|(start, end)| &text[start..end]));
    format!("{all:?}{}", if agree { "" } else { DISAGREE })
}

pub fn set<T: patterns::Text + ?Sized>(set: &patterns::RegexSet<T>, text: &T, is_match: bool) -> String {
    let parts = |it: patterns::SetMatch<'_, T>| (it.pattern(), it.start(), it.end());
    let all = Vec::from_iter(set.find_iter(text).map(parts));
    let agree = is_match != all.is_empty() && set.find(text).map(parts).as_ref() == all.first();
    format!("{:?}{}", (set.first(text), all), if agree { "" } else { DISAGREE })
}

pub fn utf8(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

const ENTRIES: &[fn(&[u8]) -> String] = &include!("entries.rs");

fn main() {
    for line in std::io::stdin().lock().lines() {
        let line = line.unwrap();
        let (number, hex) = line.split_once(' ').unwrap();
        let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
        let text: Vec<u8> = (0..hex.len()).step_by(2).map(byte).collect();
        println!("{}", ENTRIES[number.parse::<usize>().unwrap()](&text));
    }
}
