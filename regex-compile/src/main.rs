//! The `regex-compile` command.

fn main() -> std::process::ExitCode {
    regex_compile::cli::main()
}
