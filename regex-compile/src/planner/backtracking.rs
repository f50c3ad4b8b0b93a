//! Writing the program for a pattern that needs backtracking.

use regex_core::text;

use super::budget::Need;
use super::builder::Spec;
use super::{Builder, Engine};
use crate::char_table::CharTable;
use crate::lower::Form;
use crate::parts::{
    Backtracking, Copies, HeapNeed, Limit, Lookaround, Lookbehind, Manner, Op, OpClass, Order,
    PartId, Program, Purpose,
};
use crate::syntax::limits::{self, MAX_BACKTRACKING_STEPS};
use crate::syntax::{self, Assertion, Case, Class, Kind, Mark, Node, SecondPass, Side};
use crate::{Haystack, PatternError};

/// How often an attempt may go back, for each unit that it has read, before it remembers failures.
/// Remembering one costs some tens of steps.
const PATIENCE: usize = 8;

/// A lookbehind with more possible starts asks an automaton for the farthest.
const FEW_STARTS: u32 = 16;

/// No bound, or no class.
const NONE: u32 = u32::MAX;

impl Builder<'_> {
    /// `filter` searches for the approximation.
    pub(super) fn backtracking(
        &mut self,
        pass: &SecondPass,
        filter: &Program,
    ) -> Result<PartId, PatternError> {
        let pattern = &filter.pattern;
        let mut writer = Writer { marks: &pass.marks, ..Writer::default() };
        if writer.node(&pass.written).is_none() || filter.names.len() > MAX_BACKTRACKING_STEPS {
            return Err(limits::too_many_steps(pattern));
        }
        let first = Some(writer.foresee()).filter(|&class| class != NONE);
        let Writer { code, classes, checks, behind, positions, rounds, .. } = writer;
        let mut compared = Vec::from_iter(1..filter.names.len() as u32);
        compared.retain(|group| pass.marks.iter().any(|mark| mark.groups.contains(group)));

        let (mut looks, mut wide) = (Vec::new(), Vec::new());
        for body in behind {
            let look = lookbehind(body, &pass.marks, &compared, self.options.haystack);
            if is_wide(&look) {
                wide.push(syntax::approximate(body, &pass.written, &pass.marks));
            }
            looks.push(look);
        }

        // These automata have to read the text in the units that the pattern does.
        let mut read = vec![self.roots[0].clone()];
        read.extend(classes.iter().find(|class| class.raw).map(|&it| Node::Class(it.clone())));
        read.extend(checks.iter().map(|&check| check.clone()));
        read.extend_from_slice(&wide);
        let checks = if checks.is_empty() && wide.is_empty() {
            Vec::new()
        } else {
            self.beside(&Node::Concat(read), pattern, |builder| {
                for (look, body) in looks.iter_mut().filter(|look| is_wide(look)).zip(&wide) {
                    look.backward = Some(builder.outward(body, Side::Behind, Order::Any));
                }
                checks.iter().map(|check| builder.check(check)).collect()
            })?
        };
        let classes = Option::from_iter(classes.into_iter().map(op_class)).ok_or_else(|| {
            PatternError::new(pattern, "a class is too irregular for backtracking")
                .with_remedy("write it as a choice of two classes")
        })?;
        let folds = pass.marks.iter().any(|mark| mark.kind == Kind::Reference(Case::Unicode));

        self.notes.need_heap(HeapNeed::Backtracking);
        self.notes.strategy += ", then backtracking";
        self.reason(
            "The automata are those of a regular pattern that matches more. Backtracking settles \
             each start that they find, and remembers its failures.",
        );
        Ok(self.parts.add(Backtracking {
            filter: filter.search,
            code,
            classes,
            first,
            checks,
            looks,
            folds: if folds { syntax::case_folds() } else { Vec::new() },
            groups: filter.names.len(),
            compared,
            positions,
            rounds,
            patience: if self.has(Engine::PlainAttempts) { PATIENCE } else { 0 },
            keeps_chars: self.options.haystack != Haystack::Bytes,
            limit: Limit::of(Some(self.options.backtrack_limit)),
        }))
    }

    /// Whether `node`, which reads no text, matches.
    fn check(&mut self, node: &Node) -> PartId {
        let outward = self.outward(node, Side::Ahead, Order::Shortest);
        self.parts.add(Lookaround { form: (false,), outward, inward: None, behind: false })
    }

    fn outward(&mut self, node: &Node, side: Side, order: Order) -> PartId {
        let form = Form { backward: side == Side::Behind, ..Form::default() };
        let spec = Spec { purpose: Purpose::Outward, roots: &[node], form, order };
        self.table_or_lazy(spec, Need::Essential).machine.runner
    }
}

/// What the lengths of the `compared` groups say of that of `body`. It has no automaton yet.
fn lookbehind(body: &Node, marks: &[Mark], compared: &[u32], haystack: Haystack) -> Lookbehind {
    let ((least, mut most), mut copies) = (body.units(haystack), Vec::new());
    for &group in compared {
        let times = body.measure(&|node| {
            let Mark { kind, groups } = &marks[node.as_mark()?];
            match kind {
                _ if !groups.contains(&group) => None,
                // Another case of a character can take a third of its units, or three times them.
                Kind::Reference(Case::Unicode) => Some((0, 3)),
                Kind::Reference(_) => Some((usize::from(groups.len() == 1), 1)),
                Kind::Keep | Kind::IsSet(_) => None,
            }
        });
        let sets_it = |node: &Node| matches!(node, Node::Group { index, .. } if *index == group);
        match times {
            (_, Some(0)) => {}
            (least, most @ Some(_)) if !body.any(&sets_it) => {
                copies.push(Copies { group, least: Limit::of(Some(least)), most: Limit::of(most) });
            }
            _ => most = None,
        }
    }
    Lookbehind { least: Limit::of(Some(least)), most: Limit::of(most), copies, backward: None }
}

fn is_wide(look: &Lookbehind) -> bool {
    look.most
        .0
        .zip(look.least.0)
        .is_none_or(|(most, least)| most > least.saturating_add(FEW_STARTS))
}

fn op_class(class: &Class) -> Option<OpClass> {
    let (mut units, top) = (text::ByteSet::EMPTY, if class.raw { 0xFF } else { 0x7F });
    for &(first, last) in class.ranges.iter() {
        (first..=last.min(top)).for_each(|unit| units.insert(unit as u8));
    }
    let has_chars = class.ranges.last().is_some_and(|range| range.1 > top);
    let chars = if has_chars { Some(CharTable::new(&class.ranges)?) } else { None };
    Some(OpClass { units: units.into(), chars })
}

/// Whether `node` holds between two ASCII characters, if all that matters is which are of a word.
fn holds(node: &Node, behind: bool, ahead: bool) -> Option<bool> {
    const WORD: [(u32, u32); 4] = [(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)];
    let mut parts = node.children().iter().map(|part| holds(part, behind, ahead));
    match node {
        Node::Assert(Assertion::WordAscii | Assertion::WordUnicode) => Some(behind != ahead),
        Node::Assert(Assertion::WordAsciiNegate | Assertion::WordUnicodeNegate) => {
            Some(behind == ahead)
        }
        Node::Look { side, negated, body } => {
            let ascii = body.as_class()?.ranges.iter().take_while(|range| range.0 < 0x80);
            ascii
                .eq(&WORD)
                .then_some(*negated != if *side == Side::Behind { behind } else { ahead })
        }
        Node::Concat(_) => parts.try_fold(true, |all, part| Some(all & part?)),
        Node::Alternate(_) => parts.try_fold(false, |any, part| Some(any | part?)),
        _ => None,
    }
}

#[derive(Default)]
struct Writer<'a> {
    marks: &'a [Mark],
    code: Vec<Op>,
    classes: Vec<&'a Class>,
    checks: Vec<&'a Node>,
    /// The bodies of lookbehinds.
    behind: Vec<&'a Node>,
    positions: Vec<u32>,
    rounds: Vec<u32>,
    /// How many nodes have been written, some of which take no step.
    visits: usize,
}

fn place_of<'a, T: PartialEq>(item: &'a T, items: &mut Vec<&'a T>) -> u32 {
    items.iter().position(|&known| known == item).unwrap_or_else(|| {
        items.push(item);
        items.len() - 1
    }) as u32
}

impl<'a> Writer<'a> {
    fn push(&mut self, op: Op) -> u32 {
        self.code.push(op);
        self.code.len() as u32 - 1
    }

    /// Makes the `jumps` lead here.
    fn land(&mut self, jumps: &[u32]) {
        let here = self.code.len() as u32;
        for &from in jumps {
            if let Op::Skip(over) | Op::Fork(over, _) = &mut self.code[from as usize] {
                *over = here - from - 1;
            }
        }
    }

    /// `None` if the program is over the limit.
    fn node(&mut self, node: &'a Node) -> Option<()> {
        self.visits += 1;
        if self.visits.max(self.code.len()) > MAX_BACKTRACKING_STEPS {
            return None;
        }
        if let Some(place) = node.as_mark() {
            self.mark(&self.marks[place]);
            return Some(());
        }
        match node {
            Node::Empty => {}
            Node::Class(class) => {
                let class = place_of(class, &mut self.classes);
                self.push(Op::Class(class));
            }
            _ if node.is_plain() && node.length(&|_| (1, 1)).1 == Some(0) => {
                let check = place_of(node, &mut self.checks);
                let answer =
                    |bit: u8| Some(u8::from(holds(node, bit & 2 > 0, bit & 1 > 0)?) << bit);
                self.push(Op::Check(check, (0..4).map(answer).sum::<Option<u8>>().unwrap_or(0)));
            }
            Node::Concat(parts) => parts.iter().try_for_each(|part| self.node(part))?,
            Node::Alternate(branches) => self.choice(branches)?,
            &Node::Repeat { ref body, min, max, greedy } => self.repeat(body, min, max, greedy)?,
            &Node::Group { index, ref body } => {
                let opened = self.push(Op::Position);
                if self.marks.iter().any(|mark| mark.groups.contains(&index)) {
                    self.positions.push(opened);
                }
                self.node(body)?;
                self.push(Op::Close(index, opened));
            }
            &Node::Look { side, negated, ref body } => self.look(side, negated, body)?,
            // Only an atomic group is left.
            _ => {
                let depth = self.push(Op::Depth);
                self.node(&node.children()[0])?;
                self.push(Op::Cut(depth));
            }
        }
        Some(())
    }

    fn choice(&mut self, branches: &'a [Node]) -> Option<()> {
        let ((last, earlier), mut exits) = (branches.split_last()?, Vec::new());
        for branch in earlier {
            let fork = self.push(Op::Fork(0, true));
            self.node(branch)?;
            exits.push(self.push(Op::Skip(0)));
            self.land(&[fork]);
        }
        self.node(last).map(|()| self.land(&exits))
    }

    fn mark(&mut self, Mark { kind, groups }: &Mark) {
        let mut exits = Vec::new();
        match *kind {
            Kind::Keep => {
                let here = self.push(Op::Position);
                self.push(Op::Close(0, here));
            }
            Kind::IsSet(false) => {
                self.code.extend(groups.iter().flat_map(|&it| [Op::IfSet(it, 1), Op::Fail]));
            }
            Kind::IsSet(true) => {
                for &group in groups {
                    self.push(Op::IfSet(group, 1));
                    exits.push(self.push(Op::Skip(0)));
                }
                self.push(Op::Fail);
            }
            Kind::Reference(case) => {
                let again = |group| Op::Repeat(group, case != Case::Exact, case == Case::Unicode);
                let (&last, earlier) = groups.split_last().expect("a reference names a group");
                for &group in earlier {
                    self.code.extend([Op::IfSet(group, 2), again(group)]);
                    exits.push(self.push(Op::Skip(0)));
                }
                self.push(again(last));
            }
        }
        self.land(&exits);
    }

    fn repeat(&mut self, body: &'a Node, min: u32, max: Option<u32>, greedy: bool) -> Option<()> {
        if let Node::Class(class) = body {
            let class = place_of(class, &mut self.classes);
            let manner = if greedy { Manner::Greedy } else { Manner::Lazy };
            self.push(Op::Run(class, min, max.unwrap_or(NONE), manner, NONE));
            return Some(());
        }
        let mut exits = Vec::new();
        for round in 0..max.unwrap_or(min.max(1)) {
            if round >= min {
                exits.push(self.push(Op::Fork(0, greedy)));
            }
            if max.is_some() || round + 1 < min {
                self.node(body)?;
                continue;
            }
            let began = self.push(Op::Position);
            self.rounds.extend(body.can_be_empty().then_some(began));
            self.node(body)?;
            self.push(Op::Again(began, greedy));
        }
        self.land(&exits);
        Some(())
    }

    fn look(&mut self, side: Side, negated: bool, body: &'a Node) -> Option<()> {
        let depth = self.push(Op::Depth);
        let fork = negated.then(|| self.push(Op::Fork(0, true)));
        let here = self.code.len() as u32;
        if side == Side::Behind {
            self.positions.push(here);
            let look = place_of(body, &mut self.behind);
            self.push(Op::Back(look));
            self.node(body)?;
            self.push(Op::Reached(here));
        } else {
            self.push(Op::Position);
            self.node(body)?;
        }
        self.push(Op::Cut(depth));
        self.push(if negated { Op::Fail } else { Op::Return(here) });
        self.land(fork.as_slice());
        Some(())
    }

    /// Tells each run which class must follow it, so that it stops only before a member, and
    /// gives the class that the program must start with.
    fn foresee(&mut self) -> u32 {
        let mut next = NONE;
        for op in self.code.iter_mut().rev() {
            next = match op {
                Op::Position | Op::Close(..) | Op::Check(..) => next,
                Op::Class(class) => *class,
                Op::Run(class, min, _, manner, then) => {
                    *then = next;
                    // What it would give back could not start what follows.
                    let own = self.classes[*class as usize];
                    if self.classes.get(next as usize).is_some_and(|it| it.is_apart_from(own)) {
                        *manner = Manner::Possessive;
                    }
                    if *min > 0 { *class } else { NONE }
                }
                _ => NONE,
            };
        }
        next
    }
}
