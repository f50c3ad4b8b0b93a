//! From the haystack to minterms: the classes of characters that a pattern cannot tell apart.

use crate::char_set::CharSet;
use crate::unit::Unit;

/// A minterm, and the position on the far side of the units that spell it.
pub type Read = (usize, usize);

/// How a pattern reads its haystack.
#[derive(Clone, Copy, Debug)]
pub struct Alphabet<'a> {
    /// The minterm of each of the first code units. Each such unit stands alone.
    pub direct: &'a [u8],
    /// How the remaining units are read.
    pub beyond: Beyond<'a>,
    /// The last minterm, which stands for either end of the haystack.
    pub edge: u16,
}

/// How code units past the direct table are read.
#[derive(Clone, Copy, Debug)]
pub enum Beyond<'a> {
    /// Each stands alone, with this minterm.
    Units(u16),
    /// They spell well-formed characters, which all have this minterm.
    Chars(u16),
    /// They spell characters that have to be told apart, or may be ill-formed.
    Wide(&'a Wide<'a>),
}

/// The minterms of non-ASCII characters.
///
/// Large classes are asked as sets, which patterns share. What they leave undecided is cut into
/// segments, in each of which the sets' answers fix the minterm.
#[derive(Clone, Copy, Debug)]
pub struct Wide<'a> {
    /// The first code point of `near`.
    pub near_start: u32,
    /// The minterm of each code point in the script of the pattern's literals.
    pub near: &'a [u8],
    /// The large classes.
    pub sets: &'a [CharSet<'a>],
    /// The first code point of each segment after the first.
    pub segments: &'a [u32],
    /// The minterm for each segment number followed by one bit for each set.
    pub minterms: &'a [u16],
    /// The minterm of a unit that is part of no character.
    pub invalid: u16,
    /// The minterm of a stray continuation byte, by the minterm of the character before it: seen
    /// from behind, `regex`'s word assertions take such a byte for that character.
    pub strays: &'a [u16],
}

impl Alphabet<'_> {
    /// Reads forward from `at`. At the end, the edge minterm and `at`.
    #[inline(always)]
    pub fn after<U: Unit>(&self, text: &[U], at: usize) -> Read {
        let Some(&unit) = text.get(at) else { return (usize::from(self.edge), at) };
        match self.direct.get(unit.into() as usize) {
            Some(&minterm) => (usize::from(minterm), at + 1),
            None => self.beyond_after(text, at),
        }
    }

    /// Reads backward from `at`. At the start, the edge minterm and `at`.
    #[inline(always)]
    pub fn before<U: Unit>(&self, text: &[U], at: usize) -> Read {
        let Some(&unit) = text.get(at.wrapping_sub(1)) else { return (usize::from(self.edge), at) };
        match self.direct.get(unit.into() as usize) {
            Some(&minterm) => (usize::from(minterm), at - 1),
            None => self.beyond_before(text, at),
        }
    }

    /// Reads from `at` in either direction.
    #[inline(always)]
    pub fn read<U: Unit>(&self, text: &[U], at: usize, backward: bool) -> Read {
        if backward { self.before(text, at) } else { self.after(text, at) }
    }

    /// Whether a minterm can span several units, so that some positions are never visited.
    #[inline]
    pub fn reads_chars(&self) -> bool {
        !matches!(self.beyond, Beyond::Units(_))
    }

    /// Where the last minterm before `at` starts, in text known to be well-formed.
    #[inline]
    pub fn retreat<U: Unit>(&self, text: &[U], at: usize) -> usize {
        let mut start = at.saturating_sub(1);
        while start > 0
            && text.get(start).is_some_and(|unit| unit.is_trailing())
            && self.reads_chars()
        {
            start -= 1;
        }
        start
    }

    #[inline(never)]
    fn beyond_after<U: Unit>(&self, text: &[U], at: usize) -> Read {
        match self.beyond {
            Beyond::Units(minterm) => (usize::from(minterm), at + 1),
            Beyond::Chars(minterm) => {
                let mut end = at + 1;
                while text.get(end).is_some_and(|unit| unit.is_trailing()) {
                    end += 1;
                }
                (usize::from(minterm), end)
            }
            Beyond::Wide(wide) => match U::decode(text, at) {
                Some((code, width)) => (wide.minterm(code), at + width),
                None => (self.ill_formed(wide, text, at), at + 1),
            },
        }
    }

    #[inline(never)]
    fn beyond_before<U: Unit>(&self, text: &[U], at: usize) -> Read {
        match self.beyond {
            Beyond::Units(minterm) => (usize::from(minterm), at - 1),
            Beyond::Chars(minterm) => (usize::from(minterm), self.retreat(text, at)),
            Beyond::Wide(wide) => match U::decode_before(text, at) {
                Some((code, width)) => (wide.minterm(code), at - width),
                None => (self.ill_formed(wide, text, at - 1), at - 1),
            },
        }
    }

    /// The minterm of the unit at `at`, which is part of no character.
    #[cold]
    fn ill_formed<U: Unit>(&self, wide: &Wide<'_>, text: &[U], at: usize) -> usize {
        let stray = U::decode_around(text, at + 1).and_then(|(_, (code, _))| {
            let direct = self.direct.get(code as usize);
            wide.strays.get(direct.map_or_else(|| wide.minterm(code), |&minterm| minterm.into()))
        });
        usize::from(*stray.unwrap_or(&wide.invalid))
    }
}

impl Wide<'_> {
    #[inline]
    fn minterm(&self, code: u32) -> usize {
        if let Some(&minterm) = self.near.get(code.wrapping_sub(self.near_start) as usize) {
            return usize::from(minterm);
        }
        let segment = self.segments.partition_point(|&start| start <= code);
        let index = self
            .sets
            .iter()
            .fold(segment, |index, set| index << 1 | usize::from(set.contains(code)));
        usize::from(*self.minterms.get(index).unwrap_or(&self.invalid))
    }
}

/// Sets of minterms, each a row of bits.
#[derive(Clone, Copy, Debug)]
pub struct MintermSets<'a> {
    /// The rows, end to end.
    pub bits: &'a [u8],
    /// The bytes in one row.
    pub row_len: usize,
}

impl MintermSets<'_> {
    /// Whether set number `set` holds `minterm`.
    #[inline(always)]
    pub fn contains(&self, set: usize, minterm: usize) -> bool {
        let index = set.wrapping_mul(self.row_len).wrapping_add(minterm >> 3);
        index < self.bits.len() && self.bits[index] >> (minterm & 7) & 1 != 0
    }
}
