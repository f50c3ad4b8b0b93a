//! Standalone source beside `regex` and `regex-lite`: its speed, its build and its size.

mod speed;
mod weight;

use std::process::Command;

use crate::scratch::Package;
use crate::timing::Effort;
use crate::workload::{Result, root};

/// An entry of a bundle.
struct Pattern<'p> {
    text: &'p str,
    /// `true` searches `str`; `false` searches bytes with Unicode off.
    unicode: bool,
}

/// Writes `src/{module}.rs` with those of `patterns` that can stand alone, each as `P`, its index
/// and `_`, and gives their indices.
fn generate(package: &Package, module: &str, patterns: &[Pattern<'_>]) -> Result<Vec<usize>> {
    let mut standing = Vec::from_iter(0..patterns.len());
    loop {
        let entry = |&index: &usize| {
            let Pattern { text, unicode } = patterns[index];
            let (text, bytes) = (toml::Value::from(text), !unicode);
            format!("P{index}_ = {{ pattern = {text}, unicode = {unicode}, bytes = {bytes} }}\n")
        };
        let entries = String::from_iter(standing.iter().map(entry));
        let bundle =
            package.write(&format!("src/{module}.toml"), &format!("[regex]\n{entries}"))?;
        let mut command = Command::new("cargo");
        command.args(
            "run --quiet --release -p regex-compile --features cli -- gen --standalone".split(' '),
        );
        let output = command
            .arg(&bundle)
            .arg("-o")
            .arg(bundle.with_extension("rs"))
            .current_dir(root())
            .output()?;
        if output.status.success() {
            return Ok(standing);
        }
        let (errors, before) = (String::from_utf8(output.stderr)?, standing.len());
        let refusals =
            Vec::from_iter(errors.lines().filter(|line| line.contains("cannot stand alone")));
        standing.retain(|index| !refusals.iter().any(|line| line.contains(&format!("P{index}_"))));
        if standing.len() == before {
            return Err(errors.into());
        }
    }
}

/// Everything, or only the rows that `filters` keep, or only its `weight`.
pub fn run(filters: &[String], effort: Effort, lists_all: bool) -> Result<()> {
    let is_quick = effort.turns < Effort::FULL.turns;
    match filters {
        [] => speed::run(filters, is_quick, lists_all).and_then(|()| weight::run()),
        [only] if only == "weight" => weight::run(),
        _ => speed::run(filters, is_quick, lists_all),
    }
}
