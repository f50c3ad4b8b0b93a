//! The statics for a plan's search strategy.

use super::literal::{option, slice};
use super::{Emitter, record};
use crate::plan::{
    GeneralPlan, Machine, PrefilterPlan, SearchPlan, ShapePlan, Style, SweepPlan, Swept,
};

/// An anchored automaton this small is run with its constants folded in: its haystacks are short.
const SPECIALISED_STATES: u32 = 64;

/// The fields of a searcher, as expressions.
pub(super) struct Searcher<'a> {
    pub prefilter: Option<&'a PrefilterPlan>,
    pub attempt: Option<String>,
    pub sweep: Option<SweepPlan>,
    pub careful: String,
    pub swept: Swept,
    pub reads_chars: bool,
    pub min_len: u32,
}

impl Emitter<'_> {
    pub(super) fn search(&mut self, search: &SearchPlan, shape: Option<&ShapePlan>) -> String {
        let reads_chars = self.machines.alphabet.reads_chars();
        let general = match *search {
            SearchPlan::AtStart { attempt, min_len } => {
                self.declare_struct("SEARCH", "AtStart", |this| {
                    vec![("attempt", this.automaton(attempt)), ("min_len", min_len.to_string())]
                })
            }
            SearchPlan::AtEnd { reverse } => self.declare_struct("SEARCH", "AtEnd", |this| {
                vec![("reverse", this.automaton(reverse)), ("reads_chars", reads_chars.to_string())]
            }),
            SearchPlan::Attempts(attempt) => self.small("Attempts", |this| this.automaton(attempt)),
            SearchPlan::Sweeps(sweep) => self.small("Sweeps", |this| this.sweep(sweep)),
            SearchPlan::General(GeneralPlan {
                ref prefilter,
                attempt,
                sweep,
                careful,
                swept,
                min_len,
            }) => {
                let (attempt, careful) =
                    (attempt.map(|id| self.automaton(id)), self.optional_stepper(careful));
                self.searcher(Searcher {
                    prefilter: prefilter.as_ref(),
                    attempt,
                    sweep,
                    careful,
                    swept,
                    reads_chars,
                    min_len,
                })
            }
        };
        let is_specialised = if let SearchPlan::AtStart { attempt, .. } = *search
            && let Machine::Table(table) = self.machines.get(attempt)
        {
            table.style != Style::Small && table.states <= SPECIALISED_STATES
        } else {
            false
        };
        let search = match shape {
            Some(shape) => self.declare_struct("SHAPED", "Shaped", |this| {
                vec![("shape", this.shape(shape)), ("general", general)]
            }),
            None => general,
        };
        if self.suffix.is_empty() && self.unit == "u8" && (is_specialised || shape.is_some()) {
            self.specialised_search(&search)
        } else {
            search
        }
    }

    fn small(&mut self, finder: &str, engine: impl FnOnce(&mut Self) -> String) -> String {
        self.declare("SEARCH", |this| {
            let ty = format!(
                "rt::Small<rt::{finder}<'static, {}>, {}>",
                this.unit,
                this.machines.alphabet.reads_chars()
            );
            (ty, format!("rt::Small(rt::{finder}({}))", engine(this)))
        })
    }

    /// Calls `search` by name, so that the optimiser folds its constants into the code.
    fn specialised_search(&mut self, search: &str) -> String {
        self.declare_impl("Specialised", "Search", |_| {
            format!(
                "fn fill(&self, text: &[u8], cursor: &mut rt::Cursor, out: &mut [rt::Found]) -> usize {{\n    \
                     rt::Search::fill({search}, text, cursor, out)\n\
                 }}\n\
                 fn is_match(&self, text: &[u8], start: usize) -> bool {{\n    \
                     rt::Search::is_match({search}, text, start)\n\
                 }}"
            )
        })
    }

    pub(super) fn shape(&mut self, shape: &ShapePlan) -> String {
        let fields = [
            ("len", shape.len.to_string()),
            ("max_len", shape.max_len.to_string()),
            ("ranges_per_word", shape.ranges_per_word.to_string()),
            (
                "ranges",
                slice(
                    shape
                        .ranges
                        .iter()
                        .map(|[least, most]| format!("[{least:#018x}, {most:#018x}]")),
                ),
            ),
        ];
        self.declare("SHAPE", |_| ("rt::Shape<'static>".to_owned(), record("Shape", &fields)))
    }

    pub(super) fn searcher(&mut self, searcher: Searcher<'_>) -> String {
        self.declare("SEARCH", |this| {
            let (ty, prefilter) = this.prefilter(searcher.prefilter);
            let fields = [
                ("prefilter", prefilter),
                ("attempt", option(searcher.attempt)),
                ("sweep", option(searcher.sweep.map(|sweep| this.sweep(sweep)))),
                ("sweep_cost", SweepPlan::cost(searcher.sweep).to_string()),
                ("careful", searcher.careful),
                ("swept", format!("rt::Swept::{:?}", searcher.swept)),
                ("reads_chars", searcher.reads_chars.to_string()),
                ("min_len", searcher.min_len.to_string()),
            ];
            (format!("rt::Searcher<'static, {}, {ty}>", this.unit), record("Searcher", &fields))
        })
    }

    fn sweep(&mut self, sweep: SweepPlan) -> String {
        match sweep {
            SweepPlan::Simulation(id) => self.machine(id),
            SweepPlan::TwoPass { forward, reverse, length } => {
                self.declare_struct("SWEEP", "TwoPass", |this| {
                    vec![
                        ("forward", this.automaton(forward)),
                        ("reverse", option(reverse.map(|id| this.automaton(id)))),
                        ("length", length.to_string()),
                    ]
                })
            }
        }
    }
}
