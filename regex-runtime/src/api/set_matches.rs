//! Which members of a set matched.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec};
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use regex_core::format::MAX_MEMBERS_WITHOUT_HEAP;

const WORD_BITS: usize = u32::BITS as usize;

/// Which patterns of a set matched. Iterating gives their indices in increasing order.
///
/// It allocates only for a set of more than 256 patterns.
///
/// ```
/// let matched = regex_aot::regex_set!(["tea", "milk", "sugar"]).matches("sugar in tea");
/// assert_eq!(Vec::from_iter(matched), [0, 2]);
/// ```
#[derive(Clone)]
pub struct SetMatches {
    members: usize,
    inline: [u32; MAX_MEMBERS_WITHOUT_HEAP / WORD_BITS],
    #[cfg(feature = "alloc")]
    spilled: Option<Box<[u32]>>,
}

#[allow(clippy::len_without_is_empty, reason = "it would be taken for `!matched_any()`")]
impl SetMatches {
    /// No match among `members` patterns.
    #[inline]
    pub(super) fn none(members: usize) -> Self {
        Self {
            members,
            inline: Default::default(),
            #[cfg(feature = "alloc")]
            spilled: (members > MAX_MEMBERS_WITHOUT_HEAP)
                .then(|| vec![0; members.div_ceil(WORD_BITS)].into()),
        }
    }

    #[inline]
    fn words(&self) -> &[u32] {
        let inline = self.inline.get(..self.members.div_ceil(WORD_BITS));
        #[cfg(feature = "alloc")]
        let inline = inline.or(self.spilled.as_deref());
        inline.unwrap_or_default()
    }

    #[inline]
    pub(super) fn words_mut(&mut self) -> &mut [u32] {
        let inline = self.inline.get_mut(..self.members.div_ceil(WORD_BITS));
        #[cfg(feature = "alloc")]
        let inline = inline.or(self.spilled.as_deref_mut());
        inline.unwrap_or_default()
    }

    /// Whether some pattern matched.
    ///
    /// ```
    /// assert!(regex_aot::regex_set!(["tea", "milk"]).matches("black tea").matched_any());
    /// ```
    #[inline]
    pub fn matched_any(&self) -> bool {
        self.words().iter().any(|&word| word != 0)
    }

    /// Whether every pattern matched, which is so for an empty set.
    ///
    /// ```
    /// assert!(regex_aot::regex_set!(["tea", "milk"]).matches("milk in tea").matched_all());
    /// ```
    #[inline]
    pub fn matched_all(&self) -> bool {
        self.words().iter().map(|word| word.count_ones() as usize).sum::<usize>() == self.members
    }

    /// Whether the pattern at `index` matched. It is `false` if the set has no such pattern.
    ///
    /// ```
    /// let matched = regex_aot::regex_set!(["tea", "milk"]).matches("black tea");
    /// assert!(matched.matched(0) && !matched.matched(1));
    /// ```
    #[inline]
    pub fn matched(&self, index: usize) -> bool {
        self.words().get(index / WORD_BITS).is_some_and(|word| word >> (index % WORD_BITS) & 1 != 0)
    }

    /// The number of patterns in the set, whether they matched or not.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex_set!(["tea", "milk"]).matches("water").len(), 2);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.members
    }

    /// The indices of the patterns that matched.
    ///
    /// ```
    /// let matched = regex_aot::regex_set!(["tea", "milk"]).matches("no milk");
    /// assert_eq!(matched.iter().collect::<Vec<_>>(), [1]);
    /// ```
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter { matches: self, unseen: 0..self.members }
    }
}

impl fmt::Debug for SetMatches {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SetMatches ")?;
        f.debug_set().entries(self).finish()
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter;

    #[inline]
    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter { unseen: 0..self.members, matches: self }
    }
}

impl<'a> IntoIterator for &'a SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    #[inline]
    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

/// The indices of the patterns that matched, from a borrowed [`SetMatches`].
///
/// ```
/// let matched = regex_aot::regex_set!(["tea", "milk"]).matches("milk in tea");
/// assert_eq!(matched.iter().next_back(), Some(1));
/// ```
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a> {
    matches: &'a SetMatches,
    unseen: Range<usize>,
}

/// The indices of the patterns that matched, from an owned [`SetMatches`].
///
/// ```
/// let mut indices = regex_aot::regex_set!(["tea", "milk"]).matches("no milk").into_iter();
/// assert_eq!(indices.next(), Some(1));
/// ```
#[derive(Clone, Debug)]
pub struct SetMatchesIntoIter {
    matches: SetMatches,
    unseen: Range<usize>,
}

macro_rules! iterate_indices {
    ($iterator:ty) => {
        impl Iterator for $iterator {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                self.unseen.find(|&index| self.matches.matched(index))
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.unseen.len()))
            }
        }

        impl DoubleEndedIterator for $iterator {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                self.unseen.rfind(|&index| self.matches.matched(index))
            }
        }

        impl FusedIterator for $iterator {}
    };
}

iterate_indices!(SetMatchesIter<'_>);
iterate_indices!(SetMatchesIntoIter);
