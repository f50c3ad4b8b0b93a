//! A regular pattern that matches wherever one that needs backtracking does.
//!
//! A backreference becomes a copy of its group, and what depends on groups is taken to hold. Only
//! the start of such a match is of use, so every repetition is lazy.

use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, Hir};

use super::convert::Converter;
use super::mark::{Case, Kind, Mark};
use super::nodes::{alternate, map_children, repeat};
use super::{Class, Node};

/// A larger group is not copied: a reference to it stands for any text.
const MAX_COPIED: usize = 64;

/// The regular pattern for `part`, which is in `written`.
pub(crate) fn approximate(part: &Node, written: &Node, marks: &[Mark]) -> Node {
    let raw = written.any(&|node| matches!(node, Node::Class(class) if class.raw));
    let ranges: &[_] = if raw { &[(0, 0xFF)] } else { &[(0, 0xD7FF), (0xE000, 0x10_FFFF)] };
    let any_text = repeat(Node::Class(Class { raw, ranges: ranges.into() }), 0, None, false);
    Approximation { written, marks, any_text }.of(part, None)
}

struct Approximation<'a> {
    written: &'a Node,
    marks: &'a [Mark],
    any_text: Node,
}

impl Approximation<'_> {
    /// `copy` is how a reference compares, if this is for the text that it repeats.
    fn of(&self, node: &Node, copy: Option<Case>) -> Node {
        if let Some(place) = node.as_mark() {
            return match self.marks[place].kind {
                Kind::Reference(_) if copy.is_some() => self.any_text.clone(),
                Kind::Reference(case) => self.reference(&self.marks[place].groups, case),
                Kind::Keep | Kind::IsSet(_) => Node::Empty,
            };
        }
        match (node, copy) {
            (Node::Group { .. } | Node::And(_), _) => self.of(&node.children()[0], copy),
            // What held around the group need not hold around its copy.
            (Node::Look { .. } | Node::Assert(_), Some(_)) => Node::Empty,
            (Node::Look { .. }, None) if node.is_plain() => node.clone(),
            (Node::Look { .. }, None) => Node::Empty,
            (Node::Class(class), Some(Case::Ascii | Case::Unicode)) if class.raw => {
                self.any_text.clone()
            }
            (Node::Class(class), Some(case @ (Case::Ascii | Case::Unicode))) => folded(class, case),
            (Node::Repeat { body, min, max, .. }, _) => {
                repeat(self.of(body, copy), *min, *max, false)
            }
            _ => map_children(node, &mut |child| self.of(child, copy)),
        }
    }

    fn reference(&self, groups: &[u32], case: Case) -> Node {
        fn collect<'n>(node: &'n Node, groups: &[u32], found: &mut Vec<&'n Node>) {
            if matches!(node, Node::Group { index, .. } if groups.contains(index)) {
                found.push(node);
            }
            node.children().iter().for_each(|child| collect(child, groups, found));
        }
        let mut found = Vec::new();
        collect(self.written, groups, &mut found);
        let size = |group: &&Node| group.unrolled_size().saturating_add(group.size() as u64);
        match found.iter().map(size).fold(0, u64::saturating_add) {
            size if size == 0 || size > MAX_COPIED as u64 => self.any_text.clone(),
            _ => alternate(found.iter().map(|group| self.of(group, Some(case))).collect()),
        }
    }
}

fn folded(class: &Class, case: Case) -> Node {
    let ranges = class.ranges.iter().filter_map(|&(first, last)| {
        Some(ClassUnicodeRange::new(char::from_u32(first)?, char::from_u32(last)?))
    });
    Converter::default()
        .node(&Hir::class(hir::Class::Unicode(case.fold(ClassUnicode::new(ranges)))))
}
