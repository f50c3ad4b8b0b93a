//! Choosing how a short text is refused or matched.

use regex_core::cost::direct::{ATTEMPT_STEPS, COSTLY_ATTEMPT_STEPS};
use regex_core::cost::gate::USEFUL_EDGES;
use regex_core::text::ByteSet;

use super::gate::{self, Chosen, Context};
use super::prefilter::spelling::{Speller, byte_range};
use super::search::Searched;
use super::{Builder, Engine, Role, landmarks};
use crate::minterms::known;
use crate::parts::{
    Bounds, ByTarget, Direct, Edges, FromStart, Iteration, LandmarkList, Limit, Part, PartId,
};
use crate::syntax::{Assertion, Node, Side};
use crate::{Haystack, MatchKind};

/// The fields of a program that lie in front of its general search.
pub struct ShortPath {
    pub bounds: Bounds,
    pub gate: Option<PartId>,
    pub search: PartId,
    pub iteration: Iteration,
}

impl Builder<'_> {
    pub(super) fn short_path(&mut self, searched: &Searched, role: Role) -> ShortPath {
        let is_general = matches!(self.parts.get(searched.search), Part::Searcher(_));
        let is_anchored = !is_general
            && !matches!(self.parts.get(searched.search), Part::Attempts(_) | Part::Sweeps(_));
        let mut path = ShortPath {
            bounds: Bounds {
                min_len: 0,
                max_text: Limit(None),
                edges: ByTarget { usual: None, bare: None },
            },
            gate: None,
            search: searched.search,
            iteration: if is_anchored { Iteration::Once } else { Iteration::Resumed },
        };
        if role == Role::LightMember || self.is_small() || !self.has(Engine::Direct) {
            return path;
        }
        path.bounds = self.bounds();
        if searched.never_matches {
            path.bounds.min_len = i32::MAX as usize;
            return path;
        }
        if self.options.haystack == Haystack::Utf16 {
            return path;
        }
        let is_table = matches!(self.parts.get(searched.attempt.base), Part::Dfa(_));
        let context = Context { floats: is_general, is_table, scan: searched.teddy_scan };
        let Chosen { gate, starts, description } =
            gate::choose(self.roots[0], &self.speller, context, &mut self.parts);
        if gate.is_some() {
            self.reason(format!("A gate refuses a short text that lacks {description}."));
        }
        path.gate = gate;
        if is_general && self.options.kind() != MatchKind::Earliest {
            let is_quick =
                !searched.scans_slowly && is_table && self.is_bounded() && gate.is_some();
            let landmarks =
                landmarks::choose(self.roots[0], &self.speller, searched.compared, is_quick);
            let landmarks =
                (!landmarks.is_empty()).then(|| self.parts.add(LandmarkList { landmarks }));
            let direct = Direct {
                starts,
                first_bytes: self.first_bytes().into(),
                run_bytes: run_bytes(self.roots[0], &self.speller).into(),
                attempt: searched.attempt.runner,
                attempt_steps: if is_table { ATTEMPT_STEPS } else { COSTLY_ATTEMPT_STEPS },
                sweep: searched.exact_sweep,
                gate,
                gates_long_texts: (searched.scans_slowly && gate.is_some())
                    || (searched.compared.is_none() && landmarks.is_some()),
                landmarks,
                general: searched.search,
            };
            path.search = self.parts.add(direct);
            // Without `std`, a lazy automaton's cache would not outlive each search.
            path.iteration = if self.is_lazy() { Iteration::Resumed } else { Iteration::Restarted };
        }
        path
    }

    /// The strategy that finds matches with a one-pass engine for groups, if `search` has one.
    pub(super) fn one_pass(&mut self, search: PartId) -> Option<PartId> {
        match self.parts.get(search) {
            Part::Direct(_) => Some(search),
            Part::AtStart(_) => Some(self.parts.add(FromStart {})),
            Part::InlinedSearch(inlined) => self.one_pass(inlined.search),
            _ => None,
        }
    }

    fn bounds(&mut self) -> Bounds {
        let root = self.roots[0];
        let (min_len, max_len) = root.units(self.options.haystack);
        let [at_start, at_end] =
            [Assertion::Start, Assertion::End].map(|edge| root.is_tied_to(edge));
        // An empty match says nothing of the text's ends, unless it is the whole text.
        let edge = |is_tied: bool, side| match outer_bytes(root, side, &self.speller) {
            (bytes, is_empty) if is_tied && (!is_empty || (at_start && at_end)) => bytes,
            _ => ByteSet::ALL,
        };
        let (first, last) = (edge(at_start, Side::Ahead), edge(at_end, Side::Behind));
        let chance = self.speller.rarity.of(first).min(1.0) * self.speller.rarity.of(last).min(1.0);
        // A fixed shape is checked as quickly as the edges would be.
        let is_shaped = self.parts.iter().any(|(_, part)| matches!(part, Part::Shaped(_)));
        let edges = (chance < USEFUL_EDGES && !is_shaped)
            .then(|| self.parts.add(Edges { first: first.into(), last: last.into() }));
        let max_text = Limit::of(max_len.filter(|_| at_start && at_end));
        Bounds { min_len, max_text, edges: ByTarget { usual: edges, bare: None } }
    }

    /// The bytes at which a match can start.
    fn first_bytes(&self) -> ByteSet {
        let (bytes, can_be_empty) = outer_bytes(self.roots[0], Side::Ahead, &self.speller);
        let bytes = if can_be_empty { ByteSet::ALL } else { bytes };
        if self.keeps_chars() { bytes & !byte_range(0x80, 0xBF) } else { bytes }
    }
}

/// The bytes that a match can have first, looking `toward` its other end, and whether it can be
/// empty.
pub fn outer_bytes(node: &Node, toward: Side, speller: &Speller) -> (ByteSet, bool) {
    match node {
        Node::Empty | Node::Assert(_) | Node::Look { .. } => (ByteSet::EMPTY, true),
        Node::Class(class) => {
            let spelling = speller.spell(class);
            (if toward == Side::Ahead { spelling.first.bytes } else { spelling.last }, false)
        }
        Node::Concat(parts) => {
            let mut all = ByteSet::EMPTY;
            for index in 0..parts.len() {
                let part =
                    &parts[if toward == Side::Ahead { index } else { parts.len() - 1 - index }];
                let (bytes, can_be_empty) = outer_bytes(part, toward, speller);
                all = all | bytes;
                if !can_be_empty {
                    return (all, false);
                }
            }
            (all, true)
        }
        Node::Alternate(branches) => {
            let (mut all, mut any_is_empty) = (ByteSet::EMPTY, false);
            for branch in branches {
                let (bytes, can_be_empty) = outer_bytes(branch, toward, speller);
                (all, any_is_empty) = (all | bytes, any_is_empty || can_be_empty);
            }
            (all, any_is_empty)
        }
        Node::Group { body, .. } => outer_bytes(body, toward, speller),
        Node::Repeat { body, min, .. } => {
            let (bytes, can_be_empty) = outer_bytes(body, toward, speller);
            (bytes, can_be_empty || *min == 0)
        }
        Node::And(_) | Node::Not { .. } => (speller.bytes_in(node), node.can_be_empty()),
    }
}

/// Bytes after which no match starts, unless one also starts at the byte itself.
fn run_bytes(node: &Node, speller: &Speller) -> ByteSet {
    let mut parts = Vec::new();
    node.flatten(&mut parts);
    let ascii = byte_range(0, 0x7F);
    match parts[..] {
        [Node::Repeat { body, max: None, .. }, ..] => match body.as_class() {
            Some(class) if class.raw => speller.spell(class).all,
            Some(class) => speller.spell(class).all & ascii,
            None => ByteSet::EMPTY,
        },
        // A word does not start after a word character.
        [Node::Assert(boundary), next, ..] => {
            let word = match boundary {
                Assertion::WordAscii => known::ascii_word(),
                Assertion::WordUnicode => known::unicode_word(),
                _ => return ByteSet::EMPTY,
            };
            let first = if let Node::Repeat { body, min: 1.., .. } = next { body } else { next };
            let starts_word = first.as_class().is_some_and(|class| class.is_subset(word));
            if starts_word { speller.spell(known::ascii_word()).all } else { ByteSet::EMPTY }
        }
        [Node::Alternate(branches), ..] => {
            branches.iter().fold(ByteSet::ALL, |common, branch| common & run_bytes(branch, speller))
        }
        _ => ByteSet::EMPTY,
    }
}
