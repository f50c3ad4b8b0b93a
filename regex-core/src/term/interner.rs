//! Numbering of word sequences.

use alloc::vec;
use alloc::vec::Vec;

const VACANT: u32 = u32::MAX;

/// Gives each distinct sequence of words a number, counting from 0.
#[derive(Debug)]
pub struct Interner {
    words: Vec<u32>,
    /// Sequence `n` is `words[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<usize>,
    /// Open addressing: each slot holds a hash and a sequence's number.
    slots: Vec<(u32, u32)>,
}

impl Default for Interner {
    fn default() -> Self {
        Self { words: Vec::new(), bounds: vec![0], slots: vec![(0, VACANT); 64] }
    }
}

impl Interner {
    /// How many sequences there are.
    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The sequence numbered `id`.
    pub fn get(&self, id: u32) -> &[u32] {
        let bounds = self.bounds.as_slice();
        &self.words[bounds[id as usize]..bounds[id as usize + 1]]
    }

    /// The number of `key`, which is the old `count()` if it is new.
    pub fn intern(&mut self, key: &[u32]) -> u32 {
        let hash = hash(key);
        let slots = self.slots.as_slice();
        let mask = slots.len() - 1;
        let mut slot = hash as usize & mask;
        while slots[slot].1 != VACANT {
            if slots[slot].0 == hash && self.get(slots[slot].1) == key {
                return slots[slot].1;
            }
            slot = (slot + 1) & mask;
        }
        let id = self.count() as u32;
        self.slots[slot] = (hash, id);
        self.words.extend_from_slice(key);
        self.bounds.push(self.words.len());
        if id as usize > mask / 2 {
            self.grow();
        }
        id
    }

    /// The heap in use.
    pub fn bytes(&self) -> usize {
        size_of_val(self.words.as_slice())
            + size_of_val(self.bounds.as_slice())
            + size_of_val(self.slots.as_slice())
    }

    fn grow(&mut self) {
        let mut grown = vec![(0, VACANT); self.slots.len() * 2];
        let (slots, mask) = (grown.as_mut_slice(), self.slots.len() * 2 - 1);
        for &(hash, id) in &self.slots {
            if id != VACANT {
                let mut slot = hash as usize & mask;
                while slots[slot].1 != VACANT {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = (hash, id);
            }
        }
        self.slots = grown;
    }
}

fn hash(key: &[u32]) -> u32 {
    let (mut hash, mut index) = (key.len() as u64, 0);
    while index < key.len() {
        hash = (hash ^ hash >> 29 ^ key[index] as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        index += 1;
    }
    (hash >> 32) as u32
}
