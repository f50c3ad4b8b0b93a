//! The automata of a plan, and the alphabet that they share.

use regex_runtime::__private as rt;

use super::data;
use crate::char_table::CharTable;

data! {
    pub struct Machines {
        pub alphabet: AlphabetPlan,
        /// Each asks only those before it.
        pub conditions: Vec<ConditionPlan>,
        pub all: Vec<(Role, Machine)>,
        pub cache_size: usize,
    }

    /// An index into [`Machines::all`].
    #[derive(Copy, PartialEq, Eq)]
    pub struct MachineId(pub usize);

    /// What a machine is for.
    #[derive(Copy, PartialEq, Eq)]
    pub enum Role {
        Attempt,
        Forward,
        Reverse,
        Outward,
        Inward,
        Groups,
    }

    pub enum Machine {
        Table(TablePlan),
        Lazy(LazyPlan),
        Counting(CountingPlan),
    }

    pub struct AlphabetPlan {
        pub direct: Vec<u8>,
        pub trie: Vec<u8>,
        pub beyond: BeyondPlan,
        pub edge: u16,
    }

    pub enum BeyondPlan {
        Units(u16),
        Chars(u16),
        Wide(WidePlan),
    }

    #[derive(Default)]
    pub struct WidePlan {
        pub sets: Vec<CharTable>,
        pub segments: Vec<u32>,
        pub minterms: Vec<u16>,
        /// The minterm of a unit that is part of no character, if the text can hold one.
        pub invalid: Option<u16>,
        pub strays: Vec<u16>,
    }

    #[derive(Copy)]
    pub enum ConditionPlan {
        Near { outward: MachineId },
        Remembered {
            outward: MachineId,
            inward: Option<MachineId>,
            behind: bool,
            is_bounded: bool,
        },
        Word { truth: u16 },
    }

    /// How a table is run.
    #[derive(Copy, PartialEq, Eq)]
    pub enum Style {
        /// By the one small loop.
        Small,
        /// By a loop made for its kind.
        Fast,
        /// As code of its own. The interpreter runs it as `Fast`.
        Code,
    }

    pub struct TablePlan {
        pub backward: bool,
        pub wide: bool,
        pub cells: Vec<u8>,
        pub rows: u32,
        pub shared_rows: Vec<u8>,
        pub starts: Vec<u8>,
        /// The fields of [`rt::Bands`], in order.
        pub bands: [u32; 5],
        pub extras: Vec<Extra>,
        /// Only code takes these.
        pub leaps: Vec<Leap>,
        pub members: Vec<u32>,
        /// How many states it has, the dead one included.
        pub states: u32,
        pub style: Style,
    }

    /// The inclusive ranges of bytes that a skip passes over.
    pub struct SkipPlan(pub Vec<(u8, u8)>);

    /// Any `len` of `bytes` lead from one state to another, with no match on the way.
    pub struct Leap {
        pub from: u32,
        pub bytes: SkipPlan,
        pub len: u8,
        pub to: u32,
    }

    pub enum Extra {
        Skip(SkipPlan),
        SkipToLast(SkipPlan),
        Ask(u16),
    }

    pub struct LazyPlan {
        pub backward: bool,
        pub floats: bool,
        pub order: Order,
        pub terms: Vec<u8>,
    }

    #[derive(Copy, PartialEq, Eq)]
    pub enum Order {
        Preferred,
        Any,
        Shortest,
    }

    pub struct CountingPlan {
        pub code: Vec<u8>,
        pub set_bits: Vec<u8>,
        pub skips: Vec<SkipPlan>,
        pub threads: u16,
        pub backtracks: bool,
    }
}

impl Role {
    /// What `explain` and generated code call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Attempt => "anchored",
            Self::Forward => "forward",
            Self::Reverse => "reverse",
            Self::Outward => "lookaround",
            Self::Inward => "lookaround pass",
            Self::Groups => "groups",
        }
    }
}

impl From<Order> for rt::Order {
    fn from(order: Order) -> Self {
        match order {
            Order::Preferred => Self::Preferred,
            Order::Any => Self::Any,
            Order::Shortest => Self::Shortest,
        }
    }
}

impl Machines {
    pub fn add(&mut self, role: Role, machine: Machine) -> MachineId {
        self.all.push((role, machine));
        MachineId(self.all.len() - 1)
    }

    pub fn get(&self, id: MachineId) -> &Machine {
        &self.all[id.0].1
    }

    pub fn has_lazy(&self) -> bool {
        self.all.iter().any(|(_, machine)| matches!(machine, Machine::Lazy(_)))
    }
}

impl AlphabetPlan {
    pub fn columns(&self) -> usize {
        usize::from(self.edge) + 1
    }

    pub fn reads_chars(&self) -> bool {
        !matches!(self.beyond, BeyondPlan::Units(_))
    }

    /// Whether it tells letters of other scripts apart, and so is likely to read runs of them.
    pub fn expects_letters(&self) -> bool {
        self.trie.len() > rt::CharTrie::ROW_LEN
    }
}

impl CountingPlan {
    /// The least working memory, in words.
    pub fn words(&self) -> usize {
        rt::simulation_words(self.code.len() / rt::Instruction::BYTES, self.threads.into(), 1)
    }
}

/// Numbers as cells of one byte or, if `wide`, two.
pub fn pack(numbers: &[u32], wide: bool) -> Vec<u8> {
    let mut packed = vec![0; numbers.len() << u8::from(wide)];
    let (cells, mut index) = (packed.as_mut_slice(), 0);
    while index < numbers.len() {
        if wide {
            (cells[2 * index], cells[2 * index + 1]) =
                (numbers[index] as u8, (numbers[index] >> 8) as u8);
        } else {
            cells[index] = numbers[index] as u8;
        }
        index += 1;
    }
    packed
}

/// The reverse of [`pack`].
pub fn unpack(cells: &[u8], wide: bool) -> Vec<u32> {
    if wide {
        cells.as_chunks().0.iter().map(|&cell| u16::from_le_bytes(cell).into()).collect()
    } else {
        cells.iter().map(|&cell| cell.into()).collect()
    }
}
