//! The statics for a plan's alphabet, conditions and automata.

use super::literal::{bytes, option, slice};
use super::prefilter::char_set;
use super::{Emitter, code, record};
use crate::plan::{
    BeyondPlan, ConditionPlan, CountingPlan, Extra, LazyPlan, Machine, MachineId, SkipPlan, Style,
    TablePlan,
};

pub(super) fn skip(SkipPlan(ranges): &SkipPlan) -> String {
    format!(
        "rt::Skip::of({})",
        slice(ranges.iter().map(|(first, last)| format!("({first:#04x}, {last:#04x})")))
    )
}

pub(super) fn extras(extras: &[Extra]) -> String {
    slice(extras.iter().map(|extra| match extra {
        Extra::Skip(plan) => format!("rt::Extra::Skip({})", skip(plan)),
        Extra::SkipToLast(plan) => format!("rt::Extra::SkipToLast({})", skip(plan)),
        Extra::Ask(condition) => format!("rt::Extra::Ask({condition})"),
    }))
}

impl Emitter<'_> {
    pub(super) fn reader(&mut self) -> String {
        self.declare_struct("READER", "Reader", |this| {
            let alphabet = &this.machines.alphabet;
            let beyond = match &alphabet.beyond {
                BeyondPlan::Units(minterm) => format!("rt::Beyond::Units({minterm})"),
                BeyondPlan::Chars(minterm) => format!("rt::Beyond::Chars(&rt::Alike({minterm}))"),
                BeyondPlan::Wide(wide) => {
                    let fields = [
                        ("sets", slice(wide.sets.iter().map(char_set))),
                        (
                            "segments",
                            slice(wide.segments.iter().map(|start| format!("{start:#x}"))),
                        ),
                        ("minterms", slice(&wide.minterms)),
                    ];
                    let (ty, value) = match wide.invalid {
                        None => ("Wide", record("Wide", &fields)),
                        Some(invalid) => (
                            "Checked",
                            record(
                                "Checked",
                                &[
                                    ("wide", record("Wide", &fields)),
                                    ("invalid", invalid.to_string()),
                                    ("strays", slice(&wide.strays)),
                                ],
                            ),
                        ),
                    };
                    format!(
                        "rt::Beyond::Chars({})",
                        this.declare("WIDE", |_| (format!("rt::{ty}<'static>"), value))
                    )
                }
            };
            let alphabet = record(
                "Alphabet",
                &[
                    ("direct", bytes(&alphabet.direct)),
                    ("trie", format!("rt::CharTrie {{ cells: {} }}", bytes(&alphabet.trie))),
                    ("beyond", beyond),
                    ("edge", alphabet.edge.to_string()),
                ],
            );
            let conditions =
                slice((0..this.machines.conditions.len()).map(|index| this.condition(index)));
            vec![("alphabet", alphabet), ("conditions", conditions)]
        })
    }

    fn condition(&mut self, index: usize) -> String {
        let name = format!("CONDITION_{index}");
        match self.machines.conditions[index] {
            ConditionPlan::Near { outward } => self.declare_struct(&name, "Lookaround", |this| {
                vec![("outward", this.automaton(outward))]
            }),
            ConditionPlan::Remembered { outward, inward, behind, .. } => {
                self.declare_struct(&name, "Remembered", |this| {
                    vec![
                        ("outward", this.automaton(outward)),
                        ("inward", option(inward.map(|inward| this.machine(inward)))),
                        ("behind", behind.to_string()),
                    ]
                })
            }
            ConditionPlan::Word { truth } => {
                let fields = [("word", "rt::WORD".to_owned()), ("truth", format!("{truth:#011b}"))];
                self.declare(&name, |_| {
                    ("rt::WordEdge<'static>".to_owned(), record("WordEdge", &fields))
                })
            }
        }
    }

    fn name(&self, id: MachineId) -> String {
        let role = self.machines.all[id.0].0;
        let name = role.name().to_uppercase().replace(' ', "_");
        if self.machines.all.iter().filter(|other| other.0 == role).count() == 1 {
            name
        } else {
            format!("{name}_{}", id.0)
        }
    }

    /// The machine in the form that runs it as its plan says.
    pub(super) fn automaton(&mut self, id: MachineId) -> String {
        match self.machines.get(id) {
            Machine::Table(table) if table.style == Style::Code => {
                self.declare_impl("Attempt", "Automaton", |this| {
                    code::automaton(table, &this.machines.alphabet, &this.reader())
                })
            }
            Machine::Table(table) if table.style == Style::Fast => {
                self.declare(&format!("FAST_{}", self.name(id)), |this| {
                    (
                        format!(
                            "rt::FastDfa<'static, {}, {}, {}, {}>",
                            this.unit,
                            table.wide,
                            table.backward,
                            !table.extras.is_empty()
                                || (this.machines.alphabet.expects_letters() && !table.backward)
                        ),
                        record("FastDfa", &[("dfa", this.machine(id))]),
                    )
                })
            }
            _ => self.machine(id),
        }
    }

    /// The machine as a stepper, which all but a table are only where there is a heap.
    pub(super) fn optional_stepper(&mut self, id: Option<MachineId>) -> String {
        match id {
            Some(id) if !matches!(self.machines.get(id), Machine::Table(_)) => {
                format!("rt::if_heap!({})", self.machine(id))
            }
            _ => option(id.map(|id| self.machine(id))),
        }
    }

    pub(super) fn machine(&mut self, id: MachineId) -> String {
        let name = self.name(id);
        match self.machines.get(id) {
            Machine::Table(table) => self.declare_struct(&name, "Dfa", |this| this.table(table)),
            Machine::Lazy(lazy) => {
                self.declare_struct(&name, "Lazy", |this| this.lazy(lazy, &name))
            }
            Machine::Counting(counting) => {
                self.declare_struct(&name, "Nfa", |this| this.counting(counting))
            }
        }
    }

    fn table(&mut self, table: &TablePlan) -> Vec<(&'static str, String)> {
        let bands: Vec<_> = ["running", "extra", "unmatched", "plain", "idle"]
            .into_iter()
            .zip(table.bands.map(|first| first.to_string()))
            .collect();
        vec![
            ("reader", self.reader()),
            ("backward", table.backward.to_string()),
            ("wide", table.wide.to_string()),
            ("cells", bytes(&table.cells)),
            ("rows", table.rows.to_string()),
            ("shared_rows", bytes(&table.shared_rows)),
            ("starts", bytes(&table.starts)),
            ("bands", record("Bands", &bands)),
            ("extras", extras(&table.extras)),
            ("members", slice(&table.members)),
        ]
    }

    fn lazy(&mut self, lazy: &LazyPlan, name: &str) -> Vec<(&'static str, String)> {
        vec![
            ("reader", self.reader()),
            ("backward", lazy.backward.to_string()),
            ("floats", lazy.floats.to_string()),
            ("order", format!("rt::Order::{:?}", lazy.order)),
            ("terms", bytes(&lazy.terms)),
            ("cache_size", self.cache_size()),
            (
                "pool",
                self.declare(&format!("{name}_POOL"), |_| {
                    ("rt::Pool".to_owned(), "rt::Pool::new()".to_owned())
                }),
            ),
        ]
    }

    /// The cache size, as a literal that a 32-bit target accepts.
    pub(super) fn cache_size(&self) -> String {
        format!("{:#x}", self.machines.cache_size.min(u32::MAX as usize))
    }

    fn counting(&mut self, counting: &CountingPlan) -> Vec<(&'static str, String)> {
        let row_len = self.machines.alphabet.columns().div_ceil(8);
        vec![
            ("reader", self.reader()),
            ("code", bytes(&counting.code)),
            (
                "sets",
                record(
                    "MintermSets",
                    &[("bits", bytes(&counting.set_bits)), ("row_len", row_len.to_string())],
                ),
            ),
            ("skips", slice(counting.skips.iter().map(skip))),
            ("threads", counting.threads.to_string()),
            ("backtracks", counting.backtracks.to_string()),
        ]
    }
}
