//! Generated source, and the cache behind it.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use regex_compile::Bundle;

use crate::{Folder, full_bundle, saved_forms};

#[test]
fn output_does_not_depend_on_threads_or_the_cache() {
    let bundle = Bundle::from_file(full_bundle()).unwrap();
    let outputs = |bundle: Bundle| (bundle.to_rust().unwrap(), bundle.to_precompiled().unwrap());
    let expected = outputs(bundle.clone().threads(1));
    assert!(outputs(bundle.clone().threads(5)) == expected);
    let folder = Folder::new();
    let cached = bundle.cache(folder.path("cache"));
    for _ in ["cold", "warm"] {
        assert!(cached.to_rust().unwrap() == expected.0);
    }
}

#[test]
fn however_the_file_was_saved() {
    let clean = "[regex]\nA = '''(?x)\n  é+ # one\n  b'''\n";
    let expected = Bundle::from_toml(clean).unwrap().to_rust().unwrap();
    let folder = Folder::new();
    for form in saved_forms(clean) {
        let bundle = Bundle::from_file(folder.write("patterns.toml", form)).unwrap();
        assert!(bundle.to_rust().unwrap() == expected);
    }
}

#[test]
fn rustfmt_leaves_the_source_alone() {
    let bundle = Bundle::from_file(full_bundle()).unwrap().regex("LONG_NAME".repeat(9), "a");
    let folder = Folder::new();
    let path = folder.write("patterns.rs", bundle.to_rust().unwrap());
    let report = Command::new("rustfmt").args(["--check", "--edition", "2024"]).arg(path).output();
    let report = crate::Run::from(report.expect("rustfmt is installed"));
    assert_eq!(report.code, 0, "{}{}", report.output, report.errors);
}

#[test]
fn warnings_name_their_lines() {
    let toml = "[define]\nspare = 'x'\n[regex]\nA = { pattern = 'a&b', boolean = true }\n\
                [set.S]\nword = '[a-z]+'\nkeyword = 'if'";
    let warnings = Bundle::from_toml(toml).unwrap().check().unwrap();
    let lines: Vec<_> = warnings.iter().filter_map(|warning| warning.line()).collect();
    assert_eq!(lines, [2, 4, 7], "{warnings:?}");
    assert!(warnings[1].message().contains("never match"), "{warnings:?}");
}

#[test]
fn each_warning_can_be_silenced_where_it_arises() {
    let toml = "[define]\n_spare = 'x'\n\
                [regex]\nA = { pattern = 'a\\bb', allow_warnings = true }\n\
                B = { pattern = 'a++', allow_warnings = true }\n\
                C = { pattern = 'a++', allow_warnings = false }\n\
                [set.S]\nword = '[a-z]+'\nif = { pattern = 'if', allow_warnings = true }\ndo = 'do'\n\
                [set.T]\nword = '[a-z]+'\nif = 'if'\n[set_options.T]\nallow_warnings = true";
    let folder = Folder::new();
    let lines = |toml: &str| {
        let bundle = Bundle::from_toml(toml).unwrap().cache(folder.path("cache"));
        Vec::from_iter(bundle.check().unwrap().iter().filter_map(|warning| warning.line()))
    };
    assert_eq!(lines(toml), [6, 10]);
    assert_eq!(
        lines(&toml.replace("true", "false").replace("_spare", "spare")),
        [2, 4, 5, 6, 9, 10, 13]
    );
}

/// Each file of a cache, and whether it has been written since the last call.
fn written(cache: &Path) -> BTreeMap<PathBuf, bool> {
    let paths = fs::read_dir(cache).unwrap().map(|entry| entry.unwrap().path());
    let check = |path: PathBuf| {
        let file = File::options().write(true).open(&path).unwrap();
        let is_new = file.metadata().unwrap().modified().unwrap() != SystemTime::UNIX_EPOCH;
        file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
        (path, is_new)
    };
    paths.map(check).collect()
}

#[test]
fn one_edit_recompiles_one_pattern() {
    let folder = Folder::new();
    let cache = folder.path("cache");
    let notes = folder.write("cache/notes.plan", "not the cache's own");
    written(&cache);
    let build = |regex: &str, piece: &str, member: &str| {
        let bundle = Bundle::new().cache(&cache).define("piece", piece);
        let bundle = bundle.regex("A", regex).regex("B", "(?&piece)+");
        bundle.set("S", [("x", "x+"), ("y", member), ("z", "z+")]).check().unwrap();
        let files = written(&cache);
        assert_eq!(files.len(), 7, "two patterns, a set, its members and the notes");
        files.into_values().filter(|&is_new| is_new).count()
    };
    assert_eq!(build("a", "b", "y"), 6);
    assert_eq!(build("a", "b", "y"), 0);
    assert_eq!(build("aa", "b", "y"), 1);
    assert_eq!(build("aa", "bb", "y"), 1);
    assert_eq!(build("aa", "bb", "yy"), 2, "the member and its set");
    assert!(notes.exists());
}

#[test]
fn a_damaged_cache_is_rebuilt() {
    let folder = Folder::new();
    let cache = folder.path("cache");
    let bundle = Bundle::new().cache(&cache).regex("A", "a+").regex("B", "b+c");
    let expected = bundle.to_rust().unwrap();
    let paths: Vec<PathBuf> = written(&cache).into_keys().collect();
    let [good, other] = [0, 1].map(|index| fs::read(&paths[index]).unwrap());
    let mut flipped = good.clone();
    flipped[good.len() / 2] ^= 1;
    for damaged in [flipped, good[..good.len() - 1].to_vec(), Vec::new(), other] {
        fs::write(&paths[0], damaged).unwrap();
        assert!(bundle.to_rust().unwrap() == expected);
        assert!(fs::read(&paths[0]).unwrap() == good);
    }
}
