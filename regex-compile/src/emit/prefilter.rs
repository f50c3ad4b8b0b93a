//! The statics for a plan's vector scans.

use super::literal::{bytes, option, slice};
use super::{Emitter, indent, record};
use crate::char_table::CharTable;
use crate::plan::{
    Bytes, ConfirmPlan, FilterPlan, KernelPlan, PrefilterPlan, RunsPlan, ScannerPlan,
    StreamClassPlan, WakePlan,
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

fn probe(&[offset, mask, value]: &[u8; 3]) -> String {
    let fields = [
        ("offset", offset.to_string()),
        ("mask", format!("{mask:#04x}")),
        ("value", format!("{value:#04x}")),
    ];
    record("ByteProbe", &fields)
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
    /// The type and the value of a searcher's prefilter.
    pub(super) fn prefilter(&mut self, plan: Option<&PrefilterPlan>) -> (&'static str, String) {
        let Some(plan) = plan else { return ("rt::Everywhere", "rt::Everywhere".to_owned()) };
        let kernel = self.kernel(&plan.kernel);
        let reach = plan.reach.iter().map(|&(bytes, most)| {
            record("Stretch", &[("bytes", byte_set(bytes)), ("most", most.to_string())])
        });
        let opening = plan.opening.map(|[a, b]| format!("[{}, {}]", probe(&a), probe(&b)));
        let scan = record(
            "Scan",
            &[
                ("kernel", kernel),
                ("early", plan.early.to_string()),
                ("least_text", plan.least_text.to_string()),
                ("may_be_empty", plan.may_be_empty.to_string()),
                ("least", plan.least.to_string()),
                ("reach", slice(reach)),
                ("opening", option(opening)),
            ],
        );
        if let Some(relief) = &plan.relief {
            let fields = [("scan", scan), ("relief", self.kernel(relief))];
            return ("rt::Relieved<'static>", record("Relieved", &fields));
        }
        let Some(RunsPlan { most, wide, cuts, needs_ascii_beside }) = plan.runs else {
            return ("rt::Scan<'static>", scan);
        };
        let most = most.map_or_else(|| "usize::MAX".to_owned(), |most| most.to_string());
        let fields = [
            ("scan", scan),
            ("most", most),
            ("wide", wide.to_string()),
            ("cuts", cuts.to_string()),
            ("needs_ascii_beside", needs_ascii_beside.to_string()),
        ];
        ("rt::Runs<'static>", record("Runs", &fields))
    }

    fn kernel(&mut self, plan: &KernelPlan) -> String {
        match plan {
            KernelPlan::Scanner(scanner) => self.scanner("SCANNER", scanner),
            KernelPlan::Streams { classes, program, run } => self.declare("STREAMS", |_| {
                let fields = [
                    ("classes", slice(classes.iter().map(stream_class))),
                    ("program", slice(program.iter().map(|op| format!("rt::StreamOp::{op:?}")))),
                    ("run", option(*run)),
                ];
                ("rt::Streams<'static>".to_owned(), record("Streams", &fields))
            }),
        }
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
        let confirm = ("confirm", confirm(&plan.confirm));
        let (ty, filter) = match &plan.filter {
            FilterPlan::Bytes(probes) => (
                format!("rt::ByteProbes<{}, {}>", probes.len(), plan.filter.is_masked()),
                format!("rt::ByteProbes({})", array(probes.iter().map(probe))),
            ),
            FilterPlan::Buckets { both, low } => {
                let fields = [
                    (
                        "both",
                        array(both.iter().map(|(offset, [low, high])| {
                            format!("({offset}, [*{}, *{}])", bytes(low), bytes(high))
                        })),
                    ),
                    (
                        "low",
                        array(
                            low.iter().map(|(offset, low)| format!("({offset}, *{})", bytes(low))),
                        ),
                    ),
                ];
                (format!("rt::Buckets<{}, {}>", both.len(), low.len()), record("Buckets", &fields))
            }
            FilterPlan::Pairs(cells) => {
                return self.declare(name, |_| {
                    (
                        "rt::Pairs<'static>".to_owned(),
                        record("Pairs", &[("cells", bytes(cells)), confirm]),
                    )
                });
            }
        };
        let fields = [
            ("filter", filter),
            ("farthest", plan.filter.farthest().to_string()),
            ("shortest", plan.shortest.to_string()),
            confirm,
        ];
        self.declare(name, |_| (format!("rt::Scanner<'static, {ty}>"), record("Scanner", &fields)))
    }
}

/// An array with one item on each line.
fn array(items: impl Iterator<Item = String>) -> String {
    let lines: String = items.map(|item| format!("\n{item},")).collect();
    if lines.is_empty() { "[]".to_owned() } else { format!("[{}\n]", indent(&lines)) }
}
