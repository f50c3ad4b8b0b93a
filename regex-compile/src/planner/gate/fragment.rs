//! Fragments: the bytes that a stretch of a pattern has at each of its first offsets.

use regex_core::cost::gate::MAX_FRAGMENTS;
use regex_core::format::MAX_OFFSET;
use regex_core::text::ByteSet;

use crate::planner::prefilter::spelling::{Speller, Spelling};
use crate::syntax::Node;

const MAX_LEN: usize = MAX_OFFSET + 1;

/// What stands at one offset, if every character before it has its shortest spelling.
#[derive(Clone, Copy)]
pub struct Spot {
    pub bytes: ByteSet,
    pub chance: f32,
    /// What stands there instead if its own character is a longer one. A needle may begin in the
    /// middle of a character, so this is known for each of its bytes.
    pub leads: ByteSet,
}

pub type Fragment = Vec<Spot>;

/// Fragments being spelt out.
#[derive(Default)]
struct Growing {
    /// Those that end exactly where the nodes read so far do.
    open: Vec<Fragment>,
    closed: Vec<Fragment>,
}

/// Fragments, one of which is at the start of any text that `parts` match in turn.
pub fn at_start(parts: &[&Node], speller: &Speller) -> Vec<Fragment> {
    let mut growing = Growing { open: vec![Vec::with_capacity(MAX_LEN)], closed: Vec::new() };
    for part in parts {
        if growing.open.is_empty() {
            break;
        }
        growing.grow(part, speller);
    }
    growing.close();
    growing.closed
}

/// One fragment that covers all of `fragments`.
pub fn merged(fragments: &[Fragment], speller: &Speller) -> Fragment {
    let Some((first, others)) = fragments.split_first() else { return Vec::new() };
    let mut all = first.clone();
    for fragment in others {
        all.truncate(fragment.len());
        for (spot, other) in all.iter_mut().zip(fragment) {
            (spot.bytes, spot.leads) = (spot.bytes | other.bytes, spot.leads | other.leads);
        }
    }
    for spot in &mut all {
        spot.chance = speller.rarity.of(spot.bytes);
    }
    all
}

impl Growing {
    fn close(&mut self) {
        self.closed.append(&mut self.open);
    }

    fn grow(&mut self, node: &Node, speller: &Speller) {
        match node {
            _ if self.open.is_empty() => {}
            Node::Empty | Node::Assert(_) | Node::Look { .. } => {}
            Node::Class(class) => self.grow_by_class(&speller.spell(class)),
            Node::Concat(_) | Node::Group { .. } => {
                for part in node.children() {
                    if self.open.is_empty() {
                        break;
                    }
                    self.grow(part, speller);
                }
            }
            Node::Alternate(branches) if self.may_fork(branches.len()) => {
                let before = std::mem::take(&mut self.open);
                for branch in branches {
                    let mut after = Self { open: before.clone(), closed: Vec::new() };
                    after.grow(branch, speller);
                    self.open.append(&mut after.open);
                    self.closed.append(&mut after.closed);
                }
                self.merge_if_many(speller);
            }
            Node::Repeat { body, min, max, .. } => {
                (0..(*min as usize).min(MAX_LEN)).for_each(|_| self.grow(body, speller));
                if *max == Some(*min) && *min as usize <= MAX_LEN {
                    return;
                }
                if *min > 0 || !self.may_fork(2) {
                    return self.close();
                }
                let mut skipped = self.open.clone();
                self.grow(body, speller);
                if *max != Some(1) {
                    self.close();
                }
                self.open.append(&mut skipped);
                self.merge_if_many(speller);
            }
            Node::Alternate(_) | Node::And(_) | Node::Not { .. } => self.close(),
        }
    }

    /// Whether it is worth making `ways` fragments out of each open one.
    fn may_fork(&self, ways: usize) -> bool {
        self.open.len() * ways <= MAX_FRAGMENTS
            || (self.open.len() == 1 && self.open[0].is_empty() && ways <= 8 * MAX_FRAGMENTS)
    }

    fn merge_if_many(&mut self, speller: &Speller) {
        if self.open.len() + self.closed.len() > MAX_FRAGMENTS {
            self.close();
            self.closed = vec![merged(&self.closed, speller)];
        }
    }

    fn grow_by_class(&mut self, spelling: &Spelling) {
        let Some((shortest, longer)) = spelling.forms.split_first() else { return self.close() };
        let mut index = 0;
        while let Some(fragment) = self.open.get_mut(index) {
            for (offset, place) in shortest.iter().enumerate() {
                let mut leads = ByteSet::EMPTY;
                for form in longer {
                    leads = leads | form[offset].bytes;
                }
                fragment.push(Spot { bytes: place.bytes, chance: place.chance, leads });
            }
            if fragment.len() < MAX_LEN {
                index += 1;
            } else {
                fragment.truncate(MAX_LEN);
                self.closed.push(self.open.swap_remove(index));
            }
        }
    }
}
