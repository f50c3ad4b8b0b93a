//! Making the automata of one pattern, or of a set's members together.

use regex_core::format::{Instruction, MAX_WORDS_WITHOUT_HEAP};
use regex_core::text::CharTrie;

use super::Engine;
use super::budget::Need;
use super::gate::is_gap;
use super::literals::spelling::Speller;
use crate::explore::{self, Dfa};
use crate::lower::{Conditions, Form, Lowered, Question, lower};
use crate::minterms::{Encoding, MAX_MINTERMS, Minterms};
use crate::parts::{
    ByStd, HeapNeed, Lazy, Limit, Machine, MintermSets, NewPool, Nfa, Notes, Order, Part, PartId,
    Parts, Purpose, View,
};
use crate::syntax::{Assertion, Node};
use crate::{Fallback, Haystack, Optimize, Options, PatternError};

/// Which automaton to make.
#[derive(Clone, Copy)]
pub struct Spec<'a> {
    pub purpose: Purpose,
    pub roots: &'a [&'a Node],
    pub form: Form,
    pub order: Order,
}

/// A machine of the plan, and its states if they were explored.
pub struct Built {
    pub machine: Machine,
    pub dfa: Option<Dfa>,
}

pub struct Builder<'a> {
    pub roots: &'a [&'a Node],
    pub options: &'a Options,
    pub minterms: Minterms,
    conditions: Conditions<'a>,
    pub speller: Speller,
    pub parts: Parts,
    /// How automata see the haystack. While the lookarounds are being planned, it has none.
    pub view: PartId,
    /// Whether the alphabet tells letters of other scripts apart, and so expects runs of them.
    pub expects_letters: bool,
    pub notes: Notes,
    /// How many nodes the roots have.
    pub size: usize,
    /// Whether an attempt can read far past a match, and then be made again further on.
    pub overruns: bool,
    /// Whether small automata become code.
    pub emits_code: bool,
    /// Whether they do even where size counts, and a table would be smaller.
    pub prefers_code: bool,
}

impl<'a> Builder<'a> {
    /// `pattern` is the text to show in an error.
    pub fn new(
        roots: &'a [&'a Node],
        options: &'a Options,
        pattern: &str,
    ) -> Result<Self, PatternError> {
        Self::adding_to(Parts::default(), roots, options, pattern)
    }

    pub(super) fn adding_to(
        mut parts: Parts,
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
        let alphabet = minterms.alphabet(options, &mut parts);
        let expects_letters = alphabet.trie.cells.len() > CharTrie::ROW_LEN;
        let view = parts.add(View { alphabet: alphabet.clone(), conditions: Vec::new() });
        let emits_code = options.haystack != Haystack::Utf16 && conditions.questions.is_empty();
        let size = roots.iter().map(|root| root.size()).sum();
        let mut builder = Self {
            roots,
            options,
            minterms,
            conditions,
            speller: Speller::new(roots, options),
            parts,
            view,
            expects_letters,
            notes: Notes::default(),
            size,
            overruns: false,
            emits_code,
            prefers_code: false,
        };
        let mut conditions = Vec::new();
        for question in builder.conditions.questions.clone() {
            // A lookaround that asks others sees those before it.
            builder.view = match question {
                Question::Look(_, body)
                    if body.any(&|node| matches!(node, Node::Look { .. } | Node::Assert(_))) =>
                {
                    builder
                        .parts
                        .add(View { alphabet: alphabet.clone(), conditions: conditions.clone() })
                }
                _ => view,
            };
            conditions.push(builder.condition(question));
        }
        if !conditions.is_empty() {
            builder.view = builder.parts.add(View { alphabet, conditions });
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

    pub(super) fn has(&self, engine: Engine) -> bool {
        self.options.engines.has(engine)
    }

    pub(super) fn has_conditions(&self) -> bool {
        !self.conditions.questions.is_empty()
    }

    pub(super) fn reads_chars(&self) -> bool {
        self.minterms.encoding == Encoding::Chars
    }

    /// Whether no match starts inside a character.
    pub(super) fn keeps_chars(&self) -> bool {
        self.options.haystack == Haystack::Str || self.reads_chars()
    }

    /// Whether it cannot do without taking derivatives while searching.
    pub(super) fn is_lazy(&self) -> bool {
        let is_needed = |id| self.parts.purpose(id) != Some(Purpose::Spare);
        self.parts.iter().any(|(id, part)| matches!(part, Part::Lazy(_)) && is_needed(id))
    }

    pub(super) fn is_small(&self) -> bool {
        self.options.optimize == Optimize::Size
    }

    pub(super) fn any(&self, test: impl Fn(&Node) -> bool) -> bool {
        self.roots.iter().any(|root| root.any(&test))
    }

    pub(super) fn is_tied_to(&self, edge: Assertion) -> bool {
        self.roots.iter().all(|root| root.is_tied_to(edge))
    }

    pub(super) fn min_len(&self) -> usize {
        self.roots.iter().map(|root| root.units(self.options.haystack).0).min().unwrap_or(0)
    }

    pub(super) fn max_len(&self) -> Option<usize> {
        let longer =
            |most: usize, root: &&Node| Some(most.max(root.units(self.options.haystack).1?));
        self.roots.iter().try_fold(0, longer)
    }

    pub(super) fn is_bounded(&self) -> bool {
        self.max_len().is_some()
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
            Some(dfa) => self.add_table(dfa, spec),
            None => {
                self.notes.need_heap(HeapNeed::LazyFallback);
                let lazy = self.add_lazy(spec);
                Machine { base: lazy, runner: lazy }
            }
        };
        Built { machine, dfa }
    }

    /// Adds a lazy automaton, without noting that the pattern needs the heap.
    pub(super) fn add_lazy(&mut self, spec: Spec<'_>) -> PartId {
        let Lowered { algebra, root } = self.lower(spec.roots, spec.form);
        let lazy = Lazy {
            view: self.view,
            backward: spec.form.backward,
            floats: spec.form.floats,
            order: spec.order,
            terms: algebra.encode(&[root]),
            cache_size: Limit::of(Some(self.options.cache_size)),
            pool: NewPool,
        };
        self.parts.add_for(spec.purpose, lazy)
    }

    /// Adds a lazy automaton that is only there with `std`, unless the options rule one out.
    pub(super) fn add_spare(&mut self, spec: Spec<'_>) -> Option<PartId> {
        self.allows_spares().then(|| self.add_lazy(Spec { purpose: Purpose::Spare, ..spec }))
    }

    pub(super) fn allows_spares(&self) -> bool {
        self.options.fallback != Fallback::Deny && !self.is_small() && self.has(Engine::Spares)
    }

    /// Whether a text can be divided among the rounds of a repeat in many ways.
    pub(super) fn is_ambiguous(&self) -> bool {
        let varies =
            |node: &Node| matches!(node, Node::Repeat { min, max, .. } if Some(*min) != *max);
        self.any(|node| {
            node.is_empty_loop()
                || matches!(node, Node::Repeat { body, max: None | Some(2..), .. } if body.any(&varies))
        })
    }

    /// How many gaps with no bound, such as `.*`, are in `node`.
    fn endless_gaps(&self, node: &Node) -> usize {
        let is_one = matches!(node, Node::Repeat { max: None, .. }) && is_gap(node, &self.speller);
        usize::from(is_one) + node.children().iter().map(|it| self.endless_gaps(it)).sum::<usize>()
    }

    pub(super) fn groups_spec(&self) -> Spec<'a> {
        let form = Form { tags: true, ..self.form() };
        Spec { purpose: Purpose::Groups, roots: self.roots, form, order: Order::Ranked }
    }

    pub(super) fn add_counting(&mut self, purpose: Purpose, mut nfa: Nfa) -> PartId {
        // The backtracker is slow on an ambiguous pattern, and where it tries each end of one gap
        // with each of another.
        let has_gaps = self.roots.iter().any(|root| self.endless_gaps(root) > 1);
        let is_slow = self.is_ambiguous() || has_gaps || !self.has(Engine::Backtracker);
        if is_slow && self.roots.iter().any(|root| root.has_group()) && self.has(Engine::Tracer) {
            nfa.tracer.with = self.add_spare(self.groups_spec());
        }
        if nfa.words() > MAX_WORDS_WITHOUT_HEAP {
            self.notes.need_heap(HeapNeed::LargeCounts);
        }
        self.parts.add_for(purpose, nfa)
    }

    pub(super) fn table_or_lazy(&mut self, spec: Spec<'_>, need: Need) -> Built {
        self.add(spec, self.explore(spec, need))
    }

    /// The pattern as a program for the counting engine, if it can be one.
    pub(super) fn counting(&self, tags: bool) -> Option<Nfa> {
        let mut program = explore::program(self.lower(self.roots, Form { tags, ..self.form() }))?;
        let backtracks =
            !self.is_small() && !self.any(Node::is_empty_loop) && self.has(Engine::Backtracker);
        let (mut skipped_sets, mut skips) = (Vec::new(), Vec::new());
        let mut instructions = std::mem::take(&mut program.instructions);
        for count in instructions.iter_mut().filter(|it| backtracks && it.is_worth_a_skip()) {
            if !skipped_sets.contains(&count.operand) {
                let Some(skip) = self.skip_over_set(&program, count.operand) else { continue };
                skipped_sets.push(count.operand);
                skips.push(skip);
            }
            count.skip = skipped_sets
                .iter()
                .position(|&set| set == count.operand)
                .map_or(Instruction::NONE, |index| index as u16);
        }
        let explore::Program { threads, algebra, .. } = program;
        let code = instructions.iter().flat_map(|instruction| instruction.to_bytes()).collect();
        Some(Nfa {
            view: self.view,
            code,
            sets: MintermSets {
                bits: algebra.sets().bits.to_vec(),
                row_len: algebra.sets().row_len,
            },
            skips,
            threads: threads as u16,
            backtracks,
            dfa: ByStd::always(None),
            tracer: ByStd::always(None),
        })
    }
}
