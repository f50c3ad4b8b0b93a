// From the text to minterms: the classes of characters that a pattern cannot tell apart.

/// How a pattern reads the text.
#[derive(Debug)]
pub struct Alphabet {
    /// The minterm of each byte that stands alone: of all 256, or of ASCII.
    pub direct: &'static [u8],
    /// The minterm that stands for either end of the text.
    pub edge: usize,
    /// The minterms of the other characters, if there are any.
    pub chars: Option<&'static Chars>,
}

/// The minterms of characters outside ASCII.
#[derive(Debug)]
pub struct Chars {
    /// The large classes, as indices of `CHAR_SETS`.
    pub sets: &'static [usize],
    /// Where the code points are cut, so that in each segment those classes fix the minterm.
    pub cuts: &'static [u32],
    /// The minterm for each segment's number followed by one bit for each class.
    pub minterms: &'static [u16],
    /// The minterm of a byte that is part of no character.
    pub invalid: usize,
    /// That of a stray continuation byte, by the minterm of the character before it.
    pub strays: &'static [u16],
}

impl Alphabet {
    /// The minterm after `at`, and where it ends.
    #[inline]
    pub const fn after(&self, text: &[u8], at: usize) -> (usize, usize) {
        match (byte_at(text, at), self.chars) {
            (None, _) => (self.edge, at),
            (Some(0x80..=0xFF), Some(chars)) => chars.after(self.direct, text, at),
            (Some(byte), _) => (self.direct[byte as usize] as usize, at + 1),
        }
    }

    /// The minterm before `at`, and where it starts.
    #[inline]
    pub const fn before(&self, text: &[u8], at: usize) -> (usize, usize) {
        match (byte_at(text, at.wrapping_sub(1)), self.chars) {
            (None, _) => (self.edge, at),
            (Some(0x80..=0xFF), Some(chars)) => chars.before(self.direct, text, at),
            (Some(byte), _) => (self.direct[byte as usize] as usize, at - 1),
        }
    }
}

impl Chars {
    #[inline(never)]
    const fn after(&self, direct: &[u8], text: &[u8], at: usize) -> (usize, usize) {
        match decode(text, at) {
            Some((code, end)) => (self.minterm(code), end),
            None => (self.ill_formed(direct, text, at + 1), at + 1),
        }
    }

    #[inline(never)]
    const fn before(&self, direct: &[u8], text: &[u8], at: usize) -> (usize, usize) {
        let start = last_start(text, at);
        match decode(text, start) {
            Some((code, end)) if end == at => (self.minterm(code), start),
            _ => (self.ill_formed(direct, text, at), at - 1),
        }
    }

    const fn minterm(&self, code: u32) -> usize {
        let (mut index, mut end) = (0, self.cuts.len());
        while index < end {
            let middle = index + (end - index) / 2;
            (index, end) =
                if self.cuts[middle] <= code { (middle + 1, end) } else { (index, middle) };
        }
        let mut set = 0;
        while set < self.sets.len() {
            index = (index << 1) | CHAR_SETS[self.sets[set]].contains(code) as usize;
            set += 1;
        }
        self.minterms[index] as usize
    }

    /// The minterm of the byte before `end`, which is part of no character.
    #[cold]
    const fn ill_formed(&self, direct: &[u8], text: &[u8], end: usize) -> usize {
        match decode(text, last_start(text, end)) {
            Some(_) if self.strays.is_empty() => self.invalid,
            Some((code @ 0..=0x7F, _)) => self.strays[direct[code as usize] as usize] as usize,
            Some((code, _)) => self.strays[self.minterm(code)] as usize,
            None => self.invalid,
        }
    }
}

/// The code point of the well-formed character at `start`, and where it ends.
#[inline]
const fn decode(text: &[u8], start: usize) -> Option<(u32, usize)> {
    let (mut code, end, least) = match byte_at(text, start) {
        Some(lead @ 0..=0x7F) => (lead as u32, start + 1, 0),
        Some(lead @ 0xC0..=0xDF) => (lead as u32 & 0x1F, start + 2, 0x80),
        Some(lead @ 0xE0..=0xEF) => (lead as u32 & 0x0F, start + 3, 0x800),
        Some(lead @ 0xF0..=0xF7) => (lead as u32 & 0x07, start + 4, 0x1_0000),
        _ => return None,
    };
    let mut at = start + 1;
    while at < end && is_trailing(text, at) {
        (code, at) = ((code << 6) | (text[at] as u32 & 0x3F), at + 1);
    }
    let is_scalar = matches!(code, 0..=0xD7FF | 0xE000..=0x10_FFFF);
    if at == end && code >= least && is_scalar {
        Some((code, end))
    } else {
        None
    }
}

/// Where the last character to begin before `at` begins.
const fn last_start(text: &[u8], at: usize) -> usize {
    let mut start = at - 1;
    while start > at.saturating_sub(4) && is_trailing(text, start) {
        start -= 1;
    }
    start
}

/// A class of characters outside ASCII. Each of its leaves has a bit for each of 64 code points.
#[derive(Debug)]
pub struct CharSet {
    /// For each 4,096 code points: 0 if it has none, 1 if it has all, and else 2 more than a node.
    pub blocks: &'static [u8],
    /// For a block: which leaves are stored, which others are full, and where the first is stored.
    pub nodes: &'static [(u64, u64, u16)],
    /// The 32 leaves of the shortest characters, and then those of the nodes.
    pub leaves: &'static [u64],
}

impl CharSet {
    #[inline]
    const fn contains(&self, code: u32) -> bool {
        let (mut leaf, block) = (code as usize >> 6, code as usize >> 12);
        if leaf >= 32 {
            let node = if block < self.blocks.len() { self.blocks[block] as usize } else { 0 };
            if node < 2 {
                return node == 1;
            }
            let ((stored, full, first), bit) = (self.nodes[node - 2], 1 << (leaf % 64));
            if stored & bit == 0 {
                return full & bit != 0;
            }
            leaf = first as usize + (stored & (bit - 1)).count_ones() as usize;
        }
        (self.leaves[leaf] >> (code % 64)) & 1 != 0
    }
}
