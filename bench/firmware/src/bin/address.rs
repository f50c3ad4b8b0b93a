//! Whether a text is an IPv4 address.

#![no_std]
#![no_main]

use firmware_jobs::regex;

#[unsafe(no_mangle)]
fn job(text: &[u8]) -> usize {
    regex!(r"^(?:(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])$").is_match(text).into()
}
