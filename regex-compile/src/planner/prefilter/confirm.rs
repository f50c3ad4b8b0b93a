//! Planning a scanner's second test.

use std::collections::BTreeMap;

use regex_core::format::confirm;

use crate::parts::Confirm;
use crate::planner::literals::rarity::Joint;
use crate::planner::literals::texts::Text;

/// Each mask costs a hash for every candidate.
const MAX_MASKS: usize = 4;
/// With more distinct masks than this, they are rounded before they are merged.
const MANY_MASKS: usize = 16;
/// One in this many other words passes by chance, for each mask.
const BITS_PER_TEXT: usize = 128;
const MAX_TABLE_BYTES: usize = 32 << 10;

/// The bits of the eight bytes at `offset` that `text` fixes, and their values.
fn fixed_bits(text: &Text, offset: u8) -> (u64, u64) {
    let places = text.places.iter().skip(offset.into()).take(8);
    places.rfold((0, 0), |(mask, value), place| {
        (mask << 8 | u64::from(place.mask), value << 8 | u64::from(place.value))
    })
}

/// The word under which `text` is in the table.
fn masked_word(plan: &Confirm, text: &Text) -> u64 {
    let (fixed, value) = fixed_bits(text, plan.offset);
    let usable = plan.masks.iter().filter(|&&mask| mask & !fixed == 0);
    value
        & usable
            .max_by_key(|mask| mask.count_ones())
            .expect("each text's mask went into one of them")
}

pub fn plan(texts: &[Text]) -> Confirm {
    let rate = |offset: u8| -> f32 {
        texts
            .iter()
            .map(|text| {
                text.places
                    .iter()
                    .skip(offset.into())
                    .take(8)
                    .fold(Joint::CERTAIN, |joint, place| joint.and(place.chance))
                    .chance()
            })
            .sum()
    };
    let offsets = if texts.len() <= 2 { 0..=8 } else { 0..=0 };
    let offset = offsets.min_by(|&a, &b| rate(a).total_cmp(&rate(b))).unwrap_or(0);
    let bits = vec![0; (texts.len() * BITS_PER_TEXT / 8).next_power_of_two().min(MAX_TABLE_BYTES)];
    let mut plan = Confirm { offset, masks: masks(texts, offset), bits };
    for text in texts {
        let (index, bit) = confirm::place(confirm::hash(masked_word(&plan, text)), plan.bits.len());
        plan.bits[index] |= bit;
    }
    plan
}

/// A few masks, such that each text fixes all the bits of one, and most of its own are in it.
fn masks(texts: &[Text], offset: u8) -> Vec<u64> {
    let mut users: BTreeMap<u64, f32> = BTreeMap::new();
    texts.iter().for_each(|text| *users.entry(fixed_bits(text, offset).0).or_default() += 1.0);
    if users.len() > MANY_MASKS {
        for (mask, count) in std::mem::take(&mut users) {
            *users.entry(rounded(mask)).or_default() += count;
        }
    }
    let mut groups: Vec<(u64, f32)> = users.into_iter().collect();
    // In text, two bits of a byte tell about as much as one toss of a coin.
    let rate = |mask: u64, count: f32| count / ((1_u128 << mask.count_ones()) as f32).sqrt();
    loop {
        let loss = |&(a, b): &(usize, usize)| {
            let (a, b) = (groups[a], groups[b]);
            rate(a.0 & b.0, a.1 + b.1) - rate(a.0, a.1) - rate(b.0, b.1)
        };
        let pairs = (0..groups.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        match pairs.map(|pair| (loss(&pair), pair)).min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((loss, (a, b))) if groups.len() > MAX_MASKS || loss < 1e-5 => {
                let (mask, count) = groups.swap_remove(b);
                groups[a] = (groups[a].0 & mask, groups[a].1 + count);
            }
            _ => return groups.into_iter().map(|(mask, _)| mask).collect(),
        }
    }
}

/// The leading bytes that `mask` fixes but for their case.
fn rounded(mask: u64) -> u64 {
    let folded = u64::from_le_bytes([0xDF; 8]);
    folded & !u64::MAX.unbounded_shl((folded & !mask).trailing_zeros() / 8 * 8)
}
