//! The clause that standalone source looks for, as tests of bytes that an optimiser can vectorise.

use regex_core::cost::code::standalone::*;
use regex_core::text::ByteSet;

use crate::parts::byte_ranges;
use crate::planner::Builder;
use crate::planner::literals::rarity::Joint;
use crate::planner::literals::reach::Reach;
use crate::planner::literals::spelling::{Place, Speller, byte_range};
use crate::planner::literals::texts::{SHORT, Text, described, merged};
use crate::planner::literals::{Classes, Estimate, Finder, Seeker};

/// Its costs are in cycles for each byte.
const SEEKER: Seeker = Seeker {
    classes: Classes::Spelt,
    most_first_texts: 256,
    most_texts: 2 * MOST_NEEDLES,
    most_branches: MOST_NEEDLES,
    depth: 4,
    stride: SHORT,
    is_thorough: false,
    estimate: |texts, speller| Some(needles(texts, speller).1),
    hit_cost: |reach, speller| HIT_COST + START_COST * reach.expected_len(speller),
    good_enough: OPERATION_COST,
    tolerable: OPERATION_COST,
};

/// What is looked for before any attempt.
pub struct Scan {
    /// A position is a hit if it passes all the probes of one of these.
    pub needles: Vec<Vec<Probe>>,
    pub reach: Reach,
    /// The texts, in words.
    pub description: String,
}

/// A test of one byte.
#[derive(PartialEq)]
pub struct Probe {
    pub offset: usize,
    /// Whether the byte is first made lower case, by setting one bit.
    pub folds: bool,
    pub ranges: Vec<(u8, u8)>,
    chance: f32,
}

impl Probe {
    const CASE: u8 = 0x20;

    /// A probe that `bytes` pass, with no more ranges than repay their tests.
    fn new(offset: usize, bytes: ByteSet, speller: &Speller) -> Self {
        let folded = ByteSet::from_iter(bytes.iter().map(|byte| byte | Self::CASE));
        let folds = 2 * folded.iter().count() == bytes.iter().count();
        let mut ranges = byte_ranges(if folds { folded } else { bytes });
        let mut chance = speller.rarity.of(bytes).max(LEAST_CHANCE);
        loop {
            let gap = |pair: &[(u8, u8)]| {
                let between = byte_range(u32::from(pair[0].1) + 1, u32::from(pair[1].0) - 1);
                speller.rarity.of(between)
            };
            match ranges.windows(2).map(gap).enumerate().min_by(|a, b| a.1.total_cmp(&b.1)) {
                Some((index, gap)) if ranges.len() > MOST_RANGES || gap < chance / 16.0 => {
                    ranges[index].1 = ranges.remove(index + 1).1;
                    chance += gap;
                }
                _ => return Self { offset, folds, ranges, chance },
            }
        }
    }

    fn cost(&self) -> f32 {
        let tests = self.ranges.iter().map(|(first, last)| if first == last { 2 } else { 4 });
        OPERATION_COST * (tests.sum::<u32>() + u32::from(self.folds)) as f32
    }
}

/// The rarest of `places` as probes, for as long as each spares more than it costs.
fn needle(places: &[Place], speller: &Speller) -> (Vec<Probe>, Estimate) {
    let (mut probes, mut joint, mut scan) = (Vec::<Probe>::new(), Joint::CERTAIN, 0.0);
    while probes.len() < MOST_PROBES {
        // Neighbours often come together, so the second tells less.
        let is_beside = |offset: usize| probes.iter().any(|it| it.offset.abs_diff(offset) == 1);
        let chance =
            |&offset: &usize| places[offset].chance * (1 + u8::from(is_beside(offset))) as f32;
        let free = (0..places.len()).filter(|&offset| probes.iter().all(|it| it.offset != offset));
        let Some(offset) = free.min_by(|a, b| chance(a).total_cmp(&chance(b))) else { break };
        let probe = Probe::new(offset, places[offset].bytes, speller);
        let spared = (joint.chance() - joint.and(probe.chance).chance()) * HIT_COST;
        if spared < probe.cost() && !probes.is_empty() {
            break;
        }
        (joint, scan) = (joint.and(probe.chance), scan + probe.cost());
        probes.push(probe);
    }
    probes.sort_by_key(|probe| probe.offset);
    (probes, Estimate { scan, hits: joint.chance() })
}

/// One needle for all of `texts`, or if that is cheaper, one for each.
fn needles(texts: &[Text], speller: &Speller) -> (Vec<Vec<Probe>>, Estimate) {
    let places = merged(texts, speller);
    let (shared, together) = needle(&places, speller);
    let (mut each, mut apart) = (Vec::new(), Estimate { scan: 0.0, hits: 0.0 });
    if (2..=MOST_NEEDLES).contains(&texts.len()) {
        for text in texts {
            // No probe lies beyond the shortest text, which may end where the haystack does.
            let (probes, Estimate { scan, hits }) = needle(&text.places[..places.len()], speller);
            if !each.contains(&probes) {
                apart = Estimate { scan: apart.scan + scan, hits: apart.hits + hits };
                each.push(probes);
            }
        }
    }
    let cost = |estimate: Estimate| estimate.scan + estimate.hits * HIT_COST;
    if each.is_empty() || cost(together) <= cost(apart) {
        (vec![shared], together)
    } else {
        (each, apart)
    }
}

impl Builder<'_> {
    pub(super) fn scan_alone(&self) -> Option<Scan> {
        let clause = Finder::new(&SEEKER, &self.speller, self.size).best(self.roots)?;
        (clause.cost() < UNSCANNED_COST).then(|| Scan {
            needles: needles(&clause.texts, &self.speller).0,
            description: described(&clause.texts),
            reach: clause.reach,
        })
    }
}
