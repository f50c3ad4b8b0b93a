//! Building the runtime's vector scans from their plans.

use bumpalo::Bump;
use regex_runtime::__private::{self as rt, Unit};

use crate::plan::{
    ConfirmPlan, FilterPlan, KernelPlan, PrefilterPlan, ScannerPlan, StreamClassPlan, StreamOp,
    WakePlan,
};

impl PrefilterPlan {
    pub(super) fn load<'a, U: Unit>(&'a self, arena: &'a Bump) -> &'a dyn rt::Prefilter<U> {
        let kernel = match &self.kernel {
            KernelPlan::Scanner(scanner) => scanner.load(arena),
            KernelPlan::Streams { classes, program } => arena.alloc(rt::Streams {
                classes: arena.alloc_slice_fill_iter(classes.iter().map(StreamClassPlan::load)),
                program: arena.alloc_slice_fill_iter(program.iter().map(StreamOp::load)),
            }),
        };
        let reach = arena.alloc_slice_fill_iter(
            self.reach.iter().map(|&(bytes, most)| rt::Stretch { bytes: rt::ByteSet(bytes), most }),
        );
        arena.alloc(rt::Scan { kernel, least: self.least, reach })
    }
}

impl WakePlan {
    pub(super) fn load<'a, U: Unit>(&'a self, arena: &'a Bump) -> &'a dyn rt::Wake<U> {
        arena.alloc(rt::Waker {
            kernel: self.scanner.load(arena),
            confirm: self.scanner.confirm.load(),
            entries: &self.entries,
        })
    }
}

impl ConfirmPlan {
    fn load(&self) -> rt::Confirm<'_> {
        rt::Confirm { offset: self.offset, masks: &self.masks, bits: &self.bits }
    }
}

impl ScannerPlan {
    fn load<'a>(&'a self, arena: &'a Bump) -> &'a dyn rt::Kernel {
        let confirm = self.confirm.load();
        macro_rules! with_probes {
            ($probes:expr) => {
                match *$probes.collect::<Vec<_>>() {
                    [a] => arena.alloc(rt::Scanner { filter: [a], confirm }),
                    [a, b] => arena.alloc(rt::Scanner { filter: [a, b], confirm }),
                    [a, b, c] => arena.alloc(rt::Scanner { filter: [a, b, c], confirm }),
                    [a, b, c, d] => arena.alloc(rt::Scanner { filter: [a, b, c, d], confirm }),
                    _ => unreachable!("a valid plan has one to four probes"),
                }
            };
        }
        match &self.filter {
            FilterPlan::Bytes(probes) => {
                with_probes!(probes.iter().map(|&[offset, mask, value]| rt::ByteProbe {
                    offset,
                    mask,
                    value
                }))
            }
            FilterPlan::Buckets(probes) => with_probes!(
                probes.iter().map(|&(offset, tables)| rt::BucketProbe { offset, tables })
            ),
            FilterPlan::Pairs(cells) => arena.alloc(rt::Scanner {
                filter: rt::Pairs {
                    cells: cells.first_chunk().expect("a valid plan has every cell"),
                },
                confirm,
            }),
        }
    }
}

impl StreamClassPlan {
    fn load(&self) -> rt::StreamClass<'_> {
        let partial = self
            .partial
            .as_ref()
            .map(|(leads, table)| rt::PartialLeads { leads: *leads, set: table.view() });
        rt::StreamClass { bytes: rt::ByteSet(self.bytes), wide: self.wide, partial }
    }
}

impl StreamOp {
    fn load(&self) -> rt::StreamOp {
        match *self {
            Self::Step(class, count) => rt::StreamOp::Step(class, count),
            Self::Maybe(class, count) => rt::StreamOp::Maybe(class, count),
            Self::Star(class) => rt::StreamOp::Star(class),
            Self::NotAhead(class) => rt::StreamOp::NotAhead(class),
            Self::NotBehind(class) => rt::StreamOp::NotBehind(class),
            Self::Fork => rt::StreamOp::Fork,
            Self::Branch => rt::StreamOp::Branch,
            Self::Join => rt::StreamOp::Join,
        }
    }
}
