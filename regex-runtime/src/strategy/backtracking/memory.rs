//! What an attempt keeps on the heap. All of it grows through one account, which can refuse.

use alloc::vec::Vec;

use crate::engine::UNSET;

/// What to do on going back past an [`Entry`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    /// Take this step from this position.
    Step,
    /// End the run at this step elsewhere than at this position, within the bound below.
    Run,
    /// Start the lookbehind at this step after this position, within the bound below.
    Start,
    /// Nothing: it belongs to the entry above.
    Bound,
    /// Leave the loop that ends at this step. The round before began at this position.
    Leave,
    /// Give this register this value again.
    Restore,
    /// Remember that every way on from this step and position has failed.
    Remember,
}

/// A [`Way`], a step or a register, and a position, in one word. The position is at the top and
/// keeps its sign, so that [`UNSET`] survives.
#[derive(Clone, Copy)]
pub(super) struct Entry(i64);

impl Entry {
    const WAY_BITS: u32 = 3;
    const PLACE_BITS: u32 = 17;
    const POSITION_SHIFT: u32 = Self::WAY_BITS + Self::PLACE_BITS;

    #[inline]
    pub fn new(way: Way, place: usize, at: usize) -> Self {
        let at = at as isize as i64;
        Self(at << Self::POSITION_SHIFT | (place as i64) << Self::WAY_BITS | way as i64)
    }

    #[inline]
    pub fn way(self) -> Way {
        match self.0 & 7 {
            0 => Way::Step,
            1 => Way::Run,
            2 => Way::Start,
            3 => Way::Bound,
            4 => Way::Leave,
            5 => Way::Restore,
            _ => Way::Remember,
        }
    }

    #[inline]
    pub fn place(self) -> usize {
        (self.0 as usize >> Self::WAY_BITS) % (1 << Self::PLACE_BITS)
    }

    #[inline]
    pub fn at(self) -> usize {
        (self.0 >> Self::POSITION_SHIFT) as usize
    }
}

/// The bytes that the lists of one search hold.
#[derive(Default)]
pub(super) struct Account {
    /// Without one, only the allocator refuses.
    pub limit: Option<usize>,
    held: usize,
    /// Whether a list could not grow. From then on, no result means anything.
    pub has_refused: bool,
}

impl Account {
    /// Makes room for `more` items.
    #[inline]
    fn reserve<T>(&mut self, list: &mut Vec<T>, more: usize) -> Option<()> {
        if list.capacity() - list.len() >= more { Some(()) } else { self.grow(list, more) }
    }

    #[cold]
    fn grow<T>(&mut self, list: &mut Vec<T>, more: usize) -> Option<()> {
        // While a list is moved, its old room is still held.
        let most = self.limit.unwrap_or(usize::MAX).saturating_sub(self.held) / size_of::<T>();
        let (old, needed) = (list.capacity(), list.len() + more);
        let new = needed.max(2 * old).max(32).min(most);
        self.require(new >= needed && list.try_reserve_exact(new - list.len()).is_ok())?;
        self.held += (new - old) * size_of::<T>();
        Some(())
    }

    fn require(&mut self, is_granted: bool) -> Option<()> {
        self.has_refused |= !is_granted;
        is_granted.then_some(())
    }
}

#[derive(Default)]
pub(super) struct Memory {
    /// Two for each group, then one for each step.
    pub registers: Vec<usize>,
    /// The open choices, among the old values of the registers that have been written since.
    pub stack: Vec<Entry>,
    pub failures: Failures,
    pub account: Account,
    /// The start of the match whose groups are in the registers, until they are asked for.
    pub matched_from: Option<usize>,
}

impl Memory {
    /// Makes the registers, unless the program or the text is more than an [`Entry`] can address.
    #[inline]
    pub fn prepare(&mut self, registers: usize, text_len: usize) -> Option<()> {
        if self.registers.is_empty() {
            let last = Entry::new(Way::Step, registers, text_len);
            self.account.require(last.place() == registers && last.at() == text_len)?;
            self.account.reserve(&mut self.registers, registers)?;
            self.registers.resize(registers, UNSET);
        }
        Some(())
    }

    /// Whether the search has to end for want of memory. Only one with a limit can report that.
    #[inline]
    pub fn has_run_out(&self) -> bool {
        let Account { limit, held, has_refused } = self.account;
        assert!(
            !has_refused || limit.is_some(),
            "backtracking ran out of memory after {held} bytes; the `try_` methods report this as an error"
        );
        has_refused
    }

    #[inline]
    pub fn push(&mut self, way: Way, place: usize, at: usize) -> Option<()> {
        self.account.reserve(&mut self.stack, 1)?;
        self.stack.push(Entry::new(way, place, at));
        Some(())
    }

    #[inline]
    pub fn get(&self, register: usize) -> usize {
        self.registers.get(register).copied().unwrap_or(UNSET)
    }

    /// Writes a register for good, and gives what it held.
    #[inline]
    pub fn replace(&mut self, register: usize, value: usize) -> usize {
        self.registers.get_mut(register).map_or(UNSET, |held| core::mem::replace(held, value))
    }

    /// Writes a register until the attempt goes back.
    #[inline]
    pub fn set(&mut self, register: usize, value: usize) -> Option<()> {
        let old = self.replace(register, value);
        self.push(Way::Restore, register, old)
    }

    #[inline]
    pub fn group(&self, group: u32) -> [usize; 2] {
        *self.registers.as_chunks().0.get(group as usize).unwrap_or(&[UNSET; 2])
    }
}

/// A set of states. Each is a list of numbers, most of them small, and takes some twenty bytes.
#[derive(Default)]
pub(super) struct Failures {
    /// The states in base 64, each ended by a zero byte.
    spellings: Vec<u8>,
    /// Where the members end. After them is the state that is being spelt.
    end: usize,
    count: usize,
    /// A hash table of offsets into `spellings`, at most three quarters full.
    table: Vec<u32>,
}

impl Failures {
    const FREE: u32 = u32::MAX;
    const LAST_DIGIT: u8 = 0x40;
    const OTHER_DIGIT: u8 = 0x80;

    #[inline]
    pub fn clear(&mut self) {
        if self.end > 0 {
            (self.end, self.count) = (0, 0);
            self.spellings.clear();
            self.table.clear();
        }
    }

    /// Adds a number to the state that is being spelt.
    pub fn spell(&mut self, mut number: usize, account: &mut Account) -> Option<()> {
        account.reserve(&mut self.spellings, usize::BITS.div_ceil(6) as usize + 1)?;
        while number >= 64 {
            self.spellings.push(Self::OTHER_DIGIT | (number % 64) as u8);
            number /= 64;
        }
        self.spellings.push(Self::LAST_DIGIT | number as u8);
        Some(())
    }

    /// Whether the state that has been spelt was a member. If `adds`, it is one now.
    pub fn look_up(&mut self, adds: bool, account: &mut Account) -> Option<bool> {
        self.spellings.push(0);
        if 4 * self.count >= 3 * self.table.len() {
            self.grow(account)?;
        }
        let slot = self.slot(&self.spellings[self.end..]);
        let is_member = self.table[slot] != Self::FREE;
        if adds && !is_member {
            account.require(self.end < Self::FREE as usize)?;
            self.table[slot] = self.end as u32;
            (self.end, self.count) = (self.spellings.len(), self.count + 1);
        }
        self.spellings.truncate(self.end);
        Some(is_member)
    }

    /// Where `state` is in the table, or belongs.
    fn slot(&self, state: &[u8]) -> usize {
        let mix =
            |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut slot = (state.iter().fold(0, mix) >> (64 - self.table.len().ilog2())) as usize;
        while self.table[slot] != Self::FREE
            && !self.spellings[self.table[slot] as usize..].starts_with(state)
        {
            slot = (slot + 1) & (self.table.len() - 1);
        }
        slot
    }

    fn grow(&mut self, account: &mut Account) -> Option<()> {
        let len = (2 * self.table.len()).max(32);
        self.table.clear();
        account.reserve(&mut self.table, len)?;
        self.table.resize(len, Self::FREE);
        let mut offset = 0;
        for state in self.spellings[..self.end].split_inclusive(|&byte| byte == 0) {
            let slot = self.slot(state);
            self.table[slot] = offset as u32;
            offset += state.len();
        }
        Some(())
    }
}
