//! What is wrong with one pattern.

use std::fmt;
use std::ops::Range;

/// A pattern that cannot be compiled: the cause, the place and, where there is one, the remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    pub(crate) message: String,
    pub(crate) pattern: String,
    pub(crate) span: Option<Range<usize>>,
    pub(crate) remedy: Option<String>,
    pub(crate) member: Option<usize>,
}

impl PatternError {
    /// An error about `pattern` as a whole.
    pub(crate) fn new(pattern: &str, message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            pattern: pattern.to_owned(),
            span: None,
            remedy: None,
            member: None,
        }
    }

    pub(crate) fn with_remedy(self, remedy: impl Into<String>) -> Self {
        Self { remedy: Some(remedy.into()), ..self }
    }

    /// The text at fault: the pattern, or one of its named pieces.
    pub fn pattern(&self) -> &str {
        &self.pattern
    }

    /// The bytes of that text that are at fault, unless all of it is.
    #[doc(hidden)]
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }

    /// In a set, the index of the pattern at fault.
    pub fn member(&self) -> Option<usize> {
        self.member
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const WINDOW: usize = 60;
        let span = self.span.clone().unwrap_or(0..0);
        let (before, rest) = self.pattern.split_at(span.start);
        let before = before.rsplit('\n').next().unwrap_or_default();
        let rest = rest.lines().next().unwrap_or_default();
        let from = before.char_indices().nth_back(WINDOW).map_or(0, |(at, _)| at);
        let to = rest.char_indices().nth(WINDOW).map_or(rest.len(), |(at, _)| at);
        let cut = |is_cut| if is_cut { "…" } else { "" };
        let left = format!("{}{}", cut(from > 0), &before[from..]).replace('\t', " ");
        let right = rest[..to].replace('\t', " ");
        write!(f, "{}\n    {left}{right}{}", self.message, cut(to < rest.len()))?;
        if self.span.is_some() {
            let carets = right[..span.len().min(to)].chars().count().max(1);
            write!(f, "\n    {}{}", " ".repeat(left.chars().count()), "^".repeat(carets))?;
        }
        self.remedy.iter().try_for_each(|remedy| write!(f, "\nhelp: {remedy}"))
    }
}

impl std::error::Error for PatternError {}
