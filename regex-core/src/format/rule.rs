//! How the members of a large set are stored as bytes.

/// Lists of items of `N` bytes.
#[derive(Clone, Copy, Debug)]
pub struct Lists<'a> {
    /// The number of each list's first item as a little-endian `u32`, and then of all the items.
    pub starts: &'a [u8],
    /// The items, end to end.
    pub items: &'a [u8],
}

impl<'a> Lists<'a> {
    /// How many lists there are.
    #[inline(always)]
    pub fn count(&self) -> usize {
        (self.starts.len() / 4).saturating_sub(1)
    }

    /// List number `index`, which is empty if there is none such.
    #[inline(always)]
    pub fn get<const N: usize>(&self, index: usize) -> &'a [[u8; N]] {
        let Some(&[first, end]) =
            self.starts.as_chunks().0.get(index..).and_then(<[_]>::first_chunk)
        else {
            return &[];
        };
        let range = u32::from_le_bytes(first) as usize..u32::from_le_bytes(end) as usize;
        self.items.as_chunks().0.get(range).unwrap_or_default()
    }
}

/// What a text does where it is found. A text's marks are listed before the members that it wakes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Wake {
    /// It shows that the haystack has this clause.
    Mark(u16),
    /// It is where a member may match, if the haystack has both of these clauses too.
    Member(u32, [u16; 2]),
}

impl Wake {
    /// How many clauses are told apart. Clause 0 is in every haystack.
    pub const CLAUSES: usize = 2048;

    /// The stored form.
    pub fn to_bytes(self) -> [u8; 8] {
        let (member, [first, second]) = match self {
            Self::Mark(clause) => (u32::MAX, [clause, 0]),
            Self::Member(member, needs) => (member, needs),
        };
        (u64::from(member) | u64::from(first) << 32 | u64::from(second) << 48).to_le_bytes()
    }

    /// Reads the stored form.
    #[inline(always)]
    pub fn from_bytes(bytes: [u8; 8]) -> Self {
        let word = u64::from_le_bytes(bytes);
        match (word as u32, (word >> 32) as u16) {
            (u32::MAX, clause) => Self::Mark(clause),
            (member, first) => Self::Member(member, [first, (word >> 48) as u16]),
        }
    }
}

/// A packed member: a program for the counting engine, and how a match lies around its trigger.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rule {
    /// The number of its first instruction, among those of all members.
    pub code: u32,
    /// How many it has. A member that is not packed has none.
    pub len: u16,
    /// How many follow them, which match from the trigger on. With none, there is no such test.
    pub tail_len: u16,
    /// How many follow those, which match some of what can come before the trigger.
    pub head_len: u16,
    /// The most threads that can read at one position.
    pub threads: u16,
    /// The number of its reach: what can lie between a match's start and the trigger.
    pub reach: u16,
    /// The fewest units that do.
    pub least: u16,
    /// The set of minterms with which a match can start.
    pub first: u16,
    /// The number of its list of groups.
    pub groups: u16,
    /// The length of its longest match, or `u16::MAX`.
    pub max_len: u16,
    /// Whether it matches only at the start of the haystack.
    pub is_anchored: bool,
}

impl Rule {
    /// The bytes in a stored one.
    pub const BYTES: usize = 23;

    /// The stored form.
    pub fn to_bytes(self) -> [u8; Self::BYTES] {
        let Self { code, len, tail_len, threads, reach, least, first, groups, max_len, .. } = self;
        let fields = [
            code as u16,
            (code >> 16) as u16,
            len,
            tail_len,
            threads,
            reach,
            least,
            first,
            groups,
            max_len,
            self.head_len,
        ];
        let mut bytes = [self.is_anchored.into(); Self::BYTES];
        for (pair, field) in bytes.as_chunks_mut().0.iter_mut().zip(fields) {
            *pair = field.to_le_bytes();
        }
        bytes
    }

    /// Reads the stored form. Constants are made with this, and a call costs rustc far more than
    /// arithmetic does.
    #[inline(always)]
    pub const fn from_bytes(bytes: &[u8; Self::BYTES]) -> Self {
        macro_rules! field {
            ($index:literal) => {
                bytes[2 * $index] as u16 | (bytes[2 * $index + 1] as u16) << 8
            };
        }
        Self {
            code: field!(0) as u32 | (field!(1) as u32) << 16,
            len: field!(2),
            tail_len: field!(3),
            threads: field!(4),
            reach: field!(5),
            least: field!(6),
            first: field!(7),
            groups: field!(8),
            max_len: field!(9),
            head_len: field!(10),
            is_anchored: bytes[Self::BYTES - 1] != 0,
        }
    }
}
