//! Whether a line is an AT command.

#![no_std]
#![no_main]

use firmware_jobs::regex;

#[unsafe(no_mangle)]
fn job(text: &[u8]) -> usize {
    regex!(r"^AT\+[A-Z]+(?:=[0-9]+|\?)?\r?$").is_match(text).into()
}
