//! From a syntax tree to terms.

mod assertion;
mod conditions;
mod factor;

pub use conditions::{Conditions, Question};
use regex_core::term::{Algebra, Interner, SetId, Term, TermId, UNBOUNDED};

use crate::minterms::{Minterms, known, utf8_sequences};
use crate::syntax::{Class, Node, Side};

/// Which term to make of a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Form {
    /// It reads toward the start of the haystack.
    pub backward: bool,
    /// It looks for a match anywhere, the earliest start preferred.
    pub floats: bool,
    /// It records where groups start and end.
    pub tags: bool,
    /// No match may start inside a character.
    pub guarded: bool,
}

/// A term, in an algebra of its own.
pub struct Lowered {
    pub algebra: Algebra,
    pub root: TermId,
}

/// The term for the first of `roots` to match, which accepts with that one's index.
pub fn lower(
    roots: &[&Node],
    form: Form,
    minterms: &Minterms,
    conditions: &Conditions<'_>,
) -> Lowered {
    let mut lowering = Lowering {
        algebra: Algebra::new(minterms.columns()),
        minterms,
        conditions,
        form,
        sets: Interner::default(),
        class_terms: vec![None; minterms.classes.all().len()],
        marks: 0,
        in_empty_loop: false,
        boolean_depth: 0,
    };
    let guard = if form.guarded {
        lowering.beside(Side::Ahead, &known::continuation(), true)
    } else {
        TermId::EMPTY
    };
    let (before, after) =
        if form.backward { (TermId::EMPTY, guard) } else { (guard, TermId::EMPTY) };
    let member = |(index, root): (u32, &&Node)| {
        let accept = lowering.algebra.make(Term::Accept(index));
        let end = lowering.algebra.concat(after, accept);
        lowering.node(root, end)
    };
    let members: Vec<TermId> = (0..).zip(roots).map(member).collect();
    let mut root = lowering.alternation(&members);
    root = lowering.algebra.concat(before, root);
    if form.floats {
        let anything = lowering.read(&(0..minterms.edge).collect::<Vec<_>>());
        let prefix = lowering.algebra.make(Term::Again(anything, false));
        root = lowering.algebra.concat(prefix, root);
    }
    let root = lowering.algebra.thread(root, TermId::EMPTY);
    Lowered { algebra: lowering.algebra, root }
}

struct Lowering<'a> {
    algebra: Algebra,
    minterms: &'a Minterms,
    conditions: &'a Conditions<'a>,
    form: Form,
    /// The members of each set of the algebra.
    sets: Interner,
    class_terms: Vec<Option<TermId>>,
    marks: u32,
    in_empty_loop: bool,
    boolean_depth: u32,
}

impl Lowering<'_> {
    /// `node`, then `next`.
    fn node(&mut self, node: &Node, next: TermId) -> TermId {
        let head = match node {
            Node::Empty => TermId::EMPTY,
            Node::Class(class) => self.class(class),
            Node::Assert(assertion) => self.assertion(*assertion),
            Node::Concat(parts) if self.form.backward => {
                return parts.iter().fold(next, |next, part| self.node(part, next));
            }
            Node::Concat(parts) => {
                return parts.iter().rfold(next, |next, part| self.node(part, next));
            }
            Node::Alternate(branches) => return self.branches(branches, next),
            Node::Repeat { body, min, max, greedy } => self.repeat(body, *min, *max, *greedy),
            Node::Group { index, body } if self.form.tags => {
                let [open, close] = [0, 1].map(|end| self.algebra.make(Term::Tag(2 * index + end)));
                let next = self.algebra.concat(close, next);
                let inside = self.node(body, next);
                return self.algebra.concat(open, inside);
            }
            Node::Group { body, .. } => return self.node(body, next),
            Node::Look { side, negated, body } => match &**body {
                Node::Class(class) if self.minterms.encoding.is_one_minterm(class) => {
                    self.beside(*side, class, *negated)
                }
                _ => self
                    .algebra
                    .make(Term::Ask(self.conditions.id(Question::Look(*side, body)), !negated)),
            },
            Node::And(parts) => self.operands(|this, accept| {
                let parts: Vec<TermId> = parts.iter().map(|part| this.node(part, accept)).collect();
                this.intersection(&parts)
            }),
            Node::Not { body, universe } => {
                self.operands(|this, accept| this.complement(body, universe, accept))
            }
        };
        self.algebra.concat(head, next)
    }

    fn branches(&mut self, branches: &[Node], next: TermId) -> TermId {
        let branch = |branch| {
            self.marks += 1;
            let mark = if self.in_empty_loop {
                self.algebra.make(Term::Mark(self.marks))
            } else {
                TermId::EMPTY
            };
            let next = self.algebra.concat(mark, next);
            self.node(branch, next)
        };
        let branches: Vec<TermId> = branches.iter().map(branch).collect();
        if self.in_empty_loop {
            self.algebra.alternate(&branches)
        } else {
            self.alternation(&branches)
        }
    }

    fn repeat(&mut self, body: &Node, min: u32, max: Option<u32>, greedy: bool) -> TermId {
        let is_empty_loop = max.is_none() && body.can_be_empty();
        // `regex` enters `x*` at the choice that it comes back to, if it knows that `x` cannot be
        // empty. A class with no member keeps it from knowing.
        let is_void = |node: &Node| matches!(node, Node::Class(class) if class.ranges.is_empty());
        let enters_at_choice = min == 0 && max.is_none() && !is_empty_loop && !body.any(&is_void);
        let outer = self.in_empty_loop;
        self.in_empty_loop |= is_empty_loop;
        let body = self.node(body, TermId::EMPTY);
        self.in_empty_loop = outer;
        self.algebra.make(if enters_at_choice {
            Term::Again(body, greedy)
        } else {
            Term::Repeat(body, min, max.unwrap_or(UNBOUNDED), greedy)
        })
    }

    /// Lends `make` an `Accept` that no enclosing term uses, so that no thread is shared with one.
    fn operands(&mut self, make: impl FnOnce(&mut Self, TermId) -> TermId) -> TermId {
        self.boolean_depth += 1;
        let accept = self.algebra.make(Term::Accept(u32::MAX - self.boolean_depth));
        let term = make(self, accept);
        self.boolean_depth -= 1;
        term
    }

    /// The intersection of operands at the current depth, as a balanced tree.
    fn intersection(&mut self, operands: &[TermId]) -> TermId {
        let (first, second) = match *operands {
            [] => return TermId::NOTHING,
            [only] => (only, only),
            [first, second] => (first, second),
            _ => {
                let (first, second) = operands.split_at(operands.len() / 2);
                (self.nested_intersection(first), self.nested_intersection(second))
            }
        };
        self.algebra.make(Term::And(first, second))
    }

    fn nested_intersection(&mut self, operands: &[TermId]) -> TermId {
        if let [only] = *operands {
            return only;
        }
        let inner = self.intersection(operands);
        self.marks += 1;
        let accept = self.algebra.make(Term::Accept(u32::MAX / 2 - self.marks));
        self.algebra.concat(inner, accept)
    }

    fn complement(&mut self, body: &Node, universe: &Class, accept: TermId) -> TermId {
        if self
            .minterms
            .of_class(universe)
            .is_some_and(|members| members.len() == self.minterms.edge as usize)
        {
            let body = self.node(body, accept);
            return self.algebra.make(Term::Not(body));
        }
        let not = self.operands(|this, accept| {
            let body = this.node(body, accept);
            this.algebra.make(Term::Not(body))
        });
        let character = self.class(universe);
        let text = self.algebra.make(Term::Again(character, true));
        let operands = [not, text].map(|operand| self.algebra.concat(operand, accept));
        self.intersection(&operands)
    }

    fn class(&mut self, class: &Class) -> TermId {
        let id = self.minterms.classes.id(class).0;
        if let Some(term) = self.class_terms[id] {
            return term;
        }
        let term = match self.minterms.of_class(class) {
            Some(members) => self.read(members),
            None => {
                let mut sequences = utf8_sequences(class);
                if self.form.backward {
                    sequences.iter_mut().for_each(|sequence| sequence.reverse());
                    sequences.sort_unstable();
                }
                self.trie(&sequences, 0)
            }
        };
        *self.class_terms[id].insert(term)
    }

    /// Any of `sequences` of byte ranges, which are sorted and agree before `depth`.
    fn trie(&mut self, sequences: &[Vec<(u8, u8)>], depth: usize) -> TermId {
        let mut edges: Vec<(TermId, Vec<u32>)> = Vec::new();
        for group in sequences.chunk_by(|a, b| a.get(depth) == b.get(depth)) {
            let Some(&(first, last)) = group[0].get(depth) else { return TermId::EMPTY };
            let tail = self.trie(group, depth + 1);
            let members = &self.minterms.direct()[usize::from(first)..=usize::from(last)];
            match edges.iter_mut().find(|edge| edge.0 == tail) {
                Some(edge) => edge.1.extend(members),
                None => edges.push((tail, members.to_vec())),
            }
        }
        let branch = |(tail, mut members): (TermId, Vec<u32>)| {
            members.sort_unstable();
            members.dedup();
            let head = self.read(&members);
            self.algebra.concat(head, tail)
        };
        let branches: Vec<TermId> = edges.into_iter().map(branch).collect();
        self.algebra.alternate(&branches)
    }

    fn read(&mut self, members: &[u32]) -> TermId {
        if members.is_empty() {
            return TermId::NOTHING;
        }
        let set = self.set(members);
        self.algebra.make(Term::Set(set))
    }

    /// The set of `members`, which are in order.
    fn set(&mut self, members: &[u32]) -> SetId {
        let known = self.sets.count();
        let id = self.sets.intern(members);
        if id as usize == known { self.algebra.add_set(members) } else { SetId(id) }
    }
}
