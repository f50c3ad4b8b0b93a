//! Packing members into tables that they all share.

use std::collections::{BTreeMap, BTreeSet};

use regex_core::format::{
    Instruction, MAX_GROUPS_WITHOUT_HEAP, MAX_MEMBERS_WITHOUT_HEAP, MAX_WORDS_WITHOUT_HEAP, Op,
    Rule, Wake, pike_vm_words,
};
use regex_core::term::Interner;
use regex_core::text::ByteSet;

use super::grams::{self, Atom};
use super::trigger::{self, Formula};
use crate::MatchKind;
use crate::explore::{self, Program};
use crate::lower::Form;
use crate::parts::{GroupList, Lists, MintermSets, PartId, Rules, Skip, Stretch};
use crate::planner::{Builder, Engine};
use crate::syntax::{Assertion, Node, Parsed};

/// The members that have been packed so far.
pub struct Packer {
    /// A rule for each member; that of a loose one is empty.
    pub rules: Vec<Rule>,
    code: Vec<u8>,
    /// The number of each set, by its row of bits.
    sets: BTreeMap<Vec<u8>, u16>,
    set_bits: Vec<u8>,
    skips: Vec<Skip>,
    /// The number of each counted set's skip, if it has one.
    skip_of_set: BTreeMap<u16, u16>,
    reach_keys: Interner,
    reaches: Vec<Vec<Stretch>>,
    /// One stretch that covers every reach that has a bound.
    bounded_reach: (ByteSet, u32),
    unbounded_reaches: BTreeSet<u16>,
    groups: Vec<GroupList>,
    group_numbers: BTreeMap<(Vec<Option<String>>, Option<usize>), u16>,
    wakes: BTreeMap<Atom, Vec<Wake>>,
    clauses: BTreeMap<Vec<Atom>, u16>,
}

/// A number that a rule has room for.
fn narrow(number: usize) -> Option<u16> {
    number.try_into().ok().filter(|&number| number != u16::MAX)
}

impl Packer {
    /// Packs each member that suits the counting engine and has a trigger.
    pub fn new(builder: &Builder<'_>, members: &[Parsed]) -> Self {
        let mut packer = Self {
            rules: Vec::new(),
            code: Vec::new(),
            sets: BTreeMap::new(),
            set_bits: Vec::new(),
            skips: Vec::new(),
            skip_of_set: BTreeMap::new(),
            reach_keys: Interner::default(),
            reaches: Vec::new(),
            bounded_reach: (ByteSet::EMPTY, 0),
            unbounded_reaches: BTreeSet::new(),
            groups: Vec::new(),
            group_numbers: BTreeMap::new(),
            wakes: BTreeMap::new(),
            clauses: BTreeMap::new(),
        };
        // The runtime knows the empty reach by its number.
        packer.reach(Vec::new());
        let suited = members.iter().map(|member| suits(builder, member).then_some(&member.root));
        let formulas = trigger::formulas(&Vec::from_iter(suited), &builder.speller);
        for (member, formula) in members.iter().zip(formulas) {
            let rule = formula.and_then(|formula| packer.add(builder, member, formula));
            packer.rules.push(rule.unwrap_or_default());
        }
        packer
    }

    fn add(&mut self, builder: &Builder<'_>, member: &Parsed, formula: Formula) -> Option<Rule> {
        let Formula { trigger, reach, tail, head, others } = formula;
        let program = |root: &Node, tags| {
            explore::program(builder.lower(&[root], Form { tags, ..Form::default() }))
        };
        let mut whole = program(&member.root, true)?;
        let has_heap = builder.roots.len() > MAX_MEMBERS_WITHOUT_HEAP;
        let words = pike_vm_words(whole.instructions.len(), whole.threads, 1);
        if !has_heap && words > MAX_WORDS_WITHOUT_HEAP {
            return None;
        }
        let (first, mut code) = (whole.first_set(), self.relocate(builder, &whole)?);
        let mut append = |root: Option<Node>| {
            let Some(program) = root.and_then(|root| program(&root, false)) else { return Some(0) };
            code.extend(self.relocate(builder, &program)?);
            narrow(program.instructions.len())
        };
        let tail_len = append(tail.filter(|_| builder.has(Engine::Tails)))?;
        let head_len = append(head.filter(|_| tail_len > 0 && builder.has(Engine::Heads)))?;
        let max_len = member.root.units(builder.options.haystack).1;
        let rule = Rule {
            code: (self.code.len() / Instruction::BYTES).try_into().ok()?,
            len: narrow(whole.instructions.len())?,
            tail_len,
            head_len,
            threads: narrow(whole.threads)?,
            reach: self.reach(reach.stretches())?,
            least: narrow(reach.least)?,
            first: self.set(&whole, first)?,
            groups: self.groups(member)?,
            max_len: max_len.and_then(narrow).unwrap_or(u16::MAX),
            is_anchored: member.root.is_tied_to(Assertion::Start),
        };
        self.code.extend(code);
        if reach.most() == u32::MAX {
            self.unbounded_reaches.insert(rule.reach);
        } else {
            let (bytes, most) = &mut self.bounded_reach;
            let stretches = self.reaches[usize::from(rule.reach)].iter();
            *bytes = stretches.fold(*bytes, |all, stretch| all | ByteSet(stretch.bytes.0));
            *most = reach.most().max(*most);
        }
        let mut needs = [0; 2];
        needs.iter_mut().zip(others).for_each(|(need, atoms)| *need = self.clause(atoms));
        for atom in trigger {
            self.wakes.entry(atom).or_default().push(Wake::Member(self.rules.len() as u32, needs));
        }
        Some(rule)
    }

    /// The stored instructions of `program`, naming the shared sets and skips.
    fn relocate(&mut self, builder: &Builder<'_>, program: &Program) -> Option<Vec<u8>> {
        let mut code = Vec::new();
        for mut instruction in program.instructions.iter().copied() {
            let own_set = instruction.operand;
            if matches!(instruction.op, Op::Read | Op::Count | Op::Behind | Op::Ahead) {
                instruction.operand = self.set(program, own_set)?;
            }
            if instruction.guard != Instruction::NONE {
                instruction.guard = self.set(program, instruction.guard)?;
            }
            if instruction.is_worth_a_skip() {
                instruction.skip =
                    *self.skip_of_set.entry(instruction.operand).or_insert_with(|| {
                        let skip = builder.skip_over_set(program, own_set);
                        let number =
                            skip.as_ref().map_or(Instruction::NONE, |_| self.skips.len() as u16);
                        self.skips.extend(skip);
                        number
                    });
            }
            code.extend_from_slice(&instruction.to_bytes());
        }
        Some(code)
    }

    fn set(&mut self, program: &Program, own: u16) -> Option<u16> {
        let sets = program.algebra.sets();
        let row = &sets.bits[usize::from(own) * sets.row_len..][..sets.row_len];
        if let Some(&number) = self.sets.get(row) {
            return Some(number);
        }
        let number = narrow(self.sets.len())?;
        self.sets.insert(row.to_vec(), number);
        self.set_bits.extend_from_slice(row);
        Some(number)
    }

    fn reach(&mut self, stretches: Vec<Stretch>) -> Option<u16> {
        let mut key = vec![0];
        for stretch in &stretches {
            key.push(stretch.most);
            key.extend(stretch.bytes.0.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]));
        }
        let number = self.reach_keys.intern(&key) as usize;
        if number == self.reaches.len() {
            self.reaches.push(stretches);
        }
        narrow(number)
    }

    fn groups(&mut self, Parsed { names, static_captures_len, .. }: &Parsed) -> Option<u16> {
        let next = narrow(self.groups.len())?;
        let number =
            *self.group_numbers.entry((names.clone(), *static_captures_len)).or_insert(next);
        if number == next {
            self.groups.push(GroupList { names: names.clone(), static_len: *static_captures_len });
        }
        Some(number)
    }

    /// The number under which a clause is marked. Where there are many, several share one.
    fn clause(&mut self, atoms: Vec<Atom>) -> u16 {
        let next = (1 + self.clauses.len() % (Wake::CLAUSES - 1)) as u16;
        *self.clauses.entry(atoms).or_insert_with_key(|atoms| {
            atoms
                .iter()
                .for_each(|&atom| self.wakes.entry(atom).or_default().insert(0, Wake::Mark(next)));
            next
        })
    }

    /// Adds the tables to the plan.
    pub fn finish(self, builder: &mut Builder<'_>) -> PartId {
        let is_trigger = |wakes: &[Wake]| matches!(wakes.last(), Some(Wake::Member(..)));
        let atoms =
            Vec::from_iter(self.wakes.iter().map(|(&atom, wakes)| (atom, is_trigger(wakes))));
        let (grams, trigger_cells) = grams::tables(&atoms, &builder.speller.rarity);
        let stored = |wakes: &Vec<Wake>| wakes.iter().flat_map(|wake| wake.to_bytes()).collect();
        let (bytes, most) = self.bounded_reach;
        let mut widest_reaches = vec![vec![Stretch { bytes: bytes.into(), most, stops: None }]];
        widest_reaches
            .extend(self.unbounded_reaches.iter().map(|&it| self.reaches[usize::from(it)].clone()));
        let rules = Rules {
            view: builder.view,
            trigger_cells: (trigger_cells != grams.cells).then_some(trigger_cells),
            grams,
            wakes: Lists::of(&Vec::from_iter(self.wakes.values().map(stored)), 8),
            rules: self.rules.iter().flat_map(|rule| rule.to_bytes()).collect(),
            code: self.code,
            sets: MintermSets {
                bits: self.set_bits,
                row_len: builder.minterms.columns().div_ceil(8),
            },
            skips: self.skips,
            reaches: self.reaches,
            widest_reaches,
            groups: self.groups,
        };
        builder.parts.add(rules)
    }
}

/// Whether the counting engine gives a member's spans and groups, in memory that is always there.
fn suits(builder: &Builder<'_>, Parsed { root, names, .. }: &Parsed) -> bool {
    let is_unsuited = |node: &Node| {
        node.is_empty_loop() || node.is_boolean() || matches!(node, Node::Look { .. })
    };
    // Where all matches are equally long, the match kinds agree.
    let prefers = builder.options.kind() == MatchKind::First
        || root.fixed_units(builder.options.haystack).is_some();
    prefers && names.len() <= 1 + MAX_GROUPS_WITHOUT_HEAP && !root.any(&is_unsuited)
}
