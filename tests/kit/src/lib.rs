//! A reference matcher, generators and conformance cases for differential tests.

pub mod conformance;
pub mod generate;
pub mod oracle;
mod reference;
#[cfg(test)]
mod tests;

pub use reference::{Groups, Reference};

/// A file of `../shared`. Its absence is reported, and is a panic under `CI=true`.
pub fn read_shared(name: &str) -> Option<String> {
    use std::io::Write;

    let path = format!("{}/../../../shared/{name}", env!("CARGO_MANIFEST_DIR"));
    let report = |error: &std::io::Error| {
        assert!(!std::env::var("CI").is_ok_and(|ci| ci == "true"), "{path}: {error}");
        // The test harness would hide what `eprintln!` writes.
        _ = writeln!(std::io::stderr(), "skipping what needs ../shared/{name}: {error}");
    };
    std::fs::read_to_string(&path).inspect_err(report).ok()
}
