//! Compiled plans, one to a file.
//!
//! A file holds its whole key, then the value, then a checksum, so neither a collision of names nor
//! damage can give a wrong plan. Any failure here only costs a recompilation.

use std::collections::HashSet;
use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::path::Path;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{codec, file};

const EXTENSION: &str = ".plan";

/// Everything that a cached value depends on.
pub struct Key {
    bytes: Vec<u8>,
    pub file_name: String,
}

impl Key {
    pub fn new(inputs: &impl Serialize) -> Self {
        let bytes = codec::encode(&(codec::fingerprint(), inputs));
        let mut hasher = DefaultHasher::new();
        hasher.write(&bytes);
        Self { file_name: format!("{:016x}{EXTENSION}", hasher.finish()), bytes }
    }
}

/// A folder of plans. Without one, nothing is kept.
#[derive(Clone, Copy)]
pub struct Cache<'f>(pub Option<&'f Path>);

impl Cache<'_> {
    /// The value that is kept for `key`, or else a new one, which is then kept.
    pub fn get_or_make<T: Serialize + DeserializeOwned, E>(
        self,
        key: &Key,
        make: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        let Some(path) = self.0.map(|folder| folder.join(&key.file_name)) else { return make() };
        let decode =
            |bytes: Vec<u8>| codec::decode(codec::unseal(&bytes)?.strip_prefix(&*key.bytes)?);
        let keep = |value: &T| {
            _ = file::replace(&path, &codec::seal([&*key.bytes, &codec::encode(value)].concat()));
        };
        fs::read(&path).ok().and_then(decode).map_or_else(|| make().inspect(keep), Ok)
    }

    /// Removes drafts, and the plans of all other keys. Files that it did not write are left alone.
    pub fn keep_only(self, file_names: &[String]) {
        let Some(files) = self.0.and_then(|folder| fs::read_dir(folder).ok()) else { return };
        let kept: HashSet<&str> = file_names.iter().map(String::as_str).collect();
        let is_hash = |stem: &str| stem.len() == 16 && u64::from_str_radix(stem, 16).is_ok();
        let is_plan = |name: &str| name.strip_suffix(EXTENSION).is_some_and(is_hash);
        let is_stale =
            |name: &str| is_plan(file::drafted(name).unwrap_or(name)) && !kept.contains(name);
        for file in files.flatten().filter(|file| file.file_name().to_str().is_some_and(is_stale)) {
            _ = fs::remove_file(file.path());
        }
    }
}
