//! Searching with an entry of a precompiled bundle.

use std::fmt;
use std::ops::Range;

use regex_runtime::__private::{Found, Goal, Program};

use super::matcher::Matcher;
use super::{Entry, PrecompiledCaptures};

/// One pattern or set of a [`Precompiled`](crate::Precompiled) bundle.
///
/// ```
/// use regex_compile::{Bundle, Precompiled};
///
/// let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
/// let bundle = Precompiled::from_bytes(&Bundle::new().set("CSS", members).to_precompiled()?)?;
/// let css = bundle.get("CSS").unwrap();
/// assert!(css.is_match("80px"));
/// # Ok::<(), regex_compile::Error>(())
/// ```
pub struct PrecompiledEntry {
    pub(super) entry: Entry,
    pub(crate) matcher: Matcher,
}

impl PrecompiledEntry {
    /// Its name in the bundle.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(css.name(), "CSS");
    /// ```
    pub fn name(&self) -> &str {
        &self.entry.name
    }

    /// The pattern, or each member of the set.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(css.patterns()[1], "[a-z]+");
    /// ```
    pub fn patterns(&self) -> Vec<&str> {
        self.entry.patterns()
    }

    /// Whether there is a match anywhere in `text`.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert!(css.is_match("80") && !css.is_match(b"\xFF"));
    /// ```
    pub fn is_match(&self, text: impl AsRef<[u8]>) -> bool {
        self.matcher.is_match(text.as_ref())
    }

    /// The name of everything that matches: the keys of a set's members, or the pattern's own.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(css.matches("80px"), ["size", "word"]);
    /// ```
    pub fn matches(&self, text: impl AsRef<[u8]>) -> Vec<&str> {
        self.matcher.which(text.as_ref()).into_iter().map(|member| self.name_of(member)).collect()
    }

    /// Every match in turn.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(css.find_iter("top 8px").map(|it| it.name()).collect::<Vec<_>>(), ["word", "size"]);
    /// ```
    pub fn find_iter<'e>(
        &'e self,
        text: &(impl AsRef<[u8]> + ?Sized),
    ) -> impl Iterator<Item = PrecompiledMatch<'e>> {
        self.matcher.spans(text.as_ref()).map(|found| self.found(found))
    }

    /// The first match of [`find_iter`](Self::find_iter), with its groups.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(&css.captures("80px").unwrap()["value"], b"80");
    /// ```
    pub fn captures<'e, 'h>(
        &'e self,
        text: &'h (impl AsRef<[u8]> + ?Sized),
    ) -> Option<PrecompiledCaptures<'e, 'h>> {
        self.captures_iter(text).next()
    }

    /// The matches of [`find_iter`](Self::find_iter), each with its groups.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(&css.captures_iter("4px 8px").last().unwrap()["value"], b"8");
    /// ```
    pub fn captures_iter<'e, 'h>(
        &'e self,
        text: &'h (impl AsRef<[u8]> + ?Sized),
    ) -> impl Iterator<Item = PrecompiledCaptures<'e, 'h>> {
        let text = text.as_ref();
        self.matcher.spans(text).filter_map(move |found| self.groups(text, found))
    }

    /// Member `index` on its own. A single pattern is its own member 0.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(css.regex(1).find("80px").unwrap().range(), 2..4);
    /// ```
    ///
    /// # Panics
    ///
    /// If there is no such member.
    #[track_caller]
    pub fn regex(&self, index: usize) -> PrecompiledRegex<'_> {
        let Some(program) = self.matcher.member(index) else {
            panic!("`{}` has no member {index}", self.name());
        };
        PrecompiledRegex { entry: self, index, program }
    }

    /// The first listed member that matches anywhere in `text`.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(css.first("top 8"), Some(0));
    /// ```
    pub fn first(&self, text: impl AsRef<[u8]>) -> Option<usize> {
        self.matcher.first(text.as_ref(), Goal::Any).map(|found| found.pattern)
    }

    /// That member, and the groups of its first match.
    ///
    /// ```
    /// use regex_compile::{Bundle, Precompiled};
    ///
    /// let rules = [("firefox", r"Firefox/(\d+)"), ("chrome", r"Chrome/(?<major>\d+)")];
    /// let bundle = Precompiled::from_bytes(&Bundle::new().set("AGENTS", rules).to_precompiled()?)?;
    /// let (index, groups) = bundle.entries()[0].first_captures("a Chrome/120").unwrap();
    /// assert_eq!((index, &groups["major"]), (1, &b"120"[..]));
    /// # Ok::<(), regex_compile::Error>(())
    /// ```
    pub fn first_captures<'e, 'h>(
        &'e self,
        text: &'h (impl AsRef<[u8]> + ?Sized),
    ) -> Option<(usize, PrecompiledCaptures<'e, 'h>)> {
        let found = self.matcher.first(text.as_ref(), Goal::Span)?;
        Some((found.pattern, self.groups(text.as_ref(), found)?))
    }

    /// Every match of every member, in order of start and then of member. They may overlap.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(css.find_each("80px").map(|it| it.range()).collect::<Vec<_>>(), [0..4, 2..4]);
    /// ```
    pub fn find_each<'e>(
        &'e self,
        text: &(impl AsRef<[u8]> + ?Sized),
    ) -> impl Iterator<Item = PrecompiledMatch<'e>> {
        self.matcher.each_match(text.as_ref(), false).map(|found| self.found(found))
    }

    /// The matches of [`find_each`](Self::find_each), each as its member and its groups.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// let (index, groups) = css.captures_each("80px").last().unwrap();
    /// assert_eq!((index, &groups[0]), (1, &b"px"[..]));
    /// ```
    pub fn captures_each<'e, 'h>(
        &'e self,
        text: &'h (impl AsRef<[u8]> + ?Sized),
    ) -> impl Iterator<Item = (usize, PrecompiledCaptures<'e, 'h>)> {
        let text = text.as_ref();
        let with_groups = move |found: Found| Some((found.pattern, self.groups(text, found)?));
        self.matcher.each_match(text, true).filter_map(with_groups)
    }

    fn found(&self, Found { start, end, pattern }: Found) -> PrecompiledMatch<'_> {
        PrecompiledMatch { name: self.name_of(pattern), pattern, range: start..end }
    }

    fn groups<'h>(&self, text: &'h [u8], found: Found) -> Option<PrecompiledCaptures<'_, 'h>> {
        Some(PrecompiledCaptures::of(&self.matcher.member(found.pattern)?, text, found))
    }

    fn name_of(&self, member: usize) -> &str {
        &self.entry.members().get(member).unwrap_or(&self.entry).name
    }
}

impl fmt::Debug for PrecompiledEntry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple(self.name()).field(&self.patterns()).finish()
    }
}

/// One member of a [`PrecompiledEntry`], searched for on its own.
///
/// ```
/// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
/// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
/// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
/// # let css = bundle.get("CSS").unwrap();
/// let word = css.regex(1);
/// assert_eq!(word.find_iter("8px 4em").count(), 2);
/// ```
#[derive(Clone, Copy)]
pub struct PrecompiledRegex<'e> {
    entry: &'e PrecompiledEntry,
    index: usize,
    program: Program<'e, u8>,
}

impl<'e> PrecompiledRegex<'e> {
    /// The pattern as it was written.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(css.regex(1).as_str(), "[a-z]+");
    /// ```
    pub fn as_str(&self) -> &'e str {
        self.program.pattern
    }

    /// Whether there is a match anywhere in `text`.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert!(css.regex(0).is_match("80") && !css.regex(1).is_match("80"));
    /// ```
    pub fn is_match(&self, text: impl AsRef<[u8]>) -> bool {
        self.program.is_match(text.as_ref(), 0)
    }

    /// The first match.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(css.regex(0).find("top 8px").unwrap().range(), 4..7);
    /// ```
    pub fn find(&self, text: impl AsRef<[u8]>) -> Option<PrecompiledMatch<'e>> {
        let found = self.program.find(text.as_ref(), 0)?;
        Some(self.entry.found(Found { pattern: self.index, ..found }))
    }

    /// Every match in turn.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(css.regex(0).find_iter("4px auto 8").count(), 2);
    /// ```
    pub fn find_iter<'h, T: AsRef<[u8]> + ?Sized>(
        &self,
        text: &'h T,
    ) -> impl Iterator<Item = PrecompiledMatch<'e>> + use<'e, 'h, T> {
        let Self { entry, index: pattern, program } = *self;
        program.spans(text.as_ref()).map(move |found| entry.found(Found { pattern, ..found }))
    }

    /// The first match, with its groups.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(&css.regex(0).captures("top 8px").unwrap()["value"], b"8");
    /// ```
    pub fn captures<'h>(
        &self,
        text: &'h (impl AsRef<[u8]> + ?Sized),
    ) -> Option<PrecompiledCaptures<'e, 'h>> {
        let found = self.program.find(text.as_ref(), 0)?;
        Some(PrecompiledCaptures::of(&self.program, text.as_ref(), found))
    }

    /// Every match in turn, each with its groups.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(&css.regex(0).captures_iter("4px 8px").last().unwrap()["value"], b"8");
    /// ```
    pub fn captures_iter<'h, T: AsRef<[u8]> + ?Sized>(
        &self,
        text: &'h T,
    ) -> impl Iterator<Item = PrecompiledCaptures<'e, 'h>> + use<'e, 'h, T> {
        let (program, text) = (self.program, text.as_ref());
        program.spans(text).map(move |found| PrecompiledCaptures::of(&program, text, found))
    }
}

impl fmt::Debug for PrecompiledRegex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PrecompiledRegex").field(&self.as_str()).finish()
    }
}

/// A match of a [`PrecompiledEntry`].
///
/// ```
/// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
/// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
/// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
/// # let css = bundle.get("CSS").unwrap();
/// let found = css.find_iter(": auto").next().unwrap();
/// assert_eq!((found.name(), found.range()), ("word", 2..6));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrecompiledMatch<'e> {
    name: &'e str,
    pattern: usize,
    range: Range<usize>,
}

impl<'e> PrecompiledMatch<'e> {
    /// The key of the set's member that matched, or the name of a single pattern.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(css.find_iter(": auto").next().unwrap().name(), "word");
    /// ```
    pub fn name(&self) -> &'e str {
        self.name
    }

    /// The index of the set's member that matched; 0 for a single pattern.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(css.find_iter(": auto").next().unwrap().pattern(), 1);
    /// ```
    pub fn pattern(&self) -> usize {
        self.pattern
    }

    /// The offset at which it starts.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(css.find_iter(": auto").next().unwrap().start(), 2);
    /// ```
    pub fn start(&self) -> usize {
        self.range.start
    }

    /// The offset just past it.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(css.find_iter(": auto").next().unwrap().end(), 6);
    /// ```
    pub fn end(&self) -> usize {
        self.range.end
    }

    /// Where it is, in bytes.
    ///
    /// ```
    /// # let members = [("size", r"(?<value>\d+)(px)?"), ("word", "[a-z]+")];
    /// # let bytes = regex_compile::Bundle::new().set("CSS", members).to_precompiled().unwrap();
    /// # let bundle = regex_compile::Precompiled::from_bytes(&bytes).unwrap();
    /// # let css = bundle.get("CSS").unwrap();
    /// assert_eq!(css.find_iter(": auto").next().unwrap().range(), 2..6);
    /// ```
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }
}
