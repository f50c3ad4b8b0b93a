//! Running a plan with no Rust build: the same engines that generated code names, in an arena.

mod loader;
mod prefilter;

use bumpalo::Bump;
use loader::Pools;
use regex_runtime::__private::{Program, SetProgram, Unit};
use self_cell::{MutBorrow, self_cell};

use crate::plan::{Machines, Plan, SetPlan};

/// What a loaded program borrows from.
pub struct Owner<P> {
    plan: P,
    /// The pools of the plan's own machines, then those of each member.
    pools: Vec<Pools>,
    arena: MutBorrow<Bump>,
}

impl<P> Owner<P> {
    fn new(plan: P, machines: impl Fn(&P) -> Vec<&Machines>) -> Self {
        Self {
            pools: machines(&plan).into_iter().map(Pools::new).collect(),
            plan,
            arena: MutBorrow::new(Bump::new()),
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
    ($module:ident: $plan:ident, $unit:ty, $program:ident, $load:path) => {
        mod $module {
            use super::*;

            type Loaded<'a> = $program<'a, $unit>;
            self_cell!(
                pub struct Cell {
                    owner: Owner<$plan>,
                    #[covariant]
                    dependent: Loaded,
                }
            );

            impl Loads<$plan> for $unit {
                type Cell = Cell;
                type Program<'a> = Loaded<'a>;

                fn load(owner: Owner<$plan>) -> Cell {
                    Cell::new(owner, |owner| {
                        $load(&owner.plan, &owner.pools, owner.arena.borrow_mut())
                    })
                }

                fn open(cell: &Cell) -> (&$plan, Loaded<'_>) {
                    (&cell.borrow_owner().plan, *cell.borrow_dependent())
                }
            }
        }
    };
}

loads!(bytes: Plan, u8, Program, loader::program);
loads!(utf16: Plan, u16, Program, loader::program);
loads!(bytes_set: SetPlan, u8, SetProgram, loader::set_program);
loads!(utf16_set: SetPlan, u16, SetProgram, loader::set_program);

/// A pattern's plan, ready to search haystacks of `U`.
pub struct Interpreter<U: Loads<Plan>>(U::Cell);

impl<U: Loads<Plan>> Interpreter<U> {
    /// Loads a plan. One that was read from a file has to pass [`Plan::validate`] first.
    pub fn new(plan: Plan) -> Self {
        Self(U::load(Owner::new(plan, |plan| vec![&plan.machines])))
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
        Self(U::load(Owner::new(plan, |plan| {
            [&plan.joint]
                .into_iter()
                .chain(plan.members.iter().map(|member| &member.machines))
                .collect()
        })))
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
