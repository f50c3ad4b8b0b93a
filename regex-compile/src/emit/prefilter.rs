//! The statics for a plan's vector scans.

use super::literal::{bytes, option, slice};
use super::{Emitter, record};
use crate::char_table::CharTable;
use crate::plan::{
    Bytes, ConfirmPlan, FilterPlan, KernelPlan, PrefilterPlan, ScannerPlan, StreamClassPlan,
    WakePlan,
};

pub(super) fn byte_set(words: Bytes) -> String {
    format!("rt::ByteSet([{}])", words.map(|word| format!("{word:#x}")).join(", "))
}

pub(super) fn char_set(table: &CharTable) -> String {
    let own = || {
        record(
            "CharSet",
            &[
                ("blocks", bytes(&table.blocks)),
                ("nodes", bytes(&table.nodes)),
                ("leaves", bytes(&table.leaves)),
            ],
        )
    };
    table.shared_name().map_or_else(own, |name| format!("rt::{name}"))
}

fn confirm(ConfirmPlan { offset, masks, bits }: &ConfirmPlan) -> String {
    record(
        "Confirm",
        &[
            ("offset", offset.to_string()),
            ("masks", slice(masks.iter().map(|mask| format!("{mask:#x}")))),
            ("bits", bytes(bits)),
        ],
    )
}

fn stream_class(class: &StreamClassPlan) -> String {
    let partial = class.partial.as_ref().map(|(leads, table)| {
        record("PartialLeads", &[("leads", format!("{leads:#x}")), ("set", char_set(table))])
    });
    record(
        "StreamClass",
        &[
            ("bytes", byte_set(class.bytes)),
            ("wide", class.wide.to_string()),
            ("partial", option(partial)),
        ],
    )
}

impl Emitter<'_> {
    pub(super) fn prefilter(&mut self, plan: &PrefilterPlan) -> String {
        self.declare("PREFILTER", |this| {
            let kernel = match &plan.kernel {
                KernelPlan::Scanner(scanner) => this.scanner("SCANNER", scanner),
                KernelPlan::Streams { classes, program } => this.declare("STREAMS", |_| {
                    let fields = [
                        ("classes", slice(classes.iter().map(stream_class))),
                        (
                            "program",
                            slice(program.iter().map(|op| format!("rt::StreamOp::{op:?}"))),
                        ),
                    ];
                    ("rt::Streams<'static>".to_owned(), record("Streams", &fields))
                }),
            };
            let reach = plan.reach.iter().map(|&(bytes, most)| {
                record("Stretch", &[("bytes", byte_set(bytes)), ("most", most.to_string())])
            });
            (
                "rt::Scan<'static>".to_owned(),
                record(
                    "Scan",
                    &[
                        ("kernel", kernel),
                        ("least", plan.least.to_string()),
                        ("reach", slice(reach)),
                    ],
                ),
            )
        })
    }

    pub(super) fn wake(&mut self, plan: &WakePlan) -> String {
        self.declare("WAKE", |this| {
            let kernel = this.scanner("WAKE_SCANNER", &plan.scanner);
            let fields = [
                ("confirm", format!("{}.confirm", &kernel[1..])),
                ("kernel", kernel),
                ("entries", bytes(&plan.entries)),
            ];
            ("rt::Waker<'static>".to_owned(), record("Waker", &fields))
        })
    }

    fn scanner(&mut self, name: &str, plan: &ScannerPlan) -> String {
        let array = |ty: &str, probes: Vec<String>| {
            (
                format!("[rt::{ty}; {}]", probes.len()),
                format!("[\n    {},\n]", super::indent(&probes.join(",\n"))),
            )
        };
        let (ty, filter) = match &plan.filter {
            FilterPlan::Bytes(probes) => {
                let probe = |&[offset, mask, value]: &[u8; 3]| {
                    record(
                        "ByteProbe",
                        &[
                            ("offset", offset.to_string()),
                            ("mask", format!("{mask:#04x}")),
                            ("value", format!("{value:#04x}")),
                        ],
                    )
                };
                array("ByteProbe", probes.iter().map(probe).collect())
            }
            FilterPlan::Buckets(probes) => {
                let probe = |(offset, [low, high]): &(u8, [[u8; 16]; 2])| {
                    record(
                        "BucketProbe",
                        &[
                            ("offset", offset.to_string()),
                            ("tables", format!("[*{}, *{}]", bytes(low), bytes(high))),
                        ],
                    )
                };
                array("BucketProbe", probes.iter().map(probe).collect())
            }
            FilterPlan::Pairs(cells) => {
                ("rt::Pairs<'static>".to_owned(), record("Pairs", &[("cells", bytes(cells))]))
            }
        };
        self.declare(name, |_| {
            (
                format!("rt::Scanner<'static, {ty}>"),
                record("Scanner", &[("filter", filter), ("confirm", confirm(&plan.confirm))]),
            )
        })
    }
}
