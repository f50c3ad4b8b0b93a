//! What a lexer's automaton calls where it is written as code.

/// The code: the token at a position of a short text, or after any skipped ones there.
pub type TokenCode = fn(&[u8], usize) -> ShortToken;

/// A token of a short text. It has two fields, so that it comes back in registers.
#[derive(Clone, Copy)]
pub struct ShortToken {
    pub(crate) end: usize,
    start_and_member: u32,
}

impl ShortToken {
    /// Where the automaton reads `CHARS`, the code stops at a long one without knowing which it is.
    #[inline(always)]
    pub fn new<const CHARS: bool>(text: &[u8], start: usize, end: usize, member: u16) -> Self {
        let member = if is_unsure::<CHARS>(text, end) { UNSURE } else { member };
        Self { end, start_and_member: (start as u32) << 16 | u32::from(member) }
    }

    #[inline(always)]
    pub(crate) fn start(self) -> usize {
        (self.start_and_member >> 16) as usize
    }

    /// `None` if the code has given up. Then only the start is known.
    #[inline(always)]
    pub(crate) fn member(self) -> Option<usize> {
        Some(self.start_and_member as u16).filter(|&member| member != UNSURE).map(usize::from)
    }
}

/// The member of a token that the code has given up on.
pub const UNSURE: u16 = u16::MAX;

/// Whether `byte` is in the class that has this bit in `classes`.
#[inline(always)]
pub fn is_in_class(byte: u8, classes: &[u8; 256], bit: u8) -> bool {
    classes[usize::from(byte)] & bit != 0
}

/// The end of the run of that class from `at`.
#[inline]
pub fn pass_class(text: &[u8], mut at: usize, classes: &[u8; 256], bit: u8) -> usize {
    while text.get(at).is_some_and(|&byte| is_in_class(byte, classes, bit)) {
        at += 1;
    }
    at
}

/// Whether a token that seems to end at `at` may go on with a long character.
#[inline(always)]
pub fn is_unsure<const CHARS: bool>(text: &[u8], at: usize) -> bool {
    CHARS && text.get(at).is_some_and(|byte| !byte.is_ascii())
}
