//! Running a plan with no Rust build: the same engines that generated code names, in an arena.

mod loader;
mod values;

use bumpalo::Bump;
use loader::Supply;
pub use loader::{Load, Loaded, Loader};
use regex_runtime::__private::{Packed, Pool, Program, SetProgram, Streaming, Unit};
use self_cell::{MutBorrow, self_cell};
pub use values::Role;

use crate::parts::{PackedParts, Part, Parts, Plan, SetPlan};

/// What a loaded program borrows from.
pub struct Owner<P> {
    plan: P,
    pools: Vec<Pool>,
    arena: MutBorrow<Bump>,
}

const COMPILED_HERE: &str = "a plan from the planner, or one that has been validated, loads";

impl Parts {
    /// The pools that its lazy automata take.
    fn pools(&self) -> Vec<Pool> {
        self.iter().filter(|(_, part)| matches!(part, Part::Lazy(_))).map(|_| Pool::new()).collect()
    }
}

impl Plan {
    fn load<'a, U: Unit>(&'a self, supply: &Supply<'a>) -> Loaded<Program<'a, U>> {
        self.program.load(&Loader::new(&self.parts, &[], supply)?)
    }

    /// Checks that a plan which was read from a file can be interpreted.
    ///
    /// # Errors
    ///
    /// What is wrong with it.
    pub fn validate(&self) -> Result<(), &'static str> {
        self.load::<u8>(&Supply::new(&Bump::new(), &self.parts.pools(), true))
            .and_then(with_group_0)
            .map(drop)
    }
}

/// A set's engines, and each member's.
#[derive(Clone, Copy)]
pub struct LoadedSet<'a, U> {
    set: SetProgram<'a, U>,
    members: &'a [Program<'a, U>],
}

impl SetPlan {
    fn pools(&self) -> Vec<Pool> {
        self.loose
            .iter()
            .flat_map(|member| member.parts.pools())
            .chain(self.parts.pools())
            .collect()
    }

    fn load<'a, U: Unit>(&'a self, supply: &Supply<'a>) -> Loaded<LoadedSet<'a, U>> {
        let loaders = self.loose.iter().map(|member| Loader::new(&member.parts, &[], supply));
        let loaders = loaders.collect::<Loaded<Vec<_>>>()?;
        let loader = Loader::new(&self.parts, &loaders, supply)?;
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
        Ok(LoadedSet { set, members: supply.arena.alloc_slice_fill_iter(members) })
    }

    /// Checks that a plan which was read from a file can be interpreted.
    ///
    /// # Errors
    ///
    /// What is wrong with it.
    pub fn validate(&self) -> Result<(), &'static str> {
        self.load::<u8>(&Supply::new(&Bump::new(), &self.pools(), true)).map(drop)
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

    /// Loads the plan, whose lazy automata take `pools`.
    fn load(pools: Vec<Pool>, plan: P) -> Self::Cell;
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

                fn load(pools: Vec<Pool>, plan: $plan) -> Cell {
                    Cell::new(Owner { plan, pools, arena: MutBorrow::new(Bump::new()) }, |owner| {
                        let supply = Supply::new(owner.arena.borrow_mut(), &owner.pools, false);
                        owner.plan.load(&supply).expect(COMPILED_HERE)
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
        Self(U::load(plan.parts.pools(), plan))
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
        Self(<u8 as Loads<SetPlan>>::load(plan.pools(), plan))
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
