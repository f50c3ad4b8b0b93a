//! The kinds of field that mean more than their Rust type says, and facts about stored tables.

use regex_core::format::{Instruction, pike_vm_words};
use regex_core::{term, text};

use super::{Alphabet, Beyond, Checked, Lists, Nfa, Order, Part, PartId, Parts, data};

data! {
    /// A byte of text, which is shown as one.
    #[derive(Copy, PartialEq, Eq)]
    pub struct Byte(pub u8);

    /// The words of a [`text::ByteSet`].
    #[derive(Copy)]
    pub struct ByteSet(pub [u64; 4]);

    /// A `usize` on any target: a number, or the greatest there is.
    #[derive(Copy)]
    pub struct Limit(pub Option<u32>);

    /// An array whose length is a const parameter.
    pub struct Array<T>(pub Vec<T>);

    /// The inclusive ranges of bytes that a skip passes over.
    pub struct Skip(pub Vec<(u8, u8)>);

    /// The value of a part, in place of a reference to it.
    #[derive(Copy)]
    pub struct Copied(pub PartId);

    /// A part that is left out where it would need a heap and there is none.
    #[derive(Copy, PartialEq)]
    pub struct WithHeap(pub Option<PartId>);

    /// One value for targets that have a path for short texts, and one for bare metal.
    #[derive(Copy)]
    pub struct ByTarget<T> {
        pub usual: T,
        pub bare: T,
    }

    /// One value with the `std` feature, which keeps a lazy automaton's states from one search to
    /// the next, and one without.
    #[derive(Copy)]
    pub struct ByStd<T> {
        pub with: T,
        pub without: T,
    }

    /// A byte in each lane of a vector.
    #[derive(Copy)]
    pub struct Splat(pub u8);

    /// One part of each loose member of a set, in order.
    pub struct OfMembers(pub Vec<PartId>);

    /// An empty pool of caches.
    pub struct NewPool;
}

impl From<text::ByteSet> for ByteSet {
    fn from(set: text::ByteSet) -> Self {
        Self(set.0)
    }
}

impl<T: Copy> ByStd<T> {
    pub fn always(value: T) -> Self {
        Self { with: value, without: value }
    }
}

impl Limit {
    /// No limit for `None`, or for a number that a 32-bit target lacks.
    pub fn of(number: Option<usize>) -> Self {
        Self(number.and_then(|number| number.try_into().ok()))
    }
}

impl Skip {
    pub fn bytes(&self) -> impl Iterator<Item = u8> {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }
}

impl From<Order> for term::Order {
    fn from(order: Order) -> Self {
        match order {
            Order::Preferred => Self::Preferred,
            Order::Ranked => Self::Ranked,
            Order::Any => Self::Any,
            Order::Shortest => Self::Shortest,
        }
    }
}

impl Alphabet {
    #[cfg(feature = "interpret")]
    pub fn reads_chars(&self) -> bool {
        matches!(self.beyond, Beyond::Chars(_))
    }

    /// The minterms of whatever is past the direct table.
    pub fn minterms_beyond(&self, parts: &Parts) -> Vec<u16> {
        match self.beyond {
            Beyond::Units(minterm) => vec![minterm],
            Beyond::Chars(reader) => match parts.get(reader) {
                Part::Multibyte(multibyte) => multibyte.minterms.clone(),
                Part::Checked(Checked { multibyte, invalid, strays }) => {
                    [&multibyte.minterms[..], &[*invalid], strays].concat()
                }
                _ => Vec::new(),
            },
        }
    }
}

#[cfg(feature = "interpret")]
impl super::Dfa {
    /// How many states it has, the dead one included.
    pub fn states(&self) -> usize {
        let shared = self.shared_rows.len() >> u8::from(self.two_bytes);
        self.bands.running as usize + shared.max(self.rows as usize)
    }
}

impl Lists {
    /// Each of `lists` is its items end to end, of `item_bytes` each.
    pub fn of(lists: &[Vec<u8>], item_bytes: usize) -> Self {
        let (mut starts, mut items) = (vec![0; 4], Vec::new());
        for list in lists {
            items.extend_from_slice(list);
            starts.extend_from_slice(&((items.len() / item_bytes) as u32).to_le_bytes());
        }
        Self { starts, items }
    }
}

impl Nfa {
    /// The least working memory, in words.
    pub fn words(&self) -> usize {
        pike_vm_words(self.code.len() / Instruction::BYTES, self.threads.into(), 1)
    }
}

/// Numbers as cells of one byte or two.
pub fn pack(numbers: &[u32], two_bytes: bool) -> Vec<u8> {
    let mut packed = vec![0; numbers.len() << u8::from(two_bytes)];
    let (cells, mut index) = (packed.as_mut_slice(), 0);
    while index < numbers.len() {
        if two_bytes {
            (cells[2 * index], cells[2 * index + 1]) =
                (numbers[index] as u8, (numbers[index] >> 8) as u8);
        } else {
            cells[index] = numbers[index] as u8;
        }
        index += 1;
    }
    packed
}

/// Cell number `index` of those that [`pack`] made.
pub fn cell(cells: &[u8], two_bytes: bool, index: usize) -> usize {
    if two_bytes {
        cells[2 * index] as usize | (cells[2 * index + 1] as usize) << 8
    } else {
        cells[index] as usize
    }
}
