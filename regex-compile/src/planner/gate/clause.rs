//! From texts to the few vector tests that tell them best.

use regex_core::cost::gate::*;
use regex_core::cost::scanner::LEAST_CHANCE;
use regex_core::format::MAX_GATE_OFFSETS;
use regex_core::text::ByteSet;

use crate::parts::{Byte, Clause, Probe};
use crate::planner::literals::Estimate;
use crate::planner::literals::rarity::Joint;
use crate::planner::literals::spelling::{Place, Speller, byte_range};
use crate::planner::literals::texts::{Text, described, merged};

/// The first byte of most accented Latin letters.
const ACCENTED_LATIN: u8 = 0xC3;

/// A clause, and what it is expected to do on a line of text.
#[derive(Clone)]
pub struct Costed {
    pub clause: Clause,
    pub estimate: Estimate,
    /// What a text has before its first probe: the bytes, and how many characters at most.
    pub skipped: (ByteSet, u32),
    /// The texts, in words.
    pub description: String,
}

impl Costed {
    pub fn cost(&self) -> f32 {
        self.estimate.scan + self.estimate.hits * HIT_COST
    }
}

/// Where a clause's positions must lie.
#[derive(Clone, Copy, PartialEq)]
pub enum Anchor {
    /// At the starts of the texts.
    Start,
    /// Anywhere in them.
    Free,
}

/// The cheapest clause that passes wherever one of `texts` is.
pub fn best(texts: &[Text], anchor: Anchor, speller: &Speller) -> Option<Costed> {
    let apart = || {
        // One probe finds any of the texts that are a single byte.
        let signs = Vec::from_iter(texts.iter().filter(|text| text.places.len() == 1).cloned());
        let (any_sign, mut places) = (merged(&signs, speller), Vec::new());
        places.extend((!signs.is_empty()).then_some(&any_sign[..]));
        places.extend(texts.iter().map(|text| &text.places[..]).filter(|it| it.len() > 1));
        clause(&places, described(texts), anchor, speller)
    };
    match texts {
        [] => return None,
        [_] => return apart(),
        _ => {}
    }
    let together = clause(&[&merged(texts, speller)], described(texts), anchor, speller);
    let is_good = together.as_ref().is_some_and(|it| it.cost() < 2.0 * it.estimate.scan);
    let apart = if is_good || texts.len() > 2 * MAX_NEEDLES { None } else { apart() };
    match (together, apart) {
        (Some(together), Some(apart)) if apart.cost() < together.cost() => Some(apart),
        (together, apart) => together.or(apart),
    }
}

/// A test of one byte, as ranges after any folding.
#[derive(Clone, PartialEq)]
struct Test {
    folded: bool,
    ranges: Vec<(Byte, Byte)>,
}

impl Test {
    /// A test that at least `bytes` pass, and the bytes that do.
    fn of(bytes: ByteSet, speller: &Speller) -> (Self, ByteSet) {
        // Folding sets the upper half of each word of a set from its lower half.
        let halves = bytes.0.map(|word| (word | word >> 32) & u64::from(u32::MAX));
        let (plain, passing) = cover(bytes, MAX_RANGES, speller);
        if plain.len() > 1 {
            let (ranges, small) =
                cover(ByteSet(halves.map(|half| half << 32)), MAX_RANGES, speller);
            let both = ByteSet(small.0.map(|word| word >> 32 << 32 | word >> 32));
            if ranges.len() < plain.len()
                && speller.rarity.of(both) <= 1.1 * speller.rarity.of(passing)
            {
                return (Self { folded: true, ranges }, both);
            }
        }
        (Self { folded: false, ranges: plain }, passing)
    }

    /// Its vector instructions, with the one that joins it to the others.
    fn operations(&self) -> usize {
        let mut operations = usize::from(self.folded);
        for (first, last) in &self.ranges {
            operations += if first == last { 2 } else { 3 };
        }
        operations
    }
}

/// At most `most` ranges that hold `bytes`, by filling in the rarest gaps; and all that they hold.
fn cover(mut bytes: ByteSet, most: usize, speller: &Speller) -> (Vec<(Byte, Byte)>, ByteSet) {
    let (mut ranges, mut left) = (Vec::new(), bytes);
    while let Some(first) = left.first() {
        let last = (!left & byte_range(first.into(), 0xFF)).first().map_or(0xFF, |end| end - 1);
        left = left & !byte_range(0, last.into());
        ranges.push((Byte(first), Byte(last)));
    }
    while ranges.len() > most {
        let gap = |index: usize| {
            byte_range(u32::from(ranges[index].1.0) + 1, u32::from(ranges[index + 1].0.0) - 1)
        };
        let (mut rarest, mut least) = (0, f32::MAX);
        for index in 0..ranges.len() - 1 {
            let chance = speller.rarity.of(gap(index));
            if chance < least {
                (rarest, least) = (index, chance);
            }
        }
        bytes = bytes | gap(rarest);
        ranges[rarest].1 = ranges.remove(rarest + 1).1;
    }
    (ranges, bytes)
}

/// The probes of one text, in order of their offsets.
struct Needle {
    probes: Vec<(usize, Test)>,
    chance: f32,
    leads: ByteSet,
}

/// The leads that would move some of the places from `first` to `last`.
fn leads_of(places: &[Place], first: usize, last: usize) -> ByteSet {
    let (mut leads, mut index) = (ByteSet::EMPTY, first);
    while index <= last {
        (leads, index) = (leads | places[index].leads, index + 1);
    }
    leads
}

/// The chance of `leads`, allowing that the text may be in a language which is full of them.
fn risk_of(leads: ByteSet, speller: &Speller) -> f32 {
    speller.rarity.of(leads) + if leads.contains(ACCENTED_LATIN) { FOREIGN_LEADS } else { 0.0 }
}

/// Adds the probe that saves most, while one saves more than it costs.
fn needle(places: &[Place], anchor: Anchor, reach: usize, speller: &Speller) -> Needle {
    let mut needle = Needle { probes: Vec::new(), chance: 1.0, leads: ByteSet::EMPTY };
    let (mut joint, mut lead_chance) = (Joint::CERTAIN, 0.0);
    let has_leads = leads_of(places, 0, places.len() - 1) != ByteSet::EMPTY;
    let mut is_used = [false; 16];
    let mut span = if anchor == Anchor::Start { Some((0, 0)) } else { None };
    while needle.probes.len() < MAX_PROBES {
        // A byte tells less if its neighbour is known, or if its class comes in runs.
        let doubted = |offset: usize, chance: f32| {
            let is_near =
                (offset > 0 && is_used[offset - 1]) || (offset < 15 && is_used[offset + 1]);
            let repeats =
                needle.probes.iter().any(|probe| places[probe.0].bytes == places[offset].bytes)
                    && chance > 0.05;
            let chance = if chance < LEAST_CHANCE { LEAST_CHANCE } else { chance };
            if repeats {
                chance.max(0.4)
            } else if is_near {
                (1.5 * chance).min(1.0)
            } else {
                chance
            }
        };
        let (mut best, mut offset) = (None::<(f32, usize, f32)>, 0);
        while offset < places.len() {
            let (first, last) = span
                .map_or((offset, offset), |(first, last)| (offset.min(first), offset.max(last)));
            if !is_used[offset] && last - first <= reach {
                let leads =
                    if has_leads { risk_of(leads_of(places, first, last), speller) } else { 0.0 };
                // Of equals, the nearest is best: a shorter text then has room for the loads.
                let chance = (joint.and(doubted(offset, places[offset].chance)).chance() + leads)
                    * (1.0 + 0.02 * (last - first) as f32);
                if best.is_none_or(|best| chance < best.0) {
                    best = Some((chance, offset, leads));
                }
            }
            offset += 1;
        }
        let Some((_, offset, leads)) = best else { break };
        let (test, passing) = Test::of(places[offset].bytes, speller);
        let with = joint.and(doubted(offset, speller.rarity.of(passing)));
        let saved = (joint.chance() + lead_chance - with.chance() - leads) * LINE * HIT_COST;
        if !needle.probes.is_empty() && saved < (test.operations() + 1) as f32 * OPERATION_COST {
            break;
        }
        (joint, lead_chance, is_used[offset]) = (with, leads, true);
        span = Some(
            span.map_or((offset, offset), |(first, last)| (offset.min(first), offset.max(last))),
        );
        let place = needle.probes.partition_point(|probe| probe.0 < offset);
        needle.probes.insert(place, (offset, test));
    }
    let (first, last) = span.unwrap_or_default();
    Needle { chance: joint.chance(), leads: leads_of(places, first, last), ..needle }
}

fn clause(
    texts: &[&[Place]],
    description: String,
    anchor: Anchor,
    speller: &Speller,
) -> Option<Costed> {
    let reach = if texts.len() == 1 { MAX_REACH } else { MAX_GATE_OFFSETS - 1 };
    let (mut needles, mut leads, mut chance) = (Vec::new(), ByteSet::EMPTY, 0.0);
    let (mut is_probed, mut shortest, mut skipped) = ([false; 16], usize::MAX, (ByteSet::EMPTY, 0));
    for places in texts {
        let Needle { mut probes, leads: own_leads, chance: own_chance } =
            needle(places, anchor, reach, speller);
        let shift = if anchor == Anchor::Start { 0 } else { probes[0].0 };
        for place in &places[..shift] {
            let trailing =
                ByteSet([0, 0, if place.leads == ByteSet::EMPTY { 0 } else { u64::MAX }, 0]);
            skipped =
                (skipped.0 | place.bytes | place.leads | trailing, skipped.1.max(shift as u32));
        }
        for (offset, _) in &mut probes {
            *offset -= shift;
            is_probed[*offset] = true;
        }
        (shortest, leads) = (shortest.min(places.len() - shift), leads | own_leads);
        if !needles.contains(&probes) {
            chance += own_chance;
            needles.push(probes);
        }
    }
    if needles.len() > MAX_NEEDLES {
        return None;
    }
    is_probed[0] |= leads != ByteSet::EMPTY;
    let offsets: Vec<u8> = (0..16).filter(|&offset| is_probed[usize::from(offset)]).collect();
    let mut operations =
        LOOP_OPERATIONS + offsets.len() + if leads == ByteSet::EMPTY { 0 } else { 3 };
    let mut written = Vec::new();
    for needle in needles {
        let mut probes = Vec::new();
        for (offset, test) in needle {
            operations += test.operations();
            let place = offsets.partition_point(|&other| usize::from(other) < offset) as u8;
            probes.push(Probe { place, folded: test.folded, ranges: test.ranges });
        }
        written.push(probes);
    }
    // Where most foreign text passes anyway, it had better do so quickly.
    let ranges = if leads.contains(ACCENTED_LATIN) { 1 } else { MAX_RANGES };
    let (lead_ranges, leads) = cover(leads, ranges, speller);
    Some(Costed {
        clause: Clause { offsets, shortest: shortest as u8, needles: written, leads: lead_ranges },
        estimate: Estimate {
            scan: operations as f32 * OPERATION_COST,
            hits: (chance + speller.rarity.of(leads)) * LINE,
        },
        skipped,
        description,
    })
}
