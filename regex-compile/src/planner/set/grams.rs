//! The tables of the scan that a set's packed members share.

use std::collections::BTreeMap;

use regex_core::cost::rules::SHARED_RATE;
use regex_core::format::gram;
use regex_core::text::ByteSet;

use crate::parts::{Grams, Lists};
use crate::planner::literals::rarity::{Joint, Rarity};
use crate::planner::literals::spelling::Speller;
use crate::planner::literals::texts::Text;

/// So many fixed bytes are rare enough, so a class after them is not worth an atom of its own.
const ENOUGH_BYTES: usize = 5;
/// The most cells that one gram of an atom may take.
const MAX_CELLS: usize = 256;
/// Few atoms share fewer lists, which makes the tables smaller.
const LISTS_PER_ATOM: usize = 16;

/// Up to eight bytes, some of whose bits are fixed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Atom {
    mask: u64,
    value: u64,
}

impl Atom {
    /// The most bytes in one.
    pub const LEN: usize = 8;

    /// The beginning of `text` and its chance, if that fixes enough to be listed under grams.
    pub fn of(text: &Text) -> Option<(Self, f32)> {
        let (mut atom, mut joint) = (Self { mask: 0, value: 0 }, Joint::CERTAIN);
        let mut fixed = 0;
        for (offset, place) in text.places.iter().take(Self::LEN).enumerate() {
            let is_fixed = place.mask & gram::BITS == gram::BITS;
            if !is_fixed && fixed >= ENOUGH_BYTES {
                break;
            }
            fixed += usize::from(is_fixed);
            atom.mask |= u64::from(place.mask) << (8 * offset);
            atom.value |= u64::from(place.value) << (8 * offset);
            joint = joint.and(place.masked_chance);
        }
        let fits = |shift: usize| cell_count(atom.gram(shift)) <= MAX_CELLS;
        (1..=gram::MAX_OFFSET + 1)
            .any(|shift| fits(shift - 1) && fits(shift))
            .then_some((atom, joint.chance()))
    }

    /// As a scanner takes it.
    pub fn text(self, speller: &Speller) -> Text {
        let mut text = Text { places: Vec::new(), joint: Joint::CERTAIN };
        let len = Self::LEN - self.mask.leading_zeros() as usize / 8;
        for (mask, value) in
            self.mask.to_le_bytes().into_iter().zip(self.value.to_le_bytes()).take(len)
        {
            let place = speller.place((0..=u8::MAX).filter(|byte| byte & mask == value).collect());
            text.joint = text.joint.and(place.chance);
            text.places.push(place);
        }
        text
    }

    /// As the runtime stores it.
    pub fn to_bytes(self) -> [u8; 16] {
        (u128::from(self.value) << 64 | u128::from(self.mask)).to_le_bytes()
    }

    /// Whether it fixes enough to be rare in any text.
    pub fn is_telling(self) -> bool {
        (self.mask & u64::from_le_bytes([gram::BITS; 8])).count_ones()
            >= 3 * gram::BITS.count_ones()
    }

    /// The mask and the value of the bits that count, in the gram whose second byte is `shift`
    /// bytes after the atom's first.
    fn gram(self, shift: usize) -> [(u8, u8); 4] {
        let bytes = |word: u64| ((u128::from(word) << 8 >> (8 * shift)) as u32).to_le_bytes();
        let (masks, values) = (bytes(self.mask), bytes(self.value));
        let bits = [gram::BITS, gram::BITS, gram::BITS, 7];
        [0, 1, 2, 3].map(|index| (masks[index] & bits[index], values[index] & bits[index]))
    }
}

fn cell_count([a, b, c, _]: [(u8, u8); 4]) -> usize {
    1 << (3 * gram::BITS.count_ones() - a.0.count_ones() - b.0.count_ones() - c.0.count_ones())
}

/// The values below `limit` that have `value` under `mask`.
fn options((mask, value): (u8, u8), limit: u8) -> impl Iterator<Item = u8> {
    let (first, last) = if mask == limit - 1 { (value, value) } else { (0, limit - 1) };
    (first..=last).filter(move |option| option & mask == value)
}

/// The chance of each mask and value of a byte's low bits, worked out when first asked for.
struct Chances<'r> {
    rarity: &'r Rarity,
    known: Vec<Option<f32>>,
    /// How many atoms are listed under each gram.
    sharers: BTreeMap<[(u8, u8); 4], usize>,
}

impl Chances<'_> {
    fn of(&mut self, (mask, value): (u8, u8)) -> f32 {
        let bytes = || (0..=u8::MAX).filter(|byte| byte & mask == value).collect::<ByteSet>();
        *self.known[usize::from(mask) << 5 | usize::from(value)]
            .get_or_insert_with(|| self.rarity.of(bytes()))
    }

    /// How often a haystack has the gram, or another in one of its cells.
    fn of_gram(&mut self, gram: [(u8, u8); 4]) -> f32 {
        let (cells, bits) = (cell_count(gram), 8 >> gram[3].0.count_ones());
        if cells > MAX_CELLS {
            return f32::INFINITY;
        }
        let mut joint = Joint::CERTAIN;
        for byte in gram {
            joint = joint.and(self.of(byte));
        }
        let sharers = self.sharers.get(&gram).copied().unwrap_or(0);
        joint.chance()
            + (cells * bits) as f32 / (8 * gram::CELLS) as f32
            + SHARED_RATE * sharers as f32
    }
}

/// The tables for `atoms`, which are known by their places in it, and cells for only those that
/// are marked as triggers.
pub fn tables(atoms: &[(Atom, bool)], rarity: &Rarity) -> (Grams, Vec<u8>) {
    let mut chances = Chances { rarity, known: vec![None; 1 << 10], sharers: BTreeMap::new() };
    let (mut cells, mut trigger_cells) = (vec![0; gram::CELLS], vec![0; gram::CELLS]);
    let count = (LISTS_PER_ATOM * atoms.len()).next_power_of_two();
    let mut lists = vec![Vec::new(); count.min(gram::CELLS / gram::CELLS_IN_LIST)];
    let mut stored = Vec::new();
    for (number, &(atom, is_trigger)) in (0..).zip(atoms) {
        let (mut best, mut least, mut earlier) = (1, f32::INFINITY, chances.of_gram(atom.gram(0)));
        for shift in 1..=gram::MAX_OFFSET + 1 {
            let later = chances.of_gram(atom.gram(shift));
            if earlier + later < least {
                (best, least) = (shift, earlier + later);
            }
            earlier = later;
        }
        for shift in [best - 1, best] {
            let gram @ [a, b, c, last] = atom.gram(shift);
            *chances.sharers.entry(gram).or_default() += 1;
            let bits = options(last, 8).fold(0, |bits, last| bits | gram::bit(last));
            let mut own: BTreeMap<usize, u32> = BTreeMap::new();
            for (a, b) in options(a, 32).flat_map(|a| options(b, 32).map(move |b| (a, b))) {
                for c in options(c, 32) {
                    let cell = usize::from(gram::cell(u16::from_le_bytes([a, b]), c.into()));
                    cells[cell] |= bits;
                    trigger_cells[cell] |= if is_trigger { bits } else { 0 };
                    *own.entry(gram::list(cell, lists.len())).or_default() |=
                        gram::Entry::place(cell, bits);
                }
            }
            for (list, bits) in own {
                let entry = gram::Entry { atom: number, shift: shift as u8, bits };
                lists[list].extend_from_slice(&entry.to_bytes());
            }
        }
        stored.extend_from_slice(&atom.to_bytes());
    }
    (Grams { cells, entries: Lists::of(&lists, 8), atoms: stored }, trigger_cells)
}
