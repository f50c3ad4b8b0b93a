//! Taking every derivative of a term ahead of time.

mod cycles;
mod first;
mod minimise;
mod program;
mod tagged;
mod verdicts;

pub use program::{Program, program};
use regex_core::term::{Order, StateId, States, TermId};
pub use tagged::{Move, explore_tagged};

use crate::lower::Lowered;
use crate::minterms::Partition;

/// The dead state of every [`Dfa`].
pub const DEAD: u32 = 0;

/// How much exploring may cost. It counts work, so the outcome is the same on every machine.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub states: usize,
    pub work: usize,
}

/// What a state does, apart from reading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Label {
    /// The member whose match ended before the last minterm read.
    pub matched: Option<u32>,
    /// The condition that chooses between its first two transitions.
    pub question: Option<u32>,
    /// Whether a search for a match anywhere has none in progress.
    pub idle: bool,
}

/// An explored DFA.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub columns: usize,
    pub labels: Vec<Label>,
    /// Row by row, each transition's target.
    pub targets: Vec<u32>,
    /// Likewise each transition's list of moves, 0 for none. Empty unless it is tagged.
    pub actions: Vec<u32>,
    /// The start state by the minterm behind, or one for all.
    pub starts: Vec<u32>,
}

impl Dfa {
    pub fn row(&self, state: u32) -> &[u32] {
        &self.targets[state as usize * self.columns..][..self.columns]
    }

    pub fn states(&self) -> std::ops::Range<u32> {
        0..self.labels.len() as u32
    }

    /// Whether no further match can follow `state`.
    pub fn is_over(&self, state: u32) -> bool {
        self.row(state).iter().all(|&target| target == DEAD)
    }
}

/// The minimal DFA of a term, unless finding it is over the budget.
pub fn explore(lowered: Lowered, order: Order, floats: bool, budget: Budget) -> Option<Dfa> {
    let root = lowered.root;
    let label = |states: &States, state| Label {
        matched: states.matched(state),
        question: None,
        idle: floats && states.is_start(state, root),
    };
    let follow = |states: &mut States, _, minterm| {
        Some((states.derived(states.closure.accept.map(|(member, _)| member), minterm, &[]), 0))
    };
    let mut dfa = Explorer::new(lowered, order).run(budget, label, follow)?;
    dfa.actions = Vec::new();
    Some(dfa.minimised())
}

struct Explorer {
    states: States,
    root: TermId,
    /// The minterms of each set.
    members: Vec<Vec<u32>>,
    /// The minterms of each kind behind, but the first.
    behind_kinds: Vec<Vec<u32>>,
}

impl Explorer {
    fn new(Lowered { algebra, root }: Lowered, order: Order) -> Self {
        let (sets, columns) = (algebra.sets(), algebra.columns() as u32);
        let members = sets.bits.chunks(sets.row_len).map(bit_indices).collect();
        let states = States::new(algebra, order);
        let kinds = states.behind_kinds();
        let of_kind =
            |kind| (kind..columns).filter(|&minterm| kinds[minterm as usize] == kind).collect();
        let behind_kinds = (1..columns)
            .filter(|&minterm| kinds[minterm as usize] == minterm)
            .map(of_kind)
            .collect();
        Self { states, root, members, behind_kinds }
    }

    fn starts(&mut self) -> Vec<u32> {
        let count =
            if self.states.looks_behind(self.root) { self.states.algebra.columns() } else { 1 };
        (0..count).map(|behind| self.states.start(self.root, behind).0).collect()
    }

    /// `follow` makes the state and the action for the threads that were just derived.
    fn run(
        mut self,
        mut budget: Budget,
        label: impl Fn(&States, StateId) -> Label,
        mut follow: impl FnMut(&mut States, StateId, usize) -> Option<(StateId, u32)>,
    ) -> Option<Dfa> {
        let columns = self.states.algebra.columns();
        budget.work = budget.work.saturating_add(self.states.algebra.work);
        let mut dfa = Dfa {
            columns,
            labels: Vec::new(),
            targets: Vec::new(),
            actions: Vec::new(),
            starts: self.starts(),
        };
        while dfa.labels.len() < self.states.count() {
            let (state, row) = (StateId(dfa.labels.len() as u32), dfa.targets.len());
            let question = self.states.question(state);
            dfa.labels.push(Label {
                question: question.map(|question| question.0),
                ..label(&self.states, state)
            });
            dfa.targets.resize(row + columns, DEAD);
            dfa.actions.resize(row + columns, 0);
            let (targets, actions) = (&mut dfa.targets[row..], &mut dfa.actions[row..]);
            if let Some(condition) = question {
                for answer in [false, true] {
                    targets[usize::from(answer)] = self.states.answer(state, condition, answer).0;
                }
            } else if !self.states.threads(state).is_empty() {
                self.fill_row(state, targets, actions, budget, &mut follow)?;
            }
            if self.states.count() > budget.states {
                return None;
            }
        }
        Some(dfa)
    }

    /// Takes one derivative for each group of minterms that the state treats alike.
    fn fill_row(
        &mut self,
        state: StateId,
        targets: &mut [u32],
        actions: &mut [u32],
        budget: Budget,
        follow: &mut impl FnMut(&mut States, StateId, usize) -> Option<(StateId, u32)>,
    ) -> Option<()> {
        let columns = targets.len();
        let kinds =
            self.states.ahead_kinds(state).map_or_else(|| vec![0; columns], <[u32]>::to_vec);
        let (kinds, mut kind) = (kinds.as_slice(), 0);
        while kind < columns {
            if kinds[kind] as usize == kind {
                self.states.close(state, kind).ok()?;
                let blocks = self.blocks(columns);
                let mut known = vec![None; columns];
                let (blocks, known, mut minterm) = (blocks.as_slice(), known.as_mut_slice(), kind);
                while minterm < columns {
                    if kinds[minterm] as usize == kind {
                        let transition = &mut known[blocks[minterm] as usize];
                        if transition.is_none() {
                            self.states.derive(state, minterm);
                            *transition = Some(
                                follow(&mut self.states, state, minterm)
                                    .filter(|_| self.states.algebra.work <= budget.work)?,
                            );
                        }
                        if let Some((target, action)) = *transition {
                            (targets[minterm], actions[minterm]) = (target.0, action);
                        }
                    }
                    minterm += 1;
                }
            }
            kind += 1;
        }
        Some(())
    }

    /// For each minterm, a number shared by those that the last closure treats alike.
    fn blocks(&mut self, columns: usize) -> Vec<u32> {
        let mut partition = Partition::new(columns);
        let mut used = Vec::new();
        let mut work = columns;
        for set in
            self.states.closure.sets().chain(self.states.algebra.operand_sets().iter().copied())
        {
            if used.len() > 64 || !used.contains(&set.0) {
                used.push(set.0);
                partition.refine(&self.members[set.0 as usize]);
                work += self.members[set.0 as usize].len();
            }
        }
        self.behind_kinds.iter().for_each(|kind| partition.refine(kind));
        partition.refine(&[columns as u32 - 1]);
        self.states.algebra.work += 8 + work / 3;
        partition.finish().0
    }
}

fn bit_indices(bits: &[u8]) -> Vec<u32> {
    let bytes = (0..).zip(bits).filter(|(_, byte)| **byte != 0);
    bytes
        .flat_map(|(index, byte): (u32, _)| {
            (0..8).filter(move |bit| byte >> bit & 1 != 0).map(move |bit| index * 8 + bit)
        })
        .collect()
}
