//! The formats that outlive a release.

use std::fs;

use regex_compile::{Bundle, Entry, Precompiled};

use crate::{full_bundle, repository};

const VERSION: usize = 8;
const FINGERPRINT: usize = 12;
const SOURCE_LENGTH: usize = 16;
const SOURCE: usize = 24;

const CHANGED: &str = "the output differs from the sample of its version: raise the version, \
    name it in `regex_aot::__generated!`, and run .ci/samples";

fn fresh() -> Vec<u8> {
    Bundle::from_file(full_bundle()).unwrap().to_precompiled().unwrap()
}

fn plans_start(bytes: &[u8]) -> usize {
    SOURCE + u64::from_le_bytes(bytes[SOURCE_LENGTH..SOURCE].try_into().unwrap()) as usize
}

/// Edits a file, and gives it a checksum to fit.
fn forge(bytes: &[u8], edit: impl FnOnce(&mut Vec<u8>)) -> Vec<u8> {
    let mut bytes = bytes[..bytes.len() - 4].to_vec();
    edit(&mut bytes);
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

fn behaves_as_the_bundle_says(bundle: &Precompiled) {
    let names: Vec<_> = bundle.entries().iter().map(|entry| entry.name()).collect();
    assert_eq!(names.join(" "), "COMMIT DATE LEVEL MAGIC RECORD HOSTILE text TOKENS SIGNATURES");
    let get = |name| bundle.get(name).unwrap();
    assert!(get("COMMIT").is_match("at 03bc74f") && !get("COMMIT").is_match("03bc"));
    assert_eq!(get("LEVEL").matches(b"\xFF WARN"), ["LEVEL"]);
    assert!(get("MAGIC").is_match(b"\xFF\xD8"));
    assert!(get("RECORD").is_match("x\0a\nc\0"));
    assert_eq!(get("HOSTILE").patterns(), ["\"#\\*/\n```\u{202E}"]);
    assert_eq!(get("TOKENS").matches("if x"), ["word", "key word"]);
    let tokens = get("TOKENS").find_iter("if x 42").map(|m| (m.name(), m.pattern(), m.range()));
    assert_eq!(tokens.collect::<Vec<_>>(), [("key word", 1, 0..4), ("number", 2, 5..7)]);
}

#[test]
fn a_fresh_file_loads_as_it_is() {
    let bundle = Precompiled::from_bytes(&fresh()).unwrap();
    assert!(!bundle.was_recompiled());
    behaves_as_the_bundle_says(&bundle);
}

#[test]
fn version_1_loads() {
    behaves_as_the_bundle_says(
        &Precompiled::from_bytes(include_bytes!("../samples/v1.bin")).unwrap(),
    );
}

#[test]
fn another_version_or_compiler_is_recompiled() {
    let bytes = fresh();
    for field in [VERSION, FINGERPRINT] {
        let other = forge(&bytes, |bytes| {
            bytes[field] ^= 0x40;
            bytes.splice(plans_start(bytes).., *b"plans in some other layout");
        });
        let bundle = Precompiled::from_bytes(&other).unwrap();
        assert!(bundle.was_recompiled());
        behaves_as_the_bundle_says(&bundle);
    }
}

#[test]
fn source_fits_its_version() {
    let tests = repository().join("tests");
    let generate = |path| Bundle::from_file(path).unwrap().to_rust().unwrap();
    let read = |path: &str| fs::read_to_string(tests.join(path)).expect(CHANGED).replace('\r', "");
    let source = generate(full_bundle());
    let version = source.split_once("    version ").unwrap().1.split_once(',').unwrap().0;
    assert!(source == read(&format!("bundle-user/samples/v{version}.rs")), "{CHANGED}");
    let source = generate(tests.join("generated-user/patterns.toml"));
    assert!(source == read("generated-user/src/patterns.rs"), "{CHANGED}");
}

fn small() -> Vec<u8> {
    let bundle = Bundle::new().option("unicode", false).regex("A", r"\b(a+)bc");
    let bundle = bundle.entry(Entry::regex("LAZY", "a+[bz ]").option("max_states", 0));
    bundle.set("S", [("x", "x+y"), ("z", "z")]).to_precompiled().unwrap()
}

#[test]
fn any_damage_is_refused() {
    let bytes = small();
    for at in 0..bytes.len() {
        let mut flipped = bytes.clone();
        flipped[at] ^= 1 << (at % 8);
        assert!(Precompiled::from_bytes(&flipped).is_err(), "byte {at}");
        assert!(Precompiled::from_bytes(&bytes[..at]).is_err(), "cut at {at}");
    }
}

#[test]
fn a_forged_file_is_refused_or_searches_within_bounds() {
    let bytes = small();
    let text = "abc aabc xxy z é ".repeat(6);
    let mut refused = 0;
    for at in (SOURCE_LENGTH..SOURCE).chain(plans_start(&bytes)..bytes.len() - 4) {
        // The last makes the next bytes into one large number.
        for value in [bytes[at].wrapping_add(1), 0, 250, 253] {
            let Ok(bundle) = Precompiled::from_bytes(&forge(&bytes, |bytes| bytes[at] = value))
            else {
                refused += 1;
                continue;
            };
            for entry in bundle.entries() {
                assert!(entry.matches(&text).len() <= entry.patterns().len());
                for (index, found) in entry.find_iter(&text).enumerate() {
                    let is_within = text.as_bytes().get(found.range()).is_some();
                    assert!(is_within && index <= text.len(), "byte {at} as {value}: {found:?}");
                }
            }
        }
    }
    assert!(refused > 0);
}

#[test]
fn a_backspace_beside_a_word_boundary_is_stored() {
    let stored = Bundle::new().regex("A", "\u{8}|\\bx").to_precompiled().unwrap();
    assert!(Precompiled::from_bytes(&stored).unwrap().entries()[0].is_match(b"\x08"));
}
