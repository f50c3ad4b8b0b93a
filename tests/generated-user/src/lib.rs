//! Source from `regex-compile gen`, which `.ci/samples` writes again.
//!
//! Test this package on its own: beside others, Cargo turns on the features that they ask for.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]

/// A module like any other, so `cargo fmt --check` covers it.
pub mod patterns;
#[cfg(test)]
mod released;

#[cfg(test)]
mod tests {
    use crate::patterns::{REPLIES, SETTING};

    #[test]
    fn searches_without_the_macros() {
        assert_eq!(&SETTING.captures("baud=9600").unwrap()["key"], "baud");
        assert!(!SETTING.is_match("baud=fast"));
        let reply = REPLIES.find("> ERROR 12").unwrap();
        assert_eq!((REPLIES.names()[reply.pattern()], reply.range()), ("error", 2..10));
    }
}
