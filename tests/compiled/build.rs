//! Writes a macro invocation for each case.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use regex_compile::{Haystack, Options};
use regex_testkit::{conformance, short};

#[path = "src/cases.rs"]
mod cases;

use cases::VARIANTS;

fn invocation(pattern: &str, options: &Options, variant: &str) -> String {
    let (kind, module) =
        if options.haystack == Haystack::Bytes { ("Bytes", "::bytes") } else { ("Str", "") };
    format!(
        "Compiled::{kind}(::regex_aot{module}::regex!({}{variant}))",
        arguments(pattern, options)
    )
}

fn arguments(pattern: &str, options: &Options) -> String {
    let kind = options.match_kind.map(|kind| format!(", match_kind = \"{kind:?}\"").to_lowercase());
    format!(
        "{pattern:?}, line_terminator = {}, boolean = {}{}",
        options.line_terminator,
        options.boolean,
        kind.unwrap_or_default()
    )
}

/// An enum for each lexer, and a list of the tests of their pairs.
fn lexers() -> String {
    let (mut source, mut pairs) = (String::new(), String::new());
    for ((index, tokens), variant) in cases::lexers().enumerate().zip(VARIANTS.iter().cycle()) {
        let bytes = if tokens.options.haystack == Haystack::Bytes { ", bytes" } else { "" };
        let (mut skips, mut variants) = (String::new(), String::new());
        for (member, pattern) in tokens.patterns.iter().enumerate() {
            let rule = format!("{pattern:?}, priority = {}", tokens.patterns.len() - member);
            if cases::is_skipped(member) {
                skips += &format!(", skip({rule})");
            } else {
                variants += &format!("#[regex({rule})] M{member} = {member},\n");
            }
        }
        source += &format!(
            "#[derive(Lexer)] #[lexer(extras = (){bytes}{variant}{skips})]
            enum L{index} {{ {variants} }}
            impl From<L{index}> for usize {{ fn from(token: L{index}) -> Self {{ token as Self }} }}\n"
        );
        if index % 2 == 1 {
            pairs += &format!("follow::<L{}, L{index}, _>,", index - 1);
        }
    }
    format!("{source}static PAIRS: &[fn(&Expected<'_>, &mut Rng)] = &[{pairs}];")
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src/cases.rs");
    let conformance =
        if regex_testkit::detect_shared_data() { conformance::cases() } else { Vec::new() };
    // Clippy runs no test, and a sample shows it every kind of generated code.
    println!("cargo::rerun-if-env-changed=CLIPPY_ARGS");
    let stride = if env::var_os("CLIPPY_ARGS").is_some() { 7 } else { 1 };
    let mut source = String::new();
    let mut list = |name: &str, ty: &str, items: &mut dyn Iterator<Item = String>| {
        writeln!(
            source,
            "pub(super) static {name}: &[{ty}] = &[\n{}\n];",
            items.step_by(stride).collect::<Vec<_>>().join(",\n")
        )
    };
    for (name, variant) in ["DEFAULT", "LAZY", "SMALL"].into_iter().zip(VARIANTS) {
        list(
            name,
            "Compiled",
            &mut conformance.iter().map(|case| invocation(&case.pattern, &case.options, variant)),
        )?;
    }
    let variants = || VARIANTS.into_iter().cycle();
    list(
        "PLAIN",
        "Compiled",
        &mut cases::plain()
            .zip(variants())
            .map(|(case, variant)| invocation(&case.pattern, &case.options, variant)),
    )?;
    list(
        "SHORT",
        "Compiled",
        &mut short::cases().map(|case| invocation(&case.pattern, &case.options, "")),
    )?;
    list(
        "EXTENDED",
        "Compiled",
        &mut cases::extended()
            .zip(variants())
            .map(|(case, variant)| invocation(&case.pattern, &case.options, variant)),
    )?;
    list(
        "WIDE",
        "&::regex_aot::utf16::Regex",
        &mut cases::wide().zip(variants()).map(|(case, variant)| {
            format!("::regex_aot::utf16::regex!({:?}{variant})", case.pattern)
        }),
    )?;
    let set = |(members, variant): (Vec<regex_testkit::generate::Generated>, &str)| {
        format!(
            "::regex_aot::regex_set!({:?}{variant})",
            Vec::from_iter(members.iter().map(|case| &case.pattern))
        )
    };
    // With so few states, the joint automaton is over the budget and the set is split.
    list(
        "SETS",
        "&::regex_aot::RegexSet",
        &mut cases::sets().zip(VARIANTS.into_iter().chain([", max_states = 40"]).cycle()).map(set),
    )?;
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(folder.join("lexers.rs"), lexers())?;
    Ok(fs::write(folder.join("compiled.rs"), source)?)
}
