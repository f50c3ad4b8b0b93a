//! Recognising whole-text patterns with one class at each offset.

use super::rule::{Ruling, decline_if};
use super::{Builder, Engine};
use crate::Haystack;
use crate::parts::{PartId, Shaped};
use crate::syntax::{Assertion, Node};

const MAX_LEN: usize = 128;
const MAX_RANGES: usize = 5;

type AsciiRanges = Vec<(u8, u8)>;

impl Builder<'_> {
    /// Adds a check of the shape, which leaves text with longer characters to `general`.
    pub(super) fn shaped(&mut self, general: PartId) -> Ruling<PartId> {
        const VARIES: &str = "matches do not have one small class at each offset";
        self.needs_room_for(Engine::Shaped)?;
        decline_if(self.must_be_lazy(), "`max_states` asks for a lazy DFA")?;
        let is_raw = self.minterms.classes.all().iter().any(|class| class.raw);
        decline_if(is_raw || self.options.haystack == Haystack::Utf16, "the text is not UTF-8")?;
        let [Node::Concat(parts)] = self.roots else { return Err(VARIES) };
        let [Node::Assert(Assertion::Start), inside @ .., Node::Assert(Assertion::End)] =
            parts.as_slice()
        else {
            return Err("a match need not be the whole text");
        };
        let mut classes = Vec::new();
        inside.iter().try_for_each(|part| spell(part, &mut classes)).ok_or(VARIES)?;
        let (len, max_len) = (classes.len(), self.max_len().ok_or(VARIES)?);
        let ranges_per_word = classes.iter().map(Vec::len).max().ok_or(VARIES)?;
        let mut ranges = Vec::new();
        for start in (0..len).step_by(8).map(|start| start.min(len.saturating_sub(8))) {
            ranges.extend((0..ranges_per_word).map(|index| {
                // A class with fewer ranges repeats one, and the bytes past a short text are zero.
                let range = |lane: usize| {
                    classes.get(start + lane).map_or((0, 0), |class| class[index % class.len()])
                };
                [
                    u64::from_le_bytes(std::array::from_fn(|lane| range(lane).0)),
                    u64::from_le_bytes(std::array::from_fn(|lane| range(lane).1)),
                ]
            }));
        }
        self.reason(
            "It has one class at each offset, so ASCII text is checked by its length and then \
             eight bytes at a time.",
        );
        Ok(self.parts.add(Shaped { general, len, max_len, ranges_per_word, ranges }))
    }
}

/// Appends the ASCII members of the class at each offset, if each has some.
fn spell(node: &Node, classes: &mut Vec<AsciiRanges>) -> Option<()> {
    match node {
        Node::Class(class) => {
            let ascii = class.ranges.iter().take_while(|range| range.0 < 0x80);
            classes.push(ascii.map(|&(first, last)| (first as u8, last.min(0x7F) as u8)).collect());
            (classes.len() <= MAX_LEN && (1..=MAX_RANGES).contains(&classes.last()?.len()))
                .then_some(())
        }
        Node::Concat(_) | Node::Group { .. } => {
            node.children().iter().try_for_each(|part| spell(part, classes))
        }
        Node::Repeat { body, min, max, .. } if *max == Some(*min) && *min as usize <= MAX_LEN => {
            (0..*min).try_for_each(|_| spell(body, classes))
        }
        _ => None,
    }
}
