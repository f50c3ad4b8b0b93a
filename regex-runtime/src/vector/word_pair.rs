//! Sixteen bytes in two [words](super::words), for targets with no vectors.

use super::words::{HIGH_BITS, high_bits, nonzero, splat};

/// Which bytes are greater than `byte`.
#[inline(always)]
fn above(word: u64, byte: u8) -> u64 {
    // Those would carry out of the sum with its complement. No carry leaves the low seven bits.
    let low = (word & !HIGH_BITS) + splat(!byte & 0x7F);
    low & word | (low | word) & u64::from(byte.is_ascii()).wrapping_neg()
}

/// Which bytes are `first` or one of the `span` after it, going on from 255 to 0.
#[inline(always)]
fn within(word: u64, first: u8, span: u8) -> u64 {
    let (before, last) = (first.wrapping_sub(1), first.wrapping_add(span));
    above(word, before) ^ above(word, last) ^ u64::from(last <= before).wrapping_neg()
}

/// The offset of the first byte from number `from` that is in none of `ranges`, or 16.
#[inline]
pub(super) fn first_outside(ranges: &[(u8, u8)], bytes: &[u8; 16], mut from: usize) -> usize {
    if cfg!(target_os = "none") {
        // This takes less flash.
        let holds = |byte: u8| ranges.iter().any(|&(first, span)| byte.wrapping_sub(first) <= span);
        return (from..16).find(|&index| !holds(bytes[index])).unwrap_or(16);
    }
    while let Some(&word) = bytes.as_chunks().0.get(from / 8) {
        let word = u64::from_le_bytes(word);
        let inside = ranges.iter().fold(0, |any, &(first, span)| any | within(word, first, span));
        let outside = (!inside & HIGH_BITS) >> (from % 8 * 8);
        if outside != 0 {
            return from + outside.trailing_zeros() as usize / 8;
        }
        from = (from | 7) + 1;
    }
    16
}

#[derive(Clone, Copy)]
pub(super) struct Baseline(u64, u64);

impl Baseline {
    #[inline(always)]
    pub fn load(bytes: &[u8; 16]) -> Self {
        let words = bytes.as_chunks().0;
        Self(u64::from_le_bytes(words[0]), u64::from_le_bytes(words[1]))
    }

    #[inline(always)]
    pub fn from_words(low: u64, high: u64) -> Self {
        Self(low, high)
    }

    #[inline(always)]
    pub fn splat(byte: u8) -> Self {
        Self(splat(byte), splat(byte))
    }

    /// Which bytes are that of `other`, which is a splat.
    #[inline(always)]
    pub fn equal(self, other: Self) -> Self {
        Self(!nonzero(self.0 ^ other.0), !nonzero(self.1 ^ other.0))
    }

    /// Which bytes are `first` or one of the `span` after it. Both are splats.
    #[inline(always)]
    pub fn within(self, first: Self, span: Self) -> Self {
        let (first, span) = (first.0 as u8, span.0 as u8);
        Self(within(self.0, first, span), within(self.1, first, span))
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0, self.1 & other.1)
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0, self.1 | other.1)
    }

    #[inline(always)]
    pub fn high_bits(self) -> u32 {
        // Most tests pass nowhere, and a loop that asks only that is spared the products.
        if (self.0 | self.1) & HIGH_BITS == 0 {
            return 0;
        }
        u32::from(high_bits(self.0)) | u32::from(high_bits(self.1)) << 8
    }
}

#[test]
fn every_range_holds_just_its_bytes() {
    for (first, span) in (0..=255).flat_map(|first| (0..=255).map(move |span| (first, span))) {
        let last = u8::wrapping_add(first, span);
        // The bytes around each end of the range, and those at which the high bit changes.
        let bytes: [u8; 16] = core::array::from_fn(|lane| {
            [first, last, 0, 0x80][lane % 4].wrapping_add([0, 255, 1, 0x80][lane / 4])
        });
        let mask = |test: &dyn Fn(u8) -> bool| {
            bytes.iter().rfold(0, |mask, &byte| mask << 1 | u32::from(test(byte)))
        };
        let (lanes, inside) = (Baseline::load(&bytes), mask(&|it| it.wrapping_sub(first) <= span));
        let within = lanes.within(Baseline::splat(first), Baseline::splat(span));
        assert_eq!(within.high_bits(), inside, "{first} {span}");
        assert_eq!(lanes.equal(Baseline::splat(last)).high_bits(), mask(&|it| it == last));
        let from = usize::from(first ^ span) % 16;
        let run = (inside >> from).trailing_ones() as usize;
        assert_eq!(first_outside(&[(first, span)], &bytes, from), from + run, "{first} {span}");
    }
}
