//! Deterministic automata: tables made ahead of time, and the lazy fallback.

#[cfg(feature = "alloc")]
mod cache;
mod folded;
#[cfg(feature = "alloc")]
mod lazy;
mod machine;
#[cfg(feature = "alloc")]
mod pool;
mod sparse;
#[cfg(feature = "std")]
mod strain;
mod table;
#[cfg(feature = "alloc")]
mod trail;

pub use folded::Folded;
#[cfg(feature = "alloc")]
pub use lazy::Lazy;
#[cfg(feature = "alloc")]
pub use pool::{Pool, PoolRef};
pub use sparse::SparseDfa;
#[cfg(feature = "std")]
pub use strain::{Strain, Strained};
pub use table::{Bands, Dfa, FastDfa};
