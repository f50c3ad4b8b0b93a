//! A plan, described for people.

mod class;
mod cover;
mod graph;
mod legend;
mod ranges;
mod vocabulary;
mod witness;

use class::Notation;
pub use graph::{Edge, Graph, GraphState};
use regex_core::format::Instruction;

use crate::emit::Declaration;
use crate::parts::{AutomatonCode, Part, PartId, Plan, Purpose, StreamCode, TaggedCode};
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
    /// What each condition asks, as a pattern, in the order of their numbers.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub conditions: Vec<String>,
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
    /// Why each other choice was not.
    pub declined: Vec<String>,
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
    /// How it runs: as `code`, a `table`, a `sparse` one, `counting` or `lazy`.
    pub form: &'static str,
    /// Its states, or a counting program's instructions. Lazy and sparse ones have no count.
    pub states: Option<usize>,
    /// The size of its tables.
    pub table_bytes: usize,
}

impl Plan {
    /// What was chosen, and why.
    pub fn explain(&self) -> Explanation {
        let notation = Notation::new(self.pattern(), &self.options);
        let (minterms, conditions, shortest) = self
            .rebuild(|builder| {
                let conditions = legend::conditions(builder, &notation);
                (notation.minterms(&builder.minterms), conditions, witness::shortest(builder, self))
            })
            .unwrap_or_default();
        let mut automata =
            Vec::from_iter(self.parts.iter().filter_map(|(id, _)| self.automaton(id)));
        automata.sort_by_key(|automaton| automaton.role == Purpose::Spare.name());
        let attempt = self.automaton(self.attempt.base).map_or("", |attempt| attempt.form);
        // A spare program is only backtracked, on the heap.
        let words = |(id, part): (_, &Part)| match part {
            Part::Nfa(nfa) if self.parts.purpose(id) != Some(Purpose::Spare) => nfa.words(),
            _ => 0,
        };
        let reads_chars =
            |(_, part): (_, &Part)| matches!(part, Part::View(it) if it.alphabet.reads_chars());
        Explanation {
            pattern: self.pattern().to_owned(),
            alphabet: if self.parts.iter().any(reads_chars) { "characters" } else { "bytes" },
            minterms,
            conditions,
            engine: format!("{} ({attempt})", self.notes.strategy),
            prefilter: self.notes.prefilter.clone(),
            groups: (self.program.names.len() > 1).then(|| self.groups(self.program.groups)),
            reasons: self.notes.reasons.clone(),
            declined: self.notes.declined.clone(),
            table_bytes: self.parts.iter().map(|(_, part)| table_bytes(part)).sum(),
            stack_words: self.parts.iter().map(words).max().unwrap_or(0),
            needs_heap: self.notes.heap.map(|need| need.reason()),
            automata,
            shortest,
            advice: self.notes.slow_shape.iter().chain(&self.notes.advice).cloned().collect(),
            warnings: self.warnings(),
        }
    }

    /// Lends `inspect` the pattern's tree and minterms, which a plan does not keep.
    fn rebuild<R>(&self, inspect: impl FnOnce(&Builder<'_>) -> R) -> Option<R> {
        let root = planner::parse_alone(self.pattern(), &self.options).ok()?.root;
        Some(inspect(&Builder::new(&[&root], &self.options, self.pattern()).ok()?))
    }

    fn groups(&self, id: PartId) -> &'static str {
        match self.parts.get(id) {
            Part::Fixed(_) => "fixed offsets",
            Part::Staged(_) => "in stages",
            Part::Backtracking(_) => "backtracking",
            Part::Nfa(_) => "simulation",
            Part::Lazy(_) => "derivatives",
            _ => "tagged DFA",
        }
    }

    /// `None` if the part is no automaton, or only runs another.
    fn automaton(&self, id: PartId) -> Option<AutomatonSummary> {
        let is_its_code = |(_, part): (_, &Part)| matches!(part, Part::AutomatonCode(AutomatonCode { dfa, .. }) | Part::StreamCode(StreamCode { dfa }) | Part::TaggedCode(TaggedCode { dfa, .. }) if *dfa == id);
        let table = if self.parts.iter().any(is_its_code) { "code" } else { "table" };
        let part = self.parts.get(id);
        let (form, states) = match part {
            Part::Dfa(dfa) => (table, Some(dfa.states() - 1)),
            Part::SparseDfa(_) => ("sparse", None),
            Part::Tagged(tagged) => (table, Some(usize::from(tagged.rows) + 1)),
            Part::Nfa(nfa) => ("counting", Some(nfa.code.len() / Instruction::BYTES)),
            Part::Lazy(_) => ("lazy", None),
            _ => return None,
        };
        Some(AutomatonSummary {
            role: self.parts.purpose(id)?.name(),
            form,
            states,
            table_bytes: table_bytes(part),
        })
    }
}

fn table_bytes(part: &Part) -> usize {
    match part.declaration() {
        Declaration::Static { value, .. } => value.table_bytes(),
        Declaration::Code(_) => 0,
    }
}
