//! The groups of an HTTP request line, of which one is optional.

#![no_std]
#![no_main]

use firmware_jobs::{fold, regex};

#[unsafe(no_mangle)]
fn job(text: &[u8]) -> usize {
    let pattern = regex!(r"^(GET|POST|PUT) (/[^ ?]*)(?:\?([^ ]*))? HTTP/1\.([01])\r\n");
    let Some(groups) = pattern.captures(text) else { return 0 };
    (1..=4).filter_map(|group| groups.get(group)).fold(0, |sum, group| fold(sum, group.range()))
}
