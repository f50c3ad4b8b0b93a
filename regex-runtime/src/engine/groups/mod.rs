//! Finding where each group matched. The counting engine and the lazy DFA can too.

mod fixed;
mod optional;
mod staged;
mod tagged;

pub use fixed::{Fixed, Offset};
pub use optional::GroupsIfHeap;
pub use staged::{Stage, Staged, Stands};
pub use tagged::Tagged;
