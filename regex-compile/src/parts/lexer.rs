//! The plan of a lexer. It is only ever emitted, so it is in no catalogue.

use regex_core::text::ByteSet;

use super::{ByStd, HeapNeed, Machine, PartId, Parts, Skip, WithHeap};

/// The compiled tokens of a lexer.
pub struct LexerPlan {
    pub(crate) parts: Parts,
    pub(crate) reader: TokenReader,
    pub(crate) memoizer: ByStd<WithHeap>,
    /// The action of each member of the automata among the parts.
    pub(crate) actions: Vec<u32>,
    pub(crate) errors: ErrorSpan,
    pub(crate) decodes_bytes: bool,
    pub(crate) heap: Option<HeapNeed>,
    /// What is probably a mistake, with the index of the token concerned.
    pub warnings: Vec<(usize, String)>,
}

pub enum TokenReader {
    Code(TokenCode),
    Table(TokenTable),
}

/// How much text an error takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ErrorSpan {
    Byte,
    Char,
    /// All that was read before no token was possible, and at least a byte or a character.
    Read,
}

/// See the runtime's struct of this name.
pub struct TokenTable {
    pub machine: Machine,
    pub keeps_scratch: ByStd<bool>,
    pub ahead: usize,
    pub samples: Vec<u8>,
}

/// A lexer's automaton as branches on bytes.
pub struct TokenCode {
    /// Each token starts in the first, to which no step leads.
    pub states: Vec<TokenState>,
    pub keywords: Option<Keywords>,
    /// How long characters are read.
    pub view: PartId,
    pub is_str: bool,
    /// Whether flash counts for more than mispredicted branches.
    pub is_plain: bool,
    /// Whether one blank before a token can be passed over, as if it were all that is skipped.
    pub passes_blank: bool,
}

#[derive(Clone)]
pub struct TokenState {
    /// The bytes that it passes over first, and some or all of them that vectors can.
    pub run: ByteSet,
    pub skip: Option<Skip>,
    /// What follows for each other byte, unless that begins a character which has to be decoded.
    pub bytes: Vec<(TokenStep, ByteSet)>,
    /// What follows for the minterms of such characters.
    pub chars: Vec<(TokenStep, Vec<u32>)>,
    /// The first bytes of those that an error takes along, since one that goes on begins alike.
    pub read_leads: ByteSet,
    pub at_end: TokenStep,
    /// Whether a partial lexer has to wait here for more text.
    pub waits: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TokenStep {
    /// Past the byte, to this state. `saves` is the action of a token that ends before the byte, if
    /// the lexer may have to go back to that.
    Go { state: usize, saves: Option<u32> },
    /// To this state, which decodes the character that the byte begins.
    Decode(usize),
    /// A token with this action has ended before the byte.
    Finish(u32),
    /// None can end here or later, so it is the one that was saved last, or an error.
    Back,
}

/// Tokens that the code reads as names, and then looks up.
pub struct Keywords {
    /// The actions of those names.
    pub names: Vec<u32>,
    /// Each is asked in turn. Only hundreds of keywords take more than one.
    pub tables: Vec<KeywordTable>,
}

pub struct KeywordTable {
    /// The text and the action of each keyword.
    pub words: Vec<(Vec<u8>, u32)>,
    pub multiplier: u64,
    /// For each slot, one more than the index of its word, or 0.
    pub slots: Vec<u8>,
}

impl TokenStep {
    pub fn target(self) -> Option<usize> {
        match self {
            Self::Go { state, .. } | Self::Decode(state) => Some(state),
            Self::Finish(_) | Self::Back => None,
        }
    }
}

impl TokenState {
    pub fn steps(&self) -> Vec<TokenStep> {
        let mut steps = Vec::new();
        self.bytes.iter().for_each(|(step, _)| steps.push(*step));
        self.chars.iter().for_each(|(step, _)| steps.push(*step));
        steps
    }

    /// What follows whatever the next byte is, if that makes no difference.
    pub fn only_step(&self) -> Option<TokenStep> {
        let is_only = |step: &TokenStep| *step == self.at_end;
        (self.run == ByteSet::EMPTY && self.steps().iter().all(is_only)).then_some(self.at_end)
    }
}

/// The inclusive ranges of `set`.
pub fn byte_ranges(set: ByteSet) -> Vec<(u8, u8)> {
    let mut ranges = Vec::<(u8, u8)>::new();
    for byte in set.iter() {
        match ranges.last_mut() {
            Some((_, last)) if *last == byte - 1 => *last = byte,
            _ => ranges.push((byte, byte)),
        }
    }
    ranges
}
