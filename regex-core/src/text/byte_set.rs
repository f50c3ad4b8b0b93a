//! A set of bytes.

/// A set of bytes: byte `b` is bit `b % 64` of word `b / 64`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet(pub [u64; 4]);

impl ByteSet {
    /// No byte.
    pub const EMPTY: Self = Self([0; 4]);
    /// Every byte.
    pub const ALL: Self = Self([u64::MAX; 4]);

    /// Whether `byte` is a member.
    #[inline]
    pub const fn contains(&self, byte: u8) -> bool {
        self.0[(byte >> 6) as usize] >> (byte & 63) & 1 != 0
    }

    /// The least member.
    pub const fn first(&self) -> Option<u8> {
        let mut index = 0;
        while index < 4 {
            if self.0[index] != 0 {
                return Some((index as u8) << 6 | self.0[index].trailing_zeros() as u8);
            }
            index += 1;
        }
        None
    }

    /// The members, in order.
    pub fn iter(self) -> impl Iterator<Item = u8> {
        let (mut words, mut index) = (self.0, 0);
        core::iter::from_fn(move || {
            while index < 4 && words[index] == 0 {
                index += 1;
            }
            let word = words.get_mut(index)?;
            let bit = word.trailing_zeros();
            *word &= *word - 1;
            Some((index as u8) << 6 | bit as u8)
        })
    }

    /// Adds `byte`.
    pub const fn insert(&mut self, byte: u8) {
        self.0[(byte >> 6) as usize] |= 1 << (byte & 63);
    }
}

impl core::ops::BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, Self([e, f, g, h]): Self) -> Self {
        let Self([a, b, c, d]) = self;
        Self([a | e, b | f, c | g, d | h])
    }
}

impl core::ops::BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, Self([e, f, g, h]): Self) -> Self {
        let Self([a, b, c, d]) = self;
        Self([a & e, b & f, c & g, d & h])
    }
}

impl core::ops::Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        let Self([a, b, c, d]) = self;
        Self([!a, !b, !c, !d])
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::EMPTY;
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}
