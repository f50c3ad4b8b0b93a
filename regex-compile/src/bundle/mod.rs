//! Many patterns at once: from TOML or code, to Rust source or a precompiled file.
//!
//! `read` makes a [`Bundle`] of `entry`s, `resolve` settles the options of each, `compile` turns
//! them into plans through the `cache`, and `source` or `precompiled` writes those out.
//! `standalone` plans each entry again, for source that has no runtime.

mod cache;
mod captures;
mod codec;
mod compile;
mod diagnostic;
mod entry;
mod examples;
pub(crate) mod file;
pub(crate) mod matcher;
pub(crate) mod parallel;
pub(crate) mod precompiled;
pub(crate) mod read;
pub(crate) mod resolve;
mod search;
pub(crate) mod source;
mod standalone;
mod write;

use std::env;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

pub use captures::{PrecompiledCaptures, PrecompiledGroup};
pub(crate) use compile::{Built, Progress};
pub use diagnostic::{Diagnostic, Error};
pub use entry::Entry;
pub(crate) use entry::Setting;
pub use precompiled::Precompiled;
pub use search::{PrecompiledEntry, PrecompiledMatch, PrecompiledRegex};

use crate::OptionValue;

/// A named piece of pattern.
#[derive(Clone, Debug)]
struct Piece {
    name: String,
    pattern: String,
    line: Option<usize>,
}

/// Named patterns and sets, compiled together by a build script or the `regex-compile` command.
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), regex_compile::Error> {
///     regex_compile::Bundle::from_file("patterns.toml")?.write_to_out_dir("patterns.rs")
/// }
/// ```
///
/// The builder methods make a bundle without a file, or add to one. They never fail: every fault is
/// reported when the bundle is compiled.
///
/// ```
/// let source = regex_compile::Bundle::new()
///     .define("hex", "[0-9a-f]")
///     .regex("COMMIT", r"\b(?&hex){40}\b")
///     .set("TOKENS", [("number", r"\d+"), ("word", "[a-z]+")])
///     .to_rust()?;
/// assert!(source.contains("pub static COMMIT: &::regex_aot::Regex"));
/// # Ok::<(), regex_compile::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Bundle {
    file: Option<PathBuf>,
    pub(crate) settings: Vec<Setting>,
    pieces: Vec<Piece>,
    entries: Vec<Entry>,
    runtime: Option<String>,
    standalone: bool,
    threads: Option<NonZeroUsize>,
    cache: Option<PathBuf>,
}

impl Bundle {
    /// An empty bundle.
    ///
    /// ```
    /// # use regex_compile::*;
    /// assert!(Bundle::new().regex("NUMBER", r"\d+").check()?.is_empty());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads a TOML file, in UTF-8 or UTF-16.
    ///
    /// ```
    /// # use regex_compile::*;
    /// # let folder = tempfile::tempdir().unwrap();
    /// let path = folder.path().join("patterns.toml");
    /// std::fs::write(&path, "[regex]\nWORD = '[a-z]+'").unwrap();
    /// assert!(Bundle::from_file(path)?.to_rust()?.contains("pub static WORD"));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the file cannot be read or is not laid out as a bundle. The error then lists the faults
    /// of its patterns too.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        read::bundle(&file::read(path.as_ref())?, Some(path.as_ref()))
    }

    /// Reads a bundle from TOML text.
    ///
    /// ```
    /// # use regex_compile::*;
    /// assert!(Bundle::from_toml("[regex]\nWORD = '[a-z]+'")?.to_rust()?.contains("pub static WORD"));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Bundle::from_file`].
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        read::bundle(text.as_bytes(), None)
    }

    /// Sets one of the macros' options, or `bytes`, for every entry that does not set it itself.
    ///
    /// ```
    /// # use regex_compile::*;
    /// assert!(Bundle::new().option("bytes", true).regex("A", "a").to_rust()?.contains("bytes::Regex"));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn option(mut self, name: impl Into<String>, value: impl Into<OptionValue>) -> Self {
        self.settings.push(Setting { name: name.into(), value: value.into(), line: None });
        self
    }

    /// Names a piece that any pattern can use as `(?&name)`.
    ///
    /// ```
    /// # use regex_compile::*;
    /// let colour = Entry::regex("COLOUR", "#(?&hex){6}").matches("#ff8800");
    /// Bundle::new().define("hex", "[0-9a-f]").entry(colour).check()?;
    /// # Ok::<(), Error>(())
    /// ```
    pub fn define(mut self, name: impl Into<String>, pattern: impl Into<String>) -> Self {
        self.pieces.push(Piece { name: name.into(), pattern: pattern.into(), line: None });
        self
    }

    /// Adds a pattern, which becomes `pub static NAME: &Regex`.
    ///
    /// ```
    /// # use regex_compile::*;
    /// assert!(Bundle::new().regex("WORD", "[a-z]+").to_rust()?.contains("pub static WORD"));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn regex(self, name: impl Into<String>, pattern: impl Into<String>) -> Self {
        self.entry(Entry::regex(name, pattern))
    }

    /// Adds a set of keys and patterns, which becomes `pub static NAME: &RegexSet`.
    ///
    /// ```
    /// # use regex_compile::*;
    /// let source = Bundle::new().set("DRINKS", [("tea", "tea|chai"), ("milk", "milk")]).to_rust()?;
    /// assert!(source.contains("pub static DRINKS: &::regex_aot::RegexSet"));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn set(
        self,
        name: impl Into<String>,
        members: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>,
    ) -> Self {
        let members = members.into_iter().map(|(key, pattern)| Entry::regex(key, pattern));
        self.entry(Entry::set(name, members))
    }

    /// Adds a pattern or a set that has options, documentation or examples of its own.
    ///
    /// ```
    /// # use regex_compile::*;
    /// Bundle::new().entry(Entry::regex("NUMBER", r"\d+").matches("10")).check()?;
    /// # Ok::<(), Error>(())
    /// ```
    pub fn entry(mut self, entry: Entry) -> Self {
        self.entries.push(entry);
        self
    }

    /// Says how generated source names `regex-aot`, if not as `::regex_aot`.
    ///
    /// ```
    /// # use regex_compile::*;
    /// assert!(Bundle::new().runtime("crate::re").regex("A", "a").to_rust()?.contains("&crate::re::Regex"));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn runtime(self, path: impl Into<String>) -> Self {
        Self { runtime: Some(path.into()), ..self }
    }

    /// Says whether generated source is to depend on nothing. Each entry is then a `pub const`, and
    /// one that cannot stand alone is an error.
    ///
    /// ```
    /// # use regex_compile::*;
    /// assert!(Bundle::new().standalone(true).regex("A", "a").to_rust()?.contains("pub const A: &Regex"));
    /// assert!(Bundle::new().standalone(true).regex("A", "a(?=.*b)").check().is_err());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn standalone(self, standalone: bool) -> Self {
        Self { standalone, ..self }
    }

    /// Compiles on this many threads. Zero, the default, is as many as Cargo allows, or one for
    /// each core. The output does not depend on it.
    ///
    /// ```
    /// # use regex_compile::*;
    /// let bundle = Bundle::new().regex("A", "a").regex("B", "b");
    /// assert_eq!(bundle.clone().threads(1).to_rust()?, bundle.threads(2).to_rust()?);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn threads(self, count: usize) -> Self {
        Self { threads: NonZeroUsize::new(count), ..self }
    }

    /// Keeps compiled plans in this folder, and removes those that the bundle no longer uses.
    /// [`Bundle::write_to_out_dir`] does so under `OUT_DIR` without being asked.
    ///
    /// ```
    /// # use regex_compile::*;
    /// # let folder = tempfile::tempdir().unwrap();
    /// Bundle::new().regex("A", "a").cache(folder.path()).to_rust()?;
    /// assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn cache(self, folder: impl Into<PathBuf>) -> Self {
        Self { cache: Some(folder.into()), ..self }
    }

    /// Compiles every entry, tries its examples, and gives the warnings.
    ///
    /// ```
    /// # use regex_compile::*;
    /// assert_eq!(Bundle::new().regex("NEVER", r"a\bb").check()?.len(), 1);
    /// assert!(Bundle::new().regex("OPEN", "(").check().is_err());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If any entry is at fault. The error lists all that are.
    pub fn check(&self) -> Result<Vec<Diagnostic>, Error> {
        if self.standalone {
            return Ok(self.build_standalone(&|_, _| ())?.warnings);
        }
        Ok(self.build(&|_, _| (), |_, _| ())?.warnings)
    }

    /// The bundle as formatted Rust: one `pub static` for each entry, or if it is
    /// [standalone](Self::standalone), one `pub const`.
    ///
    /// ```
    /// # use regex_compile::*;
    /// assert!(Bundle::new().regex("A", "a").to_rust()?.contains("pub static A: &::regex_aot::Regex"));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Bundle::check`].
    pub fn to_rust(&self) -> Result<String, Error> {
        Ok(self.build_source(&|_, _| ())?.output)
    }

    /// The bundle as bytes for [`Precompiled::from_bytes`].
    ///
    /// ```
    /// # use regex_compile::*;
    /// let bytes = Bundle::new().regex("NUMBER", r"\d+").to_precompiled()?;
    /// assert!(Precompiled::from_bytes(&bytes)?.entries()[0].is_match("10"));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Bundle::check`].
    pub fn to_precompiled(&self) -> Result<Vec<u8>, Error> {
        Ok(self.build_precompiled(&|_, _| ())?.output)
    }

    /// In a build script, writes the bundle as Rust to the file `name` under `OUT_DIR`.
    ///
    /// It tells Cargo to watch the bundle's file and to show its warnings, recompiles only the
    /// patterns that have changed, and leaves an unchanged output untouched.
    ///
    /// ```
    /// # use regex_compile::*;
    /// # let folder = tempfile::tempdir().unwrap();
    /// # unsafe { std::env::set_var("OUT_DIR", folder.path()) };
    /// Bundle::new().regex("NUMBER", r"\d+").write_to_out_dir("patterns.rs")?;
    /// # assert!(folder.path().join("patterns.rs").exists());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Bundle::check`], or if `OUT_DIR` is not set or the file cannot be written.
    pub fn write_to_out_dir(&self, name: impl AsRef<Path>) -> Result<(), Error> {
        let Some(folder) = env::var_os("OUT_DIR") else {
            let unset = Diagnostic::new(None, "OUT_DIR is not set");
            return Err(unset.help("outside a build script, use `to_rust`").into());
        };
        if let Some(file) = &self.file {
            println!("cargo:rerun-if-changed={}", file.display());
        }
        let path = Path::new(&folder).join(name);
        let cache = self.cache.clone().unwrap_or_else(|| file::with_suffix(&path, ".cache"));
        let built = self.clone().cache(cache).build_source(&|_, _| ())?;
        for warning in &built.warnings {
            warning.to_string().lines().for_each(|line| println!("cargo:warning={line}"));
        }
        file::replace_if_changed(&path, built.output.as_bytes())
    }
}
