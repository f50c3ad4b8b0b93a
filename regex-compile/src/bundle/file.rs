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
    /// A draft is lost when another run that writes the same file takes it for an abandoned one.
    const MOST_LOST_DRAFTS: usize = 64;

    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A pipe or a device is written to, never replaced.
        return fs::write(path, bytes);
    }
    let path = target(path);
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut lost = 0;
    loop {
        match write_by_draft(&path, bytes, existing.as_ref()) {
            Err(error) if error.kind() == io::ErrorKind::NotFound && lost < MOST_LOST_DRAFTS => {
                lost += 1;
            }
            result => return result,
        }
    }
}

/// Through a symbolic link, it is the target that changes.
fn target(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

fn write_by_draft(path: &Path, bytes: &[u8], old: Option<&fs::Metadata>) -> io::Result<()> {
    static WRITES: AtomicUsize = AtomicUsize::new(0);

    let suffix = format!(".{}-{}.tmp", process::id(), WRITES.fetch_add(1, Ordering::Relaxed));
    let draft = with_suffix(path, &suffix);
    fs::write(&draft, bytes)
        .and_then(|()| old.map_or(Ok(()), |old| fs::set_permissions(&draft, old.permissions())))
        .and_then(|()| fs::rename(&draft, path))
        .inspect_err(|_| drop(fs::remove_file(&draft)))
}

/// If `name` is that of a draft, the name of the file that it was to become.
pub fn drafted(name: &str) -> Option<&str> {
    let (file, writer) = name.strip_suffix(".tmp")?.rsplit_once('.')?;
    let (process, write) = writer.split_once('-')?;
    let is_count = |text: &str| text.parse::<u64>().is_ok_and(|count| count.to_string() == text);
    (is_count(process) && is_count(write)).then_some(file)
}

/// Removes the drafts of `path` that interrupted runs have left.
fn remove_drafts(path: &Path) {
    let path = target(path);
    let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else { return };
    for file in fs::read_dir(folder).into_iter().flatten().flatten() {
        if drafted(&file.file_name().to_string_lossy()) == Some(&name.to_string_lossy()) {
            _ = fs::remove_file(file.path());
        }
    }
}

/// Leaves the file and its time stamp alone if it already holds `bytes`.
pub fn replace_if_changed(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    if !(path.is_file() && fs::read(path).is_ok_and(|old| old == bytes)) {
        replace(path, bytes)
            .map_err(|error| Error::about(path, format_args!("cannot write: {error}")))?;
    }
    remove_drafts(path);
    Ok(())
}
