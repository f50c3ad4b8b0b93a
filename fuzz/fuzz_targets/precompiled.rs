//! A precompiled bundle that was edited, and given a checksum to fit, is refused or searches
//! safely.

#![no_main]

#[path = "../seeds.rs"]
mod seeds;

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use regex_compile::{Bundle, Entry, Precompiled};

fn precompile(seeds::Seed { patterns, options }: seeds::Seed) -> Vec<u8> {
    let member = |(index, pattern)| Entry::regex(format!("m{index}"), pattern);
    let entry = match &patterns[..] {
        [pattern] => Entry::regex("A", pattern),
        members => Entry::set("A", members.iter().enumerate().map(member)),
    };
    let entry = options.into_iter().fold(entry, |entry, (name, value)| entry.option(name, value));
    Bundle::new().entry(entry).to_precompiled().unwrap()
}

static ORIGINALS: LazyLock<Vec<Vec<u8>>> =
    LazyLock::new(|| seeds::all().into_iter().map(precompile).collect());

fuzz_target!(|data: &[u8]| {
    let Some((&[which, count], rest)) = data.split_first_chunk() else { return };
    let Some((edits, text)) = rest.split_at_checked(5 * usize::from(count % 12)) else { return };
    let mut bytes = ORIGINALS[usize::from(which) % ORIGINALS.len()].clone();
    bytes.truncate(bytes.len() - 4);
    for &[low, middle, high, kind, value] in edits.as_chunks().0 {
        let at = u32::from_le_bytes([low, middle, high, 0]) as usize % bytes.len();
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
        assert!(entry.captures_iter(&text).count() <= text.len() + 1);
    }
});
