// A pattern and its iterators.

/// A compiled pattern.
pub struct Regex<T: ?Sized = str> {
    pub(super) pattern: &'static str,
    /// A `const fn` cannot call through a pointer, so `is_match` goes by this.
    pub(super) number: usize,
    pub(super) find: Find,
    pub(super) captures: fn(&[u8], usize) -> Option<Slots>,
    pub(super) groups: &'static Groups,
    pub(super) text: PhantomData<fn(&T)>,
}

copyable!(Regex<T>);

impl Regex<str> {
    /// Whether it matches anywhere in `text`.
    #[inline]
    #[must_use]
    pub const fn is_match(&self, text: &str) -> bool {
        is_match(self.number, text.as_bytes())
    }
}

impl Regex<[u8]> {
    /// Whether it matches anywhere in `text`.
    #[inline]
    #[must_use]
    pub const fn is_match(&self, text: &[u8]) -> bool {
        is_match(self.number, text)
    }
}

impl<T: Text + ?Sized> Regex<T> {
    /// The first match.
    #[inline]
    #[must_use]
    pub fn find<'h>(&self, text: &'h T) -> Option<Match<'h, T>> {
        let Found { start, end, .. } = (self.find)(text.as_ref(), 0, Goal::Span)?;
        Some(Match { text, start, end })
    }

    /// Every match in turn. They do not overlap.
    #[inline]
    #[must_use]
    pub fn find_iter<'r, 'h>(&'r self, text: &'h T) -> Matches<'r, 'h, T> {
        Matches { find: self.find, text, cursor: Cursor::START, regex: PhantomData }
    }

    /// The groups of the first match.
    #[inline]
    #[must_use]
    pub fn captures<'h>(&self, text: &'h T) -> Option<Captures<'h, T>> {
        Some(Captures { slots: (self.captures)(text.as_ref(), 0)?, text, groups: self.groups })
    }

    /// The groups of every match in turn.
    #[inline]
    #[must_use]
    pub fn captures_iter<'r, 'h>(&'r self, text: &'h T) -> CaptureMatches<'r, 'h, T> {
        CaptureMatches { regex: self, text, cursor: Cursor::START }
    }

    /// The pieces of `text` before, between and after the matches.
    #[inline]
    #[must_use]
    pub fn split<'r, 'h>(&'r self, text: &'h T) -> Split<'r, 'h, T> {
        Split { separators: self.find_iter(text), next_start: Some(0) }
    }

    /// The pattern as it was written.
    #[must_use]
    pub const fn as_str(&self) -> &'static str {
        self.pattern
    }
}

impl<T: ?Sized> fmt::Debug for Regex<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.pattern).finish()
    }
}

impl<T: ?Sized> fmt::Display for Regex<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.pattern)
    }
}

/// The iterator of [`Regex::find_iter`].
pub struct Matches<'r, 'h, T: ?Sized = str> {
    /// Held alone, so that a program which only iterates does not link the code for groups.
    find: Find,
    text: &'h T,
    cursor: Cursor,
    regex: PhantomData<&'r Regex<T>>,
}

impl<'h, T: Text + ?Sized> Iterator for Matches<'_, 'h, T> {
    type Item = Match<'h, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while self.cursor.at <= self.text.as_ref().len() {
            let Found { start, end, .. } =
                (self.find)(self.text.as_ref(), self.cursor.at, Goal::Span)?;
            if self.cursor.accepts(end) {
                return Some(Match { text: self.text, start, end });
            }
        }
        None
    }
}

impl<T: ?Sized> fmt::Debug for Matches<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").field("at", &self.cursor.at).finish_non_exhaustive()
    }
}

/// The iterator of [`Regex::captures_iter`].
#[derive(Debug)]
pub struct CaptureMatches<'r, 'h, T: ?Sized = str> {
    regex: &'r Regex<T>,
    text: &'h T,
    cursor: Cursor,
}

impl<'h, T: Text + ?Sized> Iterator for CaptureMatches<'_, 'h, T> {
    type Item = Captures<'h, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while self.cursor.at <= self.text.as_ref().len() {
            let slots = (self.regex.captures)(self.text.as_ref(), self.cursor.at)?;
            if self.cursor.accepts(slots[1]) {
                return Some(Captures { slots, text: self.text, groups: self.regex.groups });
            }
        }
        None
    }
}

/// The iterator of [`Regex::split`].
#[derive(Debug)]
pub struct Split<'r, 'h, T: ?Sized = str> {
    separators: Matches<'r, 'h, T>,
    /// `None` after the last piece.
    next_start: Option<usize>,
}

impl<'h, T: Text + ?Sized> Iterator for Split<'_, 'h, T> {
    type Item = &'h T;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (start, text) = (self.next_start?, self.separators.text);
        let separator = self.separators.next();
        self.next_start = separator.map(|separator| separator.end);
        Some(&text[start..separator.map_or(text.as_ref().len(), |separator| separator.start)])
    }
}

impl<T: Text + ?Sized> core::iter::FusedIterator for Matches<'_, '_, T> {}
impl<T: Text + ?Sized> core::iter::FusedIterator for CaptureMatches<'_, '_, T> {}
impl<T: Text + ?Sized> core::iter::FusedIterator for Split<'_, '_, T> {}
