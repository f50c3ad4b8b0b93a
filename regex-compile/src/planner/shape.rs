//! Recognising whole-text patterns with one class at each offset.

use super::Builder;
use crate::Haystack;
use crate::parts::{PartId, Shaped};
use crate::syntax::{Assertion, Node};

const MAX_LEN: usize = 128;
const MAX_RANGES: usize = 5;

type AsciiRanges = Vec<(u8, u8)>;

impl Builder<'_> {
    /// Adds a check of the shape, which leaves text with longer characters to `general`.
    pub(super) fn shaped(&mut self, general: PartId) -> Option<PartId> {
        let [root] = self.roots else { return None };
        let Node::Concat(parts) = root else { return None };
        let [Node::Assert(Assertion::Start), inside @ .., Node::Assert(Assertion::End)] =
            parts.as_slice()
        else {
            return None;
        };
        if self.is_small()
            || self.must_be_lazy()
            || self.options.haystack == Haystack::Utf16
            || self.minterms.classes.all().iter().any(|class| class.raw)
        {
            return None;
        }
        let mut classes = Vec::new();
        inside.iter().try_for_each(|part| spell(part, &mut classes))?;
        let len = classes.len();
        let ranges_per_word = classes.iter().map(Vec::len).max()?;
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
        let max_len = root.units(self.options.haystack).1?;
        Some(self.parts.add(Shaped { general, len, max_len, ranges_per_word, ranges }))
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
