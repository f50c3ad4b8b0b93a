//! What can lie between a match's start and a place inside it.

use regex_core::text::ByteSet;

use super::spelling::{Speller, byte_range};
use crate::parts::{Byte, Stretch};
use crate::syntax::Node;

/// More stretches than this are taken together.
const MAX_STRETCHES: usize = 4;

#[derive(Clone, Default)]
pub struct Reach {
    /// The fewest units.
    pub least: usize,
    /// The bytes and the most characters of each stretch, from the start of the match.
    stretches: Vec<(ByteSet, u32)>,
    /// Whether the number of characters varies.
    pub varies: bool,
    is_union: bool,
}

impl Reach {
    /// Adds the text of `node`.
    pub fn pass(&mut self, node: &Node, speller: &Speller) {
        let (fewest, most) = node.length(&|_| (1, 1));
        self.least =
            self.least.saturating_add(node.units(speller.haystack).0).min(u32::MAX as usize);
        self.varies |= most != Some(fewest);
        self.push((
            speller.bytes_in(node),
            most.and_then(|most| most.try_into().ok()).unwrap_or(u32::MAX),
        ));
    }

    /// Adds what `later` reaches over.
    pub fn append(&mut self, later: &Self) {
        self.least = self.least.saturating_add(later.least).min(u32::MAX as usize);
        self.varies |= later.varies;
        self.is_union |= later.is_union;
        later.stretches.iter().for_each(|&stretch| self.push(stretch));
    }

    /// Adds up to so many characters made of these bytes.
    pub fn push(&mut self, stretch: (ByteSet, u32)) {
        match self.stretches.last_mut() {
            _ if stretch.1 == 0 => {}
            Some(last) if last.0 == stretch.0 => *last = joined(*last, stretch),
            _ => self.stretches.push(stretch),
        }
        if self.stretches.len() > MAX_STRETCHES {
            let first = self.stretches.remove(0);
            self.stretches[0] = joined(first, self.stretches[0]);
        }
    }

    /// Widens it to cover `other` too.
    pub fn cover(&mut self, other: &Self) {
        self.varies |= other.varies || self.least != other.least;
        self.least = self.least.min(other.least);
        self.is_union = true;
        // Any stretch may be empty, so the two line up however they are paired.
        let missing = other.stretches.len().saturating_sub(self.stretches.len());
        self.stretches.splice(..0, std::iter::repeat_n((ByteSet::EMPTY, 0), missing));
        for (own, other) in self.stretches.iter_mut().rev().zip(other.stretches.iter().rev()) {
            *own = (own.0 | other.0, own.1.max(other.1));
        }
    }

    /// The stretches as the runtime walks them.
    pub fn stretches(&self) -> Vec<Stretch> {
        let stretch = |&(bytes, most): &(ByteSet, u32)| {
            let mut lacking = (!bytes & byte_range(0, 0x7F)).iter();
            let stops = [(); 3].map(|()| Byte(lacking.next().unwrap_or(u8::MAX)));
            let is_gap = most == u32::MAX && lacking.next().is_none() && bytes.contains(b' ');
            Stretch { bytes: bytes.into(), most, stops: is_gap.then_some(stops) }
        };
        self.stretches.iter().rev().map(stretch).collect()
    }

    /// The most characters, or `u32::MAX`.
    pub fn most(&self) -> u32 {
        self.stretches.iter().fold(0, |most, stretch| most.saturating_add(stretch.1))
    }

    /// Whether it can hold any number of lines of ordinary text.
    pub fn is_endless(&self) -> bool {
        let holds_lines = |bytes: ByteSet| b"e \n".iter().all(|&byte| bytes.contains(byte));
        self.stretches.iter().any(|&(bytes, most)| most == u32::MAX && holds_lines(bytes))
    }

    /// Whether it is one run of a class, so that the farthest start is likely to be the right one.
    pub fn is_one_run(&self) -> bool {
        self.stretches.len() == 1 && !self.is_union
    }

    /// About how many bytes a walk back covers.
    pub fn expected_len(&self, speller: &Speller) -> f32 {
        let run = |&(bytes, most): &(ByteSet, u32)| {
            (1.0 / (1.005 - speller.rarity.of(bytes))).min(most as f32)
        };
        self.stretches.iter().map(run).sum()
    }
}

fn joined(a: (ByteSet, u32), b: (ByteSet, u32)) -> (ByteSet, u32) {
    (a.0 | b.0, a.1.saturating_add(b.1))
}
