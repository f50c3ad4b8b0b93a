//! How many bytes arrive, one at a time, until a command in a buffer is complete.

#![no_std]
#![no_main]

use firmware_jobs::regex;
use regex_aot::bytes::Partial;

#[unsafe(no_mangle)]
fn job(text: &[u8]) -> usize {
    let command = regex!(r"^AT\+[A-Z]+(?:=[0-9]+|\?)?\r");
    let is_complete = |&len: &usize| {
        text.get(..len)
            .is_some_and(|typed| matches!(command.find_partial(typed), Partial::Match(_)))
    };
    (1..text.len() + 1).find(is_complete).unwrap_or(0)
}
