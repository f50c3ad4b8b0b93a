//! The rows of the benchmark, as the build script and the program both read them.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde::Deserialize;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// What is counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Model {
    Count,
    CountSpans,
    CountCaptures,
    Grep,
    GrepCaptures,
}

/// What the lines of a pattern file are.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum PerLine {
    Alternate,
    Pattern,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Workload {
    pub suite: String,
    pub name: String,
    pub model: Model,
    pattern: Option<String>,
    pattern_file: Option<String>,
    per_line: Option<PerLine>,
    /// One pattern, or the members of a set. Loading fills it in from the three fields above.
    #[serde(default)]
    pub patterns: Vec<String>,
    /// The same language in the syntax of a peer, by the peer's name.
    #[serde(default)]
    spelling: BTreeMap<String, String>,
    pub unicode: bool,
    #[serde(default)]
    pub case_insensitive: bool,
    #[serde(default)]
    pub boolean: bool,
    #[serde(default)]
    pub backtrack: bool,
    pub haystack: Option<String>,
    pub repeat: Option<(String, usize)>,
    pub lines: Option<usize>,
}

impl Workload {
    pub fn id(&self) -> String {
        format!("{}/{}", self.suite, self.name)
    }

    /// The pattern for a peer, unless this is a set or uses operators that the peer would misread.
    pub fn pattern_for(&self, peer: &str) -> Option<&str> {
        match (self.spelling.get(peer), self.patterns.as_slice()) {
            (Some(pattern), _) => Some(pattern),
            (None, _) if self.backtrack && !["fancy-regex", "PCRE2"].contains(&peer) => None,
            (None, [pattern]) if !self.boolean || peer == "resharp" => Some(pattern),
            _ => None,
        }
    }

    fn read_patterns(&mut self, data: &Path) -> Result<()> {
        self.patterns.extend(self.pattern.take());
        if let Some(file) = &self.pattern_file {
            let text = read(&data.join("patterns").join(file))?;
            let lines = text.lines().filter(|line| !line.is_empty());
            self.patterns = match self.per_line {
                None => vec![text.trim_end_matches(['\r', '\n']).to_owned()],
                Some(PerLine::Pattern) => lines.map(str::to_owned).collect(),
                Some(PerLine::Alternate) => {
                    vec![lines.map(|line| format!("(?:{line})")).collect::<Vec<_>>().join("|")]
                }
            };
        }
        if self.patterns.is_empty() {
            return Err(format!("{} has no pattern", self.id()).into());
        }
        Ok(())
    }
}

/// Whether `suite/name` holds one of the filters, or there is none.
pub fn is_selected(id: &str, filters: &[impl AsRef<str>]) -> bool {
    filters.is_empty() || filters.iter().any(|filter| id.contains(filter.as_ref()))
}

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the benchmark is in a folder")
}

/// Reads a text file, naming it in any error.
pub fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()).into())
}

/// The rows in the data folder, if there is one, then the project's own.
pub fn load(data: &Path) -> Result<Vec<Workload>> {
    #[derive(Deserialize)]
    struct Listing {
        workload: Vec<Workload>,
    }

    let shared = Some(data.join("workloads.toml")).filter(|path| path.exists());
    let own =
        ["extra.toml", "operators.toml"].map(|name| root().join("bench/workloads").join(name));
    let mut workloads = Vec::new();
    for path in shared.into_iter().chain(own) {
        let listing: Listing = toml::from_str(&read(&path)?)
            .map_err(|error| format!("{}: {error}", path.display()))?;
        workloads.extend(listing.workload);
    }
    workloads.extend(cliffs(&data.join("cliffs.toml"))?);
    workloads.iter_mut().try_for_each(|workload| workload.read_patterns(data))?;
    Ok(workloads)
}

/// The searches that were once far slower than a peer's, as a suite, if there is such a file.
fn cliffs(path: &Path) -> Result<Vec<Workload>> {
    #[derive(Deserialize)]
    struct Listing {
        cliff: Vec<toml::Table>,
    }

    if !path.exists() {
        return Ok(Vec::new());
    }
    let in_file = |error: toml::de::Error| format!("{}: {error}", path.display());
    let mut workloads = Vec::new();
    for (number, mut row) in
        (1..).zip(toml::from_str::<Listing>(&read(path)?).map_err(in_file)?.cliff)
    {
        row.retain(|key, _| !["peer", "slowdown", "note"].contains(&key));
        row.extend(toml::toml!(suite = "cliffs" model = "count" unicode = true));
        row.insert("name".to_owned(), number.to_string().into());
        workloads.push(row.try_into().map_err(in_file)?);
    }
    Ok(workloads)
}
