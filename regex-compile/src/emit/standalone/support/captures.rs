// The groups of a match.

/// The start and the end of each group in turn. A group that took no part starts at `UNSET`.
pub type Slots = [usize; 2 * MOST_GROUPS];

/// One pattern's slots, in the room that all have.
#[inline]
pub fn widened(own: &[usize]) -> Slots {
    let mut slots = [0; 2 * MOST_GROUPS];
    slots[..own.len()].copy_from_slice(own);
    slots
}

/// What a pattern's groups are.
#[derive(Debug)]
pub struct Groups {
    pub names: &'static [Option<&'static str>],
    /// How many take part in a match, if that never varies.
    pub static_len: Option<usize>,
}

/// The groups of one match. Group 0 is the whole of it.
pub struct Captures<'h, T: ?Sized = str> {
    slots: Slots,
    text: &'h T,
    groups: &'static Groups,
}

impl<'h, T: Text + ?Sized> Captures<'h, T> {
    /// A group, if there is one of this number and it took part.
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<Match<'h, T>> {
        if index >= self.len() || self.slots[2 * index] == UNSET {
            return None;
        }
        Some(Match {
            text: self.text,
            start: self.slots[2 * index],
            end: self.slots[2 * index + 1],
        })
    }

    /// The whole match.
    #[inline]
    #[must_use]
    pub fn get_match(&self) -> Match<'h, T> {
        Match { text: self.text, start: self.slots[0], end: self.slots[1] }
    }

    /// A group, if there is one of this name and it took part.
    #[inline]
    #[must_use]
    pub fn name(&self, name: &str) -> Option<Match<'h, T>> {
        let mut names = self.groups.names.iter().enumerate();
        names.find_map(|(index, &own)| if own == Some(name) { self.get(index) } else { None })
    }

    /// The text of the whole match, and of each other group that took part.
    ///
    /// # Panics
    ///
    /// Unless `N` groups besides group 0 take part in every match.
    #[must_use]
    pub fn extract<const N: usize>(&self) -> (&'h T, [&'h T; N]) {
        assert!(self.groups.static_len == Some(N + 1), "not every match has that many groups");
        let text = self.text;
        let mut texts = self.iter().flatten().map(|group| &text[group.range()]);
        let mut next = || texts.next().expect("the groups were counted");
        (next(), core::array::from_fn(|_| next()))
    }

    /// Every group in turn, whether or not it took part.
    #[inline]
    #[must_use]
    #[allow(clippy::iter_without_into_iter)]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h, T> {
        SubCaptureMatches { captures: self, indices: 0..self.len() }
    }

    /// How many groups the pattern has, with group 0.
    #[inline]
    #[must_use]
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.groups.names.len()
    }
}

impl<T: Text + ?Sized> Index<usize> for Captures<'_, T> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        &self.text[self.get(index).expect("no group of this number took part").range()]
    }
}

impl<T: Text + ?Sized> Index<&str> for Captures<'_, T> {
    type Output = T;

    #[inline]
    fn index(&self, name: &str) -> &T {
        &self.text[self.name(name).expect("no group of this name took part").range()]
    }
}

impl<T: Text + ?Sized> fmt::Debug for Captures<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

/// The iterator of [`Captures::iter`].
#[derive(Debug)]
pub struct SubCaptureMatches<'c, 'h, T: Text + ?Sized = str> {
    captures: &'c Captures<'h, T>,
    indices: Range<usize>,
}

impl<'h, T: Text + ?Sized> Iterator for SubCaptureMatches<'_, 'h, T> {
    type Item = Option<Match<'h, T>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.captures.get(self.indices.next()?))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl<T: Text + ?Sized> ExactSizeIterator for SubCaptureMatches<'_, '_, T> {}
impl<T: Text + ?Sized> core::iter::FusedIterator for SubCaptureMatches<'_, '_, T> {}
