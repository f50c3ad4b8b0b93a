// Built without optimisation, as macros and build scripts are. Prints seconds, one job a line.

use std::time::Instant;

fn timed(job: impl FnOnce()) {
    let start = Instant::now();
    job();
    println!("{}", start.elapsed().as_secs_f64());
}

fn main() {
    let path = std::env::args().nth(1).expect("a bundle, or a file of patterns");
    if path.ends_with(".toml") {
        let bundle = || regex_compile::Bundle::from_file(&path)?.write_to_out_dir("bundle.rs");
        return timed(|| bundle().unwrap());
    }
    for pattern in std::fs::read_to_string(path).unwrap().lines() {
        let options = regex_compile::Options::default();
        timed(|| drop(regex_compile::compile(pattern, &options).unwrap().to_rust()));
    }
}
