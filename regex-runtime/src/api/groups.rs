//! Views of a pattern's groups that do not depend on the kind of haystack.

use core::iter::FusedIterator;
use core::{fmt, slice};

use super::slots::{Slots, span};

/// What a match's groups need to know of their pattern.
#[derive(Clone, Copy)]
pub(super) struct GroupInfo {
    pub(super) names: &'static [Option<&'static str>],
    pub(super) static_len: Option<usize>,
}

/// The offsets of each group, in a buffer that `captures_read` fills again and again.
///
/// `Regex::capture_locations` makes one.
///
/// ```
/// let pair = regex_aot::regex!(r"(\w+)=(\w+)");
/// let mut locations = pair.capture_locations();
/// pair.captures_read(&mut locations, "tabs=4");
/// assert_eq!(locations.get(2), Some((5, 6)));
/// ```
#[derive(Clone)]
pub struct CaptureLocations(pub(super) Slots);

/// The former name of [`CaptureLocations`].
#[doc(hidden)]
pub type Locations = CaptureLocations;

#[allow(clippy::len_without_is_empty, reason = "group 0 is always there")]
impl CaptureLocations {
    #[inline]
    pub(super) fn new(groups: usize) -> Self {
        let mut slots = Slots::new(groups);
        slots.clear();
        Self(slots)
    }

    /// The start and end of group `i` in the latest search.
    ///
    /// `None` if that search failed, the group took no part or there is no such group.
    ///
    /// ```
    /// let either = regex_aot::regex!("(a)|(b)");
    /// let mut locations = either.capture_locations();
    /// either.captures_read(&mut locations, "b");
    /// assert_eq!((locations.get(1), locations.get(2)), (None, Some((0, 1))));
    /// ```
    #[inline]
    pub fn get(&self, i: usize) -> Option<(usize, usize)> {
        self.0.get(i)
    }

    /// The number of groups in the pattern, group 0 included.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex!("(a)|(b)").capture_locations().len(), 3);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The former name of [`get`](Self::get).
    #[doc(hidden)]
    #[inline]
    pub fn pos(&self, i: usize) -> Option<(usize, usize)> {
        self.get(i)
    }
}

impl fmt::Debug for CaptureLocations {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("CaptureLocations ")?;
        f.debug_list().entries(self.0.pairs().iter().map(span)).finish()
    }
}

/// The name of each group in order, or `None` for one with no name, such as group 0.
///
/// ```
/// let names = regex_aot::regex!(r"(?<key>\w+)=(?<value>\w+)").capture_names();
/// assert_eq!(names.flatten().collect::<Vec<_>>(), ["key", "value"]);
/// ```
#[derive(Clone, Debug)]
pub struct CaptureNames<'r>(pub(super) slice::Iter<'r, Option<&'r str>>);

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().copied()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureNames<'_> {}
