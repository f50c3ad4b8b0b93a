//! Classes as the bytes that kernels see: UTF-8, or narrowed UTF-16.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use regex_core::text::ByteSet;

use super::rarity::Rarity;
use crate::syntax::{Class, Node};
use crate::{Haystack, Options};

/// The bytes that can stand at one offset.
#[derive(Clone, Copy)]
pub struct Place {
    pub bytes: ByteSet,
    pub chance: f32,
    /// The bits that all of them share, and their values.
    pub mask: u8,
    pub value: u8,
    /// The chance of a byte that has those.
    pub masked_chance: f32,
    /// In the shortest members of a class, what stands there instead in the longer ones.
    pub leads: ByteSet,
}

/// How the members of a class are written.
pub struct Spelling {
    /// For each length of member, the bytes at each offset.
    pub forms: Vec<Vec<Place>>,
    pub first: Place,
    pub last: ByteSet,
    pub all: ByteSet,
    /// How many it has, up to a few.
    pub members: u32,
}

impl Spelling {
    /// Whether it is just the cases of a letter, or as few characters.
    pub fn is_few(&self) -> bool {
        self.members <= 4
    }

    /// The bytes at `offset` in all members but the shortest.
    pub fn longer_at(&self, offset: usize) -> ByteSet {
        self.forms.iter().skip(1).fold(ByteSet::EMPTY, |all, form| all | form[offset].bytes)
    }
}

/// Where a class's ranges are, and whether it is raw: bytes and characters share equal ranges.
type Address = (usize, bool);

/// Spells one pattern's classes, each once.
pub struct Speller {
    pub haystack: Haystack,
    pub line_terminator: u8,
    pub rarity: Rarity,
    ascii: RefCell<Vec<Option<Rc<Spelling>>>>,
    /// Each keeps its class alive, so that the address stays its own.
    by_address: RefCell<BTreeMap<Address, (Class, Rc<Spelling>)>>,
    by_value: RefCell<BTreeMap<Class, Rc<Spelling>>>,
}

/// The bytes of one place, as people would write them.
pub fn shown(bytes: ByteSet) -> String {
    match bytes.iter().take(5).collect::<Vec<u8>>().as_slice() {
        [only] => only.escape_ascii().to_string(),
        few @ [_, _] | few @ [_, _, _] | few @ [_, _, _, _] => format!("[{}]", few.escape_ascii()),
        _ => "[…]".to_owned(),
    }
}

/// The bytes from `first` to `last`.
pub fn byte_range(first: u32, last: u32) -> ByteSet {
    let below =
        |end: u32, base: u32| if end <= base { 0 } else { !u64::MAX.unbounded_shl(end - base) };
    let word = |base| below(last + 1, base) & !below(first, base);
    ByteSet([word(0), word(64), word(128), word(192)])
}

/// The low six bits of each number from `first` to `last`, as a mask.
fn low_bits(first: u32, last: u32) -> u64 {
    if last - first >= 63 {
        u64::MAX
    } else {
        (u64::MAX >> (63 - (last - first))).rotate_left(first)
    }
}

impl Speller {
    pub fn new(roots: &[&Node], &Options { haystack, line_terminator, .. }: &Options) -> Self {
        fn sample(node: &Node, script: &mut Vec<char>) {
            match node {
                Node::Class(class) => script.extend(class.sample()),
                _ => node.children().iter().for_each(|child| sample(child, script)),
            }
        }
        let mut script = Vec::new();
        roots.iter().for_each(|root| sample(root, &mut script));
        Self {
            haystack,
            line_terminator,
            rarity: Rarity::new(&script, haystack),
            ascii: RefCell::new(vec![None; 0x80]),
            by_address: RefCell::default(),
            by_value: RefCell::default(),
        }
    }

    pub fn place(&self, bytes: ByteSet) -> Place {
        let (mut ones, mut zeros) = (u8::MAX, u8::MAX);
        for byte in bytes.iter() {
            (ones, zeros) = (ones & byte, zeros & !byte);
        }
        Place {
            bytes,
            chance: self.rarity.of(bytes),
            mask: ones | zeros,
            value: ones,
            masked_chance: self.rarity.of_masked(ones | zeros, ones),
            leads: ByteSet::EMPTY,
        }
    }

    pub fn spell(&self, class: &Class) -> Rc<Spelling> {
        let fresh = || Rc::new(self.work_out(class));
        if let [(first @ ..0x80, last)] = *class.ranges
            && first == last
        {
            return Rc::clone(self.ascii.borrow_mut()[first as usize].get_or_insert_with(fresh));
        }
        let by_value =
            || Rc::clone(self.by_value.borrow_mut().entry(class.clone()).or_insert_with(fresh));
        Rc::clone(
            &self
                .by_address
                .borrow_mut()
                .entry((class.ranges.as_ptr().addr(), class.raw))
                .or_insert_with(|| (class.clone(), by_value()))
                .1,
        )
    }

    fn work_out(&self, class: &Class) -> Spelling {
        let mut forms: Vec<Vec<ByteSet>> = (1..=4).map(|len| vec![ByteSet::EMPTY; len]).collect();
        let bands: &[(u32, u32)] = match self.haystack {
            _ if class.raw => &[(0, 0xFF)],
            Haystack::Utf16 => &[(0, 0x7F), (0x80, 0xFFFF), (0x1_0000, 0x10_FFFF)],
            _ => &[(0, 0x7F), (0x80, 0x7FF), (0x800, 0xFFFF), (0x1_0000, 0x10_FFFF)],
        };
        for (band, &(least, most)) in bands.iter().enumerate() {
            let ranges = &class.ranges[class.ranges.partition_point(|range| range.1 < least)
                ..class.ranges.partition_point(|range| range.0 <= most)];
            for &(first, last) in ranges {
                let (first, last) = (first.max(least), last.min(most));
                match (band, self.haystack) {
                    (0, _) => forms[0][0] = forms[0][0] | byte_range(first, last),
                    (1, Haystack::Utf16) => forms[0][0].0[3] |= low_bits(first, last),
                    (_, Haystack::Utf16) => {
                        forms[1][0].0[3] |= low_bits((first - least) >> 10, (last - least) >> 10);
                        forms[1][1].0[2] |= low_bits(first, last);
                    }
                    _ => {
                        let form = forms[band].as_mut_slice();
                        form[0].0[3] |= low_bits(first >> (6 * band), last >> (6 * band))
                            << [0, 0, 32, 48][band];
                        (1..=band).for_each(|offset| {
                            form[offset].0[2] |= low_bits(
                                first >> (6 * (band - offset)),
                                last >> (6 * (band - offset)),
                            )
                        });
                    }
                }
            }
        }
        forms.retain(|form| form[0] != ByteSet::EMPTY);
        let union = |pick: &dyn Fn(&[ByteSet]) -> &[ByteSet]| {
            forms.iter().flat_map(|form| pick(form)).fold(ByteSet::EMPTY, |all, &bytes| all | bytes)
        };
        let mut spelling = Spelling {
            first: self.place(union(&|form| &form[..1])),
            last: union(&|form| &form[form.len() - 1..]),
            all: union(&|form| form),
            members: class.ranges.iter().take(5).map(|range| range.1 - range.0 + 1).sum(),
            forms: forms
                .iter()
                .map(|form| form.iter().map(|&bytes| self.place(bytes)).collect())
                .collect(),
        };
        for offset in 0..forms.first().map_or(0, Vec::len) {
            spelling.forms[0][offset].leads = spelling.longer_at(offset);
        }
        spelling
    }

    /// Every byte that `node` could read.
    pub fn bytes_in(&self, node: &Node) -> ByteSet {
        match node {
            Node::Class(class) => self.spell(class).all,
            Node::Look { .. } => ByteSet::EMPTY,
            Node::Not { .. } => ByteSet::ALL,
            Node::And(parts) => {
                !parts.iter().fold(ByteSet::EMPTY, |absent, part| absent | !self.bytes_in(part))
            }
            _ => {
                node.children().iter().fold(ByteSet::EMPTY, |all, child| all | self.bytes_in(child))
            }
        }
    }
}
