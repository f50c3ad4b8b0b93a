//! A bundle in one file, searched with no Rust build.
//!
//! Every version has this frame, with little-endian numbers, so that any version can recompile any
//! other's file: magic, version (4 bytes), the compiler's fingerprint (4), the length of the
//! source (8), the source as a TOML bundle, the plans, and a CRC-32 of all that (4).

use super::matcher::{EntryPlan, Matcher};
use super::resolve::BYTES;
use super::{Built, Bundle, Diagnostic, Entry, Error, PrecompiledEntry, Progress, codec};

/// As in PNG, the first and last bytes show up a transfer that treated the file as text.
const MAGIC: &[u8] = b"\x89RXAOT\r\n";

/// The version of the plans' layout.
const VERSION: u32 = 1;

/// Options that change no result, but could make a compilation or a search costly.
const BUDGETS: [&str; 3] = ["max_states", "fallback", "cache_size"];

/// The parts of an undamaged file.
pub struct Frame<'f> {
    source: &'f str,
    /// `None` if another version or compiler wrote them.
    plans: Option<&'f [u8]>,
}

fn damaged(cause: &str) -> Error {
    let fault = Diagnostic::new(None, format_args!("the precompiled bundle is damaged: {cause}"));
    fault.help("make it again with `regex-compile build`").into()
}

/// Whether `bytes` is a precompiled bundle, or what a cut or a transfer as text has left of one.
pub fn is_precompiled(bytes: &[u8]) -> bool {
    // Taken for text, the first byte loses its high bit or becomes a character.
    let firsts: [&[u8]; 6] =
        [b"\x89", b"\t", b"?", b"\xC2\x89", "‰".as_bytes(), "\u{FFFD}".as_bytes()];
    let has_name = |rest: &[u8]| rest.starts_with(b"RXAOT\r") || rest.starts_with(b"RXAOT\n");
    (!bytes.is_empty() && MAGIC.starts_with(bytes))
        || firsts.iter().filter_map(|first| bytes.strip_prefix(*first)).any(has_name)
}

/// Why a file that [`is_precompiled`] has the wrong start or checksum.
fn damage(bytes: &[u8]) -> Error {
    const HEADER: usize = MAGIC.len() + 16;
    // Every source starts with this line, which shows a conversion that spared the magic's CRLF.
    let has_crlf = bytes.windows(11).take(2 * HEADER).any(|line| line == b"[options]\r\n");
    let cause = if bytes[0] != MAGIC[0] {
        "it was converted to another text encoding"
    } else if has_crlf || !(bytes.starts_with(MAGIC) || MAGIC.starts_with(bytes)) {
        "its line ends were converted"
    } else if Frame::split(bytes).is_none() {
        return damaged("it is cut short, or its header is wrong");
    } else {
        return damaged("its checksum is wrong, so it was cut short or changed");
    };
    let fault = Diagnostic::new(None, format_args!("the precompiled bundle is damaged: {cause}"));
    fault
        .help("build it again and copy it as binary; for git, put `*.bin binary` in .gitattributes")
        .into()
}

impl<'f> Frame<'f> {
    pub fn open(bytes: &'f [u8]) -> Result<Self, Error> {
        if bytes.is_empty() {
            return Err(damaged("it is empty"));
        } else if !is_precompiled(bytes) {
            let fault = Diagnostic::new(None, "this is not a precompiled bundle");
            return Err(fault.help("`regex-compile build` makes one from a TOML bundle").into());
        }
        let body = codec::unseal(bytes).ok_or_else(|| damage(bytes))?;
        Self::split(body).ok_or_else(|| damaged("its source is cut short or is not text"))
    }

    fn split(body: &'f [u8]) -> Option<Self> {
        let (version, rest) = body.strip_prefix(MAGIC)?.split_first_chunk()?;
        let (fingerprint, rest) = rest.split_first_chunk()?;
        let (length, rest) = rest.split_first_chunk()?;
        let (source, plans) =
            rest.split_at_checked(u64::from_le_bytes(*length).try_into().ok()?)?;
        let is_ours =
            [*version, *fingerprint].map(u32::from_le_bytes) == [VERSION, codec::fingerprint()];
        Some(Self { source: str::from_utf8(source).ok()?, plans: is_ours.then_some(plans) })
    }

    /// The source, with default budgets: the file need not come from whoever loads it.
    pub fn bundle(&self) -> Result<Bundle, Error> {
        let mut bundle = Bundle::from_toml(self.source)?;
        let own = bundle.entries.iter_mut().map(|entry| &mut entry.settings);
        for settings in own.chain([&mut bundle.settings]) {
            settings.retain(|setting| !BUDGETS.contains(&setting.name.as_str()));
        }
        Ok(bundle)
    }
}

impl Bundle {
    /// The same patterns for searching bytes, which need not be UTF-8.
    pub(crate) fn for_bytes(mut self) -> Self {
        self.entries = self.entries.into_iter().map(|entry| entry.option(BYTES, true)).collect();
        self
    }

    pub(crate) fn build_precompiled(&self, progress: Progress) -> Result<Built<Vec<u8>>, Error> {
        let built = self.clone().for_bytes().build(progress, |_, plan| plan.clone())?;
        let source = self.to_toml();
        let parts = [
            MAGIC,
            &VERSION.to_le_bytes(),
            &codec::fingerprint().to_le_bytes(),
            &(source.len() as u64).to_le_bytes(),
            source.as_bytes(),
            &codec::encode(&built.output),
        ];
        Ok(Built { output: codec::seal(parts.concat()), warnings: built.warnings })
    }
}

/// A bundle loaded at run time, from [`Bundle::to_precompiled`] or `regex-compile build`.
///
/// Its entries are interpreted, and search bytes as `bytes::Regex` and `bytes::RegexSet` do.
///
/// ```
/// use regex_compile::{Bundle, Precompiled};
///
/// let members = [("number", r"\d+"), ("word", "[a-z]+")];
/// let bytes = Bundle::new().set("TOKENS", members).to_precompiled()?;
///
/// let bundle = Precompiled::from_bytes(&bytes)?;
/// let tokens = bundle.get("TOKENS").unwrap();
/// let found = tokens.find_iter("route 66").map(|found| (found.name(), found.range()));
/// assert_eq!(found.collect::<Vec<_>>(), [("word", 0..5), ("number", 6..8)]);
/// # Ok::<(), regex_compile::Error>(())
/// ```
#[derive(Debug)]
pub struct Precompiled {
    pub(crate) entries: Vec<PrecompiledEntry>,
    recompiled: bool,
}

impl Precompiled {
    /// Validates and loads a file. One that another version wrote is recompiled from the patterns
    /// that it carries.
    ///
    /// ```
    /// # use regex_compile::*;
    /// let bytes = Bundle::new().regex("NUMBER", r"\d+").to_precompiled()?;
    /// assert!(Precompiled::from_bytes(&bytes).is_ok() && Precompiled::from_bytes(&bytes[..40]).is_err());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the bytes are not a precompiled bundle, are damaged, or need a feature that this version
    /// lacks.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let frame = Frame::open(bytes)?;
        let bundle = frame.bundle()?;
        let Some(plans) = frame.plans else { return Self::compile(bundle) };
        let plans: Vec<EntryPlan> =
            codec::decode(plans).ok_or_else(|| damaged("its plans cannot be read"))?;
        if plans.len() != bundle.entries.len() {
            return Err(damaged("its plans are not those of its patterns"));
        }
        for plan in &plans {
            match plan {
                EntryPlan::Regex(plan) => plan.validate(),
                EntryPlan::Set(plan) => plan.validate(),
            }
            .map_err(damaged)?;
        }
        let loaded = Self::new(bundle, plans, false);
        if !loaded.entries.iter().all(|one| one.matcher.patterns() == one.patterns()) {
            return Err(damaged("its plans are not those of its patterns"));
        }
        Ok(loaded)
    }

    /// Examples are not tried, since the options may not be those that they were written for.
    pub(crate) fn compile(bundle: Bundle) -> Result<Self, Error> {
        let mut bundle = bundle.for_bytes();
        bundle.entries.iter_mut().for_each(Entry::forget_examples);
        let plans = bundle.build(&|_, _| (), |_, plan| plan.clone())?.output;
        Ok(Self::new(bundle, plans, true))
    }

    fn new(bundle: Bundle, plans: Vec<EntryPlan>, recompiled: bool) -> Self {
        let pair = |(entry, plan)| PrecompiledEntry { entry, matcher: Matcher::new(plan) };
        Self { entries: bundle.entries.into_iter().zip(plans).map(pair).collect(), recompiled }
    }

    /// Every pattern and set, in the bundle's order.
    ///
    /// ```
    /// # use regex_compile::*;
    /// let bundle = Precompiled::from_bytes(&Bundle::new().regex("A", "a").to_precompiled()?)?;
    /// assert_eq!(bundle.entries()[0].name(), "A");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn entries(&self) -> &[PrecompiledEntry] {
        &self.entries
    }

    /// The pattern or set of this name.
    ///
    /// ```
    /// # use regex_compile::*;
    /// let bundle = Precompiled::from_bytes(&Bundle::new().regex("A", "a").to_precompiled()?)?;
    /// assert!(bundle.get("A").is_some() && bundle.get("B").is_none());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn get(&self, name: &str) -> Option<&PrecompiledEntry> {
        self.entries.iter().find(|entry| entry.name() == name)
    }

    /// Whether another version wrote the file, so that building it again would make it load faster.
    ///
    /// ```
    /// # use regex_compile::*;
    /// assert!(!Precompiled::from_bytes(&Bundle::new().regex("A", "a").to_precompiled()?)?.was_recompiled());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn was_recompiled(&self) -> bool {
        self.recompiled
    }
}
