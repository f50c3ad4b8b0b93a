//! How many bytes arrive, one at a time, until a modem's reply is complete.

#![no_std]
#![no_main]

use firmware_jobs::regex;

#[unsafe(no_mangle)]
fn job(text: &[u8]) -> usize {
    let mut reply = regex!(r"\r\n(?:OK|ERROR|\+CME ERROR: [0-9]+)\r\n").stream();
    for (index, &byte) in text.iter().enumerate() {
        reply.feed(&[byte]);
        if reply.verdict().is_some() {
            return index + 1;
        }
    }
    0
}
