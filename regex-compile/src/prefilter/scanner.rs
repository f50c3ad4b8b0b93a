//! Planning a scanner's first test: which filter, on which offsets.

use regex_runtime::__private::{ByteSet, NibbleTables, PAIR_CELLS, PAIR_DEPTH};

use super::factor::{Factor, Text};
use super::rarity::{Joint, Rarity};
use super::{CONFIRM_COST, Kind, confirm};
use crate::plan::{FilterPlan, MAX_PROBES, ScannerPlan};

const BUCKETS: usize = 8;
/// Memory is no faster than this, however little is done with it.
const BASE_COST: f32 = 0.04;
const BYTE_PROBE_COST: f32 = 0.02;
const BUCKET_PROBE_COST: f32 = 0.07;
const PAIRS_COST: f32 = 1.1;
/// With more texts than this, every nibble is in every bucket.
const MAX_BUCKET_TEXTS: usize = 96;

/// The cheapest scanner for `texts`, and its cost before any hit is handed on.
pub fn plan(texts: &[Text], rarity: &Rarity, forced: Option<Kind>) -> (ScannerPlan, f32) {
    let allows = |kind| forced.is_none_or(|forced| forced == kind);
    let mut best = allows(Kind::Bytes).then(|| bytes(texts, rarity));
    let mut consider = |least_cost: f32, plan: &dyn Fn() -> (FilterPlan, f32)| {
        if best.as_ref().is_none_or(|best| best.1 > least_cost) {
            best = best.take().into_iter().chain([plan()]).min_by(|a, b| a.1.total_cmp(&b.1));
        }
    };
    if forced == Some(Kind::Buckets) || (forced.is_none() && texts.len() <= MAX_BUCKET_TEXTS) {
        consider(BASE_COST + BUCKET_PROBE_COST, &|| buckets(texts, rarity));
    }
    if forced == Some(Kind::Pairs) || (forced.is_none() && texts.len() > BUCKETS) {
        consider(PAIRS_COST, &|| pairs(texts));
    }
    let (filter, cost) = best.expect("each kind of scanner has a filter");
    (ScannerPlan { filter, confirm: confirm::plan(texts) }, cost)
}

/// What a filter costs when positions pass it with this chance. The first to pass in a chunk
/// costs most, since the chunk is then tested again.
fn cost(probes: f32, chance: f32) -> f32 {
    BASE_COST + probes + chance * CONFIRM_COST + (chance * 150.0).min(0.15)
}

/// Offsets in the order in which each most lowers the total of the rows' joint chances.
fn best_offsets(chances: &[Vec<f32>]) -> Vec<(usize, f32)> {
    let len = chances.iter().map(Vec::len).max().unwrap_or(0);
    let (mut chosen, mut joints) =
        (Vec::<(usize, f32)>::new(), vec![Joint::CERTAIN; chances.len()]);
    while chosen.len() < len.min(MAX_PROBES) {
        let with = |offset: usize| {
            // Neighbours tell less about a position than bytes that lie apart.
            let is_adjacent = chosen.iter().any(|other| other.0.abs_diff(offset) == 1);
            let chance = move |row: &Vec<f32>| {
                row.get(offset)
                    .map_or(1.0, |chance| (chance * if is_adjacent { 1.8 } else { 1.0 }).min(1.0))
            };
            joints.iter().zip(chances).map(move |(joint, row)| joint.and(chance(row)))
        };
        let unused = (0..len).filter(|offset| chosen.iter().all(|other| other.0 != *offset));
        let Some(best) = unused
            .map(|offset| (offset, with(offset).map(Joint::chance).sum::<f32>()))
            .min_by(|a, b| a.1.total_cmp(&b.1))
        else {
            break;
        };
        joints = with(best.0).collect();
        chosen.push(best);
    }
    chosen
}

fn bytes(texts: &[Text], rarity: &Rarity) -> (FilterPlan, f32) {
    let len = texts.iter().map(|text| text.places.len()).min().unwrap_or(0);
    let shared = |offset: usize| {
        let first = texts[0].places[offset];
        let mask = texts
            .iter()
            .map(|text| text.places[offset])
            .fold(u8::MAX, |mask, place| mask & place.mask & !(place.value ^ first.value));
        [offset as u8, mask, first.value & mask]
    };
    let chance = |[_, mask, value]: [u8; 3]| {
        let nibbles = |mask: u8, value: u8| {
            (0..16).filter(|nibble| nibble & mask == value).fold(0, |all, nibble| all | 1 << nibble)
        };
        rarity.of_nibbles([nibbles(mask & 15, value & 15), nibbles(mask >> 4, value >> 4)])
    };
    let probes: Vec<[u8; 3]> = (0..len).map(shared).collect();
    let offsets = best_offsets(&[probes.iter().copied().map(chance).collect()]);
    let plan = |count: usize| {
        (
            FilterPlan::Bytes(offsets[..count].iter().map(|&(offset, _)| probes[offset]).collect()),
            cost(BYTE_PROBE_COST * count as f32, offsets[count - 1].1),
        )
    };
    // A second probe is all but free, and guards against a byte that is commoner than expected.
    (offsets.len().min(2)..=offsets.len())
        .map(plan)
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .expect("no text is empty")
}

/// The low nibbles and the high nibbles of the bytes at `offset`.
fn nibbles(text: &Text, offset: usize) -> [u16; 2] {
    let words = text.places.get(offset).map_or(ByteSet::ALL, |place| place.bytes).0;
    let row = |high: usize| (words[high / 4] >> (high % 4 * 16)) as u16;
    (0..16).fold([0, 0], |[lows, highs], high| {
        [lows | row(high), highs | u16::from(row(high) != 0) << high]
    })
}

fn buckets(texts: &[Text], rarity: &Rarity) -> (FilterPlan, f32) {
    let chances: Vec<Vec<f32>> =
        texts.iter().map(|text| text.places.iter().map(|place| place.chance).collect()).collect();
    let offsets: Vec<usize> =
        best_offsets(&chances).into_iter().map(|(offset, _)| offset).collect();
    let chance = |bucket: &[[u16; 2]]| {
        bucket
            .iter()
            .fold(Joint::CERTAIN, |joint, &nibbles| joint.and(rarity.of_nibbles(nibbles)))
            .chance()
    };
    // The likeliest texts get a bucket each. Every other one joins the bucket that it harms least.
    let mut singles: Vec<(f32, Vec<[u16; 2]>)> = texts
        .iter()
        .map(|text| offsets.iter().map(|&offset| nibbles(text, offset)).collect::<Vec<_>>())
        .map(|single| (chance(&single), single))
        .collect();
    singles.sort_by(|a, b| b.0.total_cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
    singles.dedup_by(|a, b| a.1 == b.1);
    let others = singles.split_off(singles.len().min(BUCKETS));
    let mut buckets = singles;
    for (_, single) in others {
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
    let tables = |probe: usize| -> NibbleTables {
        [0, 1].map(|half| {
            std::array::from_fn(|nibble| {
                buckets.iter().rfold(0, |bits, (_, bucket)| {
                    bits << 1 | (bucket[probe][half] >> nibble & 1) as u8
                })
            })
        })
    };
    let costs = (1..=offsets.len()).map(|count| {
        (
            count,
            cost(
                BUCKET_PROBE_COST * count as f32,
                buckets.iter().map(|(_, bucket)| chance(&bucket[..count])).sum(),
            ),
        )
    });
    let (count, cost) = costs.min_by(|a, b| a.1.total_cmp(&b.1)).expect("no text is empty");
    (
        FilterPlan::Buckets(
            (0..count).map(|probe| (offsets[probe] as u8, tables(probe))).collect(),
        ),
        cost,
    )
}

fn pairs(texts: &[Text]) -> (FilterPlan, f32) {
    // A short text lets anything follow, so each length that is too short has a bucket of its own.
    let seen = |text: &Text| {
        text.places
            .iter()
            .take(PAIR_DEPTH + 1)
            .take_while(|place| place.chance < 0.25)
            .count()
            .max(2)
    };
    let key = |text: &&Text| {
        (
            seen(text),
            text.places
                .iter()
                .take(PAIR_DEPTH)
                .fold(0_u32, |key, place| key << 8 | u32::from(place.value & 0xDF)),
        )
    };
    let mut sorted: Vec<&Text> = texts.iter().collect();
    sorted.sort_by_cached_key(key);
    let (short, long) = sorted.split_at(sorted.partition_point(|text| seen(text) <= PAIR_DEPTH));
    let mut buckets: Vec<&[&Text]> = short.chunk_by(|a, b| seen(a) == seen(b)).collect();
    buckets.extend(long.chunks(long.len().div_ceil(BUCKETS - buckets.len()).max(1)));

    let (mut cells, mut chance) = (vec![0; PAIR_CELLS * PAIR_DEPTH], 0.0);
    for (bucket, texts) in buckets.iter().enumerate() {
        let mut joint = Joint::CERTAIN;
        for offset in 0..PAIR_DEPTH {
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
                    cells[(low << 8 | usize::from(first)) * PAIR_DEPTH + offset] |= 1 << bucket
                });
            }
            joint = joint.and(passing / (1.0 + 2.5 * passing));
        }
        chance += joint.chance();
    }
    (FilterPlan::Pairs(cells), cost(PAIRS_COST, chance))
}

pub fn describe(scanner: &ScannerPlan, factor: &Factor) -> String {
    let place = |bytes: ByteSet| match bytes.iter().take(5).collect::<Vec<u8>>().as_slice() {
        [only] => only.escape_ascii().to_string(),
        few @ [_, _] | few @ [_, _, _] | few @ [_, _, _, _] => format!("[{}]", few.escape_ascii()),
        _ => "[…]".to_owned(),
    };
    let mut shown: Vec<String> = factor
        .texts
        .iter()
        .take(3)
        .map(|text| {
            format!("`{}`", text.places.iter().map(|it| place(it.bytes)).collect::<String>())
        })
        .collect();
    shown.extend((factor.texts.len() > 3).then(|| format!("{} more", factor.texts.len() - 3)));
    let filter = match &scanner.filter {
        FilterPlan::Bytes(probes) => format!(
            "comparing the bytes at offsets {:?}",
            probes.iter().map(|probe| probe[0]).collect::<Vec<_>>()
        ),
        FilterPlan::Buckets(probes) => format!(
            "nibble shuffles at offsets {:?}",
            probes.iter().map(|probe| probe.0).collect::<Vec<_>>()
        ),
        FilterPlan::Pairs(_) => "hashing pairs of bytes".to_owned(),
    };
    let place = if factor.reach.stretches().is_empty() { "at the start of" } else { "inside" };
    format!("a scan for {} {place} a match, by {filter}", shown.join(" or "))
}
