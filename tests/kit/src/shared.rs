//! The data in `../shared`. Build scripts mount this file too.

fn path_of(name: &str) -> String {
    format!("{}/../../../shared/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// A file of `../shared`, for a test that is ignored without `cfg(shared_data)`.
pub fn read_shared(name: &str) -> String {
    let path = path_of(name);
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"))
}

/// For a build script: sets `cfg(shared_data)` if `../shared` is there, and says whether it is.
/// Under `CI=true` the flag is set anyway, so that the tests fail for want of the data.
pub fn detect_shared_data() -> bool {
    let cases = path_of("conformance/cases.jsonl");
    let is_there = std::path::Path::new(&cases).exists();
    println!("cargo::rustc-check-cfg=cfg(shared_data)");
    println!("cargo::rerun-if-env-changed=CI");
    if is_there {
        println!("cargo::rerun-if-changed={cases}");
    }
    if is_there || std::env::var("CI").is_ok_and(|ci| ci == "true") {
        println!("cargo::rustc-cfg=shared_data");
    }
    is_there
}
