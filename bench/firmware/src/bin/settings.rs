//! The name and the value of every setting in a line.

#![no_std]
#![no_main]

use firmware_jobs::{fold, regex};

#[unsafe(no_mangle)]
fn job(text: &[u8]) -> usize {
    let mut sum = 0;
    for groups in regex!("([a-z]+)=([0-9]+)").captures_iter(text) {
        sum = (1..=2)
            .filter_map(|group| groups.get(group))
            .fold(sum, |sum, group| fold(sum, group.range()));
    }
    sum
}
