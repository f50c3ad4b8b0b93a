//! What searching a haystack piece by piece has to know.

use regex_core::cost::code::MAX_VERDICT_STATES;
use regex_core::text::ByteSet;

use super::Builder;
use super::budget::Need;
use super::builder::{Built, Spec};
use super::search::Searched;
use crate::explore::Dfa;
use crate::minterms::Encoding;
use crate::parts::{Part, PartId, Purpose, Streaming, WithHeap, cell};
use crate::syntax::{Assertion, Node, Side};
use crate::{Haystack, MatchKind};

/// The longest character, which is how far an automaton sees for itself.
const CHAR_BYTES: usize = 4;

impl Builder<'_> {
    /// `None` if the pattern is for UTF-16, or a lookaround has no bound.
    pub(super) fn stream(&mut self, searched: &Searched) -> Option<PartId> {
        let (root, attempt) = (self.roots[0], searched.attempt.machine.base);
        let mut streaming = self.shared_streaming()?;
        streaming.behind = sight(root, Side::Behind)?.checked_add(streaming.behind)?;
        if self.has_conditions() {
            streaming.ahead = sight(root, Side::Ahead)?.checked_add(streaming.ahead)?;
        }
        match self.parts.get(attempt) {
            Part::Dfa(_) => streaming.table = Some(attempt),
            _ => streaming.attempt = WithHeap(Some(attempt)),
        }
        streaming.has_dead_ends &= !self.parts.get(attempt).is_table();
        streaming.anchored = root.is_tied_to(Assertion::Start);
        streaming.earliest = self.options.kind() == MatchKind::Earliest;
        streaming.max_len = self.max_len().filter(|&len| u32::try_from(len).is_ok());
        streaming.first_bytes = self.first_bytes().into();
        streaming.bytes = self.speller.bytes_in(root).into();
        if self.options.haystack == Haystack::Bytes {
            self.add_verdicts(searched, &mut streaming);
        }
        Some(self.parts.add(streaming))
    }

    /// Gives a stream one state to keep, if an automaton for a match anywhere can be explored.
    fn add_verdicts(&mut self, searched: &Searched, streaming: &mut Streaming) {
        let most = self.budget(Need::Optional).states;
        let is_small = |dfa: &Dfa| dfa.labels.len() <= most;
        let known =
            if streaming.anchored { Some(&searched.attempt) } else { searched.floating.as_ref() };
        let explored = match known {
            None if searched.attempt.dfa.as_ref().is_some_and(is_small) => {
                self.explore(self.forward_spec(), Need::Optional)
            }
            _ => None,
        };
        match known.and_then(|known| known.dfa.as_ref()).or(explored.as_ref()) {
            Some(dfa) if !self.has_conditions() && dfa.labels.len() <= MAX_VERDICT_STATES => {
                let spec = Spec { purpose: Purpose::Stream, ..self.forward_spec() };
                let machine = self.add_table(&dfa.verdicts(), spec);
                if let Part::Dfa(table) = self.parts.get(machine.base) {
                    streaming.start = cell(&table.starts, table.two_bytes, 0) as u32;
                }
                streaming.verdicts = Some(machine.runner);
            }
            Some(_) if !streaming.anchored => {
                let base = |built: &Built| built.machine.base;
                streaming.floating = known
                    .map(base)
                    .or_else(|| Some(base(&self.add(self.forward_spec(), explored))));
            }
            _ => {}
        }
    }

    /// What holds for every packed member of a set for bytes. None has a lookaround.
    pub(super) fn stream_packed(&mut self) -> Option<PartId> {
        let streaming =
            self.shared_streaming().filter(|_| self.options.haystack == Haystack::Bytes)?;
        Some(self.parts.add(streaming))
    }

    /// What follows from the alphabet, with no automaton yet.
    fn shared_streaming(&self) -> Option<Streaming> {
        (self.options.haystack != Haystack::Utf16).then(|| Streaming {
            table: None,
            attempt: WithHeap(None),
            has_dead_ends: self.roots.iter().any(|root| may_have_dead_ends(root)),
            verdicts: None,
            start: 0,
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
        })
    }

    /// Text with the last character, or byte, of each minterm.
    pub(super) fn samples(&self) -> Vec<u8> {
        let ranges = self.minterms.ranges();
        let lasts = ranges.iter().filter_map(|ranges| ranges.last());
        if self.minterms.encoding == Encoding::Bytes {
            return lasts.map(|&(_, last)| last as u8).collect();
        }
        // A range can end among the surrogates.
        let last_char = |&(first, last): &(u32, u32)| (first..=last).rev().find_map(char::from_u32);
        let mut samples = String::new();
        ranges.iter().for_each(|ranges| samples.extend(ranges.iter().rev().find_map(last_char)));
        let invalid = (self.options.haystack == Haystack::Bytes).then_some(u8::MAX);
        samples.bytes().chain(invalid).collect()
    }
}

/// Whether some text can begin `root` with no way to complete it. Anchors at its ends allow none.
fn may_have_dead_ends(root: &Node) -> bool {
    let mut parts = Vec::new();
    root.flatten(&mut parts);
    let inner = parts.strip_prefix(&[&Node::Assert(Assertion::Start)]).unwrap_or(&parts);
    let inner = inner.strip_suffix(&[&Node::Assert(Assertion::End)]).unwrap_or(inner);
    let restricts = |node: &Node| match node {
        Node::Class(class) => class.ranges.is_empty(),
        Node::Alternate(branches) => branches.is_empty(),
        _ => matches!(node, Node::Assert(_) | Node::Look { .. }) || node.is_boolean(),
    };
    inner.iter().any(|part| part.any(&restricts))
}

/// How far beyond the text that `node` reads its lookarounds can see, on one side.
pub(super) fn sight(node: &Node, toward: Side) -> Option<usize> {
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
