//! Bundles, the stored formats and the command, used from outside.

mod bad_input;
mod bundle;
mod command;
mod fuzz_seeds;
mod gnu_grep;
mod grep;
mod rules;
mod stored;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::TempDir;

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A bundle that uses every part of the format.
fn full_bundle() -> PathBuf {
    repository().join("tests/bundle-user/patterns.toml")
}

/// Text as Windows tools save it.
fn saved_forms(clean: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{}", clean.replace('\n', "\r\n"));
    vec![
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into_bytes(),
        clean.trim_end_matches('\n').into(),
    ]
}

/// A temporary folder to run the command in.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, contents).unwrap();
        path
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_regex-compile"));
        command.args(arguments).current_dir(self.0.path()).env_remove("CLICOLOR_FORCE");
        command
    }

    fn run(&self, arguments: &[&str]) -> Run {
        self.command(arguments).output().unwrap().into()
    }

    /// What a command that must succeed prints.
    fn output(&self, arguments: &[&str]) -> String {
        let run = self.run(arguments);
        assert_eq!(run.code, 0, "{arguments:?}: {}", run.errors);
        run.output
    }
}

#[derive(Debug, PartialEq, Eq)]
struct Run {
    code: i32,
    output: String,
    errors: String,
}

impl From<Output> for Run {
    fn from(Output { status, stdout, stderr }: Output) -> Self {
        let [output, errors] = [stdout, stderr].map(|text| String::from_utf8_lossy(&text).into());
        Self { code: status.code().unwrap(), output, errors }
    }
}
