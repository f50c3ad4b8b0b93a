//! Planning a scanner's first test: which filter, on which offsets.

use regex_core::cost::prefilter::CONFIRM_COST;
use regex_core::cost::scanner::*;
use regex_core::format::{MAX_OFFSET, NibbleTables, SHIFT_OR_CELLS, SHIFT_OR_DEPTH};
use regex_core::text::ByteSet;

use super::confirm;
use crate::parts::{Array, Byte, ByteProbe, ByteScanner, Confirm, Part, ShiftOr, Teddy, Texts};
use crate::planner::literals::Required;
use crate::planner::literals::rarity::{Joint, Rarity};
use crate::planner::literals::texts::{SHORT, Text, described};
use crate::planner::{Engine, Engines};

pub const BUCKETS: usize = 8;
/// The most probes of one kind in a filter.
const MAX_PROBES: usize = 4;

/// A first test of each position.
enum Filter {
    /// The offset, mask and value of each probe.
    Bytes(Vec<[u8; 3]>),
    Teddy {
        both: Vec<(u8, NibbleTables)>,
        low: Vec<(u8, [u8; 16])>,
    },
    ShiftOr(Vec<u8>),
}

/// A filter and its second test.
pub struct Scanner {
    filter: Filter,
    shortest: u8,
    confirm: Confirm,
}

impl Scanner {
    /// The offsets that it probes, in order.
    fn offsets(&self) -> Vec<u8> {
        let is_probed = |offset: &u8| match &self.filter {
            Filter::Bytes(probes) => probes.iter().any(|probe| probe[0] == *offset),
            Filter::Teddy { both, low } => {
                both.iter().any(|it| it.0 == *offset) || low.iter().any(|it| it.0 == *offset)
            }
            Filter::ShiftOr(_) => false,
        };
        (0..=MAX_OFFSET as u8).filter(is_probed).collect()
    }

    pub fn describe(&self, factor: &Required<'_>, early: usize) -> String {
        let offsets = self.offsets();
        let filter = match &self.filter {
            Filter::Bytes(_) => format!("comparing the bytes at offsets {offsets:?}"),
            Filter::Teddy { .. } => format!("nibble shuffles at offsets {offsets:?}"),
            Filter::ShiftOr(_) => "hashing pairs of bytes".to_owned(),
        };
        let place = match factor.reach.most() {
            _ if early > 0 => "just before".to_owned(),
            0 => "at the start of".to_owned(),
            u32::MAX => "inside".to_owned(),
            most => format!("within {most} characters of the start of"),
        };
        format!("a scan for {} {place} a match, by {filter}", described(&factor.texts))
    }

    pub fn into_kernel(self) -> Part {
        let farthest = self.offsets().pop().unwrap_or(0);
        let texts = Texts { farthest, shortest: self.shortest, confirm: self.confirm };
        match self.filter {
            Filter::Bytes(probes) => {
                let form = (probes.len(), probes.iter().any(|&[_, mask, _]| mask != u8::MAX));
                let probe = |&[offset, mask, value]: &[u8; 3]| ByteProbe {
                    offset,
                    mask: Byte(mask),
                    value: Byte(value),
                };
                ByteScanner { form, probes: Array(probes.iter().map(probe).collect()), texts }
                    .into()
            }
            Filter::Teddy { both, low } => {
                Teddy { form: (both.len(), low.len()), both: Array(both), low: Array(low), texts }
                    .into()
            }
            Filter::ShiftOr(cells) => ShiftOr { cells, confirm: texts.confirm }.into(),
        }
    }
}

/// Whether any kind of scanner is one of `engines`.
pub fn is_among(engines: Engines) -> bool {
    engines.has(Engine::ByteScanner) || engines.has(Engine::Teddy) || engines.has(Engine::ShiftOr)
}

/// The cheapest scanner for `texts`, and its cost if each of its hits costs `hit_cost`.
pub fn plan(texts: &[Text], hit_cost: f32, rarity: &Rarity, engines: Engines) -> (Scanner, f32) {
    let exact: f32 = texts.iter().map(|text| text.joint.chance()).sum();
    let rates = Rates {
        exact,
        confirmed: texts.iter().map(Text::masked_chance).sum::<f32>().max(exact),
        hit_cost,
    };
    let cheapest = |a: &Choice, b: &Choice| rates.cost(a).total_cmp(&rates.cost(b));
    let mut choices =
        if engines.has(Engine::ByteScanner) { bytes(texts, rarity) } else { Vec::new() };
    let may_beat = |choices: &[Choice], own: f32| {
        choices.iter().all(|choice| rates.cost(choice) > BASE_COST + own + exact * hit_cost)
    };
    let suits_teddy = texts.len() <= MAX_TEDDY_TEXTS && may_beat(&choices, 2.0 * NIBBLE_PROBE_COST);
    if engines.has(Engine::Teddy) && (choices.is_empty() || suits_teddy) {
        choices.extend(teddy(texts, rarity));
    }
    let suits_shift_or = texts.len() > BUCKETS && may_beat(&choices, SHIFT_OR_COST);
    if engines.has(Engine::ShiftOr) && (choices.is_empty() || suits_shift_or) {
        choices.push(shift_or(texts));
    }
    let best = choices.into_iter().min_by(cheapest).expect("each kind of scanner has a filter");
    let cost = rates.cost(&best);
    let is_exact = match (texts, &best.filter) {
        ([text], Filter::Bytes(probes)) => probes.len() == text.places.len(),
        _ => false,
    };
    let shortest = texts.iter().map(|text| text.places.len()).min().unwrap_or(1) as u8;
    let confirm = if rates.confirms(&best) && !is_exact {
        confirm::plan(texts)
    } else {
        Confirm { offset: 0, masks: Vec::new(), bits: Vec::new() }
    };
    (Scanner { filter: best.filter, shortest, confirm }, cost)
}

/// A filter, its own cost, and the chance that a position passes it.
struct Choice {
    filter: Filter,
    own: f32,
    chance: f32,
}

/// How often the texts occur, and how often the second test takes something for one.
struct Rates {
    exact: f32,
    confirmed: f32,
    hit_cost: f32,
}

impl Rates {
    /// Whether the second test saves more than it costs.
    fn confirms(&self, choice: &Choice) -> bool {
        let doubt = if matches!(choice.filter, Filter::ShiftOr(_)) { 4.0 } else { 1.0 };
        let chance = choice.chance.max(self.exact) * doubt;
        (chance - self.confirmed) * self.hit_cost > chance * CONFIRM_COST
    }

    fn cost(&self, choice: &Choice) -> f32 {
        let chance = choice.chance.max(self.exact);
        let hits = if self.confirms(choice) {
            chance * CONFIRM_COST + self.confirmed.min(chance) * self.hit_cost
        } else {
            chance * self.hit_cost
        };
        // The first position to pass for a while costs most, since it leaves the quickest loop.
        BASE_COST + choice.own + hits + (chance * 40.0).min(0.03)
    }
}

/// The offsets chosen so far, and the chance that each text or bucket passes at all of them.
#[derive(Clone)]
struct Probes {
    offsets: Vec<usize>,
    joints: Vec<Joint>,
}

impl Probes {
    fn new(rows: usize) -> Self {
        Self { offsets: Vec::new(), joints: vec![Joint::CERTAIN; rows] }
    }

    /// Adds the offset that rules out most, given each row's chance at each, if one is left.
    fn add_best(&mut self, chances: &[Vec<f32>]) -> bool {
        let with = |offset: usize| {
            // Neighbours tell less about a position than bytes that lie apart.
            let doubt = if self.offsets.iter().any(|other| other.abs_diff(offset) == 1) {
                1.5
            } else {
                1.0
            };
            let chance = move |row: &Vec<f32>| {
                row.get(offset).map_or(1.0, |chance| (chance.max(LEAST_CHANCE) * doubt).min(1.0))
            };
            self.joints.iter().zip(chances).map(move |(joint, row)| joint.and(chance(row)))
        };
        let unused = (0..chances.iter().map(Vec::len).max().unwrap_or(0))
            .filter(|offset| !self.offsets.contains(offset));
        let totals = unused.map(|offset| (offset, with(offset).map(Joint::chance).sum::<f32>()));
        let Some((best, _)) = totals.min_by(|a, b| a.1.total_cmp(&b.1)) else { return false };
        self.joints = with(best).collect();
        self.offsets.push(best);
        true
    }

    fn chance(&self) -> f32 {
        self.joints.iter().map(|joint| joint.chance()).sum()
    }
}

fn bytes(texts: &[Text], rarity: &Rarity) -> Vec<Choice> {
    let len = texts.iter().map(|text| text.places.len()).min().unwrap_or(0);
    let shared = |offset: usize| {
        let first = texts[0].places[offset];
        let mask = texts
            .iter()
            .map(|text| text.places[offset])
            .fold(u8::MAX, |mask, place| mask & place.mask & !(place.value ^ first.value));
        [offset as u8, mask, first.value & mask]
    };
    // The bits that several texts happen to share pick out bytes that tend to come together.
    let chance = |[_, mask, value]: [u8; 3]| {
        let least = if mask == u8::MAX && value.is_ascii_digit() { DIGIT_CHANCE } else { 0.0 };
        rarity.of_masked(mask, value).max(least)
            * if mask.count_zeros() > 1 && texts.len() > 1 { 3.0 } else { 1.0 }
    };
    let probes: Vec<[u8; 3]> = (0..len).map(shared).collect();
    let (chances, mut chosen, mut plans) =
        ([probes.iter().copied().map(chance).collect()], Probes::new(1), Vec::new());
    while chosen.offsets.len() < MAX_PROBES && chosen.add_best(&chances) {
        // A second probe is all but free, and guards against a byte that is commoner than expected.
        // A short text has few rare bytes to choose from, so it gets a third.
        let free = if (3..SHORT).contains(&len) { 3 } else { 2 };
        let own = BYTE_PROBE_COST * chosen.offsets.len().max(free) as f32;
        let filter = Filter::Bytes(chosen.offsets.iter().map(|&offset| probes[offset]).collect());
        plans.push(Choice { filter, own, chance: chosen.chance() });
    }
    plans
}

/// The low nibbles and the high nibbles of the bytes at `offset`.
fn nibbles(text: &Text, offset: usize) -> [u16; 2] {
    let words = text.places.get(offset).map_or(ByteSet::ALL, |place| place.bytes).0;
    let row = |high: usize| (words[high / 4] >> (high % 4 * 16)) as u16;
    (0..16).fold([0, 0], |[lows, highs], high| {
        [lows | row(high), highs | u16::from(row(high) != 0) << high]
    })
}

fn teddy(texts: &[Text], rarity: &Rarity) -> Vec<Choice> {
    let chances: Vec<Vec<f32>> =
        texts.iter().map(|text| text.places.iter().map(|place| place.chance).collect()).collect();
    let mut likely = Probes::new(texts.len());
    while likely.offsets.len() < MAX_PROBES && likely.add_best(&chances) {}
    let chance = |bucket: &[[u16; 2]]| {
        likely
            .offsets
            .iter()
            .fold(Joint::CERTAIN, |joint, &offset| joint.and(rarity.of_nibbles(bucket[offset])))
            .chance()
    };
    // The likeliest texts get a bucket each. Every other one joins the bucket that it harms least.
    let len = chances.iter().map(Vec::len).max().unwrap_or(0);
    let single = |text: &Text| (0..len).map(|offset| nibbles(text, offset)).collect::<Vec<_>>();
    let mut buckets: Vec<(f32, Vec<[u16; 2]>)> =
        texts.iter().map(single).map(|single| (chance(&single), single)).collect();
    buckets.sort_by(|a, b| b.0.total_cmp(&a.0));
    for (_, single) in buckets.split_off(buckets.len().min(BUCKETS)) {
        let joined = buckets.iter().enumerate().map(|(index, (before, bucket))| {
            let joined: Vec<[u16; 2]> =
                bucket.iter().zip(&single).map(|(a, b)| [a[0] | b[0], a[1] | b[1]]).collect();
            let after = chance(&joined);
            (after - before, index, (after, joined))
        });
        if let Some((_, index, bucket)) = joined.min_by(|a, b| a.0.total_cmp(&b.0)) {
            buckets[index] = bucket;
        }
    }
    let buckets: Vec<Vec<[u16; 2]>> = buckets.into_iter().map(|(_, bucket)| bucket).collect();
    let rows = |high: u16| -> Vec<Vec<f32>> {
        buckets
            .iter()
            .map(|bucket| {
                bucket.iter().map(|it| rarity.of_nibbles([it[0], it[1] | high])).collect()
            })
            .collect()
    };
    let (by_both, by_low) = (rows(0), rows(u16::MAX));
    let tables: Vec<NibbleTables> = (0..len)
        .map(|offset| {
            [0, 1].map(|half| {
                std::array::from_fn(|nibble| {
                    buckets.iter().rfold(0, |bits, bucket| {
                        bits << 1 | (bucket[offset][half] >> nibble & 1) as u8
                    })
                })
            })
        })
        .collect();
    let choice = |probes: &Probes, count: usize| {
        let (both, low) = probes.offsets.split_at(count);
        let own = TEDDY_PROBE_COST * both.len() as f32 + NIBBLE_PROBE_COST * low.len() as f32;
        let both = both.iter().map(|&offset| (offset as u8, tables[offset])).collect();
        let low = low.iter().map(|&offset| (offset as u8, tables[offset][0])).collect();
        Choice { filter: Filter::Teddy { both, low }, own, chance: probes.chance() }
    };
    // Each number of full probes is tried with each number of low nibbles.
    let (mut probes, mut choices) = (Probes::new(buckets.len()), Vec::new());
    for count in 0..=len.min(MAX_PROBES) {
        let mut extended = probes.clone();
        choices.extend((count > 0).then(|| choice(&probes, count)));
        while extended.offsets.len() < (count + MAX_PROBES).min(MAX_PROBES + 1)
            && extended.add_best(&by_low)
        {
            choices.push(choice(&extended, count));
        }
        probes.add_best(&by_both);
    }
    choices
}

fn shift_or(texts: &[Text]) -> Choice {
    // A short text lets anything follow, so each length that is too short has a bucket of its own.
    let seen = |text: &Text| {
        text.places
            .iter()
            .take(SHIFT_OR_DEPTH + 1)
            .take_while(|place| place.chance < 0.25)
            .count()
            .max(1)
    };
    let key = |text: &&Text| {
        (
            seen(text),
            text.places
                .iter()
                .take(SHIFT_OR_DEPTH)
                .fold(0_u32, |key, place| key << 8 | u32::from(place.value & 0xDF)),
        )
    };
    let mut sorted: Vec<&Text> = texts.iter().collect();
    sorted.sort_by_cached_key(key);
    let (short, long) =
        sorted.split_at(sorted.partition_point(|text| seen(text) <= SHIFT_OR_DEPTH));
    let mut buckets: Vec<&[&Text]> = short.chunk_by(|a, b| seen(a) == seen(b)).collect();
    buckets.extend(long.chunks(long.len().div_ceil(BUCKETS - buckets.len()).max(1)));

    let (mut cells, mut chance) = (vec![u8::MAX; SHIFT_OR_CELLS * SHIFT_OR_DEPTH], 0.0_f32);
    for (bucket, texts) in buckets.iter().enumerate() {
        let mut joint = Joint::CERTAIN;
        for offset in 0..SHIFT_OR_DEPTH {
            let (mut firsts, mut passing) = ([ByteSet::EMPTY; 16], 0.0_f32);
            for text in *texts {
                let (first, lows) = (text.places.get(offset), nibbles(text, offset + 1)[0]);
                (0..16).filter(|low| lows >> low & 1 != 0).for_each(|low| {
                    firsts[low] = firsts[low] | first.map_or(ByteSet::ALL, |place| place.bytes)
                });
                passing +=
                    first.map_or(1.0, |place| place.chance * lows.count_ones() as f32 / 12.0);
            }
            for (low, firsts) in firsts.into_iter().enumerate() {
                firsts.iter().for_each(|first| {
                    cells[(low << 8 | usize::from(first)) * SHIFT_OR_DEPTH + SHIFT_OR_DEPTH
                        - 1
                        - offset] &= !(1 << bucket)
                });
            }
            joint = joint.and(passing / (1.0 + 2.5 * passing));
        }
        chance += joint.chance();
    }
    Choice { filter: Filter::ShiftOr(cells), own: SHIFT_OR_COST, chance: chance.min(1.0) }
}
