//! The calls, written once and compiled against both crates.

use std::convert::identity;
use std::ops::Range;

pub const METHODS: [&str; 7] =
    ["is_match", "find", "find_iter", "captures", "captures_iter", "replace_all", "split"];

/// A compiled pattern of either crate.
pub trait Calls {
    /// Calls one of the [`METHODS`] on each line. The sum depends on every span that it gave.
    fn call(&self, method: usize, lines: &[&str]) -> usize;
}

pub fn weight(span: Range<usize>) -> usize {
    1 + span.start + 3 * span.end
}

/// Out of line, so that each method has a loop to itself.
#[inline(never)]
fn each_line(lines: &[&str], call: impl Fn(&str) -> usize) -> usize {
    lines.iter().map(|line| call(line)).sum()
}

macro_rules! calls {
    ($($module:ident)::+, $view:path) => {
        impl Calls for $($module)::+::Regex {
            fn call(&self, method: usize, lines: &[&str]) -> usize {
                let groups = |captures: $($module)::+::Captures<'_>| -> usize {
                    captures.iter().flatten().map(|group| weight(group.range())).sum()
                };
                match METHODS[method] {
                    "is_match" => each_line(lines, |line| self.is_match($view(line)).into()),
                    "find" => each_line(lines, |line| {
                        self.find($view(line)).map_or(0, |found| weight(found.range()))
                    }),
                    "find_iter" => each_line(lines, |line| {
                        let mut sum = 0;
                        for found in self.find_iter($view(line)) {
                            sum += weight(found.range());
                        }
                        sum
                    }),
                    "captures" => {
                        each_line(lines, |line| self.captures($view(line)).map_or(0, groups))
                    }
                    "captures_iter" => each_line(lines, |line| {
                        let mut sum = 0;
                        for captures in self.captures_iter($view(line)) {
                            sum += groups(captures);
                        }
                        sum
                    }),
                    "replace_all" => {
                        each_line(lines, |line| self.replace_all($view(line), $view("--")).len())
                    }
                    _ => each_line(lines, |line| {
                        self.split($view(line)).map(|piece| 1 + piece.len()).sum()
                    }),
                }
            }
        }
    };
}

calls!(regex, identity);
calls!(regex::bytes, str::as_bytes);
calls!(regex_aot, identity);
calls!(regex_aot::bytes, str::as_bytes);
