//! The set with no members, which is the one program that needs no compiler.

use crate::engine::{Found, Goal, Span};
use crate::strategy::{Cursor, Members, Search, SetProgram};

pub(super) const PROGRAM: SetProgram<'static, u8> =
    SetProgram { patterns: &[], names: &[], search: &NoMembers, members: &MEMBERS };

static MEMBERS: Members<'static, u8> = Members { loose: &[], triggers: None, packed: None };

struct NoMembers;

impl Search<u8> for NoMembers {
    #[inline]
    fn fill(&self, _: &[u8], _: &mut Cursor, _: &mut [Found]) -> usize {
        0
    }

    #[inline]
    fn find(&self, _: &[u8], _: usize, _: Goal, _: &mut usize) -> Span {
        Span::NONE
    }
}
