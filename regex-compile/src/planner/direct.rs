//! Choosing how a short text is refused or matched.

use regex_core::cost::direct::{ATTEMPT_STEPS, COSTLY_ATTEMPT_STEPS, LONG_MATCH};
use regex_core::cost::gate::USEFUL_EDGES;
use regex_core::text::ByteSet;

use super::builder::Built;
use super::gate::{Chosen, Context};
use super::literals::spelling::{Speller, byte_range};
use super::rule::{Ruling, decline_if};
use super::search::Searched;
use super::{Builder, Engine, Role};
use crate::explore::DEAD;
use crate::minterms::known;
use crate::parts::{
    Bounds, ByTarget, Direct, Edges, FromStart, Iteration, Leaps, Limit, Part, PartId, Scan,
    Searcher,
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
        let edges = ByTarget { usual: None, bare: None };
        let mut path = ShortPath {
            bounds: Bounds { min_len: 0, max_text: Limit(None), edges },
            gate: None,
            search: searched.search,
            iteration: searched.iteration,
        };
        if self.consider("path for short texts", self.has_short_path(role)).is_none() {
            return path;
        }
        path.bounds = self.bounds();
        if searched.attempt.never_matches() {
            path.bounds.min_len = i32::MAX as usize;
            return path;
        }
        if self.options.haystack == Haystack::Utf16 {
            return path;
        }
        let floats = matches!(self.parts.get(searched.search), Part::Searcher(_));
        let is_table = matches!(self.parts.get(searched.attempt.machine.base), Part::Dfa(_));
        let scan = self.scan_of(searched.search);
        let finds_starts = |scan: &&Scan| scan.reach.is_empty() && scan.early == 0;
        let kernel = scan.filter(finds_starts).map(|scan| scan.kernel);
        let teddy = kernel.filter(|&it| matches!(self.parts.get(it), Part::Teddy(_)));
        let shift_or = kernel.filter(|&it| matches!(self.parts.get(it), Part::ShiftOr(_)));
        let chosen = self.gate(Context { floats, is_table, teddy, shift_or });
        path.gate = chosen.gate;
        if floats && self.options.kind() != MatchKind::Earliest {
            path.search = self.direct(searched, chosen, is_table);
            // Without `std`, a lazy automaton's cache would not outlive each search.
            path.iteration = if self.is_lazy() { Iteration::Resumed } else { Iteration::Restarted };
        }
        path
    }

    fn has_short_path(&self, role: Role) -> Ruling<()> {
        decline_if(role == Role::LightMember, "its set has too many members")?;
        self.needs_room_for(Engine::Direct)
    }

    /// The prefilter of `search`, unless that finds whole matches.
    pub(super) fn scan_of(&self, search: PartId) -> Option<&Scan> {
        let Part::Searcher(Searcher { prefilter, .. }) = self.parts.get(search) else {
            return None;
        };
        if let Part::Scan(scan) = self.parts.get((*prefilter)?) { Some(scan) } else { None }
    }

    fn direct(
        &mut self,
        searched: &Searched,
        Chosen { gate, starts, has_few_starts }: Chosen,
        is_table: bool,
    ) -> PartId {
        let kernel = self.scan_of(searched.search).map(|scan| scan.kernel);
        // The byte scanner keeps up with a search for a landmark, and Teddy with a gate.
        let (keeps_up_with_landmarks, keeps_up_with_gate) =
            match kernel.map(|it| self.parts.get(it)) {
                Some(Part::ByteScanner(_)) => (true, true),
                Some(Part::Teddy(_)) => (false, true),
                _ => (false, false),
            };
        let is_quick = keeps_up_with_gate && is_table && self.is_bounded() && gate.is_some();
        let landmarks = self.landmarks(is_quick);
        let landmarks = self.consider("landmark", landmarks);
        // Where the prefilter's kernel finds the starts, the gate would only run it more slowly.
        let leaps_by_gate = self.has(Engine::LeapsByGate) && (starts.is_none() || starts != kernel);
        let gate = gate.filter(|_| leaps_by_gate);
        let outrun_prefilter = (gate.is_some() && !keeps_up_with_gate)
            || (landmarks.is_some() && !keeps_up_with_landmarks);
        let adds_to_scan = |&it: &PartId| !kernel.is_some_and(|kernel| self.scans_for(kernel, it));
        let fails_late = !has_few_starts && landmarks.is_none() && self.min_len() >= LONG_MATCH;
        let leaps = Leaps {
            landmarks: landmarks.filter(adds_to_scan),
            gate,
            starts: starts.filter(|_| leaps_by_gate),
            outrun_prefilter,
        };
        let direct = Direct {
            starts,
            first_bytes: self.first_bytes().into(),
            barred_minterms: self.barred_minterms(&searched.attempt),
            view: self.view,
            run_bytes: run_bytes(self.roots[0], &self.speller).into(),
            attempt: searched.attempt.machine.runner,
            attempt_steps: if is_table { ATTEMPT_STEPS } else { COSTLY_ATTEMPT_STEPS },
            sweeps_at_once: if is_table { fails_late } else { starts.is_none() },
            landmarks,
            leaps,
            general: searched.search,
        };
        self.parts.add(direct)
    }

    /// The minterms of long characters on which an attempt fails at once, as far as they fit.
    fn barred_minterms(&self, attempt: &Built) -> u64 {
        // Where all first characters are long, the test of likely starts knows their bytes.
        let is_mixed =
            self.reads_chars() && self.first_bytes().first().is_some_and(|it| it.is_ascii());
        let dfa = attempt.dfa.as_ref().filter(|_| is_mixed && !self.has_conditions());
        let (Some(dfa), mut barred) = (dfa, 0) else { return 0 };
        for &minterm in self.minterms.beyond() {
            if dfa.starts.iter().all(|&start| dfa.row(start)[minterm as usize] == DEAD) {
                barred |= 1_u64.unbounded_shl(minterm);
            }
        }
        barred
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
        let edges = (chance < USEFUL_EDGES && !is_shaped && self.has(Engine::Edges))
            .then(|| self.parts.add(Edges { first: first.into(), last: last.into() }));
        let max_text = Limit::of(max_len.filter(|_| at_start && at_end));
        Bounds { min_len, max_text, edges: ByTarget { usual: edges, bare: None } }
    }

    /// The bytes at which a match can start.
    pub(super) fn first_bytes(&self) -> ByteSet {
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
