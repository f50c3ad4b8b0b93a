//! What the source is like: its lints, its layout, its constants and its refusals.

use std::fs;
use std::path::Path;
use std::process::Command;

use regex_compile::{Bundle, Entry};

use crate::program::{folder, output};

/// It has each kind of search, of groups, of table and of set, and text that could escape.
const BUNDLE: &str = include_str!("data/patterns.toml");

fn write_bundle(folder: &Path, bundle: Bundle) -> String {
    let source = bundle.standalone(true).to_rust().unwrap();
    fs::write(folder.join("patterns.rs"), &source).unwrap();
    source
}

#[test]
fn it_has_no_lint_in_any_edition_and_rustfmt_leaves_it_alone() {
    let folder = folder("lints");
    let library = "//! A library.\n#![no_std]\n#![forbid(unsafe_code)]\n\
        #![deny(missing_docs, missing_debug_implementations, rust_2018_idioms, unreachable_pub, unused_qualifications)]\n\
        /// Its own.\npub mod public { include!(\"patterns.rs\"); }\nmod patterns;\n";
    fs::write(folder.join("lib.rs"), library).unwrap();
    fs::write(folder.join("clippy.toml"), "msrv = '1.65'").unwrap();
    let bundles = [
        (Bundle::from_toml(BUNDLE).unwrap(), &["2018", "2021", "2024"][..]),
        (Bundle::new(), &["2021"]),
        (Bundle::new().regex("A", "a"), &["2021"]),
        (Bundle::new().set("A", [("a", "a")]), &["2021"]),
    ];
    for (bundle, editions) in bundles {
        let source = write_bundle(&folder, bundle);
        for edition in editions {
            let run = |program: &str, arguments: &str| {
                let mut command = Command::new(program);
                command.current_dir(&folder).env("CLIPPY_CONF_DIR", &folder);
                output(command.args(["--edition", edition]).args(arguments.split(' ')))
            };
            run(
                "clippy-driver",
                "lib.rs --crate-type=lib --emit=metadata -Dwarnings -Dclippy::pedantic",
            );
            run("rustfmt", "patterns.rs");
            assert!(fs::read_to_string(folder.join("patterns.rs")).unwrap() == source);
        }
    }
}

#[test]
fn it_holds_each_class_and_type_once() {
    let source = Bundle::from_toml(BUNDLE).unwrap().standalone(true).to_rust().unwrap();
    for once in ["// \\w\n", "// \\d\n", "pub struct Match<", "pub struct Captures<", "Rust 1.65"] {
        assert_eq!(source.matches(once).count(), 1, "{once}");
    }
    assert!(!source.contains("unsafe") && !source.contains("regex_aot"));
}

#[test]
fn callers_work_and_constants_show_that_a_search_is_linear() {
    let folder = folder("caller");
    write_bundle(&folder, Bundle::from_toml(BUNDLE).unwrap());
    fs::write(folder.join("caller.rs"), include_str!("data/caller.rs")).unwrap();
    output(Command::new("rustc").args(["--edition=2021", "caller.rs"]).current_dir(&folder));
    output(&mut Command::new(folder.join("caller")));
}

#[test]
fn the_example_library_passes_its_tests() {
    let example = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/standalone");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["test", "--locked", "--target-dir"]).arg(folder("example"));
    assert!(output(cargo.current_dir(example)).contains("ok. 2 passed"));
}

#[test]
fn an_entry_that_cannot_stand_alone_is_named_with_the_cause_and_a_remedy() {
    let wide = "[ab]*a[ab]{14}";
    let cases = [
        (Entry::regex("WIDE", wide), "over the budget of 4000 states", "raise `max_states`"),
        (
            Entry::regex("LAZY", "a").option("max_states", 0),
            "budget of 0 states",
            "raise `max_states`",
        ),
        (Entry::regex("GROUPS", "(.*)(.{40})"), "for its groups", "`(?:…)`"),
        (Entry::regex("LOOK", "a(?=.*b)"), "needs the heap", "bound the lookaround"),
        (
            Entry::regex("AGAIN", r"(a)\1").option("backtrack", true),
            "backreference",
            "not standalone",
        ),
        (
            Entry::set("SET", [Entry::regex("fine", "a"), Entry::regex("wide", wide)]),
            "SET.wide",
            "raise",
        ),
    ];
    let bundle = cases.iter().map(|case| case.0.clone()).fold(Bundle::new(), Bundle::entry);
    assert!(bundle.to_rust().is_ok());
    let error = bundle.standalone(true).to_rust().unwrap_err();
    assert_eq!(error.diagnostics().len(), cases.len(), "{error}");
    let names = ["WIDE", "LAZY", "GROUPS", "LOOK", "AGAIN", "SET"];
    for ((diagnostic, (_, cause, remedy)), name) in error.diagnostics().iter().zip(cases).zip(names)
    {
        let text = diagnostic.to_string();
        assert!([name, cause, remedy].iter().all(|part| text.contains(part)), "{text}");
    }
}
