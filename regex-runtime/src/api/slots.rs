//! Room for the offsets of a match's groups.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec};

use crate::engine::{NO_SPAN, UNSET};
use regex_core::format::MAX_GROUPS_WITHOUT_HEAP;

/// How many groups besides group 0 fit inline. Fewer are cheaper to clear and to move.
const INLINE_GROUPS: usize = if cfg!(feature = "alloc") { 16 } else { MAX_GROUPS_WITHOUT_HEAP };

/// The start and end of each group.
#[derive(Clone)]
pub(super) struct Slots {
    groups: usize,
    inline: [[usize; 2]; INLINE_GROUPS + 1],
    #[cfg(feature = "alloc")]
    spilled: Option<Box<[[usize; 2]]>>,
}

impl Slots {
    /// Room for `groups` groups, group 0 included. The offsets mean nothing until written.
    #[inline]
    pub(super) fn new(groups: usize) -> Self {
        Self {
            groups,
            inline: [[0; 2]; INLINE_GROUPS + 1],
            #[cfg(feature = "alloc")]
            spilled: (groups > INLINE_GROUPS + 1).then(|| vec![[0; 2]; groups].into()),
        }
    }

    /// The number of groups.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.groups
    }

    /// Both offsets of every group; see [`span`].
    #[inline]
    pub(super) fn pairs(&self) -> &[[usize; 2]] {
        let inline = self.inline.get(..self.groups);
        #[cfg(feature = "alloc")]
        let inline = inline.or(self.spilled.as_deref());
        inline.unwrap_or_default()
    }

    /// The slots, as an engine writes them.
    #[inline]
    pub(super) fn as_mut(&mut self) -> &mut [usize] {
        let inline = self.inline.get_mut(..self.groups);
        #[cfg(feature = "alloc")]
        let inline = inline.or(self.spilled.as_deref_mut());
        inline.unwrap_or_default().as_flattened_mut()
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
