//! Running a plan with no Rust build: the same engines that generated code names, in an arena.

mod loader;
mod values;

use bumpalo::Bump;
use loader::pools_for;
pub use loader::{Load, Loaded, Loader};
use regex_runtime::__private::{Pool, Program, SetProgram, Unit};
use self_cell::{MutBorrow, self_cell};
pub use values::Role;

use crate::parts::{Plan, SetPlan};

/// What a loaded program borrows from.
pub struct Owner<P> {
    plan: P,
    /// The pools of the plan's own parts, then those of each member.
    pools: Vec<Vec<Pool>>,
    arena: MutBorrow<Bump>,
}

const COMPILED_HERE: &str = "a plan from the planner, or one that has been validated, loads";

impl Plan {
    fn pools(&self) -> Vec<Vec<Pool>> {
        vec![pools_for(&self.parts)]
    }

    fn load<'a, U: Unit>(
        &'a self,
        pools: &'a [Vec<Pool>],
        arena: &'a Bump,
        distrusts: bool,
    ) -> Loaded<Program<'a, U>> {
        self.program.load(&Loader::new(&self.parts, &pools[0], &[], arena, distrusts)?)
    }

    /// Checks that a plan which was read from a file can be interpreted.
    ///
    /// # Errors
    ///
    /// What is wrong with it.
    pub fn validate(&self) -> Result<(), &'static str> {
        let (pools, arena) = (self.pools(), Bump::new());
        let program = self.load::<u8>(&pools, &arena, true)?;
        if program.names.is_empty() { Err("group 0 is missing") } else { Ok(()) }
    }
}

impl SetPlan {
    fn pools(&self) -> Vec<Vec<Pool>> {
        let members = self.members.iter().map(|member| &member.parts);
        [&self.parts].into_iter().chain(members).map(pools_for).collect()
    }

    fn load<'a, U: Unit>(
        &'a self,
        pools: &'a [Vec<Pool>],
        arena: &'a Bump,
        distrusts: bool,
    ) -> Loaded<SetProgram<'a, U>> {
        let members = self.members.iter().zip(&pools[1..]);
        let members =
            members.map(|(member, pools)| Loader::new(&member.parts, pools, &[], arena, distrusts));
        let members = members.collect::<Loaded<Vec<_>>>()?;
        self.program.load(&Loader::new(&self.parts, &pools[0], &members, arena, distrusts)?)
    }

    /// Checks that a plan which was read from a file can be interpreted.
    ///
    /// # Errors
    ///
    /// What is wrong with it.
    pub fn validate(&self) -> Result<(), &'static str> {
        let (pools, arena) = (self.pools(), Bump::new());
        let program = self.load::<u8>(&pools, &arena, true)?;
        if program.patterns.len() == self.members.len() {
            Ok(())
        } else {
            Err("a member is missing")
        }
    }
}

/// A code unit for which a `P` can be loaded. It exists because a cell cannot be generic.
pub trait Loads<P>: Unit {
    /// The plan with its loaded program.
    type Cell: Send + Sync;
    /// The loaded program.
    type Program<'a>;

    /// Loads the plan.
    fn load(owner: Owner<P>) -> Self::Cell;
    /// The plan and its loaded program.
    fn open(cell: &Self::Cell) -> (&P, Self::Program<'_>);
}

macro_rules! loads {
    ($module:ident: $plan:ident, $unit:ty, $program:ident) => {
        mod $module {
            use super::*;

            type Built<'a> = $program<'a, $unit>;
            self_cell!(
                pub struct Cell {
                    owner: Owner<$plan>,
                    #[covariant]
                    dependent: Built,
                }
            );

            impl Loads<$plan> for $unit {
                type Cell = Cell;
                type Program<'a> = Built<'a>;

                fn load(owner: Owner<$plan>) -> Cell {
                    Cell::new(owner, |owner| {
                        owner
                            .plan
                            .load(&owner.pools, owner.arena.borrow_mut(), false)
                            .expect(COMPILED_HERE)
                    })
                }

                fn open(cell: &Cell) -> (&$plan, Built<'_>) {
                    (&cell.borrow_owner().plan, *cell.borrow_dependent())
                }
            }
        }
    };
}

loads!(bytes: Plan, u8, Program);
loads!(utf16: Plan, u16, Program);
loads!(bytes_set: SetPlan, u8, SetProgram);
loads!(utf16_set: SetPlan, u16, SetProgram);

/// A pattern's plan, ready to search haystacks of `U`.
pub struct Interpreter<U: Loads<Plan>>(U::Cell);

impl<U: Loads<Plan>> Interpreter<U> {
    /// Loads a plan. One that was read from a file has to pass [`Plan::validate`] first.
    pub fn new(plan: Plan) -> Self {
        Self(U::load(Owner { pools: plan.pools(), plan, arena: MutBorrow::new(Bump::new()) }))
    }

    /// The plan.
    pub fn plan(&self) -> &Plan {
        U::open(&self.0).0
    }

    /// Its engines.
    pub fn program(&self) -> U::Program<'_> {
        U::open(&self.0).1
    }
}

/// A set's plan, ready to search haystacks of `U`.
pub struct SetInterpreter<U: Loads<SetPlan>>(U::Cell);

impl<U: Loads<SetPlan>> SetInterpreter<U> {
    /// Loads a plan. One that was read from a file has to pass [`SetPlan::validate`] first.
    pub fn new(plan: SetPlan) -> Self {
        Self(U::load(Owner { pools: plan.pools(), plan, arena: MutBorrow::new(Bump::new()) }))
    }

    /// The plan.
    pub fn plan(&self) -> &SetPlan {
        U::open(&self.0).0
    }

    /// Its engines.
    pub fn program(&self) -> U::Program<'_> {
        U::open(&self.0).1
    }
}
