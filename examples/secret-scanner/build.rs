//! Compiles the rules. Editing one recompiles only that one.

fn main() -> Result<(), regex_compile::Error> {
    regex_compile::Bundle::from_file("rules.toml")?.write_to_out_dir("rules.rs")
}
