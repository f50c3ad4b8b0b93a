//! Any file is a bundle or gets an error, and a bundle's precompiled form loads.

#![no_main]

use std::{env, fs, process};

use libfuzzer_sys::fuzz_target;
use regex_compile::{Bundle, Precompiled};

fuzz_target!(|data: &[u8]| {
    let path = env::temp_dir().join(format!("regex-aot-fuzz-{}.toml", process::id()));
    fs::write(&path, data).unwrap();
    let compiled = Bundle::from_file(&path).and_then(|bundle| {
        let bundle = bundle.threads(1);
        bundle.to_rust()?;
        bundle.to_precompiled()
    });
    match compiled {
        Ok(bytes) => assert!(!Precompiled::from_bytes(&bytes).unwrap().was_recompiled()),
        Err(error) => assert!(!error.diagnostics().is_empty() && !error.to_string().is_empty()),
    }
});
