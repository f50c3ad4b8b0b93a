//! Derivatives of terms whose operands have threads of their own: `And`, `Not` and `First`.

use alloc::vec::Vec;

use super::{Algebra, Closure, ConditionId, Context, Order, SetId, Term, TermId};

/// What is known of Boolean terms in one context. Nested ones share their operands, so without it
/// a step would take time exponential in the nesting.
#[derive(Debug, Default)]
pub(super) struct Memo {
    sides: (usize, usize),
    answers: Vec<u32>,
    /// In order of term: whether it is nullable, and its derivative.
    known: Vec<(TermId, Option<bool>, Option<TermId>)>,
    /// The sets that the operands of those terms read from.
    sets: Vec<SetId>,
}

impl Memo {
    fn entry(
        &mut self,
        term: TermId,
        context: &Context<'_>,
    ) -> &mut (TermId, Option<bool>, Option<TermId>) {
        if self.sides != (context.behind, context.ahead) || self.answers != context.answers {
            self.sides = (context.behind, context.ahead);
            self.answers.clear();
            self.answers.extend_from_slice(context.answers);
            self.known.clear();
            self.sets.clear();
        }
        let index =
            self.known.binary_search_by_key(&term, |known| known.0).unwrap_or_else(|index| {
                self.known.insert(index, (term, None, None));
                index
            });
        &mut self.known[index]
    }
}

impl Algebra {
    /// Sets among which are all that the Boolean terms of the last closure would read from.
    pub fn operand_sets(&self) -> &[SetId] {
        &self.booleans.sets
    }

    fn close_operand(
        &mut self,
        operand: TermId,
        context: &Context<'_>,
        order: Order,
    ) -> Result<Closure, ConditionId> {
        let mut closure = Closure::default();
        self.work += 12;
        self.close(&[operand], context, order, &mut closure)?;
        self.booleans.sets.extend(closure.sets());
        Ok(closure)
    }

    pub(super) fn is_nullable(
        &mut self,
        boolean: TermId,
        context: &Context<'_>,
    ) -> Result<bool, ConditionId> {
        if let Some(known) = self.booleans.entry(boolean, context).1 {
            return Ok(known);
        }
        let term = self.term(boolean);
        let mut accepts =
            |operand, order| Ok(self.close_operand(operand, context, order)?.accept.is_some());
        let is_nullable = match term {
            // Both sides are closed, so that the derivative finds every condition answered.
            Term::And(first, second) => accepts(first, Order::Any)? & accepts(second, Order::Any)?,
            Term::Not(operand) => !accepts(operand, Order::Any)?,
            Term::First(operand) => accepts(operand, Order::Preferred)?,
            _ => false,
        };
        Ok(*self.booleans.entry(boolean, context).1.insert(is_nullable))
    }

    pub(super) fn derive_boolean(&mut self, boolean: TermId, context: &Context<'_>) -> TermId {
        if let Some(known) = self.booleans.entry(boolean, context).2 {
            return known;
        }
        let term = self.term(boolean);
        let mut derive = |operand, order| self.derive_operand(operand, context, order);
        let derived = match term {
            Term::And(first, second) => {
                Term::And(derive(first, Order::Any), derive(second, Order::Any))
            }
            Term::Not(operand) => Term::Not(derive(operand, Order::Any)),
            Term::First(operand) => Term::First(derive(operand, Order::Preferred)),
            _ => Term::Nothing,
        };
        let derived = self.make(derived);
        *self.booleans.entry(boolean, context).2.insert(derived)
    }

    fn derive_operand(&mut self, operand: TermId, context: &Context<'_>, order: Order) -> TermId {
        let mut closure = self.close_operand(operand, context, order).unwrap_or_default();
        self.derive(context, order, &mut closure);
        let threads: Vec<TermId> = closure.next.iter().map(|&(thread, _)| thread).collect();
        self.alternate(&threads)
    }
}
