//! What `grep` reads, in the order in which it reports on it.

use std::path::{Path, PathBuf};
use std::{io, iter};

use walkdir::WalkDir;

use super::Grep;

/// The path that stands for standard input.
pub const STANDARD_INPUT: &str = "-";

pub struct Input {
    /// As it is shown.
    pub path: PathBuf,
    pub origin: Origin,
}

pub enum Origin {
    File,
    /// A pipe or a device.
    Stream,
    StandardInput,
    Unreadable(io::Error),
}

type Walk<'w> = Box<dyn Iterator<Item = Input> + Send + 'w>;

pub struct Inputs {
    /// None for the current folder, whose files are shown without `./`.
    paths: Vec<PathBuf>,
    follows_links: bool,
}

impl Inputs {
    pub fn new(arguments: &Grep) -> Self {
        let (mut paths, follows_links) = (arguments.paths(), arguments.dereference_recursive);
        if paths.is_empty() && !arguments.recursive && !follows_links {
            paths.push(STANDARD_INPUT.into());
        }
        Self { paths, follows_links }
    }

    pub fn are_several(&self) -> bool {
        !matches!(&self.paths[..], [only] if !only.is_dir())
    }

    pub fn iter(&self) -> Walk<'_> {
        if !self.paths.is_empty() {
            return Box::new(self.paths.iter().flat_map(|path| self.named(path)));
        }
        Box::new(self.folder(Path::new(".")).map(|Input { path, origin }| {
            let bare = path.strip_prefix(".").ok().filter(|bare| *bare != Path::new(""));
            Input { path: bare.unwrap_or(&path).to_owned(), origin }
        }))
    }

    fn named<'w>(&self, path: &'w Path) -> Walk<'w> {
        let (path, origin) = match path.metadata() {
            _ if path == Path::new(STANDARD_INPUT) => {
                (Path::new("(standard input)"), Origin::StandardInput)
            }
            Ok(data) if data.is_dir() => return self.folder(path),
            Ok(data) if data.is_file() => (path, Origin::File),
            _ => (path, Origin::Stream),
        };
        Box::new(iter::once(Input { path: path.to_owned(), origin }))
    }

    fn folder<'w>(&self, folder: &'w Path) -> Walk<'w> {
        let entries = WalkDir::new(folder).follow_links(self.follows_links).sort_by_file_name();
        Box::new(entries.into_iter().filter_map(move |entry| match entry {
            Ok(entry) if entry.file_type().is_file() => {
                Some(Input { path: entry.into_path(), origin: Origin::File })
            }
            Ok(_) => None,
            Err(error) => {
                let origin = Origin::Unreadable(io::Error::other(error));
                Some(Input { path: folder.to_owned(), origin })
            }
        }))
    }
}
