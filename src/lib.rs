//! Regular expressions compiled at build time, with the API of the `regex` crate.
//!
//! [`regex!`] turns a pattern into a matcher while your program compiles. A bad pattern is a
//! compile error, nothing is set up at run time, and a search takes time linear in the text.
//!
//! ```
//! use regex_aot::{Regex, regex};
//!
//! static VERSION: &Regex = regex!(r"v(?<major>\d+)\.(?<minor>\d+)");
//!
//! let text = "upgrade from v1.9 to v2.0";
//! assert!(VERSION.is_match(text));
//! assert_eq!(VERSION.find(text).unwrap().range(), 13..17);
//!
//! let all: Vec<&str> = VERSION.find_iter(text).map(|found| found.as_str()).collect();
//! assert_eq!(all, ["v1.9", "v2.0"]);
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | Search `&str` | [`regex!`], which gives a [`Regex`] |
//! | Search `&[u8]` or `&[u16]` | The [`bytes`] and [`utf16`] modules |
//! | Search for many patterns at once, or apply a list of rules | [`regex_set!`], which gives a [`RegexSet`] |
//! | Cut a text into tokens | [`#[derive(Lexer)]`](derive@Lexer), or in place of logos, the [`logos`] module |
//! | Search once, with the macros of `lazy-regex` | [`regex_is_match!`], [`regex_captures!`], [`regex_switch!`] and their kin |
//! | Read matches into your own types | [`#[derive(FromRegex)]`](derive@FromRegex) |
//! | Keep patterns in a file | A bundle, compiled in `build.rs` by the `regex-compile` crate |
//!
//! # Groups
//!
//! [`Captures`] gives groups by number or by name, or all at once with
//! [`extract`](Captures::extract).
//!
//! ```
//! # use regex_aot::regex;
//! let setting = regex!(r"(?<key>\w+)=(\d+)");
//!
//! let captures = setting.captures("width=80").unwrap();
//! assert_eq!((&captures["key"], &captures[2]), ("width", "80"));
//!
//! let pairs = setting.captures_iter("rows=24 cols=80").map(|captures| captures.extract().1);
//! assert_eq!(pairs.collect::<Vec<_>>(), [["rows", "24"], ["cols", "80"]]);
//!
//! // One buffer of offsets serves any number of searches.
//! let mut locations = setting.capture_locations();
//! setting.captures_read(&mut locations, "tabs=4");
//! assert_eq!(locations.get(2), Some((5, 6)));
//! ```
//!
//! # Replacing and splitting
//!
//! ```
//! # use regex_aot::{Captures, NoExpand, regex};
//! let size = regex!(r"(\d+)x(\d+)");
//! assert_eq!(size.replace_all("640x480, 4x3", "${2}x$1"), "480x640, 3x4");
//! assert_eq!(size.replace("640x480", NoExpand("$1")), "$1");
//! assert_eq!(size.replace("640x480", |it: &Captures| format!("{} wide", &it[1])), "640 wide");
//!
//! let fields: Vec<&str> = regex!(r"\s*;\s*").split("tea ; milk;sugar").collect();
//! assert_eq!(fields, ["tea", "milk", "sugar"]);
//! ```
//!
//! # Syntax
//!
//! Patterns have all the syntax of the `regex` crate, and more:
//!
//! | Syntax | Meaning |
//! | --- | --- |
//! | `(?=A)` `(?!A)` `(?<=A)` `(?<!A)` | Lookaround, of any length |
//! | `(?(?=C)Y\|N)` | If-then-else, on any lookaround |
//! | `A&B` | Text that both match, with the option `boolean` |
//! | `~(A)` | Text that `A` does not match, with the option `boolean` |
//! | `(?&name)` | A piece named by the option `define` |
//! | `\X`, `\b{g}` | An extended grapheme cluster, and a boundary between two |
//! | `(?g)` | Cluster mode: `.` is a whole cluster, and other characters must end one |
//! | `\R` | A line break, with CRLF as one |
//! | `\N{SNOWMAN}`, `\p{name=/…/}` | Characters by name, with the feature `unicode-names` |
//!
//! ```
//! # use regex_aot::regex;
//! assert_eq!(regex!(r"(?<=€)\d+").find("3 for €12").unwrap().as_str(), "12");
//!
//! let not_a_keyword = regex!(r"^([a-z]+&~(if|else))$", boolean);
//! assert!(not_a_keyword.is_match("iffy") && !not_a_keyword.is_match("if"));
//! ```
//!
//! With the option `syntax = "perl"`, a pattern is read as PCRE2 reads it instead.
//!
//! # Features
//!
//! | Feature | Default | Gives |
//! | --- | --- | --- |
//! | `macros` | yes | The macros and the derives |
//! | `std` | yes | Readers, caches that outlive a search, and `alloc` |
//! | `alloc` | yes | Replacement, and patterns whose automaton is built while searching |
//! | `unicode-names` | no | Characters by name |
//!
//! Firmware uses `default-features = false, features = ["macros"]`. A pattern that needs the heap
//! is then a compile error, as is one with over 32 groups or a set of over 256 patterns.

#![no_std]
#![forbid(unsafe_code)]

pub mod bytes;
mod folder;
mod generated;
pub mod logos;
#[cfg(feature = "macros")]
mod macros;
#[cfg(feature = "macros")]
mod shorthand;
pub mod utf16;

#[cfg(all(feature = "macros", not(target_os = "none")))]
#[doc = include_str!("../docs/fields.md")]
#[doc(inline)]
pub use regex_derive::FromRegex;
#[cfg(all(feature = "macros", target_os = "none"))]
#[doc = include_str!("../docs/fields.md")]
#[doc(inline)]
pub use regex_derive::FromRegexOnBareMetal as FromRegex;
#[cfg(all(feature = "macros", not(target_os = "none")))]
#[doc = include_str!("../docs/lexers.md")]
#[doc(inline)]
pub use regex_derive::Lexer;
#[cfg(all(feature = "macros", target_os = "none"))]
#[doc = include_str!("../docs/lexers.md")]
#[doc(inline)]
pub use regex_derive::LexerOnBareMetal as Lexer;
pub use regex_runtime::*;

#[doc(hidden)]
pub mod __private {
    // A macro cannot see the target, but this crate is compiled for it.
    #[cfg(not(target_os = "none"))]
    pub use regex_derive::expand;
    #[cfg(target_os = "none")]
    pub use regex_derive::expand_for_bare_metal as expand;
    pub use regex_runtime::__private::*;

    pub use crate::folder::folder_index;
}

/// Runs the examples in the manual as tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/architecture.md")]
#[doc = include_str!("../docs/bundles.md")]
#[doc = include_str!("../docs/firmware.md")]
#[doc = include_str!("../docs/moving-from-regex.md")]
#[doc = include_str!("../docs/rules.md")]
#[doc = include_str!("../docs/streams.md")]
#[doc = include_str!("../docs/syntax.md")]
struct Manual;
