//! What is wrong with a bundle, and where.

use std::fmt;
use std::path::Path;

/// One error or warning, with its file and line where there are any.
///
/// ```
/// # use regex_compile::*;
/// let warnings = Bundle::new().regex("NEVER", r"a\bb").check()?;
/// assert!(warnings[0].to_string().contains("NEVER"));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    file: Option<String>,
    line: Option<usize>,
    message: String,
}

impl Diagnostic {
    pub(crate) fn new(line: Option<usize>, message: impl fmt::Display) -> Self {
        Self { file: None, line, message: message.to_string() }
    }

    pub(crate) fn help(mut self, remedy: impl fmt::Display) -> Self {
        self.message += &format!("\nhelp: {remedy}");
        self
    }

    pub(crate) fn in_file(self, file: Option<&Path>) -> Self {
        Self { file: self.file.or(file.map(|file| file.display().to_string())), ..self }
    }

    /// The line of the bundle that it is about, counted from 1.
    ///
    /// ```
    /// # use regex_compile::*;
    /// let error = Bundle::from_toml("[regex]\nA = '('")?.check().unwrap_err();
    /// assert_eq!(error.diagnostics()[0].line(), Some(2));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The cause, then on further lines the marked text and the remedy.
    ///
    /// ```
    /// # use regex_compile::*;
    /// let error = Bundle::new().regex("A", "(").check().unwrap_err();
    /// assert!(error.diagnostics()[0].message().contains("unclosed group"));
    /// ```
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => write!(f, "{file}:{line}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.message)
    }
}

/// Everything that is wrong with a bundle.
///
/// `Debug` prints what `Display` does, so it reads as a diagnostic when `main` returns it.
///
/// ```
/// let error = regex_compile::Bundle::from_toml("[regex]\nA = '('\nB = '['")?.check().unwrap_err();
/// let lines: Vec<_> = error.diagnostics().iter().map(|diagnostic| diagnostic.line()).collect();
/// assert_eq!(lines, [Some(2), Some(3)]);
/// # Ok::<(), regex_compile::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Error {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Diagnostic::new(None, message).into()
    }

    /// An error about a file as a whole.
    pub(crate) fn about(file: &Path, message: impl fmt::Display) -> Self {
        Self::new(message).in_file(Some(file))
    }

    /// Puts the diagnostics in the order of their lines, and names their file.
    pub(crate) fn in_file(mut self, file: Option<&Path>) -> Self {
        self.diagnostics.sort_by_key(Diagnostic::line);
        self.diagnostics.dedup();
        Self { diagnostics: self.diagnostics.into_iter().map(|one| one.in_file(file)).collect() }
    }

    /// Each fault, in the order of the file. There is at least one.
    ///
    /// ```
    /// # use regex_compile::*;
    /// let error = Bundle::new().regex("A", "(").regex("B", "[").check().unwrap_err();
    /// assert_eq!(error.diagnostics().len(), 2);
    /// ```
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic] }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let [only] = self.diagnostics.as_slice() {
            return only.fmt(f);
        }
        write!(f, "the bundle has {} errors", self.diagnostics.len())?;
        self.diagnostics.iter().try_for_each(|diagnostic| write!(f, "\n\n{diagnostic}"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
