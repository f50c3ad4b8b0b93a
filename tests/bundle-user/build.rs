//! Compiles one bundle from a file and one from code, and disguises one as another version's.

use std::path::PathBuf;
use std::{env, fs};

use regex_compile::Bundle;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    Bundle::from_file("patterns.toml")?.write_to_out_dir("patterns.rs")?;
    Bundle::new()
        .runtime("crate::renamed")
        .option("max_states", 0)
        .regex("LAZY", "[ab]*a[ab]{3}")
        .write_to_out_dir("built.rs")?;

    let folder = PathBuf::from(env::var("OUT_DIR")?);
    let other = fs::read_to_string(folder.join("patterns.rs"))?
        .replace("\n    version ", "\n    version 999")
        .replace("rt::", "no_such_runtime::");
    Ok(fs::write(folder.join("other_version.rs"), other)?)
}
