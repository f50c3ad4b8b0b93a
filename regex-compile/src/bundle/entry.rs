//! One named pattern or set, as its author wrote it.

use std::fmt::Display;

use super::Diagnostic;
use crate::OptionValue;

/// The options that one member of a set can have, and the flag for each.
pub(crate) const MEMBER_FLAGS: [(&str, char); 7] = [
    ("case_insensitive", 'i'),
    ("multi_line", 'm'),
    ("dot_matches_new_line", 's'),
    ("crlf", 'R'),
    ("swap_greed", 'U'),
    ("ignore_whitespace", 'x'),
    ("unicode", 'u'),
];

/// An option with its value.
#[derive(Clone, Debug)]
pub(crate) struct Setting {
    pub name: String,
    pub value: OptionValue,
    pub line: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) enum Body {
    Pattern(String),
    Members(Vec<Entry>),
}

/// A named pattern or set with its options, documentation and examples, for [`Bundle::entry`].
///
/// ```
/// use regex_compile::{Bundle, Entry};
///
/// let level = Entry::regex("LEVEL", "error|warn").option("case_insensitive", true);
/// let number = Entry::regex("number", r"\d+").matches("42").rejects("many");
/// Bundle::new()
///     .entry(level.doc("A log level.").matches("WARN"))
///     .entry(Entry::set("TOKENS", [number, Entry::regex("word", "[a-z]+")]))
///     .check()?;
/// # Ok::<(), regex_compile::Error>(())
/// ```
///
/// [`Bundle::entry`]: crate::Bundle::entry
#[derive(Clone, Debug)]
#[must_use]
pub struct Entry {
    pub(crate) name: String,
    pub(crate) body: Body,
    pub(crate) settings: Vec<Setting>,
    pub(crate) doc: Option<String>,
    pub(crate) examples: Vec<Example>,
    pub(crate) allows_warnings: bool,
    pub(crate) line: Option<usize>,
}

/// A text that must match, or must not.
#[derive(Clone, Debug)]
pub(crate) struct Example {
    pub text: Vec<u8>,
    pub matches: bool,
    pub line: Option<usize>,
}

impl Entry {
    fn new(name: String, body: Body) -> Self {
        Self {
            name,
            body,
            settings: Vec::new(),
            doc: None,
            examples: Vec::new(),
            allows_warnings: false,
            line: None,
        }
    }

    /// A single pattern, or a member of a set.
    ///
    /// ```
    /// # use regex_compile::*;
    /// Bundle::new().entry(Entry::regex("NUMBER", r"\d+")).check()?;
    /// # Ok::<(), Error>(())
    /// ```
    pub fn regex(name: impl Into<String>, pattern: impl Into<String>) -> Self {
        Self::new(name.into(), Body::Pattern(pattern.into()))
    }

    /// A set. Its members are made by [`Entry::regex`], and share the set's options.
    ///
    /// A member may set the options that are also flags, such as `case_insensitive`. Its pattern
    /// then begins with those flags.
    ///
    /// ```
    /// # use regex_compile::*;
    /// let members = [Entry::regex("tea", "tea").option("case_insensitive", true), Entry::regex("milk", "milk")];
    /// Bundle::new().entry(Entry::set("DRINKS", members).matches("TEA").rejects("MILK")).check()?;
    /// # Ok::<(), Error>(())
    /// ```
    pub fn set(name: impl Into<String>, members: impl IntoIterator<Item = Entry>) -> Self {
        Self::new(name.into(), Body::Members(members.into_iter().map(Self::with_flags).collect()))
    }

    /// Moves the settings that are flags into the pattern, which every stored form keeps.
    fn with_flags(mut self) -> Self {
        let Body::Pattern(pattern) = &mut self.body else { return self };
        let (mut on, mut off) = (String::new(), String::new());
        self.settings.retain(|setting| {
            let flag = MEMBER_FLAGS.iter().find(|(name, _)| *name == setting.name);
            let (Some(&(_, flag)), OptionValue::Bool(is_on)) = (flag, &setting.value) else {
                return true;
            };
            [&mut on, &mut off].into_iter().for_each(|flags| flags.retain(|other| other != flag));
            if *is_on { &mut on } else { &mut off }.push(flag);
            false
        });
        if !(on.is_empty() && off.is_empty()) {
            *pattern = format!("(?{on}{}{off}){pattern}", if off.is_empty() { "" } else { "-" });
        }
        self
    }

    /// Sets one of the macros' options, or `bytes`, in place of the bundle's own setting.
    ///
    /// ```
    /// # use regex_compile::*;
    /// let source = Bundle::new().entry(Entry::regex("A", "a").option("bytes", true)).to_rust()?;
    /// assert!(source.contains("bytes::Regex"));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn option(mut self, name: impl Into<String>, value: impl Into<OptionValue>) -> Self {
        self.settings.push(Setting { name: name.into(), value: value.into(), line: None });
        self
    }

    pub(super) fn forget_examples(&mut self) {
        self.examples.clear();
        if let Body::Members(members) = &mut self.body {
            members.iter_mut().for_each(Self::forget_examples);
        }
    }

    /// Documents the generated static.
    ///
    /// ```
    /// # use regex_compile::*;
    /// let source = Bundle::new().entry(Entry::regex("A", "a").doc("A letter.")).to_rust()?;
    /// assert!(source.contains("A letter."));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn doc(self, text: impl Into<String>) -> Self {
        Self { doc: Some(text.into()), ..self }
    }

    /// Makes it an error if there is no match anywhere in `text`.
    ///
    /// ```
    /// # use regex_compile::*;
    /// assert!(Bundle::new().entry(Entry::regex("NUMBER", r"\d+").matches("ten")).check().is_err());
    /// ```
    pub fn matches(mut self, text: impl AsRef<[u8]>) -> Self {
        self.examples.push(Example { text: text.as_ref().to_vec(), matches: true, line: None });
        self
    }

    /// Makes it an error if there is a match anywhere in `text`.
    ///
    /// ```
    /// # use regex_compile::*;
    /// assert!(Bundle::new().entry(Entry::regex("NUMBER", r"\d+").rejects("10")).check().is_err());
    /// ```
    pub fn rejects(mut self, text: impl AsRef<[u8]>) -> Self {
        self.examples.push(Example { text: text.as_ref().to_vec(), matches: false, line: None });
        self
    }

    /// Silences the warnings about this pattern or member, or about every member of this set.
    ///
    /// ```
    /// # use regex_compile::*;
    /// let never = Entry::regex("NEVER", r"a\bb").allow_warnings();
    /// assert!(Bundle::new().entry(never).check()?.is_empty());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn allow_warnings(self) -> Self {
        Self { allows_warnings: true, ..self }
    }

    /// Whether a warning about this entry, or about one of its members, is shown.
    pub(super) fn warns_of(&self, member: Option<usize>) -> bool {
        !self.allows_warnings && member.is_none_or(|index| !self.members()[index].allows_warnings)
    }

    /// A set's members; none for a single pattern.
    pub(crate) fn members(&self) -> &[Entry] {
        match &self.body {
            Body::Pattern(_) => &[],
            Body::Members(members) => members,
        }
    }

    pub(crate) fn is_set(&self) -> bool {
        matches!(self.body, Body::Members(_))
    }

    /// The one pattern, or each member's.
    pub(crate) fn patterns(&self) -> Vec<&str> {
        match &self.body {
            Body::Pattern(pattern) => vec![pattern],
            Body::Members(members) => members.iter().flat_map(Entry::patterns).collect(),
        }
    }

    pub(crate) fn member_names(&self) -> Vec<&str> {
        self.members().iter().map(|member| member.name.as_str()).collect()
    }

    /// A diagnostic about this entry, or about one of its members.
    pub(crate) fn report(&self, member: Option<usize>, message: impl Display) -> Diagnostic {
        self.report_at(None, member, message)
    }

    /// Likewise, on a line of its own if there is one.
    pub(crate) fn report_at(
        &self,
        line: Option<usize>,
        member: Option<usize>,
        message: impl Display,
    ) -> Diagnostic {
        let member = member.and_then(|index| self.members().get(index));
        let key = member.map(|member| format!(".{}", member.name)).unwrap_or_default();
        let name = format!("{}{key}", self.name);
        let line = line.or(member.unwrap_or(self).line);
        Diagnostic::new(line, format_args!("`{}`: {message}", name.escape_debug()))
    }
}
