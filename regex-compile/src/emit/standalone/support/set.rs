// A set of patterns.

/// Compiled patterns, in order.
pub struct RegexSet<T: ?Sized = str> {
    pub(super) names: &'static [&'static str],
    /// A `const fn` cannot call through a pointer, so `is_match` goes by this.
    pub(super) number: usize,
    pub(super) members: &'static [Find],
    /// One search for all the members, or where its automaton would be too large, the members.
    pub(super) finders: &'static [Find],
    /// Whether the longest of the matches that start together wins, and not the first listed.
    pub(super) longest: bool,
    pub(super) text: PhantomData<fn(&T)>,
}

copyable!(RegexSet<T>);

impl RegexSet<str> {
    /// Whether any pattern matches anywhere in `text`.
    #[inline]
    #[must_use]
    pub const fn is_match(&self, text: &str) -> bool {
        is_match(self.number, text.as_bytes())
    }
}

impl RegexSet<[u8]> {
    /// Whether any pattern matches anywhere in `text`.
    #[inline]
    #[must_use]
    pub const fn is_match(&self, text: &[u8]) -> bool {
        is_match(self.number, text)
    }
}

impl<T: Text + ?Sized> RegexSet<T> {
    /// The index of the first listed pattern that matches anywhere.
    #[inline]
    #[must_use]
    pub fn first(&self, text: &T) -> Option<usize> {
        self.members.iter().position(|find| find(text.as_ref(), 0, Goal::Any).is_some())
    }

    /// The first match of any pattern.
    #[inline]
    #[must_use]
    pub fn find<'h>(&self, text: &'h T) -> Option<SetMatch<'h, T>> {
        self.find_iter(text).next()
    }

    /// Every match in turn. They do not overlap.
    #[inline]
    #[must_use]
    pub fn find_iter<'r, 'h>(&'r self, text: &'h T) -> SetFindIter<'r, 'h, T> {
        SetFindIter { set: self, text, cursor: Cursor::START, ahead: [None; MOST_FINDERS] }
    }

    /// The keys of the patterns.
    #[must_use]
    pub const fn names(&self) -> &'static [&'static str] {
        self.names
    }
}

impl<T: ?Sized> fmt::Debug for RegexSet<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RegexSet").field("names", &self.names).finish_non_exhaustive()
    }
}

/// A match of one pattern of a set.
#[derive(Debug, PartialEq, Eq)]
pub struct SetMatch<'h, T: ?Sized = str> {
    text: &'h T,
    start: usize,
    end: usize,
    pattern: usize,
}

span_methods!(SetMatch);

impl<T: ?Sized> SetMatch<'_, T> {
    /// The index of the pattern.
    #[must_use]
    pub const fn pattern(&self) -> usize {
        self.pattern
    }
}

impl<'h, T: ?Sized> From<SetMatch<'h, T>> for Match<'h, T> {
    fn from(SetMatch { text, start, end, .. }: SetMatch<'h, T>) -> Self {
        Self { text, start, end }
    }
}

/// The iterator of [`RegexSet::find_iter`].
#[derive(Debug)]
pub struct SetFindIter<'r, 'h, T: ?Sized = str> {
    set: &'r RegexSet<T>,
    text: &'h T,
    cursor: Cursor,
    /// What each finder last gave, which holds until the cursor passes its start.
    ahead: [Option<Found>; MOST_FINDERS],
}

impl<'h, T: Text + ?Sized> Iterator for SetFindIter<'_, 'h, T> {
    type Item = SetMatch<'h, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        const NOWHERE: Found = Found { start: UNSET, end: UNSET, member: 0 };
        let text = self.text.as_ref();
        while self.cursor.at <= text.len() {
            let mut best = NOWHERE;
            for (index, (find, ahead)) in self.set.finders.iter().zip(&mut self.ahead).enumerate() {
                let found = match *ahead {
                    Some(found) if found.start >= self.cursor.at => found,
                    _ => *ahead.insert(find(text, self.cursor.at, Goal::Span).unwrap_or(NOWHERE)),
                };
                let is_longer = found.start == best.start && found.end > best.end;
                if found.start < best.start || (self.set.longest && is_longer) {
                    best = Found { member: index + found.member, ..found };
                }
            }
            let Found { start, end, member } = best;
            if start == UNSET {
                break;
            }
            if self.cursor.accepts(end) {
                return Some(SetMatch { text: self.text, start, end, pattern: member });
            }
        }
        None
    }
}

impl<T: Text + ?Sized> core::iter::FusedIterator for SetFindIter<'_, '_, T> {}
