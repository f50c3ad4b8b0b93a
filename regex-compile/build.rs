//! Fingerprints the compiler, so that a plan is read back only by the code that wrote it.
//!
//! A version number would not do: a git or path dependency changes without one.

use std::path::Path;
use std::{env, fs, io};

/// FNV-1a, which unlike the standard hasher is the same in every release of Rust.
fn absorb(hash: &mut u64, bytes: &[u8]) {
    for &byte in bytes {
        // A checkout's line endings do not make it another compiler.
        if byte != b'\r' {
            *hash = (*hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3);
        }
    }
}

fn absorb_sources(hash: &mut u64, folder: &Path) -> io::Result<()> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        if path.is_dir() {
            absorb_sources(hash, &path)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            absorb(hash, &fs::read(path)?);
        }
    }
    Ok(())
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var_os("CARGO_FEATURE_BUNDLE").is_none() {
        return Ok(());
    }
    let mut hash = 0xCBF2_9CE4_8422_2325;
    absorb(&mut hash, env!("CARGO_PKG_VERSION").as_bytes());
    // From a registry the other two are elsewhere, but their versions are tied to this one.
    for folder in ["src", "../regex-core/src", "../regex-runtime/src"].map(Path::new) {
        if folder.is_dir() {
            println!("cargo::rerun-if-changed={}", folder.display());
            absorb_sources(&mut hash, folder)?;
        }
    }
    println!("cargo::rustc-env=COMPILER_FINGERPRINT={hash:016x}");
    Ok(())
}
