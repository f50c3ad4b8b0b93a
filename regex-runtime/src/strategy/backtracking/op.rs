//! The steps of a program for backtracking.

use crate::text::{ByteSet, CharSet, Unit};

/// One step. It names a step that records something by its place in the program.
///
/// Only [`Self::Again`] leads backward, and only from further on in the text than the last time. So
/// even a damaged program ends.
#[derive(Clone, Copy, Debug)]
pub enum Op {
    /// Reads a member of this class.
    Class(u32),
    /// A class, the fewest and the most members to read, in which manner, and a class that must
    /// follow. `u32::MAX` is no bound, and no class.
    Run(u32, u32, u32, Manner, u32),
    /// Fails unless this assertion holds. If the table is not 0, it has the answers between ASCII
    /// characters, with bit 0 for no word character, 1 for one ahead, 2 behind and 3 for both.
    Check(u32, u8),
    /// Reads the text of this group again, and fails if it is not set. It does so in any case if
    /// the first flag is set, and beyond ASCII too if the second is.
    Repeat(u32, bool, bool),
    /// Skips so many steps.
    Skip(u32),
    /// Goes on, or skips so many steps. The flag says whether to go on is preferred.
    Fork(u32, bool),
    /// Unless this group is set, skips so many steps.
    IfSet(u32, u32),
    /// Fails.
    Fail,
    /// Records the position.
    Position,
    /// Sets this group, from that recorded position to here.
    Close(u32, u32),
    /// Ends a round that began at this recorded position. Unless it was empty there can be another,
    /// which the flag says is preferred.
    Again(u32, bool),
    /// Goes to this recorded position.
    Return(u32),
    /// Fails anywhere but at this recorded position.
    Reached(u32),
    /// Records the position, and goes back to where the body of this lookbehind can start, the
    /// farther the better.
    Back(u32),
    /// Records the height of the stack.
    Depth,
    /// Drops the choices made since this depth was recorded.
    Cut(u32),
}

/// Which lengths of a run are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Manner {
    /// The shortest first.
    Lazy,
    /// The longest first.
    Greedy,
    /// Only the longest.
    Possessive,
}

/// The answer at `at` from the table of an [`Op::Check`], if that has it.
#[inline(always)]
pub(super) fn look_up<U: Unit>(table: u8, text: &[U], at: usize) -> Option<bool> {
    const WORD: ByteSet = ByteSet([0x03FF_0000_0000_0000, 0x07FF_FFFE_87FF_FFFE, 0, 0]);
    let (behind, ahead) = (text.get(at.wrapping_sub(1))?.narrow(), text.get(at)?.narrow());
    let bit = 2 * u8::from(WORD.contains(behind)) + u8::from(WORD.contains(ahead));
    (table != 0 && (behind | ahead) < 0x80).then_some(table >> bit & 1 == 1)
}

/// A class of characters or of bytes.
#[derive(Debug)]
pub struct OpClass<'a> {
    /// The members that are one unit.
    pub units: ByteSet,
    /// The others.
    pub chars: Option<CharSet<'a>>,
}

impl OpClass<'_> {
    /// Where the member that starts at `at` ends.
    #[inline(always)]
    pub(super) fn after<U: Unit>(&self, text: &[U], at: usize) -> Option<usize> {
        let unit = text.get(at)?.narrow();
        if self.units.contains(unit) {
            Some(at + 1)
        } else if unit < 0x80 {
            None
        } else {
            self.after_char(text, at)
        }
    }

    fn after_char<U: Unit>(&self, text: &[U], at: usize) -> Option<usize> {
        let (chars, (code, width)) = (self.chars.as_ref()?, U::decode(text, at)?);
        chars.contains(code).then_some(at + width)
    }

    /// Where the member that ends at `at` starts, in a run of them from `floor`.
    #[inline]
    pub(super) fn before<U: Unit>(&self, text: &[U], floor: usize, at: usize) -> usize {
        let mut start = at - 1;
        while start > floor && self.chars.is_some() && text[start].is_trailing() {
            start -= 1;
        }
        start
    }
}
