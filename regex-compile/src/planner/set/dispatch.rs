//! A set with no joint automaton, all of whose members are loose.

use regex_core::format::{PREFIX_COLUMNS, PREFIX_DEPTH};
use regex_core::text::ByteSet;

use crate::parts::{ByStd, Dispatch, OfMembers, PartId, Plan, Searcher, Swept, WithHeap};
use crate::planner::Builder;
use crate::planner::literals::spelling::byte_range;
use crate::planner::prefilter::{Prefilter, first_places};
use crate::{Haystack, MatchKind};

impl Builder<'_> {
    /// A search that tries each member's own automaton at each likely start.
    pub(super) fn dispatch(&mut self, members: &[Plan]) -> PartId {
        let prefilter = self.prefilter();
        let dispatch = Dispatch {
            members: OfMembers(members.iter().map(|member| member.attempt.runner).collect()),
            prefixes: if self.is_small() { Vec::new() } else { self.prefix_masks() },
            longest: self.options.kind() == MatchKind::Longest,
        };
        let attempt = self.parts.add(dispatch);
        self.attempts(prefilter, Some(attempt))
    }

    /// A search by `attempt`, or where that reads far in vain or is absent, by a lazy automaton of
    /// all the members that remembers its failures.
    pub(super) fn attempts(
        &mut self,
        prefilter: Option<Prefilter>,
        attempt: Option<PartId>,
    ) -> PartId {
        // No match needs it, so `fallback = "deny"` allows it; with no heap it is left out.
        let memoizer = (!self.is_bounded()).then(|| self.add_lazy(self.attempt_spec()));
        let searcher = Searcher {
            prefilter: prefilter.map(|prefilter| self.add_prefilter(prefilter)),
            attempt,
            sweep: ByStd::always(None),
            sweep_cost: ByStd::always(0),
            memoizer: ByStd::always(WithHeap(memoizer)),
            swept: Swept::Match,
            reads_chars: self.options.haystack != Haystack::Bytes || self.reads_chars(),
            min_len: 0,
        };
        self.parts.add(searcher)
    }

    fn prefix_masks(&self) -> Vec<u8> {
        let row_len = 4 * self.roots.len().div_ceil(32);
        let mut masks = vec![0; PREFIX_DEPTH * PREFIX_COLUMNS * row_len];
        for (member, &root) in self.roots.iter().enumerate() {
            let places = first_places(&[root], &self.speller);
            for (index, row) in masks.chunks_mut(row_len).enumerate() {
                let byte = (index % PREFIX_COLUMNS) as u32;
                let column = byte_range(byte, if byte < 0x80 { byte } else { 0xFF });
                let place = places.get(index / PREFIX_COLUMNS);
                let is_possible = place.is_none_or(|place| place.bytes & column != ByteSet::EMPTY);
                row[member / 8] |= u8::from(is_possible) << (member % 8);
            }
        }
        masks
    }
}
