//! Sixteen bytes in the registers that the target always has.
//!
//! Nothing here is detected at run time, so generated code can inline it.

#![allow(unsafe_code)]

use core::ops::{BitAnd, BitOr};

use regex_core::work;

use super::native::Baseline;
use super::{HALF, unrolled};

/// One byte in every lane, stored so, because the baseline of x86-64 is slow to spread one.
pub type Splat = [u8; HALF];

/// Sixteen bytes of text, or the outcome of a test of each.
#[derive(Clone, Copy)]
pub struct Lanes(Baseline);

impl Lanes {
    #[inline(always)]
    pub(crate) fn of(bytes: &[u8; HALF]) -> Self {
        Self(Baseline::load(bytes))
    }

    /// Which bytes are `byte`.
    #[inline]
    pub fn is(self, byte: u8) -> Self {
        Self(self.0.equal(Baseline::splat(byte)))
    }

    /// Which bytes are from `first` to `last`.
    #[inline]
    pub fn within(self, first: u8, last: u8) -> Self {
        Self(self.0.within(Baseline::splat(first), Baseline::splat(last.wrapping_sub(first))))
    }

    /// Which bytes, with the bits of `fold` set, are `first` or one of the `span` after it.
    /// `EXACT` promises that `fold` and `span` are zero.
    #[inline(always)]
    pub(crate) fn within_splats<const EXACT: bool>(self, [fold, first, span]: &[Splat; 3]) -> Self {
        if EXACT {
            return Self(self.0.equal(Baseline::load(first)));
        }
        Self(self.0.or(Baseline::load(fold)).within(Baseline::load(first), Baseline::load(span)))
    }

    /// The bytes with the bit set that makes an ASCII letter small.
    #[inline]
    pub fn folded(self) -> Self {
        Self(self.0.or(Baseline::splat(0x20)))
    }

    /// Which lanes passed a test, or for text, which are not ASCII. Lane `n` is bit `n`.
    #[inline]
    pub fn mask(self) -> u32 {
        self.0.high_bits()
    }
}

/// The mask of those of 64 bytes that pass `test`.
#[inline(always)]
pub(crate) fn block_mask(bytes: &[u8; 64], test: impl Fn(Lanes) -> Lanes) -> u64 {
    let quarters =
        bytes.as_chunks().0.iter().map(|bytes| test(Lanes(Baseline::load(bytes))).mask());
    quarters.rfold(0, |mask, quarter| mask << HALF | u64::from(quarter))
}

impl BitAnd for Lanes {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(self.0.and(other.0))
    }
}

impl BitOr for Lanes {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0.or(other.0))
    }
}

/// Some positions that passed a test. Nothing is known of those after the last of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Passed {
    /// The position of bit 0.
    pub base: usize,
    /// One bit for each position.
    pub mask: u64,
}

impl Passed {
    /// No position.
    pub const NONE: Self = Self { base: 0, mask: 0 };

    /// The first position.
    #[inline]
    pub fn first(self) -> Option<usize> {
        if self.mask == 0 { None } else { Some(self.base + self.mask.trailing_zeros() as usize) }
    }

    /// Drops the positions before `at`.
    #[inline]
    pub(crate) fn from(self, at: usize) -> Self {
        let dropped = at.saturating_sub(self.base).min(64) as u32;
        Self { base: self.base, mask: self.mask & u64::MAX.unbounded_shl(dropped) }
    }
}

/// The first positions from `from` that pass `test`, which is given the bytes at each of `offsets`
/// after sixteen positions. Only those with `shortest` bytes left are tested. Past the end of the
/// text, `test` sees arbitrary bytes.
#[inline]
pub fn first_passing<const N: usize>(
    text: &[u8],
    from: usize,
    offsets: [u8; N],
    shortest: u8,
    test: impl Fn([Lanes; N]) -> u32,
) -> Passed {
    let Some(rest) = text.get(from..) else { return Passed::NONE };
    let (reach, mut at) = (greatest(offsets), 0);
    if reach + HALF <= rest.len() {
        let last = rest.len() - reach - HALF;
        loop {
            // The last loads overlap those before, so as not to pass the end.
            let base = if at < last { at } else { last };
            // SAFETY: `base + reach + HALF` is at most the length, and no offset exceeds `reach`.
            let mask = test(unsafe { load(rest, base, offsets) });
            if mask != 0 {
                return Passed { base: from + base, mask: mask as u64 };
            }
            if at >= last {
                break;
            }
            at += HALF;
        }
        if shortest as usize > reach {
            return Passed::NONE;
        }
        at = last + HALF;
    }
    passing_near_end(text, from + at, offsets, shortest, &test)
}

/// The test of [`first_passing`], as an object with one method to compile.
trait Test<const N: usize> {
    fn run(&self, lanes: &[Lanes; N]) -> u32;
}

impl<const N: usize, F: Fn([Lanes; N]) -> u32> Test<N> for F {
    fn run(&self, lanes: &[Lanes; N]) -> u32 {
        self(*lanes)
    }
}

/// The end of [`first_passing`], in one copy for all patterns. As it is the last thing that they
/// call, their own loops have no registers to save.
#[inline(never)]
fn passing_near_end<const N: usize>(
    text: &[u8],
    mut base: usize,
    offsets: [u8; N],
    shortest: u8,
    test: &dyn Test<N>,
) -> Passed {
    while let Some(spare) = text.len().checked_sub(base + usize::from(shortest)) {
        let valid = !(u32::MAX << 1 << spare.min(HALF - 1));
        let mask = test.run(&load_near_end(text, base, offsets)) & valid;
        if mask != 0 {
            return Passed { base, mask: mask.into() };
        }
        base += HALF;
    }
    Passed::NONE
}

#[inline]
fn greatest<const N: usize>(offsets: [u8; N]) -> usize {
    let mut greatest = 0;
    unrolled!(for index in ..N {
        greatest = if offsets[index] > greatest { offsets[index] } else { greatest };
    });
    greatest as usize
}

/// # Safety
///
/// `text` must hold sixteen bytes from `at` plus each offset.
#[inline]
unsafe fn load<const N: usize>(text: &[u8], at: usize, offsets: [u8; N]) -> [Lanes; N] {
    work::add(HALF);
    let mut lanes = [Lanes(Baseline::splat(0)); N];
    unrolled!(for index in ..N {
        let start = at + offsets[index] as usize;
        debug_assert!(start + HALF <= text.len());
        // SAFETY: the caller promises that the bytes are there, and bytes need no alignment.
        lanes[index] = Lanes(Baseline::load(unsafe { &*text.as_ptr().add(start).cast() }));
    });
    lanes
}

/// As [`load`], where the text may end sooner. It is put together in registers: a load from a
/// padded copy would have to wait until the copy was stored.
#[inline(always)]
fn load_near_end<const N: usize>(text: &[u8], at: usize, offsets: [u8; N]) -> [Lanes; N] {
    work::add(HALF);
    let (mut lanes, mut index) = ([Lanes(Baseline::splat(0)); N], 0);
    let (last, tail) = match text.last_chunk() {
        Some(&bytes) => (text.len() - 8, u64::from_le_bytes(bytes)),
        None => (0, short_word(text)),
    };
    let word = |at: usize| match text.get(at..).and_then(<[u8]>::first_chunk) {
        Some(&bytes) => u64::from_le_bytes(bytes),
        None => tail.wrapping_shr(8 * at.wrapping_sub(last) as u32),
    };
    while index < N {
        let start = at + offsets[index] as usize;
        lanes[index] = Lanes(Baseline::from_words(word(start), word(start + 8)));
        index += 1;
    }
    lanes
}

/// Fewer than eight bytes as a little-endian word, with no loop to mispredict.
#[inline]
pub(crate) fn short_word(bytes: &[u8]) -> u64 {
    if let (Some(&head), Some(&tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let [head, tail] = [u32::from_le_bytes(head), u32::from_le_bytes(tail)];
        return u64::from(head) | u64::from(tail).wrapping_shl(8 * (bytes.len() as u32 - 4));
    }
    let byte = |at: usize| bytes.get(at).map_or(0, |&byte| u64::from(byte) << (8 * at));
    byte(0) | byte(bytes.len() / 2) | byte(bytes.len().wrapping_sub(1))
}
