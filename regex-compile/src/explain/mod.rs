//! A plan, described for people.

mod class;
mod graph;
mod witness;

pub use graph::{Edge, Graph, GraphState};
use regex_runtime::__private::Instruction;

use crate::plan::{BeyondPlan, GroupsPlan, Machine, Plan, SearchPlan, Style};
use crate::planner::{self, Builder};

/// What was chosen for a pattern, and why.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Explanation {
    /// The source text.
    pub pattern: String,
    /// Whether minterms are classes of `characters` or of `bytes`.
    pub alphabet: &'static str,
    /// Each minterm, as a class; long ones are cut short.
    pub minterms: Vec<String>,
    /// The automata.
    pub automata: Vec<AutomatonSummary>,
    /// How spans are found.
    pub engine: String,
    /// The prefilter, if there is one.
    pub prefilter: Option<String>,
    /// How groups are found, if there are any.
    pub groups: Option<&'static str>,
    /// Why each choice was made.
    pub reasons: Vec<String>,
    /// The size of all its tables.
    pub table_bytes: usize,
    /// The most machine words of stack that a simulation takes, beyond the fixed frames.
    pub stack_words: usize,
    /// Why it needs the `alloc` feature, if it does.
    pub needs_heap: Option<&'static str>,
    /// A shortest text that matches, if one was found; bytes that are not UTF-8 are escaped.
    pub shortest: Option<String>,
    /// What would make it faster.
    pub advice: Vec<String>,
    /// What is probably a mistake.
    pub warnings: Vec<String>,
}

/// One automaton of an [`Explanation`].
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct AutomatonSummary {
    /// What it is for.
    pub role: &'static str,
    /// How it runs: as `code`, a `table`, `counting` or `lazy`.
    pub form: &'static str,
    /// Its states, or a counting program's instructions. A lazy automaton has no fixed number.
    pub states: Option<usize>,
    /// The size of its tables.
    pub table_bytes: usize,
}

fn form(style: Style) -> &'static str {
    if style == Style::Code { "code" } else { "table" }
}

impl Plan {
    /// What was chosen, and why.
    pub fn explain(&self) -> Explanation {
        let (minterms, shortest) = self
            .rebuild(|builder| {
                (class::minterms(&builder.minterms), witness::shortest(builder, self))
            })
            .unwrap_or_default();
        let automata = self.automata();
        let attempt = &automata[self.attempt.0];
        let (strategy, prefilter) = match &self.search {
            SearchPlan::AtStart { .. } if self.shape.is_some() => ("fixed shape", None),
            SearchPlan::AtStart { .. } => ("one attempt at the start", None),
            SearchPlan::AtEnd { .. } => ("backward from the end", None),
            SearchPlan::Attempts(_) => ("an attempt at each position", None),
            SearchPlan::Sweeps(_) => ("one sweep for each match", None),
            SearchPlan::General(general) => ("attempts and sweeps", general.prefilter.as_ref()),
        };
        let scan_bytes = prefilter.map_or(0, |prefilter| prefilter.table_bytes());
        let words = |(_, machine): &(_, Machine)| {
            if let Machine::Counting(counting) = machine { counting.words() } else { 0 }
        };
        Explanation {
            pattern: self.pattern.clone(),
            alphabet: if self.machines.alphabet.reads_chars() { "characters" } else { "bytes" },
            minterms,
            engine: format!("{strategy} ({})", attempt.form),
            prefilter: prefilter.map(|prefilter| prefilter.description.clone()),
            groups: (self.names.len() > 1).then_some(match self.groups {
                GroupsPlan::Fixed(_) => "fixed offsets",
                GroupsPlan::Tagged(_) => "tagged DFA",
                GroupsPlan::Simulated(_) => "simulation",
                GroupsPlan::Derived(_) => "derivatives",
            }),
            reasons: self.notes.reasons.clone(),
            table_bytes: self.alphabet_bytes()
                + scan_bytes
                + automata.iter().map(|automaton| automaton.table_bytes).sum::<usize>(),
            stack_words: self.machines.all.iter().map(words).max().unwrap_or(0),
            needs_heap: self.heap_reason(),
            automata,
            shortest,
            advice: self.notes.advice.clone(),
            warnings: self.warnings(),
        }
    }

    /// Lends `inspect` the pattern's tree and minterms, which a plan does not keep.
    fn rebuild<R>(&self, inspect: impl FnOnce(&Builder<'_>) -> R) -> Option<R> {
        let root = planner::parse(&self.pattern, &self.options).ok()?.root;
        Some(inspect(&Builder::new(&[&root], &self.options, &self.pattern).ok()?))
    }

    fn automata(&self) -> Vec<AutomatonSummary> {
        let summary =
            |role, form, states, table_bytes| AutomatonSummary { role, form, states, table_bytes };
        let machines = self.machines.all.iter().map(|(role, machine)| match machine {
            Machine::Table(table) => summary(
                role.name(),
                form(table.style),
                Some(table.states as usize - 1),
                table.cells.len() + table.shared_rows.len() + table.starts.len(),
            ),
            Machine::Lazy(lazy) => summary(role.name(), "lazy", None, lazy.terms.len()),
            Machine::Counting(counting) => summary(
                role.name(),
                "counting",
                Some(counting.code.len() / Instruction::BYTES),
                counting.code.len() + counting.set_bits.len(),
            ),
        });
        let groups = match &self.groups {
            GroupsPlan::Tagged(tagged) => Some(summary(
                "groups",
                form(tagged.style),
                Some(usize::from(tagged.rows) + 1),
                tagged.cells.len() + tagged.moves.len(),
            )),
            GroupsPlan::Derived(terms) => Some(summary("groups", "lazy", None, terms.len())),
            GroupsPlan::Fixed(_) | GroupsPlan::Simulated(_) => None,
        };
        machines.chain(groups).collect()
    }

    fn alphabet_bytes(&self) -> usize {
        let alphabet = &self.machines.alphabet;
        let quick = alphabet.direct.len() + alphabet.trie.len();
        let BeyondPlan::Wide(wide) = &alphabet.beyond else { return quick };
        let sets: usize = wide.sets.iter().map(|set| set.table_bytes()).sum();
        quick + sets + 4 * wide.segments.len() + 2 * (wide.minterms.len() + wide.strays.len())
    }
}
