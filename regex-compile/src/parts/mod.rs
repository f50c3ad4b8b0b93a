//! Plans, and the parts that they are made of: plain data that holds every decision.
//!
//! A part stands for one struct of the runtime. `catalogue` describes each once, and from that
//! description come the data that the planner fills in, the source that `emit` writes, the struct
//! that `interpret` builds, and the checks on a plan that was read from a file.

mod catalogue;
mod describe;
mod lexer;
mod plan;
mod values;

pub use catalogue::*;
pub use lexer::*;
pub use plan::{HeapNeed, Hidden, Machine, Notes, PackedParts, Plan, SetPlan};
pub use values::*;

/// Defines plain data that can be stored.
macro_rules! data {
    ($($item:item)*) => {$(
        #[derive(Clone)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        $item
    )*};
}
use data;

data! {
    /// The parts of one pattern, or of a set's members together. Each names only those before it.
    #[derive(Default)]
    pub struct Parts(Vec<(Option<Purpose>, Part)>);

    /// An index into [`Parts`]. In a description it stands for a reference to that part.
    #[derive(Copy, PartialEq, Eq)]
    pub struct PartId(usize);

    /// What an automaton is for.
    #[derive(Copy, PartialEq, Eq)]
    pub enum Purpose {
        Attempt,
        Forward,
        Reverse,
        Outward,
        Inward,
        Groups,
        Stream,
        /// A lazy automaton that takes over from a slower engine. It exists only with `std`.
        Spare,
    }
}

impl Purpose {
    /// What `explain` and generated code call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Attempt => "anchored",
            Self::Forward => "forward",
            Self::Reverse => "reverse",
            Self::Outward => "lookaround",
            Self::Inward => "lookaround pass",
            Self::Groups => "groups",
            Self::Stream => "stream",
            Self::Spare => "spare",
        }
    }
}

impl PartId {
    pub fn index(self) -> usize {
        self.0
    }
}

impl Parts {
    pub fn add(&mut self, part: impl Into<Part>) -> PartId {
        self.push(None, part.into())
    }

    /// Adds an automaton, or one of the forms in which it is run.
    pub fn add_for(&mut self, purpose: Purpose, part: impl Into<Part>) -> PartId {
        self.push(Some(purpose), part.into())
    }

    fn push(&mut self, purpose: Option<Purpose>, part: Part) -> PartId {
        self.0.push((purpose, part));
        PartId(self.0.len() - 1)
    }

    pub fn get(&self, id: PartId) -> &Part {
        &self.0[id.0].1
    }

    pub fn get_mut(&mut self, id: PartId) -> &mut Part {
        &mut self.0[id.0].1
    }

    pub fn purpose(&self, id: PartId) -> Option<Purpose> {
        self.0[id.0].0
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (PartId, &Part)> {
        self.0.iter().enumerate().map(|(index, (_, part))| (PartId(index), part))
    }
}
