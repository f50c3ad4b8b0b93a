//! The groups of a match, and the iterators over them.

use core::iter::FusedIterator;
use core::ops::Index;
use core::{fmt, slice};

use super::{Match, Quoted, Text, Unit};
use crate::api::groups::GroupInfo;
use crate::api::slots::{Slots, span};
use crate::strategy::CaptureSpans;

/// One match with its groups.
///
/// Group 0 is the whole match, and the others are numbered by their opening parentheses. A group
/// inside a repetition holds what it matched last.
///
/// `captures[1]` and `captures["name"]` give a group's text, and panic where [`get`](Self::get)
/// and [`name`](Self::name) give `None`. That text is borrowed from the `Captures`; the methods
/// borrow only from the haystack.
///
/// ```
/// let pair = regex_aot::regex!(r"(?<key>\w+)=(\d+)").captures("set rows=24").unwrap();
/// assert_eq!((&pair[0], &pair["key"], &pair[2]), ("rows=24", "rows", "24"));
/// ```
#[derive(Clone)]
pub struct Captures<'h> {
    haystack: &'h Text,
    info: GroupInfo,
    slots: Slots,
}

#[allow(clippy::len_without_is_empty, reason = "group 0 is always there")]
impl<'h> Captures<'h> {
    /// The groups that `write` puts in the slots, unless it reports that there is no match.
    #[inline]
    pub(in crate::api) fn written(
        haystack: &'h Text,
        info: GroupInfo,
        write: impl FnMut(&mut [usize]) -> bool,
    ) -> Option<Self> {
        Slots::written(info.names.len(), write, |slots| Self { haystack, info, slots })
    }

    /// Group `i`, or `None` if it took no part in the match or does not exist.
    ///
    /// ```
    /// let width = regex_aot::regex!(r"(\d+)(px)?").captures("80").unwrap();
    /// assert_eq!((width.get(1).unwrap().range(), width.get(2)), (0..2, None));
    /// ```
    #[inline]
    pub fn get(&self, i: usize) -> Option<Match<'h>> {
        self.slots.get(i).map(|span| Match::new(self.haystack, span))
    }

    /// The whole match: group 0.
    ///
    /// ```
    /// let width = regex_aot::regex!(r"(\d+)px").captures("is 80px").unwrap();
    /// assert_eq!(width.get_match().as_str(), "80px");
    /// ```
    #[inline]
    pub fn get_match(&self) -> Match<'h> {
        Match::new(self.haystack, self.slots.get(0).unwrap_or_default())
    }

    /// The group called `name`, or `None` if it took no part in the match or does not exist.
    ///
    /// ```
    /// let width = regex_aot::regex!(r"(?<value>\d+)(?<unit>px)?").captures("80").unwrap();
    /// assert_eq!((width.name("value").unwrap().as_str(), width.name("unit")), ("80", None));
    /// ```
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h>> {
        // In Perl's syntax groups can share a name, which then means the first that takes part.
        let mut groups = self.info.names.iter().enumerate();
        groups.find_map(|(index, &known)| (known == Some(name)).then(|| self.get(index))?)
    }

    /// The text of the whole match, and of the `N` groups that took part in it.
    ///
    /// ```
    /// let (all, [width, height]) = regex_aot::regex!(r"(\d+)x(\d+)").captures("16x9").unwrap().extract();
    /// assert_eq!((all, width, height), ("16x9", "16", "9"));
    /// ```
    ///
    /// # Panics
    ///
    /// Unless exactly `N` groups besides group 0 take part in every match of the pattern; see
    /// [`Regex::static_captures_len`](super::Regex::static_captures_len).
    #[inline]
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h Text, [&'h Text; N]) {
        let Some(with_whole) = self.info.static_len else {
            panic!("cannot extract groups: how many take part varies between matches");
        };
        let groups = with_whole.saturating_sub(1);
        assert!(N == groups, "cannot extract {N} groups: {groups} take part in a match");
        let mut texts = self.iter().flatten().map(|group| group.text());
        let mut next = || texts.next().unwrap_or_default();
        (next(), core::array::from_fn(|_| next()))
    }

    /// Every group in order, from group 0, with `None` for those that took no part.
    ///
    /// ```
    /// let groups = regex_aot::regex!("(a)|(b)").captures("b").unwrap();
    /// assert_eq!(groups.iter().map(|it| it.is_some()).collect::<Vec<_>>(), [true, false, true]);
    /// ```
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h> {
        SubCaptureMatches { haystack: self.haystack, pairs: self.slots.pairs().iter() }
    }

    /// The number of groups in the pattern, group 0 included, whether they took part or not.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex!("(a)|(b)").captures("b").unwrap().len(), 3);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.slots.len()
    }
}

impl Index<usize> for Captures<'_> {
    type Output = Text;

    #[inline]
    #[track_caller]
    fn index(&self, i: usize) -> &Text {
        let Some(group) = self.get(i) else { panic!("no group at index '{i}'") };
        group.text()
    }
}

impl Index<&str> for Captures<'_> {
    type Output = Text;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &Text {
        let Some(group) = self.name(name) else { panic!("no group named '{name}'") };
        group.text()
    }
}

impl fmt::Debug for Captures<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Captures").field(&GroupMap(self)).finish()
    }
}

/// Shows groups as `{0: 0..2/"ab", 1/"name": None}`.
struct GroupMap<'a>(&'a Captures<'a>);

impl fmt::Debug for GroupMap<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut map = f.debug_map();
        for (index, (name, group)) in self.0.info.names.iter().zip(self.0.iter()).enumerate() {
            match name {
                Some(name) => map.key(&format_args!("{index}/{name:?}")),
                None => map.key(&format_args!("{index}")),
            };
            match group {
                Some(it) => map.value(&format_args!("{:?}/{:?}", it.range(), Quoted(it.text()))),
                None => map.value(&group),
            };
        }
        map.finish()
    }
}

/// The iterator of [`Captures::iter`].
///
/// ```
/// let groups = regex_aot::regex!("(a)|(b)").captures("b").unwrap();
/// assert_eq!(groups.iter().flatten().count(), 2);
/// ```
#[derive(Clone, Debug)]
pub struct SubCaptureMatches<'c, 'h> {
    haystack: &'h Text,
    pairs: slice::Iter<'c, [usize; 2]>,
}

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.pairs.next().map(|pair| span(pair).map(|span| Match::new(self.haystack, span)))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.pairs.size_hint()
    }
}

impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}
impl FusedIterator for SubCaptureMatches<'_, '_> {}

/// The iterator of [`Regex::captures_iter`](super::Regex::captures_iter).
///
/// ```
/// let mut sizes = regex_aot::regex!(r"(\d+)px").captures_iter("4px 16px");
/// assert_eq!(&sizes.nth(1).unwrap()[1], "16");
/// ```
pub struct CaptureMatches<'r, 'h> {
    pub(super) haystack: &'h Text,
    pub(super) info: GroupInfo,
    pub(super) spans: CaptureSpans<'r, 'h, Unit>,
}

impl<'h> CaptureMatches<'_, 'h> {
    /// Out of line, so that it builds the result where the caller wants it.
    #[cfg_attr(target_os = "none", inline(always))]
    #[cfg_attr(not(target_os = "none"), inline(never))]
    fn advance(&mut self) -> Option<Captures<'h>> {
        let info = self.info;
        let captures = Captures::written(self.haystack, info, |slots| self.spans.next_into(slots));
        // So that the number of groups stays a constant; see `Spans::restate`.
        if cfg!(target_os = "none") {
            self.info = info;
        }
        captures
    }
}

impl<'h> Iterator for CaptureMatches<'_, 'h> {
    type Item = Captures<'h>;

    #[inline]
    fn next(&mut self) -> Option<Captures<'h>> {
        if self.spans.spans.is_over() { None } else { self.advance() }
    }

    #[inline]
    fn count(self) -> usize {
        self.spans.spans.count()
    }
}

impl FusedIterator for CaptureMatches<'_, '_> {}

impl fmt::Debug for CaptureMatches<'_, '_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CaptureMatches")
            .field("haystack", &Quoted(self.haystack))
            .finish_non_exhaustive()
    }
}
