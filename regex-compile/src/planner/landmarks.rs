//! Choosing the literals that a failing search looks for.

use regex_core::cost::gate::{COMMON_LANDMARK, MAX_LANDMARKS};

use super::literals::{Classes, Estimate, Finder, Required, Seeker};
use super::rule::{Ruling, decline_if};
use super::{Builder, Engine};
use crate::parts::{Byte, Landmark, LandmarkList, Part, PartId, Probes};
use crate::syntax::{Assertion, Node};

/// It takes every literal, however common.
const LANDMARKS: Seeker = Seeker {
    classes: Classes::Refused,
    most_first_texts: 1,
    most_texts: 1,
    most_branches: 1,
    depth: 2,
    stride: usize::MAX,
    is_thorough: false,
    estimate: |texts, _| Some(Estimate { scan: 0.0, hits: texts[0].joint.chance() }),
    hit_cost: |_, _| 1.0,
    good_enough: f32::INFINITY,
    tolerable: 0.0,
};

impl Builder<'_> {
    /// The landmarks: first single bytes, which are the quickest to look for, and then the rarest.
    ///
    /// With `is_quick`, a gate and a scanner make the search quick on any text.
    pub(super) fn landmarks(&mut self, is_quick: bool) -> Ruling<PartId> {
        self.needs(Engine::Landmarks)?;
        let (mut parts, mut kept) = (Vec::new(), Vec::<(f32, Landmark)>::new());
        self.roots[0].flatten(&mut parts);
        let clauses = Finder::new(&LANDMARKS, &self.speller, self.size).all(&parts);
        for clause in &clauses {
            let landmark = landmark(clause);
            let literal = &landmark.literal[..];
            let holds_it = |other: &[u8]| other.windows(literal.len()).any(|it| it == literal);
            if !kept.iter().any(|(_, other)| holds_it(&other.literal)) {
                kept.push((clause.estimate.hits, landmark));
            }
        }
        if let (Some(Node::Assert(Assertion::StartLF)), []) = (parts.first(), &kept[..]) {
            let line_end = Landmark::of(vec![self.speller.line_terminator], &[0]);
            kept.push((1.0, Landmark { ends_line: true, ..line_end }));
        }
        // Few texts lack a space, so it is only better than nothing.
        if kept.len() > 1 {
            kept.retain(|(_, landmark)| landmark.literal != b" ");
        }
        decline_if(kept.is_empty(), "there is no literal that every match holds")?;
        // Such is the dash of a date. Few long texts lack it.
        let is_separator =
            clauses.len() > 1 && matches!(kept[..], [(chance, _)] if chance >= COMMON_LANDMARK);
        decline_if(
            is_quick && is_separator,
            "the only one is too common to repay the code that looks for it",
        )?;
        // The outermost are kept: the first gives the very start, and the last spares the most.
        while kept.len() > MAX_LANDMARKS {
            let commonest = (1..kept.len() - 1).max_by(|&a, &b| kept[a].0.total_cmp(&kept[b].0));
            kept.remove(commonest.unwrap_or(1));
        }
        let (mut keys, mut landmarks) = (Vec::new(), Vec::new());
        for (chance, landmark) in kept {
            let key = (landmark.literal.len() > 1, chance);
            let place = keys.partition_point(|other| *other <= key);
            keys.insert(place, key);
            landmarks.insert(place, landmark);
        }
        Ok(self.parts.add(LandmarkList { landmarks }))
    }

    /// Whether a search for `landmarks` would add nothing to the scan by `kernel`.
    pub(super) fn scans_for(&self, kernel: PartId, landmarks: PartId) -> bool {
        let (Part::ByteScanner(scanner), Part::LandmarkList(list)) =
            (self.parts.get(kernel), self.parts.get(landmarks))
        else {
            return false;
        };
        let [only] = &list.landmarks[..] else { return false };
        let exact = scanner.probes.0.iter().filter(|probe| probe.mask.0 == u8::MAX);
        let shared = exact.filter(|probe| only.literal.contains(&probe.value.0)).count();
        shared >= only.literal.len().min(only.probes.bytes.len())
    }
}

fn landmark(clause: &Required<'_>) -> Landmark {
    let (places, mut offsets) = (&clause.texts[0].places, Vec::<usize>::new());
    for (offset, place) in places.iter().enumerate() {
        let rank = offsets.partition_point(|&other| places[other].chance <= place.chance);
        offsets.insert(rank, offset);
    }
    // A run of one byte would pass several probes of it, so each other byte is probed first.
    let (mut distinct, mut repeated) = (Vec::<usize>::new(), Vec::new());
    for offset in offsets {
        let is_new = distinct.iter().all(|&other| places[other].value != places[offset].value);
        if is_new { &mut distinct } else { &mut repeated }.push(offset);
    }
    let literal = places.iter().map(|place| place.value).collect();
    let anywhere = Landmark::of(literal, &[distinct, repeated].concat());
    Landmark { least: clause.reach.least, reach: clause.reach.stretches(), ..anywhere }
}

impl Landmark {
    /// One at the start of a match, which is probed at the first of `offsets`.
    fn of(literal: Vec<u8>, offsets: &[usize]) -> Self {
        let probed = [0, 1, 2].map(|rank| offsets[rank.min(offsets.len() - 1)]);
        let probes = Probes {
            offsets: probed.map(|it| it as u8),
            bytes: probed.map(|it| Byte(literal[it])),
        };
        Self { literal, probes, least: 0, reach: Vec::new(), ends_line: false }
    }
}
