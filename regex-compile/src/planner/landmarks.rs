//! Choosing the literals that a failing search looks for.

use regex_core::cost::gate::{COMMON_LANDMARK, MAX_LANDMARKS, TRUSTED_LITERAL};
use regex_core::text::ByteSet;

use super::literals::{Classes, Estimate, Finder, Required, Seeker};
use super::rule::{Ruling, decline_if};
use super::{Builder, Engine};
use crate::parts::{Landmark, LandmarkList, Part, PartId};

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
    /// `kernel` is the prefilter's. With `is_quick`, the search is quick on any text.
    pub(super) fn landmarks(&mut self, kernel: Option<PartId>, is_quick: bool) -> Ruling<PartId> {
        self.needs(Engine::Landmarks)?;
        let (mut parts, mut kept) = (Vec::new(), Vec::<(f32, Landmark)>::new());
        self.roots[0].flatten(&mut parts);
        for clause in Finder::new(&LANDMARKS, &self.speller, self.size).all(&parts) {
            let landmark = landmark(&clause);
            let literal = &landmark.literal[..];
            let holds_it = |other: &[u8]| other.windows(literal.len()).any(|it| it == literal);
            // Too few texts lack a space.
            if literal != b" " && !kept.iter().any(|(_, other)| holds_it(&other.literal)) {
                kept.push((clause.estimate.hits, landmark));
            }
        }
        decline_if(kept.is_empty(), "there is no literal that every match holds")?;
        if let [(chance, only)] = &kept[..] {
            let is_scanned = kernel.is_some_and(|it| scans_for(self.parts.get(it), &only.literal));
            decline_if(is_scanned, "the prefilter looks for the only one already")?;
            let is_common = is_quick && *chance >= COMMON_LANDMARK;
            decline_if(
                is_common,
                "the only one is too common to repay the code that looks for it",
            )?;
        }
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
}

/// Whether a search for `literal` would add nothing to the scan by `kernel`.
fn scans_for(kernel: &Part, literal: &[u8]) -> bool {
    let Part::ByteScanner(scanner) = kernel else { return false };
    let probes = &scanner.probes.0;
    let compared = ByteSet::from_iter(probes.iter().map(|probe| probe.value.0));
    let is_exact = probes.iter().all(|probe| probe.mask.0 == u8::MAX);
    literal.len() >= TRUSTED_LITERAL
        || (is_exact && ByteSet::from_iter(literal.iter().copied()) == compared)
}

fn landmark(clause: &Required<'_>) -> Landmark {
    let (places, mut offsets) = (&clause.texts[0].places, Vec::<usize>::new());
    for (offset, place) in places.iter().enumerate() {
        let rank = offsets.partition_point(|&other| places[other].chance <= place.chance);
        offsets.insert(rank, offset);
    }
    Landmark {
        literal: places.iter().map(|place| place.value).collect(),
        probed: [0, 1, 2].map(|rank| offsets[rank.min(offsets.len() - 1)] as u8),
        reach: clause.reach.stretches(),
    }
}
