//! The plans of the vector scans.

use regex_runtime::__private as rt;

use super::data;
use crate::char_table::CharTable;

/// The words of a [`rt::ByteSet`].
pub type Bytes = [u64; 4];

data! {
    pub struct PrefilterPlan {
        pub kernel: KernelPlan,
        pub least: usize,
        /// The fields of each [`rt::Stretch`].
        pub reach: Vec<(Bytes, u32)>,
        /// The estimate on which it was chosen, in cycles for each byte.
        pub cost: f32,
        /// What it looks for, in words.
        pub description: String,
    }

    pub enum KernelPlan {
        Scanner(ScannerPlan),
        Streams { classes: Vec<StreamClassPlan>, program: Vec<StreamOp> },
    }

    pub struct ScannerPlan {
        pub filter: FilterPlan,
        pub confirm: ConfirmPlan,
    }

    pub enum FilterPlan {
        /// The offset, mask and value of each probe.
        Bytes(Vec<[u8; 3]>),
        /// The offset and tables of each probe.
        Buckets(Vec<(u8, rt::NibbleTables)>),
        Pairs(Vec<u8>),
    }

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

/// The most probes in a filter.
pub const MAX_PROBES: usize = 4;

#[cfg(feature = "interpret")]
impl PrefilterPlan {
    pub fn table_bytes(&self) -> usize {
        let kernel = match &self.kernel {
            KernelPlan::Scanner(ScannerPlan { filter, confirm }) => {
                let filter = match filter {
                    FilterPlan::Bytes(probes) => size_of_val(probes.as_slice()),
                    FilterPlan::Buckets(probes) => size_of_val(probes.as_slice()),
                    FilterPlan::Pairs(cells) => cells.len(),
                };
                filter + 8 * confirm.masks.len() + confirm.bits.len()
            }
            KernelPlan::Streams { classes, program } => {
                let class = |class: &StreamClassPlan| {
                    size_of::<Bytes>()
                        + class.partial.as_ref().map_or(0, |(_, table)| table.table_bytes())
                };
                classes.iter().map(class).sum::<usize>() + size_of_val(program.as_slice())
            }
        };
        kernel + size_of_val(self.reach.as_slice())
    }
}
