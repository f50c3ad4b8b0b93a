//! The seeds of the `precompiled` fuzz target.

#[path = "../../../fuzz/seeds.rs"]
mod seeds;

use regex_compile::{Haystack, Options, Plan, compile, compile_set};

/// The name of every part, as serde lists them when it meets another.
fn part_names() -> Vec<String> {
    let error = serde_json::from_str::<Plan>(r#"{"parts": [[null, "?"]]}"#).err().unwrap();
    let message = error.to_string();
    let (_, names) = message.split_once("expected one of").unwrap();
    names.split('`').skip(1).step_by(2).map(str::to_owned).collect()
}

fn plan_as_json(seed: seeds::Seed) -> String {
    let mut options = Options::default();
    options.haystack = Haystack::Bytes;
    seed.options.into_iter().for_each(|(name, value)| options.set(name, value).unwrap());
    match &Vec::from_iter(seed.patterns.iter().map(String::as_str))[..] {
        [pattern] => serde_json::to_string(&compile(pattern, &options).unwrap()),
        members => serde_json::to_string(&compile_set(members, &options).unwrap()),
    }
    .unwrap()
}

#[test]
fn every_part_has_a_seed() {
    let plans: String = seeds::all().into_iter().map(plan_as_json).collect();
    let mut missing = part_names();
    missing.retain(|name| !plans.contains(&format!(r#"{{"{name}":{{"#)));
    // Precompiled bundles search bytes, which have it only as a field of `Checked`.
    assert_eq!(missing, ["Multibyte"]);
}
