//! Making the automata of one pattern, or of a set's members together.

use regex_runtime::__private::{Instruction, Op};

use super::Force;
use super::budget::Need;
use crate::explore::{self, Dfa, Openings};
use crate::lower::{Conditions, Form, Lowered, lower};
use crate::minterms::{MAX_MINTERMS, Minterms};
use crate::plan::{CountingPlan, LazyPlan, Machine, MachineId, Machines, Notes, Order, Role};
use crate::syntax::{Assertion, Node};
use crate::{Haystack, Optimize, Options, PatternError};

/// Which automaton to make.
#[derive(Clone, Copy)]
pub struct Spec<'a> {
    pub role: Role,
    pub roots: &'a [&'a Node],
    pub form: Form,
    pub order: Order,
}

/// A machine of the plan, and its states if they were explored.
pub struct Built {
    pub id: MachineId,
    pub dfa: Option<Dfa>,
}

pub struct Builder<'a> {
    pub roots: &'a [&'a Node],
    pub options: &'a Options,
    pub minterms: Minterms,
    conditions: Conditions<'a>,
    pub machines: Machines,
    pub notes: Notes,
    /// How many nodes the roots have.
    pub size: usize,
    /// Whether small automata become code.
    pub emits_code: bool,
}

impl<'a> Builder<'a> {
    /// `pattern` is the text to show in an error.
    pub fn new(
        roots: &'a [&'a Node],
        options: &'a Options,
        pattern: &str,
    ) -> Result<Self, PatternError> {
        let too_many = |what: &str, limit: usize| {
            PatternError::new(pattern, format!("the pattern has more than {limit} {what}"))
                .with_remedy("split it into several patterns")
        };
        let ends_lines =
            |node: &Node| matches!(node, Node::Assert(Assertion::StartLF | Assertion::EndLF));
        if options.haystack == Haystack::Utf16
            && !options.line_terminator.is_ascii()
            && roots.iter().any(|root| root.any(&ends_lines))
        {
            return Err(PatternError::new(pattern, "UTF-16 text has no bytes to end a line with")
                .with_remedy("make `line_terminator` an ASCII byte"));
        }
        let minterms = Minterms::new(roots, options)
            .ok_or_else(|| too_many("distinct characters and classes", MAX_MINTERMS))?;
        let conditions = Conditions::new(roots, minterms.encoding)
            .ok_or_else(|| too_many("distinct lookarounds", Conditions::MAX))?;
        let machines = Machines {
            alphabet: minterms.plan(options),
            conditions: Vec::new(),
            all: Vec::new(),
            cache_size: options.cache_size,
        };
        let emits_code = options.optimize == Optimize::Speed
            && options.haystack != Haystack::Utf16
            && conditions.questions.is_empty();
        let size = roots.iter().map(|root| root.size()).sum();
        let mut builder = Self {
            roots,
            options,
            minterms,
            conditions,
            machines,
            notes: Notes::default(),
            size,
            emits_code,
        };
        for question in builder.conditions.questions.clone() {
            let condition = builder.condition(question);
            builder.machines.conditions.push(condition);
        }
        Ok(builder)
    }

    /// The whole pattern, read forward from one position.
    pub fn form(&self) -> Form {
        Form {
            guarded: self.minterms.encoding.needs_boundary_guard(self.roots, self.options),
            ..Form::default()
        }
    }

    pub fn lower(&self, roots: &[&Node], form: Form) -> Lowered {
        lower(roots, form, &self.minterms, &self.conditions)
    }

    pub(super) fn is_forced(&self, test: impl FnOnce(Force) -> bool) -> bool {
        self.options.force.is_some_and(test)
    }

    pub(super) fn is_small(&self) -> bool {
        self.options.optimize == Optimize::Size
    }

    pub(super) fn any(&self, test: impl Fn(&Node) -> bool) -> bool {
        self.roots.iter().any(|root| root.any(&test))
    }

    pub(super) fn reason(&mut self, reason: impl Into<String>) {
        self.notes.reasons.push(reason.into());
    }

    pub(super) fn advise(&mut self, advice: &str) {
        self.notes.advice.push(advice.to_owned());
    }

    pub fn explore(&self, spec: Spec<'_>, need: Need) -> Option<Dfa> {
        if self.must_be_lazy() {
            return None;
        }
        explore::explore(
            self.lower(spec.roots, spec.form),
            spec.order.into(),
            spec.form.floats,
            self.budget(need),
        )
    }

    /// Adds a table for `dfa`, or with none, a lazy automaton.
    pub(super) fn add(&mut self, spec: Spec<'_>, dfa: Option<Dfa>) -> Built {
        let machine = match &dfa {
            Some(dfa) => Machine::Table(self.table(dfa, spec)),
            None => Machine::Lazy(LazyPlan {
                backward: spec.form.backward,
                floats: spec.form.floats,
                order: spec.order,
                terms: self.terms(spec.roots, spec.form),
            }),
        };
        Built { id: self.machines.add(spec.role, machine), dfa }
    }

    pub(super) fn table_or_lazy(&mut self, spec: Spec<'_>, need: Need) -> Built {
        self.add(spec, self.explore(spec, need))
    }

    pub(super) fn terms(&self, roots: &[&Node], form: Form) -> Vec<u8> {
        let Lowered { algebra, root } = self.lower(roots, form);
        algebra.encode(&[root])
    }

    /// The pattern as a program for the counting engine, if it can be one.
    pub(super) fn counting(&self, tags: bool) -> Option<CountingPlan> {
        let explore::Program { mut instructions, threads, algebra } =
            explore::program(self.lower(self.roots, Form { tags, ..self.form() }))?;
        let backtracks = !self.is_small()
            && !self.any(Node::is_empty_loop)
            && self.options.force != Some(Force::Simulation);
        let (mut skipped_sets, mut skips) = (Vec::new(), Vec::new());
        for count in instructions
            .iter_mut()
            .filter(|instruction| backtracks && instruction.op == Op::Count && instruction.max > 8)
        {
            if !skipped_sets.contains(&count.operand) {
                let Some(skip) = self.counted_skip(|minterm| {
                    algebra.sets().contains(count.operand.into(), minterm as usize)
                }) else {
                    continue;
                };
                skipped_sets.push(count.operand);
                skips.push(skip);
            }
            count.skip = skipped_sets
                .iter()
                .position(|&set| set == count.operand)
                .map_or(Instruction::NONE, |index| index as u16);
        }
        let code = instructions.iter().flat_map(|instruction| instruction.to_bytes()).collect();
        Some(CountingPlan {
            code,
            set_bits: algebra.sets().bits.to_vec(),
            skips,
            threads: threads as u16,
            backtracks,
        })
    }

    pub(super) fn openings(&self, depth: usize) -> Openings {
        explore::openings(self.lower(self.roots, self.form()), &self.minterms, depth)
    }
}
