//! How often each byte is expected in the text that a pattern searches.
//!
//! Only operations that IEEE 754 fixes are used, so that plans are the same on every host.

use regex_core::text::{ByteSet, Unit};

use crate::Haystack;

/// Occurrences of `a` to `z` in 10,000 bytes of prose and source code.
const LATIN: [u16; 26] = [
    580, 110, 210, 310, 900, 160, 150, 400, 500, 12, 60, 310, 180, 500, 560, 150, 8, 440, 470, 660,
    220, 70, 150, 18, 150, 8,
];
/// Occurrences of `а` to `я` in 10,000 bytes of Russian.
const CYRILLIC: [u16; 32] = [
    290, 65, 150, 60, 115, 310, 40, 60, 220, 40, 120, 140, 115, 230, 370, 95, 150, 180, 260, 105,
    8, 30, 12, 60, 32, 12, 2, 75, 80, 22, 22, 80,
];
const PER: f32 = 10_000.0;

/// The chance of each byte.
pub struct Rarity {
    chances: [f32; 256],
    /// Whether the text is taken to be mostly in a script outside ASCII.
    pub is_foreign: bool,
}

impl Rarity {
    /// `script` has a character from each class of the pattern that has no ASCII member: the text
    /// is probably in the same script.
    pub fn new(script: &[char], haystack: Haystack) -> Self {
        let mut counts: [f32; 256] = std::array::from_fn(|byte| usual(byte as u8));
        let mut raise =
            |byte: u8, count: f32| counts[usize::from(byte)] = counts[usize::from(byte)].max(count);
        let mut leads = ByteSet::EMPTY;
        script
            .iter()
            .for_each(|letter| leads.insert(letter.encode_utf8(&mut [0; 4]).as_bytes()[0]));
        for lead in leads.iter() {
            let (leads, count, trailing) = match lead {
                _ if haystack == Haystack::Utf16 => {
                    (0xC0..=0xFF, if lead < 0xCE { 10.0 } else { 130.0 }, 2.0)
                }
                ..0xCE | 0xE1..0xE3 | 0xEE.. => (lead..=lead, 200.0, 30.0),
                0xD0 | 0xD1 => (0xD0..=0xD1, 2000.0, 12.0),
                0xE3..0xEE => (0xE3..=0xED, 500.0, 100.0),
                _ => (lead..=lead, 2500.0, 80.0),
            };
            leads.for_each(|lead| raise(lead, count));
            (0x80..0xC0).for_each(|byte| raise(byte, trailing));
        }
        if leads.contains(0xD0) || leads.contains(0xD1) {
            for (code, count) in (0x430_u16..).zip(CYRILLIC) {
                if haystack == Haystack::Utf16 {
                    raise(code.narrow(), 2.0 * f32::from(count))
                } else {
                    raise(0x80 | code as u8 & 63, count.into())
                }
            }
        }
        Self {
            chances: counts.map(|count| count / PER),
            is_foreign: leads.iter().any(|lead| lead >= 0xCE),
        }
    }

    /// The chance that a byte is in `set`.
    pub fn of(&self, set: ByteSet) -> f32 {
        let (mut sum, mut index) = (0.0, 0);
        while index < 4 {
            let mut word = set.0[index];
            while word != 0 {
                sum += self.chances[index << 6 | word.trailing_zeros() as usize];
                word &= word - 1;
            }
            index += 1;
        }
        if sum < 1.0 { sum } else { 1.0 }
    }

    /// The chance of a byte whose bits under `mask` are `value`.
    pub fn of_masked(&self, mask: u8, value: u8) -> f32 {
        let nibbles = |mask: u8, value: u8| {
            (0..16).filter(|nibble| nibble & mask == value).fold(0, |all, nibble| all | 1 << nibble)
        };
        if mask == u8::MAX {
            self.chances[usize::from(value)]
        } else {
            self.of_nibbles([nibbles(mask & 15, value & 15), nibbles(mask >> 4, value >> 4)])
        }
    }

    /// The chance of a byte whose nibbles are among the bits of `low` and of `high`.
    pub fn of_nibbles(&self, [low, high]: [u16; 2]) -> f32 {
        let rows = |word: usize| {
            (0..4).fold(0, |rows, row| {
                rows | (u64::from(low) * u64::from(high >> (4 * word + row) & 1)) << (16 * row)
            })
        };
        self.of(ByteSet([rows(0), rows(1), rows(2), rows(3)]))
    }
}

fn usual(byte: u8) -> f32 {
    match byte {
        b' ' => 1600.0,
        b'\n' => 220.0,
        b'a'..=b'z' => LATIN[usize::from(byte - b'a')].into(),
        b'I' => 50.0,
        b'A'..=b'Z' => f32::from(LATIN[usize::from(byte - b'A')]) / 25.0 + 5.0,
        b'.' | b',' => 110.0,
        // These are rare in prose, but a pattern that has them is likely to search logs or code.
        b'0'..=b'9' | b'"' | b'\'' | b'-' | b'_' | b':' | b'/' => 80.0,
        b'\t' | b'\r' | b'(' | b')' | b'=' | 0 => 40.0,
        b';' | b'?' | b'!' | b'*' | b'#' | 0xE2 | 0x80 | 0xC3 | 0xEF => 12.0,
        b'!'..=b'~' => 5.0,
        _ => 1.0,
    }
}

/// What a chance adds to one that is already known to hold. Letters come in the same combinations
/// again and again, so it is less than it would be alone.
pub fn given_another(chance: f32) -> f32 {
    if chance < 0.25 { (chance * chance.sqrt()).sqrt() } else { chance }
}

/// The chance of several tests on nearby bytes passing together.
#[derive(Clone, Copy)]
pub struct Joint {
    rarest: f32,
    others: f32,
}

impl Joint {
    pub const CERTAIN: Self = Self { rarest: 1.0, others: 1.0 };

    pub fn and(self, chance: f32) -> Self {
        let (rarest, other) =
            if chance < self.rarest { (chance, self.rarest) } else { (self.rarest, chance) };
        Self { rarest, others: self.others * given_another(other) }
    }

    pub fn chance(self) -> f32 {
        self.rarest * self.others
    }
}
