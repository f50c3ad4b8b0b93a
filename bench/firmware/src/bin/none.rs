//! The program with no job, whose figures are taken off the others.

#![no_std]
#![no_main]

use firmware_jobs as _;

#[unsafe(no_mangle)]
fn job(text: &[u8]) -> usize {
    text.len()
}
