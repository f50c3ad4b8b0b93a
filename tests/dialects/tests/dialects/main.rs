//! What patterns mean: by default, and under `syntax = "perl"`, `possessive`, `backtrack`,
//! `ascii_classes`, `unicode_lines` and `(?g)`.
//!
//! The tests against PCRE2 itself build it, which takes a C compiler. `-- --ignored` runs them.

mod compiled;
mod lite;
mod memory;
mod pcre2;
mod perl;
mod possessive;
mod second_pass;
mod syntax;
mod unicode;

use dialect_tests::Mode;
use regex_compile::{Haystack, Options};
use regex_testkit::generate::Rng;

const STR: Mode = Mode { bytes: false, unicode: true };

fn number(variable: &str, default: usize) -> usize {
    std::env::var(variable).map_or(default, |text| text.parse().expect(variable))
}

/// `seed`, varied by `TEST_SEED`.
fn seed(seed: u64) -> u64 {
    seed + 1000 * number("TEST_SEED", 0) as u64
}

/// `count`, scaled by `TEST_PERCENT`.
fn scaled(count: usize) -> usize {
    count * number("TEST_PERCENT", 100) / 100
}

/// From none to `most` of the items, which `list` has with a `¦` between them.
fn draw(rng: &mut Rng, list: &str, most: u32) -> String {
    let items = Vec::from_iter(list.split('¦'));
    (0..rng.u32(..=most)).map(|_| items[rng.u32(..items.len() as u32) as usize]).collect()
}

fn perl_options(mode: Mode) -> Options {
    let mut options = Options::default();
    options.set("syntax", "perl".into()).unwrap();
    options.haystack = if mode.bytes { Haystack::Bytes } else { Haystack::Str };
    options.unicode = mode.unicode;
    options
}

fn matches(pattern: &str, options: &Options, text: &str) -> Vec<regex_testkit::Groups> {
    engine_tests::captures_all(&engine_tests::load(pattern, options).program(), text.as_bytes())
}

fn spans(pattern: &str, options: &Options, text: &str) -> Vec<(usize, usize)> {
    matches(pattern, options, text).iter().filter_map(|groups| groups[0]).collect()
}
