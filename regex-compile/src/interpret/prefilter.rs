//! Building the runtime's vector scans from their plans.

use bumpalo::Bump;
use regex_runtime::__private::{self as rt, Unit};

use crate::plan::{
    ConfirmPlan, FilterPlan, KernelPlan, MAX_PROBES, PrefilterPlan, RunsPlan, ScannerPlan,
    StreamClassPlan, StreamOp, WakePlan,
};

/// `searcher`, with the prefilter of `plan` if there is one.
pub(super) fn with_prefilter<'a, U: Unit>(
    searcher: rt::Searcher<'a, U, rt::Everywhere>,
    plan: Option<&'a PrefilterPlan>,
    arena: &'a Bump,
) -> &'a dyn rt::Search<U> {
    let Some(plan) = plan else { return arena.alloc(searcher) };
    let reach = arena.alloc_slice_fill_iter(
        plan.reach.iter().map(|&(bytes, most)| rt::Stretch { bytes: rt::ByteSet(bytes), most }),
    );
    let scan = rt::Scan {
        kernel: plan.kernel.load(arena),
        early: plan.early,
        least_text: plan.least_text,
        may_be_empty: plan.may_be_empty,
        least: plan.least,
        reach,
        opening: plan.opening.map(|probes| probes.each_ref().map(probe)),
    };
    match (&plan.relief, plan.runs) {
        (Some(relief), _) => {
            arena.alloc(behind(rt::Relieved { scan, relief: relief.load(arena) }, searcher))
        }
        (None, Some(RunsPlan { most, wide, cuts, needs_ascii_beside })) => {
            let most = most.map_or(usize::MAX, |most| most as usize);
            arena.alloc(behind(rt::Runs { scan, most, wide, cuts, needs_ascii_beside }, searcher))
        }
        (None, None) => arena.alloc(behind(scan, searcher)),
    }
}

fn behind<U, P>(
    prefilter: P,
    searcher: rt::Searcher<'_, U, rt::Everywhere>,
) -> rt::Searcher<'_, U, P> {
    let rt::Searcher { attempt, sweep, sweep_cost, careful, swept, min_len, reads_chars, .. } =
        searcher;
    rt::Searcher { prefilter, attempt, sweep, sweep_cost, careful, swept, min_len, reads_chars }
}

impl KernelPlan {
    fn load<'a>(&'a self, arena: &'a Bump) -> &'a dyn rt::Kernel {
        match *self {
            Self::Scanner(ref scanner) => scanner.load(arena),
            Self::Streams { ref classes, ref program, run } => arena.alloc(rt::Streams {
                classes: arena.alloc_slice_fill_iter(classes.iter().map(StreamClassPlan::load)),
                program: arena.alloc_slice_fill_iter(program.iter().map(StreamOp::load)),
                run,
            }),
        }
    }
}

fn probe(&[offset, mask, value]: &[u8; 3]) -> rt::ByteProbe {
    rt::ByteProbe { offset, mask, value }
}

/// The probes, repeated to make `N`. Testing one twice changes nothing, and means fewer kernels.
fn repeated<T: Copy, const N: usize>(probes: &[T]) -> [T; N] {
    std::array::from_fn(|index| probes[index % probes.len()])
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
        let (confirm, farthest, shortest) =
            (self.confirm.load(), self.filter.farthest(), self.shortest);
        macro_rules! scanner {
            ($filter:expr) => {
                arena.alloc(rt::Scanner { filter: $filter, farthest, shortest, confirm })
            };
        }
        match &self.filter {
            FilterPlan::Bytes(probes) => {
                let probes: Vec<_> = probes.iter().map(probe).collect();
                match (probes.len(), self.filter.is_masked()) {
                    (..=2, false) => scanner!(rt::ByteProbes::<2, false>(repeated(&probes))),
                    (..=2, true) => scanner!(rt::ByteProbes::<2, true>(repeated(&probes))),
                    (_, false) => scanner!(rt::ByteProbes::<MAX_PROBES, false>(repeated(&probes))),
                    (_, true) => scanner!(rt::ByteProbes::<MAX_PROBES, true>(repeated(&probes))),
                }
            }
            FilterPlan::Buckets { both, low } => match (both.len(), low.len()) {
                (0, _) => scanner!(rt::Buckets::<0, MAX_PROBES> { both: [], low: repeated(low) }),
                (1..=2, 0) => scanner!(rt::Buckets::<2, 0> { both: repeated(both), low: [] }),
                (1..=2, 1..=2) => {
                    scanner!(rt::Buckets::<2, 2> { both: repeated(both), low: repeated(low) })
                }
                (_, 0) => scanner!(rt::Buckets::<MAX_PROBES, 0> { both: repeated(both), low: [] }),
                _ => scanner!(rt::Buckets::<MAX_PROBES, MAX_PROBES> {
                    both: repeated(both),
                    low: repeated(low)
                }),
            },
            FilterPlan::Pairs(cells) => arena.alloc(rt::Pairs {
                cells: cells.first_chunk().expect("a valid plan has every cell"),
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
