//! The first alarm in a log.

#![no_std]
#![no_main]

use firmware_jobs::{fold, regex};

#[unsafe(no_mangle)]
fn job(text: &[u8]) -> usize {
    regex!("(?:ERROR|PANIC|WARN) [0-9]{2}:").find(text).map_or(0, |found| fold(0, found.range()))
}
