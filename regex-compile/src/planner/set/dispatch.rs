//! A set with no joint automaton, all of whose members are loose.

use regex_core::format::{PREFIX_COLUMNS, PREFIX_DEPTH};

use crate::parts::{ByStd, Dispatch, OfMembers, PartId, Plan, Searcher, Swept, WithHeap};
use crate::planner::Builder;
use crate::planner::prefilter::Prefilter;
use crate::{Haystack, MatchKind};

impl Builder<'_> {
    /// A search that tries each member's own automaton at each likely start.
    pub(super) fn dispatch(&mut self, members: &[Plan]) -> PartId {
        let prefilter = self.prefilter();
        let dispatch = Dispatch {
            members: OfMembers(members.iter().map(|member| member.attempt.runner).collect()),
            prefixes: if self.is_small() { Vec::new() } else { prefix_masks(members) },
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
            prefilter: prefilter.map(|prefilter| prefilter.add_to(&mut self.parts).prefilter),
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
}

fn prefix_masks(members: &[Plan]) -> Vec<u8> {
    let words = members.len().div_ceil(32);
    let mut masks = vec![0_u32; PREFIX_DEPTH * PREFIX_COLUMNS * words];
    for (index, member) in members.iter().enumerate() {
        let possible = member.prefixes.iter().flatten().chain(std::iter::repeat(&true));
        masks
            .chunks_mut(words)
            .zip(possible)
            .for_each(|(row, &possible)| row[index / 32] |= u32::from(possible) << (index % 32));
    }
    masks.iter().flat_map(|mask| mask.to_le_bytes()).collect()
}
