//! Every number in a line of telemetry.

#![no_std]
#![no_main]

use firmware_jobs::{fold, regex};

#[unsafe(no_mangle)]
fn job(text: &[u8]) -> usize {
    regex!(r"-?[0-9]+(?:\.[0-9]+)?").find_iter(text).fold(0, |sum, found| fold(sum, found.range()))
}
