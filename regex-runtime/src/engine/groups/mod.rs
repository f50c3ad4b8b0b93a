//! Finding where each group matched. The counting engine in `nfa` is one more way.

#[cfg(feature = "alloc")]
mod derived;
mod fixed;
mod optional;
mod staged;
mod tagged;

#[cfg(feature = "alloc")]
pub use derived::Derived;
pub use fixed::{Fixed, FixedIfShortest, Offset};
pub use optional::GroupsIfHeap;
pub use staged::{Stage, Staged, Stands};
pub use tagged::{FastTagged, Tagged};
