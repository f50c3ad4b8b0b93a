//! The eight groups of a position from a GPS receiver.

#![no_std]
#![no_main]

use firmware_jobs::{fold, regex};

#[unsafe(no_mangle)]
fn job(text: &[u8]) -> usize {
    let pattern = regex!(
        r"^\$GPGGA,([0-9]{6})\.[0-9]+,([0-9]+\.[0-9]+),([NS]),([0-9]+\.[0-9]+),([EW]),([0-9]),([0-9]+),[^*]*\*([0-9A-F]{2})$"
    );
    let Some(groups) = pattern.captures(text) else { return 0 };
    (1..=8).filter_map(|group| groups.get(group)).fold(0, |sum, group| fold(sum, group.range()))
}
