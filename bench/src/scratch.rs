//! Throwaway packages under `bench/target`, for the modes that measure builds.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use crate::workload::{Result, root};

pub struct Package {
    pub folder: PathBuf,
}

impl Package {
    /// `manifest` follows `[dependencies]`, and `ROOT` in it stands for the repository.
    pub fn new(name: &str, manifest: &str) -> Result<Self> {
        let package = Self { folder: root().join("bench/target/scratch").join(name) };
        let manifest = manifest.replace("ROOT", &root().display().to_string());
        let head = format!("[package]\nname = '{name}'\nedition = '2024'\n[workspace]\n");
        package.write("Cargo.toml", &format!("{head}[dependencies]\n{manifest}\n"))?;
        Ok(package)
    }

    pub fn write(&self, file: &str, text: &str) -> Result<PathBuf> {
        let path = self.folder.join(file);
        fs::create_dir_all(path.parent().unwrap_or(&self.folder))?;
        fs::write(&path, text)?;
        Ok(path)
    }

    /// Runs a command in the package, and gives what it printed.
    pub fn run(&self, command: &mut Command) -> Result<String> {
        let output = command
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", self.folder.join("target"))
            // Otherwise a rebuild would reuse most of its work.
            .env("CARGO_INCREMENTAL", "0")
            .output()
            .map_err(|error| format!("{command:?}: {error}"))?;
        if !output.status.success() {
            return Err(format!("{command:?}:\n{}", String::from_utf8_lossy(&output.stderr)).into());
        }
        Ok(String::from_utf8(output.stdout)?)
    }

    pub fn cargo(&self, arguments: &[&str]) -> Result<String> {
        self.run(Command::new("cargo").args(arguments))
    }
}

/// A program that searches its argument with each pattern, through the given method.
pub fn program_using(patterns: impl IntoIterator<Item = impl AsRef<str>>, call: &str) -> String {
    let mut source = "fn main() {\nlet text = &std::env::args().nth(1).unwrap_or_default();\n\
                      let mut total = text.len();\n"
        .to_owned();
    for pattern in patterns {
        source += &format!("total += regex_aot::regex!({:?}).{call};\n", pattern.as_ref());
    }
    source + "println!(\"{total}\");\n}\n"
}

/// Calls for `program_using`.
pub const IS_MATCH: &str = "is_match(text) as usize";
pub const CAPTURES: &str = "captures(text).and_then(|groups| groups.get(1)).map_or(0, |m| m.len())";

/// Runs the same command in a build that has only `contents` compiled in, as `variable` says.
pub fn rerun_with(variable: &str, contents: &str) -> Result<()> {
    let folder = root().join("bench");
    let path = folder.join("target").join(variable);
    fs::create_dir_all(folder.join("target"))?;
    fs::write(&path, contents)?;
    let mut cargo = Command::new("cargo");
    cargo.current_dir(folder).env(variable, path).env("BENCH_ONLY", "nothing");
    cargo.args(["run", "--quiet", "--release", "--target-dir", "target/again", "--"]);
    if cargo.args(std::env::args().skip(1)).status()?.success() {
        Ok(())
    } else {
        Err("the second build of the benchmark failed".into())
    }
}
