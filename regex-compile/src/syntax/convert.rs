//! From regex-syntax's HIR to the syntax tree, keeping its structure.

use std::sync::Arc;

use regex_syntax::hir::{self, Hir, HirKind};

use super::{Class, Node};

/// A class of up to so many ranges is not worth sharing.
const SMALL: usize = 16;

#[derive(Default)]
pub(super) struct Converter {
    /// Nodes that the HIR cannot express. The group that stands for one counts down to its place.
    opaque: Vec<Node>,
    /// The large classes so far, in order. Equal ones share their ranges, and so compare quickly.
    shared: Vec<Arc<[(u32, u32)]>>,
}

impl Converter {
    /// A placeholder that `node` turns back into `opaque`. Its index meets no real group, and its
    /// body is not empty, so that no repetition of it is simplified.
    pub fn embed(&mut self, opaque: Node) -> Hir {
        let index = u32::MAX - self.opaque.len() as u32;
        self.opaque.push(opaque);
        Hir::capture(hir::Capture { index, name: None, sub: Box::new(Hir::literal(*b"x")) })
    }

    pub fn node(&mut self, hir: &Hir) -> Node {
        match hir.kind() {
            HirKind::Empty => Node::Empty,
            HirKind::Look(look) => Node::Assert(*look),
            HirKind::Literal(_) => self.concat(std::slice::from_ref(hir)),
            HirKind::Concat(parts) => self.concat(parts),
            HirKind::Alternation(parts) => {
                Node::Alternate(parts.iter().map(|part| self.node(part)).collect())
            }
            HirKind::Class(hir::Class::Bytes(set)) => {
                let ranges = set.iter().map(|range| (range.start().into(), range.end().into()));
                self.class(!set.is_ascii(), &ranges.collect::<Vec<_>>())
            }
            HirKind::Class(hir::Class::Unicode(set)) => self.class(false, &scalar_ranges(set)),
            &HirKind::Repetition(hir::Repetition { min, max, greedy, ref sub }) => {
                Node::Repeat { body: Box::new(self.node(sub)), min, max, greedy }
            }
            HirKind::Capture(group) => match self.opaque.get_mut((u32::MAX - group.index) as usize)
            {
                Some(opaque) => std::mem::replace(opaque, Node::Empty),
                None => Node::Group { index: group.index, body: Box::new(self.node(&group.sub)) },
            },
        }
    }

    fn concat(&mut self, parts: &[Hir]) -> Node {
        let mut nodes = Vec::new();
        for part in parts {
            let HirKind::Literal(literal) = part.kind() else {
                nodes.push(self.node(part));
                continue;
            };
            for chunk in literal.0.utf8_chunks() {
                let chars = chunk.valid().chars().map(|c| (false, u32::from(c)));
                let bytes = chunk.invalid().iter().map(|&byte| (true, u32::from(byte)));
                nodes.extend(chars.chain(bytes).map(|(raw, c)| self.class(raw, &[(c, c)])));
            }
        }
        if nodes.len() == 1 { nodes.remove(0) } else { Node::Concat(nodes) }
    }

    fn class(&mut self, raw: bool, ranges: &[(u32, u32)]) -> Node {
        if ranges.len() <= SMALL {
            return Node::Class(Class { raw, ranges: ranges.into() });
        }
        let place = self.shared.binary_search_by(|known| (**known).cmp(ranges));
        let place = place.unwrap_or_else(|place| {
            self.shared.insert(place, ranges.into());
            place
        });
        Node::Class(Class { raw, ranges: Arc::clone(&self.shared[place]) })
    }
}

/// The ranges of `set`, split around the surrogates.
fn scalar_ranges(set: &hir::ClassUnicode) -> Vec<(u32, u32)> {
    let mut ranges = Vec::new();
    for range in set.iter() {
        match (range.start().into(), range.end().into()) {
            (start @ ..0xD800, end @ 0xE000..) => ranges.extend([(start, 0xD7FF), (0xE000, end)]),
            whole => ranges.push(whole),
        }
    }
    ranges
}
