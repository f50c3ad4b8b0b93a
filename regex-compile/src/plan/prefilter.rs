//! The plans of the vector scans.

use regex_runtime::__private as rt;

use super::data;
use crate::char_table::CharTable;

/// The words of a [`rt::ByteSet`].
pub type Bytes = [u64; 4];

data! {
    pub struct PrefilterPlan {
        pub kernel: KernelPlan,
        pub early: usize,
        pub least_text: u8,
        pub may_be_empty: bool,
        pub least: usize,
        /// The fields of each [`rt::Stretch`].
        pub reach: Vec<(Bytes, u32)>,
        /// The offset, mask and value of each probe in [`rt::Scan::opening`].
        pub opening: Option<[[u8; 3]; 2]>,
        pub runs: Option<RunsPlan>,
        /// See [`rt::Relieved`]. Only a scanner has one.
        pub relief: Option<KernelPlan>,
        /// The estimate on which it was chosen, in cycles for each byte.
        pub cost: f32,
        /// What it looks for, in words.
        #[cfg_attr(not(feature = "interpret"), allow(dead_code))]
        pub description: String,
    }

    pub enum KernelPlan {
        Scanner(ScannerPlan),
        Streams { classes: Vec<StreamClassPlan>, program: Vec<StreamOp>, run: Option<u8> },
    }

    #[derive(Copy)]
    pub struct RunsPlan {
        pub most: Option<u32>,
        pub wide: bool,
        pub cuts: bool,
        pub needs_ascii_beside: bool,
    }

    pub struct ScannerPlan {
        pub filter: FilterPlan,
        pub shortest: u8,
        pub confirm: ConfirmPlan,
    }

    pub enum FilterPlan {
        /// The offset, mask and value of each probe.
        Bytes(Vec<[u8; 3]>),
        Buckets { both: Vec<(u8, rt::NibbleTables)>, low: Vec<(u8, [u8; 16])> },
        Pairs(Vec<u8>),
    }

    #[derive(Default)]
    pub struct ConfirmPlan {
        pub offset: u8,
        pub masks: Vec<u64>,
        pub bits: Vec<u8>,
    }

    pub struct StreamClassPlan {
        pub bytes: Bytes,
        pub wide: bool,
        /// The fields of [`rt::PartialLeads`].
        pub partial: Option<(u64, CharTable)>,
    }

    #[derive(Copy)]
    #[allow(dead_code, reason = "the emitter reads the operands through `Debug`")]
    pub enum StreamOp {
        Step(u8, u8),
        Maybe(u8, u8),
        Star(u8),
        NotAhead(u8),
        NotBehind(u8),
        Fork,
        Branch,
        Join,
    }

    pub struct WakePlan {
        pub scanner: ScannerPlan,
        pub entries: Vec<u8>,
        /// The members that the scan knows nothing of.
        pub always: Vec<u32>,
    }
}

/// The most probes of one kind in a filter.
pub const MAX_PROBES: usize = 4;

impl FilterPlan {
    /// Whether it compares bytes, and leaves out some bit of one.
    pub(crate) fn is_masked(&self) -> bool {
        matches!(self, Self::Bytes(probes) if probes.iter().any(|&[_, mask, _]| mask != u8::MAX))
    }

    /// The offsets that it probes.
    pub fn offsets(&self) -> Vec<u8> {
        let mut offsets: Vec<u8> = match self {
            Self::Bytes(probes) => probes.iter().map(|probe| probe[0]).collect(),
            Self::Buckets { both, low } => {
                both.iter().map(|probe| probe.0).chain(low.iter().map(|probe| probe.0)).collect()
            }
            Self::Pairs(_) => Vec::new(),
        };
        offsets.sort_unstable();
        offsets
    }

    pub fn farthest(&self) -> u8 {
        self.offsets().pop().unwrap_or(0)
    }
}

impl PrefilterPlan {
    #[cfg(feature = "interpret")]
    pub fn table_bytes(&self) -> usize {
        self.kernels().map(KernelPlan::table_bytes).sum::<usize>()
            + size_of_val(self.reach.as_slice())
    }

    pub fn kernels(&self) -> impl Iterator<Item = &KernelPlan> {
        std::iter::once(&self.kernel).chain(&self.relief)
    }
}

#[cfg(feature = "interpret")]
impl KernelPlan {
    fn table_bytes(&self) -> usize {
        match self {
            KernelPlan::Scanner(ScannerPlan { filter, confirm, .. }) => {
                let filter = match filter {
                    FilterPlan::Bytes(probes) => size_of_val(probes.as_slice()),
                    FilterPlan::Buckets { both, low } => {
                        size_of_val(both.as_slice()) + size_of_val(low.as_slice())
                    }
                    FilterPlan::Pairs(cells) => cells.len(),
                };
                filter + 8 * confirm.masks.len() + confirm.bits.len()
            }
            KernelPlan::Streams { classes, program, .. } => {
                let class = |class: &StreamClassPlan| {
                    size_of::<Bytes>()
                        + class.partial.as_ref().map_or(0, |(_, table)| table.table_bytes())
                };
                classes.iter().map(class).sum::<usize>() + size_of_val(program.as_slice())
            }
        }
    }
}
