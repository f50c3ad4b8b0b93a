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

    /// In a set, the index of the pattern at fault.
    pub fn member(&self) -> Option<usize> {
        self.member
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n    {}", self.message, self.pattern)?;
        self.remedy.iter().try_for_each(|remedy| write!(f, "\nhelp: {remedy}"))
    }
}

impl std::error::Error for PatternError {}
