//! Terms as bytes: how a pattern reaches the lazy fallback, and how a full cache is compacted.

use alloc::vec;
use alloc::vec::Vec;

use super::{Algebra, ConditionId, SetId, Term, TermId};

/// For each kind of term: how many words follow its number, and how many of them are terms.
const SHAPES: [(usize, usize); 16] = [
    (0, 0),
    (0, 0),
    (1, 0),
    (1, 0),
    (1, 0),
    (1, 0),
    (2, 0),
    (1, 0),
    (1, 0),
    (2, 2),
    (2, 2),
    (4, 1),
    (2, 1),
    (2, 2),
    (1, 1),
    (1, 1),
];

impl Term {
    /// Its kind, its parts and its other fields, and how many words that is.
    pub(super) fn to_words(self) -> ([u32; 5], usize) {
        let words = match self {
            Self::Nothing => [0; 5],
            Self::Empty => [1, 0, 0, 0, 0],
            Self::Accept(member) => [2, member, 0, 0, 0],
            Self::Set(set) => [3, set.0, 0, 0, 0],
            Self::Behind(set) => [4, set.0, 0, 0, 0],
            Self::Ahead(set) => [5, set.0, 0, 0, 0],
            Self::Ask(condition, value) => [6, condition.0, value as u32, 0, 0],
            Self::Tag(slot) => [7, slot, 0, 0, 0],
            Self::Mark(mark) => [8, mark, 0, 0, 0],
            Self::Concat(first, second) => [9, first.0, second.0, 0, 0],
            Self::Alternate(first, second) => [10, first.0, second.0, 0, 0],
            Self::Repeat(body, min, max, greedy) => [11, body.0, min, max, greedy as u32],
            Self::Again(body, greedy) => [12, body.0, greedy as u32, 0, 0],
            Self::And(first, second) => [13, first.0, second.0, 0, 0],
            Self::Not(operand) => [14, operand.0, 0, 0, 0],
            Self::First(operand) => [15, operand.0, 0, 0, 0],
        };
        (words, 1 + SHAPES[words[0] as usize].0)
    }

    fn from_words([kind, a, b, c, d]: [u32; 5]) -> Self {
        match kind {
            1 => Self::Empty,
            2 => Self::Accept(a),
            3 => Self::Set(SetId(a)),
            4 => Self::Behind(SetId(a)),
            5 => Self::Ahead(SetId(a)),
            6 => Self::Ask(ConditionId(a), b != 0),
            7 => Self::Tag(a),
            8 => Self::Mark(a),
            9 => Self::Concat(TermId(a), TermId(b)),
            10 => Self::Alternate(TermId(a), TermId(b)),
            11 => Self::Repeat(TermId(a), b, c, d != 0),
            12 => Self::Again(TermId(a), b != 0),
            13 => Self::And(TermId(a), TermId(b)),
            14 => Self::Not(TermId(a)),
            15 => Self::First(TermId(a)),
            _ => Self::Nothing,
        }
    }
}

impl Algebra {
    /// The sets, and the terms that `roots` are made of.
    pub fn encode(&self, roots: &[TermId]) -> Vec<u8> {
        let mut used = vec![false; roots.iter().max().map_or(0, |last| last.0 as usize + 1)];
        roots.iter().for_each(|root| used[root.0 as usize] = true);
        let mut ids = Vec::new();
        for id in (0..used.len()).rev() {
            if used[id] {
                let (words, _) = self.entries[id].term.to_words();
                words[1..=SHAPES[words[0] as usize].1]
                    .iter()
                    .for_each(|&part| used[part as usize] = true);
                ids.push(id);
            }
        }

        let mut out = Vec::new();
        write_word(&mut out, self.columns as u32);
        write_word(&mut out, self.set_bits.len() as u32);
        out.extend_from_slice(&self.set_bits);
        write_word(&mut out, ids.len() as u32);
        let mut numbers = vec![0; used.len()];
        for (number, &id) in (0..).zip(ids.iter().rev()) {
            numbers[id] = number;
            let (mut words, len) = self.entries[id].term.to_words();
            // A part is written as a distance back, which is mostly one byte.
            let parts = SHAPES[words[0] as usize].1;
            words[1..=parts].iter_mut().for_each(|part| *part = number - numbers[*part as usize]);
            words[..len].iter().for_each(|&word| write_word(&mut out, word));
        }
        roots.iter().for_each(|root| write_word(&mut out, numbers[root.0 as usize]));
        out
    }

    /// The algebra and the roots that [`encode`](Self::encode) wrote, unless the bytes are damaged.
    pub fn decode(mut bytes: &[u8]) -> Option<(Self, Vec<TermId>)> {
        let bytes = &mut bytes;
        let columns = u16::try_from(read_word(bytes)?).ok().filter(|&columns| columns >= 2)?;
        let mut algebra = Self::new(usize::from(columns));
        let set_bytes = read_word(bytes)? as usize;
        algebra.set_bits = bytes.split_off(..set_bytes)?.to_vec();
        let set_count = set_bytes / algebra.sets().row_len;

        let mut ids: Vec<TermId> = Vec::new();
        for _ in 0..read_word(bytes)? {
            let mut words = [read_word(bytes)?, 0, 0, 0, 0];
            let (fields, parts) = *SHAPES.get(words[0] as usize)?;
            for (index, field) in words[1..=fields].iter_mut().enumerate() {
                *field = read_word(bytes)?;
                if index < parts {
                    *field = ids.get(ids.len().checked_sub(*field as usize)?)?.0;
                }
            }
            let term = Term::from_words(words);
            if matches!(term, Term::Set(set) if set.0 as usize >= set_count) {
                return None;
            }
            ids.push(algebra.make(term));
        }
        let mut roots = Vec::new();
        while !bytes.is_empty() {
            roots.push(*ids.get(read_word(bytes)? as usize)?);
        }
        Some((algebra, roots))
    }
}

/// Seven bits to a byte, the lowest first.
fn write_word(out: &mut Vec<u8>, mut word: u32) {
    while word >= 0x80 {
        out.push(word as u8 | 0x80);
        word >>= 7;
    }
    out.push(word as u8);
}

fn read_word(bytes: &mut &[u8]) -> Option<u32> {
    let mut word = 0;
    for shift in [0, 7, 14, 21, 28] {
        let byte = *bytes.split_off_first()?;
        word |= u32::from(byte & 0x7F) << shift;
        if byte < 0x80 {
            return Some(word);
        }
    }
    None
}
