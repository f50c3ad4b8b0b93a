//! Patterns in Perl's syntax, through the macros and rustc.

use dialect_tests::Case;
use regex_aot::{FromRegex, regex, regex_set};
use regex_testkit::{Groups, groups_of};

pub enum Compiled {
    Str(&'static regex_aot::Regex),
    Bytes(&'static regex_aot::bytes::Regex),
}

#[allow(deprecated, reason = "some can never match")]
static PATTERNS: &[Compiled] = include!(concat!(env!("OUT_DIR"), "/compiled.rs"));

impl Compiled {
    pub fn matches(&self, text: &str) -> Vec<Groups> {
        match self {
            Self::Str(regex) => {
                regex.captures_iter(text).map(|it| groups_of!(&it, it.len())).collect()
            }
            Self::Bytes(regex) => {
                regex.captures_iter(text.as_bytes()).map(|it| groups_of!(&it, it.len())).collect()
            }
        }
    }
}

pub fn cases() -> impl Iterator<Item = (Case, &'static Compiled)> {
    assert_eq!(PATTERNS.len(), Case::compiled().count());
    Case::compiled().zip(PATTERNS)
}

#[test]
fn generated_code_agrees_with_the_backtracker() {
    let compare = |(case, compiled): (Case, &Compiled)| {
        crate::perl::compare(&case, &|text| compiled.matches(text))
    };
    assert!(cases().map(compare).sum::<usize>() > 31 * PATTERNS.len());
}

#[test]
fn a_shared_name_is_the_group_that_takes_part() {
    let date = regex!(r"(?<year>\d{4})-\d\d|\d\d/(?'year'\d{4})", syntax = "perl");
    assert_eq!(date.replace_all("2024-05 06/2025", "$year"), "2024 2025");

    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r"(?<year>\d{4})-\d\d|\d\d/(?<year>\d{4})", syntax = "perl")]
    struct Date {
        year: u16,
    }
    assert_eq!(["2024-05", "06/2025"].map(|text| Date::parse(text).unwrap().year), [2024, 2025]);

    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r#"(?|'([^']*+)'|"([^"]*+)")"#, syntax = "perl")]
    struct Quoted<'h>(&'h str);
    assert_eq!(Quoted::parse("\"it's\""), Ok(Quoted("it's")));
}

#[test]
fn sets_pieces_and_utf16_take_the_syntax() {
    let set = regex_set!(["(?&run)a", r"\h*+b"], syntax = "perl", define(run = "[ac]?+"));
    assert_eq!(["a", "ca b"].map(|text| Vec::from_iter(&set.matches(text))), [vec![], vec![0, 1]]);
    let units = Vec::from_iter("🦀🦀a\n".encode_utf16());
    let found = regex_aot::utf16::regex!(r"\N{U+1F980}++a$", syntax = "perl").find(&units);
    assert_eq!(found.unwrap().range(), 0..5);
}
