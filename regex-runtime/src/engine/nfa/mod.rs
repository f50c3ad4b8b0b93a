//! The counting engine: a pattern's threads as a program, with a counted class as one instruction.
//!
//! It needs no heap however many states the DFA would have. A backtracker on a budget answers
//! most runs; when the budget is spent, a Pike VM, which runs all threads at once, keeps them
//! linear.

mod backtrack;
mod pike_vm;
#[cfg(feature = "std")]
mod remembering;
mod roles;
mod stack;

pub use roles::Nfa;
