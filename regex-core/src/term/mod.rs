//! The term algebra: hash-consed regular expressions over minterms, and their derivatives.
//!
//! The compiler explores with it and the lazy fallback steps with it. Macros run it unoptimised,
//! which is why its inner loops index instead of chaining iterators.

mod algebra;
mod boolean;
mod derivative;
mod encoding;
mod interner;
mod states;
mod unfold;

pub use algebra::{Algebra, ConditionId, SetId, Term, TermId, UNBOUNDED};
pub use derivative::{Closure, Context, Order, Origin};
pub use interner::Interner;
pub use states::{StateId, States};
pub use unfold::Step;
