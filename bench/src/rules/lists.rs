//! The lists of the `rules` mode, as the build script and the program both read them.

use std::path::Path;

use toml::de::DeTable;

use crate::workload::{Result, read};

/// How many rules the shortened lists keep.
const FEW: usize = 12;

pub struct List {
    pub name: String,
    /// `true` classifies lines of `str`; `false` scans bytes with Unicode off.
    pub classifies: bool,
    pub patterns: Vec<String>,
}

/// The name and the members of every set in a bundle file, in the file's order.
fn sets(path: &Path) -> Result<Vec<(String, Vec<String>)>> {
    let (text, fault) = (read(path)?, |cause: &str| format!("{}: {cause}", path.display()));
    let bundle = DeTable::parse(&text).map_err(|error| fault(error.message()))?;
    let sets = bundle.get_ref().get("set").and_then(|sets| sets.get_ref().as_table());
    let mut all = Vec::new();
    for (name, set) in sets.ok_or(fault("it has no set"))? {
        let mut rules = Vec::from_iter(set.get_ref().as_table().ok_or(fault("a set is no table"))?);
        rules.sort_by_key(|(key, _)| key.span().start);
        let patterns = rules.iter().map(|(_, rule)| Some(rule.get_ref().as_str()?.to_owned()));
        let patterns = patterns.collect::<Option<_>>().ok_or(fault("a rule is no string"))?;
        all.push((name.get_ref().to_lowercase(), patterns));
    }
    Ok(all)
}

/// The lists in the data folder, and the first few rules of the first of each kind.
pub fn load(data: &Path) -> Result<Vec<List>> {
    let mut lists = Vec::new();
    if !data.join("rules").exists() {
        return Ok(lists);
    }
    for (file, classifies) in [("secrets", false), ("user-agents", true)] {
        let first = lists.len();
        for (set, patterns) in sets(&data.join(format!("rules/{file}.toml")))? {
            lists.push(List { name: format!("{file}-{set}"), classifies, patterns });
        }
        let patterns =
            lists.get(first).map(|list| list.patterns.iter().take(FEW).cloned().collect());
        lists.extend(patterns.map(|patterns| List {
            name: format!("{file}-few"),
            classifies,
            patterns,
        }));
    }
    let patterns = read(&data.join("patterns/secrets.txt"))?.lines().map(str::to_owned).collect();
    lists.push(List { name: "secrets-set".to_owned(), classifies: false, patterns });
    Ok(lists)
}
