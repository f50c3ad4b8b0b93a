//! Code units, and the characters that they spell.

/// A character and the number of code units that spell it.
pub type Decoded = (u32, usize);

/// A code unit of a haystack: `u8` for UTF-8 and raw bytes, `u16` for UTF-16.
pub trait Unit: Copy + Eq + Into<u32> + Send + Sync + sealed::Sealed + 'static {
    /// The well-formed character that starts at `at`.
    fn decode(text: &[Self], at: usize) -> Option<Decoded>;

    /// Whether this unit can only continue a character.
    fn is_trailing(self) -> bool;

    /// The byte that vector kernels see for this unit. ASCII stands for itself, and a trailing
    /// unit is a continuation byte, as in UTF-8.
    fn narrow(self) -> u8;

    /// The haystack, if its units are bytes.
    fn as_bytes(text: &[Self]) -> Option<&[u8]>;

    /// Where the last character to begin before `at` begins, and that character.
    #[inline]
    fn decode_around(text: &[Self], at: usize) -> Option<(usize, Decoded)> {
        let mut start = at.checked_sub(1)?;
        while start > at.saturating_sub(4) && text.get(start)?.is_trailing() {
            start -= 1;
        }
        Some((start, Self::decode(text, start)?))
    }

    /// The well-formed character that ends at `at`.
    #[inline]
    fn decode_before(text: &[Self], at: usize) -> Option<Decoded> {
        let (start, (code, width)) = Self::decode_around(text, at)?;
        (start + width == at).then_some((code, width))
    }

    /// `at`, or the end of the well-formed character that `at` splits.
    #[inline]
    fn next_boundary(text: &[Self], at: usize) -> usize {
        if text.get(at).is_some_and(|unit| unit.is_trailing()) { end_of_char(text, at) } else { at }
    }
}

#[inline(never)]
fn end_of_char<U: Unit>(text: &[U], at: usize) -> usize {
    U::decode_around(text, at).map_or(at, |(start, (_, width))| at.max(start + width))
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for u8 {}
    impl Sealed for u16 {}
}

impl Unit for u8 {
    #[inline]
    fn decode(text: &[u8], at: usize) -> Option<Decoded> {
        let lead = u32::from(*text.get(at)?);
        let (width, least) = match lead {
            0..0x80 => return Some((lead, 1)),
            0xC0..0xE0 => (2, 0x80),
            0xE0..0xF0 => (3, 0x800),
            0xF0..0xF8 => (4, 0x1_0000),
            _ => return None,
        };
        let mut code = lead & 0x7F >> width;
        for &byte in text.get(at + 1..at + width)? {
            if !byte.is_trailing() {
                return None;
            }
            code = code << 6 | u32::from(byte & 63);
        }
        (code >= least && char::from_u32(code).is_some()).then_some((code, width))
    }

    #[inline]
    fn is_trailing(self) -> bool {
        self & 0xC0 == 0x80
    }

    #[inline]
    fn narrow(self) -> u8 {
        self
    }

    #[inline]
    fn as_bytes(text: &[u8]) -> Option<&[u8]> {
        Some(text)
    }
}

impl Unit for u16 {
    #[inline]
    fn decode(text: &[u16], at: usize) -> Option<Decoded> {
        let lead = u32::from(*text.get(at)?);
        match lead {
            0xD800..0xDC00 => {
                let trail = u32::from(*text.get(at + 1).filter(|unit| unit.is_trailing())?);
                Some((0x1_0000 + ((lead & 0x3FF) << 10 | trail & 0x3FF), 2))
            }
            0xDC00..0xE000 => None,
            _ => Some((lead, 1)),
        }
    }

    #[inline]
    fn is_trailing(self) -> bool {
        self & 0xFC00 == 0xDC00
    }

    #[inline]
    fn narrow(self) -> u8 {
        let kind = if self.is_trailing() { 0x80 } else { 0xC0 };
        if self < 0x80 { self as u8 } else { kind | self as u8 & 63 }
    }

    #[inline]
    fn as_bytes(_: &[u16]) -> Option<&[u8]> {
        None
    }
}
