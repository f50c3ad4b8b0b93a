//! Reading the characters that are not ASCII.

use super::{CharSet, Read, Unit};

/// Finds the minterms of characters that are not in an alphabet's direct table.
pub trait CharReader<U>: Sync {
    /// Reads away from `at`, where there is such a unit.
    fn read(&self, direct: &[u8], text: &[U], at: usize, backward: bool) -> Read;
}

/// The minterms of non-ASCII characters.
///
/// Large classes are asked as sets, which patterns share. What they leave undecided is cut into
/// segments, in each of which the sets' answers fix the minterm.
#[derive(Clone, Copy, Debug)]
pub struct Multibyte<'a> {
    /// The large classes.
    pub sets: &'a [CharSet<'a>],
    /// The first code point of each segment after the first.
    pub segments: &'a [u32],
    /// The minterm for each segment number followed by one bit for each set.
    pub minterms: &'a [u16],
}

/// The same, in text that may be ill-formed.
#[derive(Debug)]
pub struct Checked<'a> {
    /// The minterms of the well-formed characters.
    pub multibyte: Multibyte<'a>,
    /// The minterm of a unit that is part of no character.
    pub invalid: u16,
    /// The minterm of a stray continuation byte, by the minterm of the character before it: seen
    /// from behind, `regex`'s word assertions take such a byte for that character.
    pub strays: &'a [u16],
}

impl Multibyte<'_> {
    #[inline(always)]
    fn minterm(&self, code: u32) -> usize {
        let mut index = self.segments.partition_point(|&start| start <= code);
        // The needless bound keeps the loop from being unrolled.
        for set in self.sets {
            if index >= self.minterms.len() {
                break;
            }
            index = index << 1 | usize::from(set.contains(code));
        }
        self.minterms.get(index).map_or(0, |&minterm| minterm.into())
    }
}

/// The code of the character of well-formed UTF-8 on one side of `at`, and its far end.
#[inline(always)]
fn trusted<U: Unit>(text: &[U], at: usize, backward: bool) -> (u32, usize) {
    let mut start = at - usize::from(backward);
    while backward && start > 0 && text.get(start).is_some_and(|unit| unit.is_trailing()) {
        start -= 1;
    }
    let lead = text.get(start).map_or(0, |&unit| unit.into());
    let width = 2 + usize::from(lead >= 0xE0) + usize::from(lead >= 0xF0);
    let mut code = lead & 0x7F >> width;
    for &unit in text.get(start + 1..start + width).unwrap_or_default() {
        code = code << 6 | unit.into() & 63;
    }
    (code, if backward { start } else { text.len().min(start + width) })
}

impl<U: Unit> CharReader<U> for Multibyte<'_> {
    fn read(&self, _: &[u8], text: &[U], at: usize, backward: bool) -> Read {
        let (code, end) = trusted(text, at, backward);
        (self.minterm(code), end)
    }
}

impl<U: Unit> CharReader<U> for Checked<'_> {
    fn read(&self, direct: &[u8], text: &[U], at: usize, backward: bool) -> Read {
        let decoded = if backward { U::decode_before(text, at) } else { U::decode(text, at) };
        let width = decoded.map_or(1, |(_, width)| width);
        let end = if backward { at - width } else { at + width };
        let minterm = match decoded {
            Some((code, _)) => self.multibyte.minterm(code),
            None => self.ill_formed(direct, text, at.max(end)),
        };
        (minterm, end)
    }
}

impl Checked<'_> {
    /// The minterm of the unit that ends at `end`, which is part of no character.
    #[cold]
    fn ill_formed<U: Unit>(&self, direct: &[u8], text: &[U], end: usize) -> usize {
        let stray = U::decode_around(text, end).and_then(|(_, (code, _))| {
            self.strays.get(
                direct
                    .get(code as usize)
                    .map_or_else(|| self.multibyte.minterm(code), |&minterm| minterm.into()),
            )
        });
        usize::from(*stray.unwrap_or(&self.invalid))
    }
}
