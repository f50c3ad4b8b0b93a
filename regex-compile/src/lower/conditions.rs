//! The conditions that a pattern's automata cannot settle for themselves.

use regex_core::term::ConditionId;

use super::assertion::word_truth;
use crate::minterms::{Encoding, known};
use crate::syntax::{Node, Side};

/// What a condition asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question<'a> {
    /// Whether this matches on one side of the position.
    Look(Side, &'a Node),
    /// Whether the Unicode word assertion with this truth table holds.
    Word(u16),
}

/// Distinct questions, each after those that it asks itself.
#[derive(Default)]
pub struct Conditions<'a> {
    pub questions: Vec<Question<'a>>,
}

impl<'a> Conditions<'a> {
    /// The most that a pattern may have: each is compared with the others, and has automata.
    pub const MAX: usize = 1000;

    /// `None` if there would be more than [`Self::MAX`].
    pub fn new(roots: &[&'a Node], encoding: Encoding) -> Option<Self> {
        let mut conditions = Self::default();
        roots.iter().try_for_each(|root| conditions.collect(root, encoding)).map(|()| conditions)
    }

    fn collect(&mut self, node: &'a Node, encoding: Encoding) -> Option<()> {
        node.children().iter().try_for_each(|child| self.collect(child, encoding))?;
        let is_minterm =
            |body: &Node| matches!(body, Node::Class(class) if encoding.is_one_minterm(class));
        let question = match node {
            Node::Look { side, body, .. } if !is_minterm(body) => Question::Look(*side, body),
            Node::Assert(assertion)
                if encoding == Encoding::Bytes && known::is_unicode_word(*assertion) =>
            {
                Question::Word(word_truth(*assertion))
            }
            _ => return Some(()),
        };
        if !self.questions.contains(&question) {
            self.questions.push(question);
        }
        (self.questions.len() <= Self::MAX).then_some(())
    }

    pub(super) fn id(&self, question: Question<'_>) -> ConditionId {
        let index = self.questions.iter().position(|known| *known == question);
        ConditionId(index.expect("every question was collected") as u32)
    }
}
