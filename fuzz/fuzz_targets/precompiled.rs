//! A precompiled bundle that was edited, and given a checksum to fit, is refused or searches
//! safely.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use regex_compile::{Bundle, Entry, Precompiled};

/// Small bundles that between them use every kind of plan.
static ORIGINALS: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let entries = [
        Entry::regex("A", "[a-z]+ing"),
        Entry::regex("A", r"(?-u)\b[a-c]{2,5}\b"),
        Entry::regex("A", "(?<=a )(?:tom|huck|é)(?!b*c)"),
        Entry::regex("A", "^[0-9]{4}-[ab]$"),
        Entry::regex("A", "[аб]+.$").option("optimize", "size"),
        Entry::regex("A", "[ab]*a[ab]{20}x"),
        Entry::regex("A", "a.*b&~(.*c)").option("boolean", true).option("max_states", 0),
        Entry::regex("A", "(?-u).*[^a]|a").option("match_kind", "earliest"),
        Entry::set("A", ["abc", "xyz+", "tom"].map(|word| Entry::regex(word, word)))
            .option("max_states", 6),
    ];
    entries.into_iter().map(|entry| Bundle::new().entry(entry).to_precompiled().unwrap()).collect()
});

fuzz_target!(|data: &[u8]| {
    let Some((&[which, count], rest)) = data.split_first_chunk() else { return };
    let Some((edits, text)) = rest.split_at_checked(4 * usize::from(count % 12)) else { return };
    let mut bytes = ORIGINALS[usize::from(which) % ORIGINALS.len()].clone();
    bytes.truncate(bytes.len() - 4);
    for &[low, high, kind, value] in edits.as_chunks().0 {
        let at = usize::from(u16::from_le_bytes([low, high])) % bytes.len();
        match kind % 8 {
            0 => bytes.insert(at, value),
            1 => drop(bytes.remove(at)),
            // The marks of numbers that take four and eight bytes.
            2 => drop(bytes.splice(at..=at, [252, value, value, value, value])),
            3 => drop(bytes.splice(at..=at, [253, value, 255, 255, 255, 255, 255, 255, value])),
            _ => bytes[at] = value,
        }
    }
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    let Ok(bundle) = Precompiled::from_bytes(&bytes) else { return };
    let text = [text, "a tom sing abc xyzz бa 2024-a ".repeat(usize::from(which >> 5)).as_bytes()]
        .concat();
    for entry in bundle.entries() {
        assert!(entry.matches(&text).len() <= entry.patterns().len());
        for (index, found) in entry.find_iter(&text).enumerate() {
            assert!(text.get(found.range()).is_some() && index <= text.len());
        }
    }
});
