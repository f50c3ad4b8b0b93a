//! Facts about a syntax tree that several stages need.

use crate::Haystack;
use crate::syntax::{Assertion, Class, Node};

impl Class {
    pub(crate) fn is_subset(&self, of: &Self) -> bool {
        let is_inside =
            |&(first, last): &(u32, u32)| of.next_range(last).is_some_and(|range| range.0 <= first);
        self == of
            || ((self.raw == of.raw || crate::minterms::known::is_ascii(self))
                && self.ranges.iter().all(is_inside))
    }

    /// Whether it has a character of several bytes.
    pub(crate) fn is_multibyte(&self) -> bool {
        !self.raw && self.ranges.last().is_some_and(|range| range.1 >= 0x80)
    }

    /// Whether it never matches where `other` does. A raw byte may be the start of a character.
    pub(crate) fn is_apart_from(&self, other: &Self) -> bool {
        let is_outside = |&(first, last): &(u32, u32)| {
            other.next_range(first).is_none_or(|range| range.0 > last)
        };
        !(self.raw && other.is_multibyte() || other.raw && self.is_multibyte())
            && self.ranges.iter().all(is_outside)
    }

    /// A character that stands for its script, if it has no ASCII member.
    pub(crate) fn sample(&self) -> Option<char> {
        if self.raw || self.ranges.first()?.0 < 0x80 {
            return None;
        }
        // A script's everyday letters are its first long range.
        let everyday = self.ranges.iter().rev().max_by_key(|range| {
            if range.0 > 0xFFFF { 0 } else { (range.1 - range.0 + 2).ilog(16) }
        });
        char::from_u32(everyday?.0)
    }

    /// The first range that does not end before `code`.
    pub(crate) fn next_range(&self, code: u32) -> Option<(u32, u32)> {
        self.ranges.get(self.ranges.partition_point(|range| range.1 < code)).copied()
    }
}

impl Node {
    /// Whether it can match the empty text, if its assertions hold.
    pub(crate) fn can_be_empty(&self) -> bool {
        match self {
            Self::Class(_) => false,
            Self::Look { .. } | Self::Not { .. } | Self::Repeat { min: 0, .. } => true,
            Self::Alternate(branches) => branches.iter().any(Self::can_be_empty),
            _ => self.children().iter().all(Self::can_be_empty),
        }
    }

    /// Whether every match passes `edge`, which is `\A` or `\z`, and so begins or ends there.
    pub(crate) fn is_tied_to(&self, edge: Assertion) -> bool {
        match self {
            Self::Assert(assertion) => *assertion == edge,
            Self::Look { .. } | Self::Not { .. } | Self::Repeat { min: 0, .. } => false,
            Self::Alternate(branches) => branches.iter().all(|branch| branch.is_tied_to(edge)),
            _ => self.children().iter().any(|child| child.is_tied_to(edge)),
        }
    }

    /// Bounds on the length of a match, in code units.
    pub(crate) fn units(&self, haystack: Haystack) -> (usize, Option<usize>) {
        self.length(&|class| {
            let width = |code: u32| match haystack {
                _ if class.raw => 1,
                Haystack::Utf16 => char::from_u32(code).map_or(1, char::len_utf16),
                _ => char::from_u32(code).map_or(1, char::len_utf8),
            };
            class
                .ranges
                .first()
                .zip(class.ranges.last())
                .map_or((1, 1), |(first, last)| (width(first.0), width(last.1)))
        })
    }

    /// The length of every match, in code units, if it never varies.
    pub(crate) fn fixed_units(&self, haystack: Haystack) -> Option<usize> {
        let (least, most) = self.units(haystack);
        most.filter(|&most| most == least)
    }

    /// Whether it is a loop with no bound whose body can be empty.
    pub(crate) fn is_empty_loop(&self) -> bool {
        matches!(self, Self::Repeat { body, max: None, .. } if body.can_be_empty())
    }

    /// The class that it is, seeing through groups.
    pub(crate) fn as_class(&self) -> Option<&Class> {
        match self {
            Self::Class(class) => Some(class),
            Self::Group { body, .. } => body.as_class(),
            _ => None,
        }
    }

    pub(crate) fn has_group(&self) -> bool {
        self.any(&|node| matches!(node, Self::Group { .. }))
    }

    /// Whether a part of a pattern as it is written needs no more than an automaton as it stands.
    pub(crate) fn is_plain(&self) -> bool {
        !self.any(&|node| matches!(node, Self::Group { .. } | Self::And(_)))
    }

    pub(crate) fn is_boolean(&self) -> bool {
        matches!(self, Self::And(_) | Self::Not { .. })
    }

    /// Adds the nodes that it is a sequence of, seeing through groups.
    pub(crate) fn flatten<'n>(&'n self, parts: &mut Vec<&'n Self>) {
        match self {
            Self::Concat(_) | Self::Group { .. } => {
                self.children().iter().for_each(|part| part.flatten(parts))
            }
            Self::Empty => {}
            _ => parts.push(self),
        }
    }

    /// How many groups take part in every match, group 0 apart, if that never varies.
    pub(crate) fn static_groups(&self) -> Option<usize> {
        let mut counts = self.children().iter().map(Self::static_groups);
        match self {
            _ if self.as_mark().is_some() => Some(0),
            Self::Look { negated: true, .. } => Some(0),
            Self::Group { .. } => Some(counts.next()?? + 1),
            Self::Repeat { min: 0, .. } => counts.next()?.filter(|&count| count == 0),
            Self::Alternate(_) => counts.reduce(|a, b| if a == b { a } else { None })?,
            _ => counts.sum(),
        }
    }

    /// How many leaves it has with its counted repetitions written out.
    pub(crate) fn unrolled_size(&self) -> u64 {
        let inside = self.children().iter().map(Self::unrolled_size).fold(0, u64::saturating_add);
        let rounds = if let Self::Repeat { min, max, .. } = self { max.unwrap_or(*min) } else { 1 };
        inside.max(1).saturating_mul(rounds.max(1).into())
    }

    /// How many nodes it has.
    pub(crate) fn size(&self) -> usize {
        1 + self.children().iter().map(Self::size).sum::<usize>()
    }
}
