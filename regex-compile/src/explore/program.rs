//! Listing a term's threads as a program for the counting engine.

use regex_core::format::{Instruction, MAX_WORDS_WITH_STD, Op, pike_vm_words};
use regex_core::term::{Algebra, Interner, Step, Term, TermId, UNBOUNDED};

use crate::lower::Lowered;

const NONE: u16 = Instruction::NONE;
/// How many instructions are looked through for a guard.
const GUARD_REACH: usize = 32;

/// A program, with the algebra whose sets it names.
pub struct Program {
    pub instructions: Vec<Instruction>,
    /// The most threads that can read at one position.
    pub threads: usize,
    pub algebra: Algebra,
}

/// The program of a term, unless it has Boolean operators or is too large to run on the stack.
pub fn program(Lowered { algebra, root }: Lowered) -> Option<Program> {
    let mut builder = Builder { algebra, numbers: Interner::default(), threads: Vec::new() };
    builder.number(root);
    let (mut instructions, mut threads) = (Vec::new(), 0);
    while let Some(&thread) = builder.threads.get(instructions.len()) {
        let instruction = builder.instruction(thread)?;
        threads += readers(&instruction);
        instructions.push(instruction);
        if pike_vm_words(builder.threads.len(), threads, 1) > MAX_WORDS_WITH_STD {
            return None;
        }
    }
    let mut next_number = instructions.len();
    for count in instructions.iter_mut().filter(|instruction| instruction.op == Op::Count) {
        count.other = next_number as u16;
        next_number += readers(count) - 1;
    }
    let mut program = Program { instructions, threads, algebra: builder.algebra };
    program.add_guards();
    (program.algebra.sets().bits.len() / program.algebra.sets().row_len < NONE.into())
        .then_some(program)
}

fn readers(instruction: &Instruction) -> usize {
    match instruction.op {
        Op::Read => 1,
        Op::Count if instruction.max == NONE => usize::from(instruction.min) + 1,
        Op::Count => instruction.max.into(),
        _ => 0,
    }
}

struct Builder {
    algebra: Algebra,
    numbers: Interner,
    threads: Vec<TermId>,
}

impl Builder {
    /// The thread as a count of one set: the set, the bounds, the greed and what follows.
    fn as_count(&self, thread: TermId) -> Option<(u32, u32, u32, bool, TermId)> {
        let (head, rest) = self.algebra.split(thread);
        let (body, min, max, greedy) = match self.algebra.term(head) {
            Term::Repeat(body, min, max, greedy) => (body, min, max, greedy),
            Term::Again(body, greedy) => (body, 0, UNBOUNDED, greedy),
            _ => return None,
        };
        if let Term::Set(set) = self.algebra.term(body) {
            Some((set.0, min, max, greedy, rest))
        } else {
            None
        }
    }

    fn number(&mut self, mut thread: TermId) -> u16 {
        // Every loop has a choice in it, so a chain of plain jumps ends.
        while let (None, Step::Go(next)) = (self.as_count(thread), self.algebra.step(thread)) {
            thread = next;
        }
        let number = self.numbers.intern(&[thread.0]) as usize;
        self.threads.resize(self.threads.len().max(number + 1), thread);
        number as u16
    }

    fn instruction(&mut self, thread: TermId) -> Option<Instruction> {
        let narrow = |number: u32| u16::try_from(number).ok().filter(|&number| number != NONE);
        let mut instruction = Instruction { guard: NONE, skip: NONE, ..Instruction::default() };
        let (op, operand, next) = if let Some((set, min, max, greedy, rest)) = self.as_count(thread)
        {
            (instruction.min, instruction.max, instruction.flag) =
                (narrow(min)?, if max == UNBOUNDED { NONE } else { narrow(max)? }, greedy);
            (Op::Count, set, self.algebra.thread(TermId::EMPTY, rest))
        } else {
            match self.algebra.step(thread) {
                Step::Fail => return Some(instruction),
                Step::Accept(_) => return Some(Instruction { op: Op::Accept, ..instruction }),
                Step::Go(_) | Step::Boolean(..) => return None,
                Step::Read(set, next) => (Op::Read, set.0, next),
                Step::Tag(slot, next) => (Op::Tag, slot, next),
                Step::Behind(set, next) => (Op::Behind, set.0, next),
                Step::Ahead(set, next) => (Op::Ahead, set.0, next),
                Step::Ask(condition, value, next) => {
                    instruction.flag = value;
                    (Op::Ask, condition.0, next)
                }
                Step::Fork(first, second) => {
                    instruction.other = self.number(second);
                    (Op::Fork, 0, first)
                }
            }
        };
        Some(Instruction { op, operand: narrow(operand)?, next: self.number(next), ..instruction })
    }
}

impl Program {
    fn add_guards(&mut self) {
        let (mut known, mut unions) = (Interner::default(), Vec::new());
        for index in 0..self.instructions.len() {
            let Instruction { op: Op::Count | Op::Fork, next, .. } = self.instructions[index]
            else {
                continue;
            };
            let Some(sets) = self.first_sets(next) else { continue };
            self.instructions[index].guard = if let [only] = *sets {
                only as u16
            } else {
                let number = known.intern(&sets) as usize;
                if number == unions.len() {
                    unions.push(self.union(Some(&sets)));
                }
                unions[number]
            };
        }
    }

    /// A set that holds every minterm with which a match can start.
    pub fn first_set(&mut self) -> u16 {
        match self.first_sets(0).as_deref() {
            Some(&[only]) => only as u16,
            sets => self.union(sets),
        }
    }

    /// Adds the union of `sets`, or with none, the set of all minterms.
    fn union(&mut self, sets: Option<&[u32]>) -> u16 {
        let all = self.algebra.sets();
        let holds = |&minterm: &u32| {
            sets.is_none_or(|sets| {
                sets.iter().any(|&set| all.contains(set as usize, minterm as usize))
            })
        };
        let members: Vec<u32> = (0..self.algebra.columns() as u32).filter(holds).collect();
        self.algebra.add_set(&members).0 as u16
    }

    /// Sets of which the minterm ahead must be in one for instruction `start` to succeed.
    fn first_sets(&self, start: u16) -> Option<Vec<u32>> {
        let (mut pending, mut sets) = (vec![start], Vec::new());
        for _ in 0..GUARD_REACH {
            let Some(index) = pending.pop() else {
                sets.sort_unstable();
                sets.dedup();
                return Some(sets);
            };
            let instruction = self.instructions[usize::from(index)];
            match instruction.op {
                Op::Accept => return None,
                Op::Fail => {}
                Op::Read | Op::Ahead => sets.push(instruction.operand.into()),
                Op::Count => {
                    sets.push(instruction.operand.into());
                    pending.extend((instruction.min == 0).then_some(instruction.next));
                }
                Op::Fork => pending.extend([instruction.next, instruction.other]),
                Op::Tag | Op::Behind | Op::Ask => pending.push(instruction.next),
            }
        }
        None
    }
}
