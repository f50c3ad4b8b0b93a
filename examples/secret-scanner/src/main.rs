//! Looks for credentials in a folder, on all cores: `cargo run -p secret-scanner -- FOLDER`.
//!
//! Without a folder it scans its own sample. It prints every rule that fires, where, and the
//! secret with most of it masked. It exits with 1 if there is any, or 2 if something could not be
//! read.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Mutex;
use std::{env, fs, iter, thread};

use walkdir::WalkDir;

include!(concat!(env!("OUT_DIR"), "/rules.rs"));

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/sample");

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Finding {
    path: PathBuf,
    line: usize,
    rule: &'static str,
    masked: String,
}

/// Enough of a secret to tell which it is: at most a quarter of it, and at most four bytes.
fn mask(secret: &[u8]) -> String {
    let shown = &secret[..(secret.len() / 4).min(4)];
    format!("{}****", shown.escape_ascii())
}

fn scan_file(path: &Path) -> io::Result<Vec<Finding>> {
    let mut text = fs::read(path)?;
    // The rules are ASCII, and ASCII in UTF-16 is the same bytes with zeros between them.
    if text.starts_with(b"\xFF\xFE") || text.starts_with(b"\xFE\xFF") {
        text.retain(|&byte| byte != 0);
    }
    let (mut line, mut counted) = (1, 0);
    let findings = SECRETS.captures_each(&text).map(|(index, groups)| {
        let start = groups.get_match().start();
        line += text[counted..start].iter().filter(|&&byte| byte == b'\n').count();
        counted = start;
        let (rule, masked) = (SECRETS.names()[index], mask(&groups[1]));
        Finding { path: path.to_owned(), line, rule, masked }
    });
    Ok(findings.collect())
}

/// The findings in order, and a message for everything that could not be read.
fn scan_folder(folder: &Path) -> (Vec<Finding>, Vec<String>) {
    let entries = WalkDir::new(folder).into_iter();
    let walk = Mutex::new(entries.filter_entry(|entry| entry.file_name() != ".git"));
    let results = Mutex::new((Vec::new(), Vec::new()));
    let work = || {
        for entry in iter::from_fn(|| walk.lock().unwrap().next()) {
            let found = match entry {
                Ok(entry) if !entry.file_type().is_file() => continue,
                Ok(entry) => scan_file(entry.path())
                    .map_err(|error| format!("{}: {error}", entry.path().display())),
                Err(error) => Err(error.to_string()),
            };
            let (findings, errors) = &mut *results.lock().unwrap();
            found.map_or_else(|error| errors.push(error), |found| findings.extend(found));
        }
    };
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, NonZeroUsize::get) {
            scope.spawn(work);
        }
    });
    let (mut findings, errors) = results.into_inner().unwrap();
    findings.sort();
    (findings, errors)
}

fn main() -> ExitCode {
    let folder = env::args_os().nth(1).map_or(PathBuf::from(SAMPLE), PathBuf::from);
    let (findings, errors) = scan_folder(&folder);
    let mut out = io::stdout().lock();
    for Finding { path, line, rule, masked } in &findings {
        if writeln!(out, "{}:{line}: {rule} {masked}", path.display()).is_err() {
            break;
        }
    }
    errors.iter().for_each(|error| eprintln!("error: {error}"));
    ExitCode::from(if errors.is_empty() { u8::from(!findings.is_empty()) } else { 2 })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_secrets_of_the_sample() {
        let (findings, errors) = scan_folder(Path::new(SAMPLE));
        let found: Vec<_> = findings.iter().map(|it| (it.line, it.rule, &*it.masked)).collect();
        let expected = [
            (3, "password-in-url", "m****"),
            (4, "assigned-secret", "not****"),
            (6, "assigned-secret", "AKIA****"),
            (6, "aws-access-key", "AKIA****"),
        ];
        assert_eq!(found, expected);
        assert_eq!(errors, [""; 0]);
    }

    #[test]
    fn a_missing_folder_is_an_error() {
        assert_eq!(scan_folder(&Path::new(SAMPLE).join("missing")).1.len(), 1);
    }
}
