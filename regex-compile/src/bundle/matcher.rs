//! Runs the plan of an entry, be it a pattern or a set.

use regex_runtime::__private::{Found, Goal, Program, Spans};
use serde::{Deserialize, Serialize};

use crate::{Interpreter, Plan, SetInterpreter, SetPlan};

#[derive(Clone, Serialize, Deserialize)]
pub enum EntryPlan {
    Regex(Box<Plan>),
    Set(Box<SetPlan>),
}

pub enum Matcher {
    Regex(Interpreter<u8>),
    Set(SetInterpreter),
}

impl Matcher {
    pub fn new(plan: EntryPlan) -> Self {
        match plan {
            EntryPlan::Regex(plan) => Self::Regex(Interpreter::new(*plan)),
            EntryPlan::Set(plan) => Self::Set(SetInterpreter::new(*plan)),
        }
    }

    pub fn patterns(&self) -> Vec<&str> {
        match self {
            Self::Regex(regex) => vec![regex.program().pattern],
            Self::Set(set) => set.program().patterns.to_vec(),
        }
    }

    pub fn is_match(&self, text: &[u8]) -> bool {
        match self {
            Self::Regex(regex) => regex.program().is_match(text, 0),
            Self::Set(set) => set.program().search.is_match(text, 0),
        }
    }

    pub fn spans<'m, 'h>(&'m self, text: &'h [u8]) -> Spans<'m, 'h, u8> {
        match self {
            Self::Regex(regex) => regex.program().spans(text),
            Self::Set(set) => set.program().spans(text),
        }
    }

    /// One member on its own. A single pattern is member 0.
    pub fn member(&self, number: usize) -> Option<Program<'_, u8>> {
        match self {
            Self::Regex(regex) => (number == 0).then(|| regex.program()),
            Self::Set(set) => set.members().get(number).copied(),
        }
    }

    /// The first match of the first listed member that has one, as groups are found from it.
    pub fn first(&self, text: &[u8], goal: Goal) -> Option<Found> {
        match self {
            Self::Regex(regex) => regex.program().unmoved().find(text, 0),
            Self::Set(set) => set.program().members.first(text, goal),
        }
    }

    /// Every match of every member, by start and then by member. If the spans are `for_groups`,
    /// `\K` does not shorten them.
    pub fn each_match<'m, 'h>(
        &'m self,
        text: &'h [u8],
        for_groups: bool,
    ) -> impl Iterator<Item = Found> + use<'m, 'h> {
        let (of_one, of_many) = match self {
            Self::Regex(regex) if for_groups => (Some(regex.program().unmoved().spans(text)), None),
            Self::Regex(regex) => (Some(regex.program().spans(text)), None),
            Self::Set(set) => (None, Some(set.program().each_match(text))),
        };
        of_one.into_iter().flatten().chain(of_many.into_iter().flatten())
    }

    /// The members that match, in order. A single pattern is member 0.
    pub fn which(&self, text: &[u8]) -> Vec<usize> {
        let Self::Set(set) = self else { return Vec::from_iter(self.is_match(text).then_some(0)) };
        let program = set.program();
        let mut bits = vec![0; program.patterns.len().div_ceil(32)];
        program.members.which(text, 0, &mut bits);
        (0..program.patterns.len()).filter(|n| bits[n / 32] >> (n % 32) & 1 == 1).collect()
    }
}
