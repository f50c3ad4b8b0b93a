//! Terms and their construction.

use alloc::vec::Vec;

use super::boolean::Memo;
use super::{Interner, Step};
use crate::format::MintermSets;

/// The `max` of a repetition with no bound.
pub const UNBOUNDED: u32 = u32::MAX;

/// A term of an [`Algebra`]. Its parts have smaller numbers than it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TermId(pub u32);

impl TermId {
    /// Matches nothing.
    pub const NOTHING: Self = Self(0);
    /// Matches the empty text.
    pub const EMPTY: Self = Self(1);
}

/// A set of minterms of an [`Algebra`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SetId(pub u32);

/// A condition on a position that the automaton cannot see for itself, such as a lookaround.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ConditionId(pub u32);

/// A regular expression over minterms, in reading order.
#[derive(Clone, Copy, Debug)]
pub enum Term {
    /// No text.
    Nothing,
    /// The empty text.
    Empty,
    /// The end of a pattern, with its number in a set.
    Accept(u32),
    /// One minterm of a set.
    Set(SetId),
    /// The minterm just read is in the set.
    Behind(SetId),
    /// The minterm about to be read is in the set.
    Ahead(SetId),
    /// The condition has this value.
    Ask(ConditionId, bool),
    /// Records the position in a capture slot.
    Tag(u32),
    /// The empty text. It keeps equal branches distinct inside a loop whose body can be empty,
    /// where `regex`'s preference depends on which of them the loop has already passed through.
    Mark(u32),
    /// One term, then another.
    Concat(TermId, TermId),
    /// Either term, the first preferred.
    Alternate(TermId, TermId),
    /// A counted repetition: body, least, most and whether it is greedy.
    Repeat(TermId, u32, u32, bool),
    /// The choice, greedy or not, that an unbounded loop comes back to after each round.
    Again(TermId, bool),
    /// What both operands match. Each ends in an `Accept` that no enclosing term uses.
    And(TermId, TermId),
    /// What the operand does not match.
    Not(TermId),
    /// What the operand matches by threads that no earlier match is preferred to. The longest
    /// such text is its leftmost-first match.
    First(TermId),
}

/// Flags for what a term can do before it reads a minterm. They may overstate.
pub(super) mod traits {
    pub const PASSES: u8 = 1;
    pub const LOOKS_BEHIND: u8 = 2;
    pub const LOOKS_AHEAD: u8 = 4;
    pub const ASKS: u8 = 8;
}

#[derive(Debug)]
pub(super) struct Entry {
    pub term: Term,
    pub traits: u8,
    pub step: Option<Step>,
    /// The threads that differ from this one only in a count, and its rank among them.
    pub family: Option<(TermId, u32)>,
    /// The last pass that visited this term.
    pub visited: u64,
    /// For a family: the last pass that met a member, and the best rank in that pass.
    pub best: (u64, u32),
}

/// A store of hash-consed terms.
#[derive(Debug)]
pub struct Algebra {
    pub(super) entries: Vec<Entry>,
    keys: Interner,
    pub(super) set_bits: Vec<u8>,
    pub(super) columns: usize,
    pub(super) pass: u64,
    pub(super) booleans: Memo,
    /// Steps taken so far, for budgets that must not depend on the machine.
    pub work: usize,
}

impl Algebra {
    /// An algebra over `columns` minterms, the edge of the haystack being the last.
    pub fn new(columns: usize) -> Self {
        let mut algebra = Self {
            entries: Vec::new(),
            keys: Interner::default(),
            set_bits: Vec::new(),
            columns,
            pass: 0,
            booleans: Memo::default(),
            work: 0,
        };
        algebra.make(Term::Nothing);
        algebra.make(Term::Empty);
        algebra
    }

    /// How many minterms there are, the edge included.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The sets added so far.
    pub fn sets(&self) -> MintermSets<'_> {
        MintermSets { bits: &self.set_bits, row_len: self.columns.div_ceil(8) }
    }

    /// Adds a set of minterms.
    pub fn add_set(&mut self, members: &[u32]) -> SetId {
        let (start, row_len) = (self.set_bits.len(), self.columns.div_ceil(8));
        self.set_bits.resize(start + row_len, 0);
        for &minterm in members {
            self.set_bits[start + minterm as usize / 8] |= 1 << (minterm % 8);
        }
        SetId((start / row_len) as u32)
    }

    /// What `id` stands for.
    pub fn term(&self, id: TermId) -> Term {
        self.entries.as_slice()[id.0 as usize].term
    }

    /// `first`, then `second`.
    pub fn concat(&mut self, first: TermId, second: TermId) -> TermId {
        self.make(Term::Concat(first, second))
    }

    /// Any of `branches`, the earlier ones preferred.
    pub fn alternate(&mut self, branches: &[TermId]) -> TermId {
        let chain = |rest, &branch| self.make(Term::Alternate(branch, rest));
        branches.iter().rev().fold(TermId::NOTHING, chain)
    }

    /// The id of `term`, or of a simpler term with the same matches and preferences.
    pub fn make(&mut self, term: Term) -> TermId {
        const NOTHING: TermId = TermId::NOTHING;
        const EMPTY: TermId = TermId::EMPTY;
        match term {
            Term::Concat(NOTHING, _)
            | Term::Concat(_, NOTHING)
            | Term::And(NOTHING, _)
            | Term::And(_, NOTHING)
            | Term::First(NOTHING) => NOTHING,
            Term::Repeat(_, _, 0, _) => EMPTY,
            Term::Concat(EMPTY, only)
            | Term::Concat(only, EMPTY)
            | Term::Alternate(NOTHING, only)
            | Term::Alternate(only, NOTHING) => only,
            _ => self.intern(term),
        }
    }

    fn intern(&mut self, term: Term) -> TermId {
        let (words, len) = term.to_words();
        let id = self.keys.intern(&words[..len]);
        if id as usize == self.entries.len() {
            let traits = self.traits_of(term);
            self.entries.push(Entry {
                term,
                traits,
                step: None,
                family: None,
                visited: 0,
                best: (0, 0),
            });
            self.work += 2;
        }
        TermId(id)
    }

    pub(super) fn traits(&self, id: TermId) -> u8 {
        self.entries.as_slice()[id.0 as usize].traits
    }

    fn traits_of(&self, term: Term) -> u8 {
        use traits::{ASKS, LOOKS_AHEAD, LOOKS_BEHIND, PASSES};
        match term {
            Term::Nothing | Term::Set(_) | Term::Accept(_) => 0,
            Term::Empty | Term::Tag(_) | Term::Mark(_) => PASSES,
            Term::Behind(_) => PASSES | LOOKS_BEHIND,
            Term::Ahead(_) => PASSES | LOOKS_AHEAD,
            Term::Ask(..) => PASSES | ASKS,
            Term::Concat(first, second) => match self.traits(first) {
                first if first & PASSES == 0 => first,
                first => first & !PASSES | self.traits(second),
            },
            Term::Alternate(first, second) => self.traits(first) | self.traits(second),
            Term::And(first, second) => self.traits(first) | self.traits(second) | PASSES,
            Term::Repeat(body, 0, ..)
            | Term::Again(body, _)
            | Term::Not(body)
            | Term::First(body) => self.traits(body) | PASSES,
            Term::Repeat(body, ..) => self.traits(body),
        }
    }

    /// The heap in use.
    pub fn bytes(&self) -> usize {
        size_of_val(self.entries.as_slice()) + self.keys.bytes()
    }
}
