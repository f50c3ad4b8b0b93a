//! WebAssembly under node, beside `regex` and `regex-lite`, with simd128 and without.

mod size;
mod speed;

use std::path::PathBuf;
use std::process::Command;

use crate::scratch::Package;
use crate::timing::Effort;
use crate::workload::{Result, root};

const TARGET: &str = "wasm32-unknown-unknown";
const MANIFEST: &str = "regex-aot = { path = 'ROOT' }\nregex = '1.13'\nregex-lite = '0.1'\n\
                        [profile.small]\ninherits = 'release'\nopt-level = 's'\nlto = true\n\
                        codegen-units = 1\nstrip = true";

/// The features that a module is built for.
struct Build {
    name: &'static str,
    flags: &'static str,
}

const BUILDS: [Build; 2] = [
    Build { name: "With simd128", flags: "-Ctarget-feature=+simd128" },
    Build { name: "Without", flags: "" },
];

impl Build {
    /// Builds `source` as the module `name`, and says where that is.
    fn module(&self, profile: &str, name: &str, source: &str) -> Result<PathBuf> {
        let package = package()?;
        package.write(&format!("src/bin/{name}.rs"), source)?;
        let mut cross = Command::new(root().join(".ci/cross"));
        cross
            .env_remove("RUSTFLAGS")
            .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS", self.flags);
        package.run(cross.args([TARGET, "build", "--profile", profile, "--bin", name]))?;
        Ok(package.folder.join(format!("target/{TARGET}/{profile}/{name}.wasm")))
    }
}

fn package() -> Result<Package> {
    Package::new("wasm", MANIFEST)
}

/// Everything, or only the rows that `filters` keep, or only the `size` of modules.
pub fn run(filters: &[String], effort: Effort) -> Result<()> {
    match filters {
        [] => speed::run(filters, effort).and_then(|()| size::run()),
        [only] if only == "size" => size::run(),
        _ => speed::run(filters, effort),
    }
}
