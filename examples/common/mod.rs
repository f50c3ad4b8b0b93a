//! The command line that the examples share: one optional file in, a report out.

use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

/// Writes what an example has to say about a text.
pub type Report = fn(&str, &mut dyn Write) -> io::Result<()>;

/// Reports on the file named on the command line, or else on `default`, a file of this project.
pub fn run(default: &str, report: Report) -> ExitCode {
    let path = env::args_os().nth(1).map_or_else(|| project_file(default), PathBuf::from);
    let mut out = BufWriter::new(io::stdout().lock());
    match report_on(&path, report, &mut out) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn project_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

/// Bytes that are not UTF-8 are read as U+FFFD, and a byte-order mark is dropped.
pub fn report_on(path: &Path, report: Report, out: &mut dyn Write) -> Result<(), String> {
    let bytes = fs::read(path).map_err(|it| format!("cannot read {}: {it}", path.display()))?;
    let text = String::from_utf8_lossy(&bytes);
    match report(text.trim_start_matches('\u{FEFF}'), out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write: {error}"))
        }
        _ => Ok(()),
    }
}

/// The lines of the report on a file of this project.
#[cfg(test)]
pub fn output(name: &str, report: Report) -> Vec<String> {
    let mut out = Vec::new();
    report_on(&project_file(name), report, &mut out).unwrap();
    String::from_utf8(out).unwrap().lines().map(str::to_owned).collect()
}
