//! Running a plan with no Rust build: the same engines that generated code names, in an arena.

mod loader;
mod values;

use bumpalo::Bump;
use loader::pools_for;
pub use loader::{Load, Loaded, Loader};
use regex_runtime::__private::{Packed, Pool, Program, SetProgram, Streaming, Unit};
use self_cell::{MutBorrow, self_cell};
pub use values::Role;

use crate::parts::{PackedParts, Plan, SetPlan};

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
        self.load::<u8>(&self.pools(), &Bump::new(), true).and_then(with_group_0).map(drop)
    }
}

/// A set's engines, and each member's.
#[derive(Clone, Copy)]
pub struct LoadedSet<'a, U> {
    set: SetProgram<'a, U>,
    members: &'a [Program<'a, U>],
}

impl SetPlan {
    fn pools(&self) -> Vec<Vec<Pool>> {
        let members = self.loose.iter().map(|member| &member.parts);
        [&self.parts].into_iter().chain(members).map(pools_for).collect()
    }

    fn load<'a, U: Unit>(
        &'a self,
        pools: &'a [Vec<Pool>],
        arena: &'a Bump,
        distrusts: bool,
    ) -> Loaded<LoadedSet<'a, U>> {
        let loaders = self.loose.iter().zip(&pools[1..]);
        let loaders =
            loaders.map(|(member, pools)| Loader::new(&member.parts, pools, &[], arena, distrusts));
        let loaders = loaders.collect::<Loaded<Vec<_>>>()?;
        let loader = Loader::new(&self.parts, &pools[0], &loaders, arena, distrusts)?;
        let set: SetProgram<'a, U> = self.program.load(&loader)?;
        let (mut loose, mut members) = (self.loose.iter().zip(&loaders), Vec::new());
        for (number, pattern) in set.patterns.iter().enumerate() {
            let packed = self.packed.as_ref().map(|it| it.member(number, pattern, &loader));
            let member = match (packed.transpose()?.flatten(), &mut loose) {
                (Some(packed), _) => packed,
                (None, loose) => {
                    let (plan, loader) = loose.next().ok_or("a member is missing")?;
                    plan.program.load(loader)?
                }
            };
            members.push(with_group_0(member)?);
        }
        Ok(LoadedSet { set, members: arena.alloc_slice_fill_iter(members) })
    }

    /// Checks that a plan which was read from a file can be interpreted.
    ///
    /// # Errors
    ///
    /// What is wrong with it.
    pub fn validate(&self) -> Result<(), &'static str> {
        self.load::<u8>(&self.pools(), &Bump::new(), true).map(drop)
    }
}

impl PackedParts {
    /// The member's program, unless it is loose.
    fn member<'a, U: Unit>(
        &'a self,
        number: usize,
        pattern: &'a str,
        loader: &Loader<'a, '_, U>,
    ) -> Loaded<Option<Program<'a, U>>> {
        let packed = loader.keep(Packed { rules: self.rules.load(loader)?, number });
        let shared: Option<&Streaming<'a, U>> = self.streaming.load(loader)?;
        Ok(packed.program(pattern, shared.map(|shared| loader.keep(packed.streaming(shared)))))
    }
}

fn with_group_0<U>(program: Program<'_, U>) -> Loaded<Program<'_, U>> {
    if program.names.is_empty() { Err("group 0 is missing") } else { Ok(program) }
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
loads!(bytes_set: SetPlan, u8, LoadedSet);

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

/// A set's plan, ready to search bytes.
pub struct SetInterpreter(<u8 as Loads<SetPlan>>::Cell);

impl SetInterpreter {
    /// Loads a plan. One that was read from a file has to pass [`SetPlan::validate`] first.
    pub fn new(plan: SetPlan) -> Self {
        Self(<u8 as Loads<SetPlan>>::load(Owner {
            pools: plan.pools(),
            plan,
            arena: MutBorrow::new(Bump::new()),
        }))
    }

    fn open(&self) -> (&SetPlan, LoadedSet<'_, u8>) {
        <u8 as Loads<SetPlan>>::open(&self.0)
    }

    /// The plan.
    pub fn plan(&self) -> &SetPlan {
        self.open().0
    }

    /// Its engines.
    pub fn program(&self) -> SetProgram<'_, u8> {
        self.open().1.set
    }

    /// The engines of each member on its own.
    pub fn members(&self) -> &[Program<'_, u8>] {
        self.open().1.members
    }
}
