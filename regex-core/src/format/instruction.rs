//! The counting engine's instructions.

/// What an [`Instruction`] does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Op {
    /// Dies.
    #[default]
    Fail,
    /// Matches.
    Accept,
    /// Reads a minterm of set `operand`.
    Read,
    /// Reads from `min` to `max` minterms of set `operand`, as many as it can if `flag`.
    Count,
    /// Goes to `next`, or failing that to `other`.
    Fork,
    /// Records the position in slot `operand`.
    Tag,
    /// Checks that the minterm behind is in set `operand`.
    Behind,
    /// Checks that the minterm ahead is in set `operand`.
    Ahead,
    /// Checks that condition `operand` is `flag`.
    Ask,
}

/// One instruction. Unless it dies or matches, it goes on at `next`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Instruction {
    /// What it does.
    pub op: Op,
    /// See [`Op`].
    pub flag: bool,
    /// See [`Op`].
    pub operand: u16,
    /// The instruction that follows.
    pub next: u16,
    /// A fork's second way. For a count, the number of its thread that has read one minterm.
    pub other: u16,
    /// A count's least.
    pub min: u16,
    /// A count's most, or `NONE`.
    pub max: u16,
    /// A set that holds every minterm with which `next` can succeed, or `NONE`.
    pub guard: u16,
    /// The skip that passes over one-byte members of a count's set, or `NONE`.
    pub skip: u16,
}

impl Instruction {
    /// An absent bound, guard or skip.
    pub const NONE: u16 = u16::MAX;
    /// The bytes in a stored instruction.
    pub const BYTES: usize = 16;

    /// Whether it is a count that can be long enough to repay a skip.
    pub fn is_worth_a_skip(&self) -> bool {
        self.op == Op::Count && self.max > 8
    }

    /// The stored form.
    pub fn to_bytes(self) -> [u8; Self::BYTES] {
        let head = u16::from_le_bytes([self.op as u8, self.flag.into()]);
        let fields =
            [head, self.operand, self.next, self.other, self.min, self.max, self.guard, self.skip];
        core::array::from_fn(|index| fields[index / 2].to_le_bytes()[index % 2])
    }

    /// Instruction number `index` of a stored program; past its end, one that fails.
    #[inline(always)]
    pub fn at(code: &[u8], index: usize) -> Self {
        let bytes: &[u8; Self::BYTES] = code.as_chunks().0.get(index).unwrap_or(&[0; Self::BYTES]);
        let field = |index: usize| u16::from_le_bytes([bytes[2 * index], bytes[2 * index + 1]]);
        let op = match bytes[0] {
            1 => Op::Accept,
            2 => Op::Read,
            3 => Op::Count,
            4 => Op::Fork,
            5 => Op::Tag,
            6 => Op::Behind,
            7 => Op::Ahead,
            8 => Op::Ask,
            _ => Op::Fail,
        };
        Self {
            op,
            flag: bytes[1] != 0,
            operand: field(1),
            next: field(2),
            other: field(3),
            min: field(4),
            max: field(5),
            guard: field(6),
            skip: field(7),
        }
    }
}
