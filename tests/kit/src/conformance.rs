//! The cases of `../shared/conformance`.

use regex_compile::{Haystack, Options};
use serde_json::{Value, from_value};

use crate::Groups;

/// One pattern, one haystack and the right answer.
pub struct Case {
    /// Its name in the corpus.
    pub name: String,
    /// The pattern.
    pub pattern: String,
    /// The kind of haystack and the line terminator.
    pub options: Options,
    /// What is searched.
    pub haystack: Vec<u8>,
    matches: Vec<Groups>,
    limit: usize,
}

impl Case {
    /// Whether `found`, every match in order, is right as far as the case says.
    pub fn accepts(&self, found: &[Groups]) -> bool {
        found.len().min(self.limit) == self.matches.len()
            && found.iter().zip(&self.matches).all(|(found, listed)| found.starts_with(listed))
    }
}

/// Every case.
pub fn cases() -> Vec<Case> {
    let text = crate::read_shared("conformance/cases.jsonl");
    assert!(!text.is_empty(), "there are no conformance cases");
    text.lines()
        .map(|line| case(line).unwrap_or_else(|| panic!("malformed case: {line}")))
        .collect()
}

fn case(line: &str) -> Option<Case> {
    let json: Value = serde_json::from_str(line).ok()?;
    let mut options = Options::default();
    options.haystack = if json["api"] == "bytes" { Haystack::Bytes } else { Haystack::Str };
    options.line_terminator = json["line_terminator"].as_u64().unwrap_or(10).try_into().ok()?;
    let hex = json["haystack_hex"].as_str()?;
    let byte = |at| u8::from_str_radix(hex.get(at..at + 2)?, 16).ok();
    Some(Case {
        name: json["name"].as_str()?.into(),
        pattern: json["pattern"].as_str()?.into(),
        options,
        haystack: (0..hex.len()).step_by(2).map(byte).collect::<Option<_>>()?,
        matches: from_value(json["matches"].clone()).ok()?,
        limit: json["limit"].as_u64().map_or(usize::MAX, |limit| limit as usize),
    })
}
