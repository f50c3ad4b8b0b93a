//! Writes a macro invocation for each case that goes through rustc.

use std::path::Path;
use std::{env, fs};

#[allow(dead_code, reason = "only the spelling of a case is needed here")]
#[path = "src/generate.rs"]
mod generate;

use generate::{Case, Mode};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src/generate.rs");
    let invocation = |Case { pattern, mode: Mode { bytes, unicode }, .. }| {
        let (kind, module) = if bytes { ("Bytes", "::bytes") } else { ("Str", "") };
        let options = format!("syntax = \"perl\", backtrack, unicode = {unicode}");
        format!("Compiled::{kind}(regex_aot{module}::regex!({pattern:?}, {options})),\n")
    };
    let list = String::from_iter(Case::compiled().map(invocation));
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("compiled.rs"), format!("&[\n{list}]"))?)
}
