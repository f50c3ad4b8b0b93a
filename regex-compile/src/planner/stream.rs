//! What searching a haystack piece by piece has to know.

use regex_core::text::ByteSet;

use super::Builder;
use super::budget::Need;
use super::search::Searched;
use crate::minterms::Encoding;
use crate::parts::{self, Part, PartId, Streaming, WithHeap};
use crate::syntax::{Assertion, Node, Side};
use crate::{Haystack, MatchKind};

/// The longest character, which is how far an automaton sees for itself.
const CHAR_BYTES: usize = 4;

impl Builder<'_> {
    /// `None` if the pattern is not for bytes, or a lookaround has no bound.
    pub(super) fn stream(&mut self, searched: &Searched) -> Option<PartId> {
        let root = self.roots[0];
        if self.options.haystack != Haystack::Bytes {
            return None;
        }
        let behind = sight(root, Side::Behind)?.checked_add(2 * CHAR_BYTES)?;
        let ahead = if !self.has_conditions() {
            0
        } else {
            sight(root, Side::Ahead)?.checked_add(CHAR_BYTES)?
        };
        let anchored = root.is_tied_to(Assertion::Start);
        let is_small = |table: &parts::Dfa| table.states() <= self.budget(Need::Optional).states;
        let wants_floating = !anchored
            && matches!(self.parts.get(searched.attempt.machine.base), Part::Dfa(table) if is_small(table));
        let floating = searched.floating.or_else(|| {
            let dfa =
                wants_floating.then(|| self.explore(self.forward_spec(), Need::Optional))??;
            Some(self.add(self.forward_spec(), Some(dfa)).machine.base)
        });
        let earliest = self.options.kind() == MatchKind::Earliest;
        let max_len = root.units(Haystack::Bytes).1.filter(|&len| u32::try_from(len).is_ok());
        let streaming = Streaming {
            attempt: WithHeap(Some(searched.attempt.machine.base)),
            reads_chars: self.reads_chars(),
            floating,
            anchored,
            earliest,
            behind,
            ahead,
            max_len,
            first_bytes: self.first_bytes().into(),
            bytes: self.speller.bytes_in(root).into(),
            samples: self.samples(),
        };
        Some(self.parts.add(streaming))
    }

    /// What holds for every packed member of a set for bytes. None has a lookaround.
    pub(super) fn stream_packed(&mut self) -> Option<PartId> {
        let streaming = (self.options.haystack == Haystack::Bytes).then(|| Streaming {
            attempt: WithHeap(None),
            floating: None,
            anchored: false,
            earliest: false,
            reads_chars: self.reads_chars(),
            behind: 2 * CHAR_BYTES,
            ahead: if self.has_conditions() { CHAR_BYTES } else { 0 },
            max_len: None,
            first_bytes: ByteSet::ALL.into(),
            bytes: ByteSet::ALL.into(),
            samples: self.samples(),
        })?;
        Some(self.parts.add(streaming))
    }

    /// Text with one character, or byte, of each minterm.
    fn samples(&self) -> Vec<u8> {
        let ranges = self.minterms.ranges();
        let firsts = ranges.iter().filter_map(|ranges| Some(ranges.first()?.0));
        match self.minterms.encoding {
            Encoding::Bytes => firsts.map(|byte| byte as u8).collect(),
            Encoding::Chars => firsts
                .filter_map(char::from_u32)
                .collect::<String>()
                .bytes()
                .chain([u8::MAX])
                .collect(),
        }
    }
}

/// How far beyond the text that `node` reads its lookarounds can see, on one side.
fn sight(node: &Node, toward: Side) -> Option<usize> {
    let inner = node
        .children()
        .iter()
        .try_fold(0, |most: usize, child| Some(most.max(sight(child, toward)?)))?;
    match node {
        Node::Look { side, body, .. } if *side == toward => {
            body.units(Haystack::Bytes).1?.checked_add(inner)
        }
        _ => Some(inner),
    }
}
