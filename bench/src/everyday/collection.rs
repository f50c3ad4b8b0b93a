//! The patterns of the `everyday` suite, as the build script and the program both read them.

use std::path::Path;

use serde::Deserialize;

use crate::workload::{Result, read, root};

/// How many patterns are taken from each collection, unless `BENCH_PATTERNS` says otherwise.
pub const DEFAULT_PATTERNS: usize = 120;

/// Where the lines that a pattern is called on come from.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Lines {
    /// Evenly spaced lines of these files in `haystacks/`, or of all if none is named.
    Haystacks(Vec<String>),
    /// These very strings.
    Inputs(Vec<String>),
}

#[derive(Deserialize)]
pub struct Entry {
    pub pattern: String,
    #[serde(flatten)]
    pub lines: Lines,
}

pub struct Collection {
    pub name: &'static str,
    /// `true` searches `str`; `false` searches bytes with Unicode off.
    pub unicode: bool,
    pub entries: Vec<Entry>,
}

/// At most `count` of `items`, evenly spaced.
pub fn spread<T>(items: Vec<T>, count: usize) -> Vec<T> {
    let len = items.len();
    let is_kept = |index: usize| count >= len || index * count % len < count;
    items.into_iter().enumerate().filter(|&(index, _)| is_kept(index)).map(|it| it.1).collect()
}

/// The members of every set in a bundle file.
fn rules(path: &Path) -> Result<Vec<String>> {
    let fault = |cause: &dyn std::fmt::Display| format!("{}: {cause}", path.display());
    let bundle: toml::Table = toml::from_str(&read(path)?).map_err(|error| fault(&error))?;
    let sets = bundle.get("set").and_then(toml::Value::as_table).ok_or(fault(&"it has no set"))?;
    let members = sets.values().filter_map(toml::Value::as_table).flat_map(toml::Table::values);
    members.map(|rule| Ok(rule.as_str().ok_or(fault(&"a rule is no string"))?.into())).collect()
}

/// The collections in the data folder, `count` patterns of each, and then the project's own.
pub fn load(data: &Path, count: usize) -> Result<Vec<Collection>> {
    #[derive(Deserialize)]
    struct Own {
        sample: Vec<Entry>,
        case: Vec<Entry>,
    }

    let shared = |name, unicode, patterns: Vec<String>, haystacks: &[&str]| {
        let lines = Lines::Haystacks(haystacks.iter().map(|&name| name.to_owned()).collect());
        let entry = |pattern| Entry { pattern, lines: lines.clone() };
        Collection {
            name,
            unicode,
            entries: spread(patterns, count).into_iter().map(entry).collect(),
        }
    };
    let mut collections = Vec::new();
    if data.join("rules").exists() {
        let (agents, secrets) =
            (data.join("rules/user-agents.toml"), data.join("rules/secrets.toml"));
        let assorted = read(&data.join("patterns/assorted.txt"))?;
        collections.extend([
            shared("user-agents", true, rules(&agents)?, &["user-agents.txt"]),
            shared("secrets", false, rules(&secrets)?, &["python-source.txt", "rust-source.txt"]),
            shared("assorted", true, assorted.lines().map(str::to_owned).collect(), &[]),
        ]);
    }
    let own: Own = toml::from_str(&read(&root().join("bench/workloads/everyday.toml"))?)?;
    collections.push(Collection { name: "sample", unicode: true, entries: own.sample });
    collections.push(Collection { name: "cases", unicode: true, entries: own.case });
    Ok(collections)
}
