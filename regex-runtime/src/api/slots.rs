//! Room for the offsets of a match's groups.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec};

use crate::engine::{NO_SPAN, UNSET};
use regex_core::format::MAX_GROUPS_WITHOUT_HEAP;

/// How many groups, with group 0, fit inline.
const INLINE: usize = 1 + if cfg!(feature = "alloc") { 16 } else { MAX_GROUPS_WITHOUT_HEAP };
/// How many the usual pattern has at most. So few are cleared and moved in registers, where more
/// take calls of `memset` and `memcpy` that cost as much as a short match, and a kilobyte of flash.
const FEW: usize = if cfg!(target_os = "none") { 10 } else { 8 };

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "there may be no heap to box one in")]
enum Pairs {
    Few([[usize; 2]; FEW]),
    Inline([[usize; 2]; INLINE]),
    #[cfg(feature = "alloc")]
    Spilled(Box<[[usize; 2]]>),
}

/// The start and end of each group.
#[derive(Clone)]
pub(super) struct Slots {
    groups: usize,
    pairs: Pairs,
}

impl Slots {
    /// Room for `groups` groups, group 0 included. The offsets mean nothing until written.
    #[inline]
    pub(super) fn new(groups: usize) -> Self {
        let pairs = match groups {
            #[cfg(feature = "alloc")]
            _ if groups > INLINE => Pairs::Spilled(vec![[0; 2]; groups].into()),
            _ => Pairs::Inline([[0; 2]; INLINE]),
        };
        Self { groups, pairs }
    }

    /// What `wrap` makes of the slots that `write` fills, unless that reports no match. Each size
    /// is wrapped on its own, or the smaller would be copied as if it were the larger.
    #[inline(always)]
    pub(super) fn written<T>(
        groups: usize,
        mut write: impl FnMut(&mut [usize]) -> bool,
        wrap: impl FnOnce(Self) -> T,
    ) -> Option<T> {
        if groups <= FEW {
            let mut few = [[0; 2]; FEW];
            let matched = write(few[..groups].as_flattened_mut());
            return if matched {
                Some(wrap(Self { groups, pairs: Pairs::Few(few) }))
            } else {
                None
            };
        }
        let mut slots = Self::new(groups);
        if write(slots.as_mut()) { Some(wrap(slots)) } else { None }
    }

    /// The number of groups.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.groups
    }

    /// Both offsets of every group; see [`span`].
    #[inline]
    pub(super) fn pairs(&self) -> &[[usize; 2]] {
        let pairs: &[_] = match &self.pairs {
            Pairs::Few(pairs) => pairs,
            Pairs::Inline(pairs) => pairs,
            #[cfg(feature = "alloc")]
            Pairs::Spilled(pairs) => pairs,
        };
        pairs.get(..self.groups).unwrap_or_default()
    }

    /// The slots, as an engine writes them.
    #[inline]
    pub(super) fn as_mut(&mut self) -> &mut [usize] {
        let pairs: &mut [_] = match &mut self.pairs {
            Pairs::Few(pairs) => pairs,
            Pairs::Inline(pairs) => pairs,
            #[cfg(feature = "alloc")]
            Pairs::Spilled(pairs) => pairs,
        };
        pairs.get_mut(..self.groups).unwrap_or_default().as_flattened_mut()
    }

    /// Marks every group as having taken no part.
    #[inline]
    pub(super) fn clear(&mut self) {
        self.as_mut().as_chunks_mut().0.fill(NO_SPAN);
    }

    /// The span of a group that took part.
    #[inline]
    pub(super) fn get(&self, group: usize) -> Option<(usize, usize)> {
        self.pairs().get(group).and_then(span)
    }
}

/// The span in a pair of slots, if its group took part.
#[inline]
pub(super) fn span(&[start, end]: &[usize; 2]) -> Option<(usize, usize)> {
    (start != UNSET).then_some((start, end))
}
