//! Whole files, replaced so that no reader sees half of one.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, io, process};

use super::Error;

pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    fs::read(path).map_err(|error| Error::about(path, format_args!("cannot read: {error}")))
}

pub fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

/// Writes beside `path`, then renames over it.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    static WRITES: AtomicUsize = AtomicUsize::new(0);

    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A pipe or a device is written to, never replaced.
        return fs::write(path, bytes);
    }
    // Through a symbolic link, it is the target that changes.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let suffix = format!(".{}-{}.tmp", process::id(), WRITES.fetch_add(1, Ordering::Relaxed));
    let draft = with_suffix(&path, &suffix);
    fs::write(&draft, bytes)
        .and_then(|()| {
            existing.map_or(Ok(()), |old| fs::set_permissions(&draft, old.permissions()))
        })
        .and_then(|()| fs::rename(&draft, &path))
        .inspect_err(|_| drop(fs::remove_file(&draft)))
}

/// Leaves the file and its time stamp alone if it already holds `bytes`.
pub fn replace_if_changed(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    if path.is_file() && fs::read(path).is_ok_and(|old| old == bytes) {
        return Ok(());
    }
    replace(path, bytes).map_err(|error| Error::about(path, format_args!("cannot write: {error}")))
}
